//! The glass and its dot-matrix areas as `DrawTarget`s.

use crate::{bits, controller::Controller, table::Probe};
use core::{convert::Infallible, marker::PhantomData, ops::Range};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// The columns and rows of `area` within `size`. Unlike `Rectangle::intersection`, it cannot
/// overflow.
fn clip(area: &Rectangle, size: Size) -> (Range<i32>, Range<i32>) {
    let span = |start: i32, len: u32, limit: u32| {
        start.max(0)..start.saturating_add_unsigned(len).min(limit as i32)
    };
    (
        span(area.top_left.x, area.size.width, size.width),
        span(area.top_left.y, area.size.height, size.height),
    )
}

/// The points of `area` within `size`.
pub(crate) fn clipped_points(area: &Rectangle, size: Size) -> impl Iterator<Item = Point> + use<> {
    let (columns, rows) = clip(area, size);
    rows.flat_map(move |y| columns.clone().map(move |x| Point::new(x, y)))
}

/// Where each segment is on the glass. Generated code calls it `GLASS`.
///
/// Each segment has one probe point inside its shape, and takes the colour drawn there.
///
/// ```
/// # use panels::energy_meter as meter;
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
///
/// let mut frame = segpanel::Frame::new(meter::PANEL);
/// let mut glass = frame.glass(meter::GLASS);
/// glass.fill_solid(&glass.bounding_box(), BinaryColor::On)?;
/// assert_eq!(meter::LOAD.read(&frame), Some(meter::LOAD.steps()));
/// # Ok::<(), segpanel::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glass<C> {
    probes: &'static [Probe],
    size: [u16; 2],
    controller: PhantomData<C>,
}

impl<C> Glass<C> {
    #[doc(hidden)]
    pub const fn from_table(width: u16, height: u16, probes: &'static [Probe]) -> Self {
        Self { probes, size: [width, height], controller: PhantomData }
    }

    pub(crate) fn target(self, image: &mut [u8]) -> GlassTarget<'_> {
        GlassTarget { image, probes: self.probes, size: self.size }
    }
}

/// A frame in the layout's coordinates, from [`Frame::glass`](crate::Frame::glass).
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GlassTarget<'a> {
    image: &'a mut [u8],
    probes: &'a [Probe],
    size: [u16; 2],
}

impl OriginDimensions for GlassTarget<'_> {
    fn size(&self) -> Size {
        Size::new(self.size[0].into(), self.size[1].into())
    }
}

impl DrawTarget for GlassTarget<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let place = |probe: &Probe| (i32::from(probe.y), i32::from(probe.x));
        for Pixel(Point { x, y }, color) in pixels {
            let first = self.probes.partition_point(|probe| place(probe) < (y, x));
            for probe in self.probes.iter().skip(first).take_while(|probe| place(probe) == (y, x)) {
                bits::put(self.image, probe.bit.into(), color.is_on());
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let (columns, rows) = clip(area, self.size());
        for probe in self.probes {
            if columns.contains(&probe.x.into()) && rows.contains(&probe.y.into()) {
                bits::put(self.image, probe.bit.into(), color.is_on());
            }
        }
        Ok(())
    }
}

/// A dot-matrix area.
///
/// ```
/// # use panels::thermostat;
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
///
/// let mut frame = segpanel::Frame::new(thermostat::PANEL);
/// Pixel(Point::new(3, 1), BinaryColor::On).draw(&mut frame.matrix(thermostat::INFO))?;
/// assert!(thermostat::INFO.read(&frame, 3, 1));
/// # Ok::<(), segpanel::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Matrix<C> {
    dots: Dots,
    controller: PhantomData<C>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Dots {
    width: u16,
    height: u16,
    /// The most segments that one dot has.
    depth: u16,
    /// `depth` image bits for each dot, row by row; `u16::MAX` for none.
    bits: &'static [u16],
}

impl Dots {
    fn at(self, point: Point) -> &'static [u16] {
        let find = || {
            let x = u16::try_from(point.x).ok().filter(|&x| x < self.width)?;
            let y = u16::try_from(point.y).ok().filter(|&y| y < self.height)?;
            let depth = usize::from(self.depth);
            let first = (usize::from(y) * usize::from(self.width) + usize::from(x)) * depth;
            self.bits.get(first..first + depth)
        };
        find().unwrap_or(&[])
    }
}

impl<C: Controller> Matrix<C> {
    #[doc(hidden)]
    pub const fn from_table(width: u16, height: u16, depth: u16, bits: &'static [u16]) -> Self {
        Self { dots: Dots { width, height, depth, bits }, controller: PhantomData }
    }

    pub(crate) fn is_lit(self, image: &[u8], x: i32, y: i32) -> bool {
        self.dots.at(Point::new(x, y)).iter().any(|&bit| bits::get(image, bit.into()))
    }

    pub(crate) fn target(self, image: &mut [u8]) -> MatrixTarget<'_> {
        MatrixTarget { image, dots: self.dots }
    }
}

/// A dot-matrix area of a frame as a small screen, from [`Frame::matrix`](crate::Frame::matrix).
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MatrixTarget<'a> {
    image: &'a mut [u8],
    dots: Dots,
}

impl OriginDimensions for MatrixTarget<'_> {
    fn size(&self) -> Size {
        Size::new(self.dots.width.into(), self.dots.height.into())
    }
}

impl DrawTarget for MatrixTarget<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            for &bit in self.dots.at(point) {
                bits::put(self.image, bit.into(), color.is_on());
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.draw_iter(clipped_points(area, self.size()).map(|point| Pixel(point, color)))
    }
}

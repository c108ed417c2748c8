//! The RAM image, and the wiring grid as a `DrawTarget`.

use crate::{
    Panel,
    controller::Controller,
    element::{
        Field, FieldWriter, Glass, GlassTarget, Matrix, MatrixTarget, Value, clipped_points,
    },
    table,
};
use core::convert::Infallible;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// A controller's RAM image: what the glass shows.
///
/// A [`Display`](crate::Display) owns one. A frame by itself needs no hardware, so screens can
/// be unit-tested on it. As a `DrawTarget` it is the wiring grid: x is the SEG and y the COM.
///
/// ```
/// # mod panel { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/panels/starter.rs")); }
/// let mut frame = segpanel::Frame::new(panel::PANEL);
/// frame.set(panel::READING.fixed(-125, 1));
/// frame.set(panel::BATTERY.level(2));
///
/// assert_eq!(panel::READING.read(&frame), "-12.5");
/// assert_eq!(panel::BATTERY.read(&frame), Some(2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame<C: Controller> {
    pub(crate) image: C::Image,
    pub(crate) panel: Panel<C>,
}

impl<C: Controller> Frame<C> {
    /// A frame with every segment off.
    pub const fn new(panel: Panel<C>) -> Self {
        Self { image: C::BLANK, panel }
    }

    /// Writes a value into its element and touches nothing else.
    ///
    /// For a number, the result tells whether it fitted. The value's `draw` method lights the
    /// same segments on any wiring grid, a pixel at a time; this one writes whole masks.
    #[inline(always)]
    pub fn set<V: Value<C>>(&mut self, value: V) -> V::Outcome {
        value.write(self.image.as_mut())
    }

    /// Whether the element shows exactly this value.
    pub fn shows(&self, value: impl Value<C>) -> bool {
        let mut expected = *self;
        expected.set(value);
        expected.as_bytes() == self.as_bytes()
    }

    /// Switches every segment off.
    pub fn blank(&mut self) {
        self.image = C::BLANK;
    }

    /// A field as a target for `write!`.
    pub fn field(&mut self, field: Field<C>) -> FieldWriter<'_, C> {
        FieldWriter::new(self, field)
    }

    /// The glass as a `DrawTarget`, in the layout's coordinates.
    pub fn glass(&mut self, glass: Glass<C>) -> GlassTarget<'_> {
        glass.target(self.image.as_mut())
    }

    /// A dot-matrix area as a `DrawTarget`.
    pub fn matrix(&mut self, matrix: Matrix<C>) -> MatrixTarget<'_> {
        matrix.target(self.image.as_mut())
    }

    /// Whether a segment is on. One that the controller lacks is not.
    pub fn is_lit(&self, seg: u8, com: u8) -> bool {
        let point = Point::new(seg.into(), com.into());
        self.bit(point).is_some_and(|bit| table::bit(self.image.as_ref(), bit))
    }

    /// The RAM from address 0, in the order that its bits go on the wire, most significant first.
    pub fn as_bytes(&self) -> &[u8] {
        let image = self.image.as_ref();
        image.get(..self.panel.bits().div_ceil(8)).unwrap_or(image)
    }

    /// Takes the bytes of an image of the same panel.
    #[cfg(feature = "sim")]
    pub(crate) fn load(&mut self, image: &[u8]) {
        self.image.as_mut().iter_mut().zip(image).for_each(|(byte, new)| *byte = *new);
    }

    fn bit(&self, point: Point) -> Option<usize> {
        let duty = self.panel.duty();
        let seg = u8::try_from(point.x).ok().filter(|&seg| seg < C::SEGS)?;
        let com = u8::try_from(point.y).ok().filter(|&com| com < duty.coms())?;
        Some(C::bit(duty, seg, com))
    }
}

impl<C: Controller> AsRef<[u8]> for Frame<C> {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

#[cfg(feature = "defmt")]
impl<C: Controller> defmt::Format for Frame<C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Frame({=[u8]:02X})", self.as_bytes());
    }
}

impl<C: Controller> OriginDimensions for Frame<C> {
    fn size(&self) -> Size {
        Size::new(C::SEGS.into(), self.panel.duty().coms().into())
    }
}

impl<C: Controller> DrawTarget for Frame<C> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(bit) = self.bit(point) {
                table::put_bit(self.image.as_mut(), bit, color.is_on());
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.draw_iter(clipped_points(area, self.size()).map(|point| Pixel(point, color)))
    }
}

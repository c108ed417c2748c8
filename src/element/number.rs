//! A number for a field, and its rounding for the painter.

use super::{
    decimal::{Decimal, Numeric, Source},
    digits,
    numerals::{self, Style},
    painter::Painter,
    value::{self, Sealed, Value},
};
use crate::{
    controller::Controller,
    table::{Digits, Extras},
};
use core::marker::PhantomData;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

/// Whether a field could show a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Fit {
    /// The field shows the number.
    Shown,
    /// The field shows its overflow mark: the number is too wide, needs a point or stroke that
    /// the glass lacks, or is not finite.
    Overflow,
}

impl Fit {
    /// Whether the field shows the number.
    pub const fn is_shown(self) -> bool {
        matches!(self, Self::Shown)
    }
}

/// A number for a [`Field`](super::Field), rounded half away from zero, once, on its exact value.
///
/// ```
/// # use panels::starter as panel;
/// use segpanel::{Frame, element::Fit};
///
/// let mut frame = Frame::new(panel::PANEL);
/// let reading = panel::READING.fixed(99_996, 3);
///
/// assert_eq!(frame.set(reading.decimals(2)), Fit::Overflow);
/// assert_eq!(panel::READING.read(&frame), "----");
///
/// assert_eq!(frame.set(reading.max_decimals(2)), Fit::Shown);
/// assert_eq!(panel::READING.read(&frame), "100.0");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a value shows nothing until it is passed to `set` or drawn"]
pub struct Number<C, N> {
    digits: &'static Digits<'static>,
    extras: &'static Extras<'static>,
    numerals: &'static [u16],
    painter: Painter,
    value: N,
    scale: u8,
    style: Style,
    controller: PhantomData<C>,
}

impl<C, N: Numeric> Number<C, N> {
    #[inline(always)]
    pub(super) const fn new(
        digits: &'static Digits<'static>,
        extras: &'static Extras<'static>,
        numerals: &'static [u16],
        painter: Painter,
        value: N,
        scale: u8,
    ) -> Self {
        let style = Style::of::<N>(digits.count, scale);
        Self { digits, extras, numerals, painter, value, scale, style, controller: PhantomData }
    }

    /// Shows exactly this many decimals, or the overflow mark.
    #[inline(always)]
    pub const fn decimals(mut self, decimals: u8) -> Self {
        (self.style.decimals, self.style.at_most) = (decimals, false);
        self
    }

    /// Shows the most decimals, up to this many, that fit and that the glass has a point for.
    #[inline(always)]
    pub const fn max_decimals(mut self, decimals: u8) -> Self {
        (self.style.decimals, self.style.at_most) = (decimals, true);
        self
    }

    /// Adds leading zeros up to this many digits, as far as the field has room beside the minus.
    #[inline(always)]
    pub const fn zero_padded(mut self, digits: u8) -> Self {
        self.style.padded_to = digits;
        self
    }

    /// Also shows a plus sign above zero if `on`: on the field's `plus`, or else in a digit that
    /// has a form for it. With no place for one, the number shows without it.
    #[inline(always)]
    pub const fn plus(mut self, on: bool) -> Self {
        self.style.plus = on;
        self
    }

    /// Also lights the field's colons if `on`, as a clock does every other half second.
    #[inline(always)]
    pub const fn colons(mut self, on: bool) -> Self {
        self.style.colons = on;
        self
    }
}

impl<C, N> Sealed for Number<C, N> {}

impl<C, N: Numeric> Value<C> for Number<C, N> {
    type Outcome = Fit;

    #[inline(always)]
    fn write(&self, image: &mut [u8]) -> Fit {
        let Self { digits, extras, numerals, painter, value, scale, style, .. } = *self;
        write(digits, extras, (numerals, painter), image, value, scale, style)
    }
}

impl<C: Controller, N: Numeric> Drawable for Number<C, N> {
    type Color = BinaryColor;
    type Output = Fit;

    #[inline(always)]
    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<Fit, D::Error> {
        let mut image = C::BLANK;
        let fit = self.write(image.as_mut());
        value::draw::<C, _>(image.as_ref(), self.digits.extent, self.digits.grid, target)
            .map(|()| fit)
    }
}

/// Replaces the field with `value` / 10^`scale` or, failing that, with the overflow mark.
///
/// With a constant field and style, all that is left of this is one call of one painter.
#[inline(always)]
pub(crate) fn write<N: Numeric>(
    digits: &Digits<'_>,
    extras: &Extras<'_>,
    (numerals, painter): (&[u16], Painter),
    image: &mut [u8],
    value: N,
    scale: u8,
    style: Style,
) -> Fit {
    let paint = match (painter, value.small()) {
        (Painter::Short(paint), _) if N::SHORT => paint,
        (Painter::Long(paint), Some(number)) if !style.plus => {
            let number = Decimal { scale: scale.into(), ..number };
            let is_shown = paint(digits, extras, numerals, image, number, style);
            return finish(digits, image, is_shown, style);
        }
        _ => {
            let mut scratch = N::SCRATCH;
            let number = value.digits(&mut scratch, style.decimals);
            let number = number.map(|n| Decimal { scale: n.scale + usize::from(scale), ..n });
            return write_exact(digits, extras, numerals, image, number, style);
        }
    };
    let mut decimals =
        if style.at_most { style.decimals.min(digits.count) } else { style.decimals };
    loop {
        let (units, exactly) =
            (value.units(scale, decimals), Style { decimals, at_most: false, ..style });
        let is_shown = match style.plus {
            true => numerals::write_units::<true>(digits, extras, numerals, image, units, exactly),
            false => paint(digits, extras, numerals, image, units, exactly),
        };
        if is_shown || !style.at_most || decimals == 0 {
            return finish(digits, image, is_shown, style);
        }
        decimals -= 1;
    }
}

/// The same for a number of any length; `None` is one that is not finite.
#[inline(always)]
pub(crate) fn write_exact(
    digits: &Digits<'_>,
    extras: &Extras<'_>,
    numerals: &[u16],
    image: &mut [u8],
    number: Option<Decimal<impl Source>>,
    style: Style,
) -> Fit {
    let Some(number) = number else {
        digits.overflow(image);
        return Fit::Overflow;
    };
    let is_shown = match style.plus || numerals::is_rich(extras) {
        true => numerals::write::<true, _>(digits, extras, numerals, image, number, style),
        false => numerals::write::<false, _>(digits, extras, numerals, image, number, style),
    };
    finish(digits, image, is_shown, style)
}

#[inline(always)]
fn finish(digits: &Digits<'_>, image: &mut [u8], is_shown: bool, style: Style) -> Fit {
    if is_shown && style.colons {
        digits::light_colons(digits, image);
    }
    if is_shown { Fit::Shown } else { Fit::Overflow }
}

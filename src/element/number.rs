//! Numbers: rounding, sign, padding and overflow.

use super::{
    Numeric, Value,
    decimal::{Decimal, Source},
    sealed::Sealed,
};
use crate::{
    controller::Controller,
    table::{COLON, Digits},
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

/// How a number is to look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Style {
    pub(crate) decimals: u8,
    /// Whether fewer decimals will do.
    pub(crate) at_most: bool,
    pub(crate) padded_to: u8,
    pub(crate) colons: bool,
}

/// A number for a [`Field`](super::Field): right-aligned, and rounded half away from zero, once,
/// on its exact value.
///
/// ```
/// # mod panel { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/panels/starter.rs")); }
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
    numerals: &'static [u16],
    value: N,
    scale: u8,
    style: Style,
    controller: PhantomData<C>,
}

impl<C, N: Numeric> Number<C, N> {
    #[inline(always)]
    pub(super) const fn new(
        digits: &'static Digits<'static>,
        numerals: &'static [u16],
        value: N,
        scale: u8,
    ) -> Self {
        let decimals = if N::FLOAT { digits.count } else { scale };
        let style = Style { decimals, at_most: N::FLOAT, padded_to: 0, colons: false };
        Self { digits, numerals, value, scale, style, controller: PhantomData }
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
        let mut scratch = N::SCRATCH;
        let number = self.value.digits(&mut scratch, self.style.decimals);
        let number = number.map(|n| Decimal { scale: n.scale + usize::from(self.scale), ..n });
        write(self.digits, self.numerals, image, number, self.style)
    }

    fn erase(&self, image: &mut [u8]) {
        self.digits.erase(image);
    }
}

impl<C: Controller, N: Numeric> Drawable for Number<C, N> {
    type Color = BinaryColor;
    type Output = Fit;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<Fit, D::Error> {
        super::draw::<C, _, _>(self, self.digits.grid, target)
    }
}

/// Replaces the field with the number or, failing that, with the overflow mark.
///
/// It takes the style apart, so that the optimiser sees which options a program never uses.
#[inline(always)]
pub(crate) fn write(
    digits: &Digits<'_>,
    numerals: &[u16],
    image: &mut [u8],
    number: Option<Decimal<impl Source>>,
    style: Style,
) -> Fit {
    let Some(Decimal { digits: source, scale, negative }) = number else {
        return overflow(digits, image);
    };
    let Style { decimals, at_most, padded_to, colons } = style;
    let fit = write_finite(
        digits, image, source, negative, scale, decimals, numerals, at_most, padded_to,
    );
    if colons && fit == Fit::Shown {
        light_colons(digits, image);
    }
    fit
}

#[expect(clippy::too_many_arguments, reason = "only scalars are propagated as constants")]
fn write_finite(
    digits: &Digits<'_>,
    image: &mut [u8],
    source: impl Source,
    negative: bool,
    scale: usize,
    mut decimals: u8,
    numerals: &[u16],
    at_most: bool,
    padded_to: u8,
) -> Fit {
    loop {
        digits.erase(image);
        let number = Decimal { digits: source, scale, negative };
        if paint(digits, numerals, image, number, decimals.into(), padded_to.into()).is_some() {
            return Fit::Shown;
        }
        if !at_most || decimals == 0 {
            return overflow(digits, image);
        }
        decimals -= 1;
    }
}

fn overflow(digits: &Digits<'_>, image: &mut [u8]) -> Fit {
    digits.overflow(image);
    Fit::Overflow
}

fn light_colons(digits: &Digits<'_>, image: &mut [u8]) {
    let mut cursor = digits.cursor();
    for _ in 0..digits.count {
        cursor.paint(image, if cursor.can_show(COLON) { COLON } else { 0 });
    }
}

/// Paints the number into a blank field, or stops at the first thing that the glass cannot show.
#[inline(always)]
fn paint(
    digits: &Digits<'_>,
    numerals: &[u16],
    image: &mut [u8],
    Decimal { digits: mut source, scale, mut negative }: Decimal<impl Source>,
    decimals: usize,
    mut padded_to: usize,
) -> Option<()> {
    let numeral = |index: usize| numerals.get(index).map(|&strokes| u32::from(strokes));
    let mut carry = false;
    for _ in decimals..scale {
        carry = source.pop() >= 5;
    }

    let mut cursor = digits.cursor();
    let mut nonzero = 0;
    for place in 0.. {
        let strokes = if place <= decimals || !source.is_empty() || carry {
            let mut digit = if place < decimals.saturating_sub(scale) { 0 } else { source.pop() };
            if carry {
                carry = digit == 9;
                digit = if carry { 0 } else { digit + 1 };
            }
            nonzero |= digit;
            numeral(digit + 1)? | if place == decimals && place != 0 { digits.point } else { 0 }
        } else {
            negative &= nonzero != 0;
            let minus = if negative && digits.minus.is_empty() { numeral(0)? } else { 0 };
            let mut ahead = cursor;
            if place < padded_to && ahead.paint(&mut [], numeral(1)?) && ahead.can_show(minus) {
                numeral(1)?
            } else if minus != 0 {
                (negative, padded_to) = (false, 0);
                minus
            } else {
                if negative {
                    digits.light_minus(image);
                }
                break;
            }
        };
        cursor.paint_inline(image, strokes).then_some(())?;
    }
    Some(())
}

//! Numbers: rounding, sign, padding and overflow.

use super::{Numeric, Value, decimal::Decimal, sealed::Sealed};
use crate::{
    controller::Controller,
    table::{self, COLON, Digits},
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

/// How a number is to look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
        self.value.with_digits(self.style.decimals, |number| {
            let number = number.map(|n| Decimal { scale: n.scale + usize::from(self.scale), ..n });
            write(self.digits, self.numerals, image, number, self.style)
        })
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
pub(crate) fn write(
    digits: &Digits<'_>,
    numerals: &[u16],
    image: &mut [u8],
    number: Option<Decimal<'_>>,
    mut style: Style,
) -> Fit {
    if let Some(number) = number {
        loop {
            digits.erase(image);
            if paint(digits, numerals, image, number, style).is_some() {
                return Fit::Shown;
            }
            if !style.at_most || style.decimals == 0 {
                break;
            }
            style.decimals -= 1;
        }
    }
    digits.erase(image);
    table::light(image, digits.overflow, 0, 1);
    Fit::Overflow
}

/// Paints the number into a blank field, or stops at the first thing that the glass cannot show.
#[inline(always)]
fn paint(
    digits: &Digits<'_>,
    numerals: &[u16],
    image: &mut [u8],
    number: Decimal<'_>,
    style: Style,
) -> Option<()> {
    let numeral = |index: usize| numerals.get(index).map(|&strokes| u32::from(strokes));
    // A negative index stands for a zero to the right of the digits.
    let digit_at = |index: isize| number.digits.get(index as usize).map_or(0, |&d| usize::from(d));
    let units = number.scale as isize;
    let lowest = units - isize::from(style.decimals);

    let mut cursor = digits.cursor();
    let mut carry = digit_at(lowest - 1) >= 5;
    let mut nonzero = 0;
    let mut index = lowest;
    while index <= units || index < number.digits.len() as isize || carry {
        let mut digit = digit_at(index);
        if carry {
            carry = digit == 9;
            digit = if carry { 0 } else { digit + 1 };
        }
        nonzero |= digit;
        let point = if index == units && style.decimals != 0 { digits.point } else { 0 };
        cursor.paint(image, numeral(digit + 1)? | point).then_some(())?;
        index += 1;
    }

    let negative = number.negative && nonzero != 0;
    let minus = if negative && digits.minus.is_empty() { numeral(0)? } else { 0 };
    if style.padded_to != 0 {
        for _ in index - lowest..style.padded_to.into() {
            let mut next = cursor;
            if !(next.paint(&mut [], numeral(1)?) && next.can_show(minus)) {
                break;
            }
            cursor.paint(image, numeral(1)?);
        }
    }
    if negative {
        table::light(image, digits.minus, 0, 1);
        cursor.paint(image, minus).then_some(())?;
    }
    if style.colons {
        let mut cursor = digits.cursor();
        for _ in 0..digits.count {
            cursor.paint(image, if cursor.can_show(COLON) { COLON } else { 0 });
        }
    }
    Some(())
}

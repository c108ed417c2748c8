//! The painter for any number in any field: rounding, sign, padding and overflow.

use super::{
    decimal::{Decimal, Numeric, Source},
    digits::{Cursor, light_sign},
};
use crate::table::{Digits, Extras};

/// How a number is to look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Style {
    pub(crate) decimals: u8,
    /// Whether fewer decimals will do.
    pub(crate) at_most: bool,
    pub(crate) padded_to: u8,
    pub(crate) colons: bool,
    pub(crate) plus: bool,
}

impl Style {
    /// All of an integer's `scale`, or as many of a float's decimals as fit in `digits`.
    #[inline(always)]
    pub(crate) const fn of<N: Numeric>(digits: u8, scale: u8) -> Self {
        let decimals = if N::FLOAT { digits } else { scale };
        Self { decimals, at_most: N::FLOAT, padded_to: 0, colons: false, plus: false }
    }
}

/// Whether a field's numbers have other forms, or a place at the left.
#[inline(always)]
pub(super) const fn is_rich(extras: &Extras<'_>) -> bool {
    extras.left || !extras.forms.is_empty()
}

/// Replaces the field with the number, and tells whether it fitted; if not, with the overflow mark.
///
/// It takes the style apart, so that the optimiser sees which options a program never uses.
#[inline(always)]
pub(super) fn write<const RICH: bool, S: Source>(
    digits: &Digits<'_>,
    extras: &Extras<'_>,
    numerals: &[u16],
    image: &mut [u8],
    Decimal { digits: source, scale, negative }: Decimal<S>,
    Style { decimals, at_most, padded_to, plus, .. }: Style,
) -> bool {
    let (extras, plus) = if RICH { (extras, plus) } else { (&Extras::NONE, false) };
    fit::<RICH>(
        digits, image, source, negative, scale, decimals, numerals, at_most, padded_to, extras,
        plus,
    )
}

/// The same for units of the style's last place.
#[inline(always)]
pub(super) fn write_units<const RICH: bool>(
    digits: &Digits<'_>,
    extras: &Extras<'_>,
    numerals: &[u16],
    image: &mut [u8],
    units: i32,
    style: Style,
) -> bool {
    let (scale, negative) = (style.decimals.into(), units < 0);
    let number = Decimal { digits: units.unsigned_abs(), scale, negative };
    write::<RICH, _>(digits, extras, numerals, image, number, style)
}

/// Only a `RICH` number has other forms, a plus or a place at the left.
#[expect(clippy::too_many_arguments, reason = "only scalars are propagated as constants")]
fn fit<const RICH: bool>(
    digits: &Digits<'_>,
    image: &mut [u8],
    source: impl Source,
    negative: bool,
    scale: usize,
    mut decimals: u8,
    numerals: &[u16],
    at_most: bool,
    padded_to: u8,
    extras: &Extras<'_>,
    plus: bool,
) -> bool {
    loop {
        // At the left, a number takes the fewest digits in which it is whole, or else the most.
        let mut width = if RICH && extras.left { 1 } else { digits.count };
        let mut cramped = None;
        loop {
            digits.erase(image);
            let cursor =
                if RICH { digits.cursor_at(width.saturating_sub(1)) } else { digits.cursor() };
            let painter = Painter::<RICH> { digits, extras, numerals, cursor, plus };
            match painter.paint(
                image,
                Decimal { digits: source, scale, negative },
                decimals.into(),
                padded_to.into(),
            ) {
                Some(is_whole)
                    if !RICH || is_whole || width == digits.count || cramped == Some(width) =>
                {
                    return true;
                }
                Some(_) => cramped = Some(width),
                None => {}
            }
            width = match cramped {
                _ if RICH && width < digits.count => width + 1,
                Some(width) if RICH => width,
                _ => break,
            };
        }
        if !at_most || decimals == 0 {
            digits.overflow(image);
            return false;
        }
        decimals -= 1;
    }
}

struct Painter<'a, const RICH: bool> {
    digits: &'a Digits<'a>,
    extras: &'a Extras<'a>,
    numerals: &'a [u16],
    cursor: Cursor<'a>,
    plus: bool,
}

impl<const RICH: bool> Painter<'_, RICH> {
    /// The stroke word of the minus, which is 0, or of a digit, which counts from 1.
    #[inline(always)]
    fn numeral(&self, cursor: Cursor<'_>, index: usize) -> Option<u32> {
        let usual = u32::from(*self.numerals.get(index)?);
        if !RICH {
            return Some(usual);
        }
        Some(cursor.form(self.extras.forms, (*b"-0123456789ABCDEF".get(index)?).into(), usual))
    }

    /// Paints the number into a blank field, or stops at the first thing that the glass cannot
    /// show. Tells whether there was room for the padding and the plus too.
    #[inline(always)]
    fn paint(
        mut self,
        image: &mut [u8],
        Decimal { digits: mut source, scale, negative }: Decimal<impl Source>,
        decimals: usize,
        padded_to: usize,
    ) -> Option<bool> {
        let mut carry = false;
        for _ in decimals..scale {
            carry = source.pop() >= 5;
        }

        let (mut nonzero, mut is_signed, mut is_whole) = (0, false, true);
        for place in 0.. {
            let strokes = if place <= decimals || !source.is_empty() || carry {
                let mut digit =
                    if place < decimals.saturating_sub(scale) { 0 } else { source.pop() };
                if carry {
                    carry = digit == 9;
                    digit = if carry { 0 } else { digit + 1 };
                }
                nonzero |= digit;
                self.numeral(self.cursor, digit + 1)?
                    | if place == decimals && place != 0 { self.digits.point } else { 0 }
            } else if is_signed {
                break;
            } else {
                let (sign, in_digit) = match nonzero {
                    1.. if negative => (self.digits.minus, self.numeral(self.cursor, 0)?),
                    1.. if RICH && self.plus => (self.extras.plus, self.extras.plus_form.into()),
                    _ => (&[][..], 0),
                };
                let in_digit = if sign.is_empty() { in_digit } else { 0 };
                let (zero, mut ahead) = (self.numeral(self.cursor, 1)?, self.cursor);
                if place < padded_to && ahead.paint(&mut [], zero) && ahead.can_show(in_digit) {
                    zero
                } else {
                    light_sign(image, sign);
                    (is_signed, is_whole) = (true, place >= padded_to);
                    if RICH && !negative && !self.cursor.can_show(in_digit) {
                        return Some(false);
                    }
                    in_digit
                }
            };
            self.cursor.paint_inline(image, strokes).then_some(())?;
        }
        Some(is_whole)
    }
}

//! A number's way into the image: round it, choose a painter, and try fewer decimals if allowed.

use super::{
    Fit, NumberTables, Style, float, general, magnitude::Magnitude, numeric::Numeric, quick,
    rounding::Decimal, spelling::Sign,
};
use crate::table::{NumberPainter, QUICK_DIGITS};

impl NumberTables<'_> {
    /// Replaces the field with `value` / 10^`scale`, or else with the overflow mark.
    ///
    /// With a constant field and style, only the calls of one painter are left of this.
    #[inline(always)]
    pub(crate) fn write<N: Numeric>(
        self,
        image: &mut [u8],
        value: N,
        scale: u8,
        style: Style,
    ) -> Fit {
        if let Some(value) = value.as_f32().filter(|_| self.digits.count <= QUICK_DIGITS) {
            return self.write_fitting(image, style, |decimals| float::short(value, decimals));
        }
        let mut scratch = N::SCRATCH;
        let exact = value.exact(&mut scratch, scale, style.decimals);
        self.write_exact(image, exact, style)
    }

    /// The same for a number of any length. `None` is one that no field could show.
    #[inline(always)]
    pub(crate) fn write_exact(
        self,
        image: &mut [u8],
        number: Option<Decimal<impl Magnitude>>,
        style: Style,
    ) -> Fit {
        let Some(number) = number else {
            self.digits.overflow(image);
            return Fit::Overflow;
        };
        self.write_fitting(image, style, |_| number)
    }

    /// Tries the style's decimals and then, if it allows, fewer. `number` gives the number with at
    /// least enough digits to round it to those decimals.
    #[inline(always)]
    fn write_fitting<M: Magnitude>(
        self,
        image: &mut [u8],
        style: Style,
        number: impl Fn(u8) -> Decimal<M>,
    ) -> Fit {
        let mut decimals = style.decimals;
        if style.allows_fewer {
            decimals = decimals.min(self.digits.count);
        }
        while !self.paint(image, number(decimals), decimals, style) {
            if !style.allows_fewer || decimals == 0 {
                return Fit::Overflow;
            }
            decimals -= 1;
        }
        if style.colons {
            self.digits.light_colons(image);
        }
        Fit::Shown
    }

    /// Replaces the field with the number at exactly these decimals, or else with the overflow
    /// mark. Tells whether it fitted.
    #[inline(always)]
    fn paint<M: Magnitude>(
        self,
        image: &mut [u8],
        number: Decimal<M>,
        decimals: u8,
        style: Style,
    ) -> bool {
        let number = number.round(decimals);
        let sign = Sign::of(number.value, style.plus, self);
        match self.painter {
            // The ready bytes have no letters and no plus.
            NumberPainter::Quick(ready) if M::IS_DECIMAL && !style.plus => {
                quick::paint(self.digits, ready, image, number, sign, style.padded_to)
            }
            _ => general::paint(self, image, number, sign, style.padded_to),
        }
    }
}

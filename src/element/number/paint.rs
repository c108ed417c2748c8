//! A number's way into the image: round it, choose a painter, and try fewer decimals if allowed.

use super::{
    Fit, NumberTables, Style, float, general, magnitude::Magnitude, numeric::Numeric, quick,
    rounding::Decimal, spelling::Sign,
};
use crate::table::{COLON, NumberPainter, QUICK_DIGITS};

impl NumberTables<'_> {
    /// Replaces the field with `value` / 10^`scale`, or else with the overflow mark.
    ///
    /// With a constant field and style, only the calls of one painter are left of this.
    #[inline(always)]
    pub(crate) fn write<N: Numeric>(
        self,
        image: &mut [u8],
        value: N,
        scale: i16,
        style: Style,
    ) -> Fit {
        // An `f32` in a short field needs no list of digits.
        let is_short = scale == 0 && self.digits.count <= QUICK_DIGITS;
        if let Some(value) = value.as_f32().filter(|_| is_short) {
            return self.write_fitting(image, style, |decimals| float::short(value, decimals));
        }
        let mut scratch = N::SCRATCH;
        let exact = value.exact(&mut scratch, scale, style.decimals.min(self.digits.count));
        if N::IS_TIME {
            return self.write_time(image, exact, style);
        }
        self.write_exact(image, exact, style)
    }

    /// A time is a whole number of at least three numerals, with a colon before the last two.
    #[inline(always)]
    fn write_time(
        self,
        image: &mut [u8],
        time: Option<Decimal<impl Magnitude>>,
        style: Style,
    ) -> Fit {
        const LEAST_NUMERALS: u8 = 3;
        let time = time.filter(|_| self.digits.count >= LEAST_NUMERALS);
        let padded = Style { padded_to: style.padded_to.max(LEAST_NUMERALS), ..Style::default() };
        // At the left, the minutes would move away from the colon as the hours change.
        let fit = Self { is_at_the_left: false, ..self }.write_exact(image, time, padded);
        let mut last_of_the_hours = self.digits.cursor_from_right(2);
        if fit.is_shown() && style.colons && last_of_the_hours.can_show(COLON) {
            last_of_the_hours.paint(image, COLON);
        }
        fit
    }

    /// As [`write`](Self::write), for a number of any length. `None` is one that no field could show.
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

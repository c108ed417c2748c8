//! Whole numbers, read a digit at a time. Nothing here divides: a Cortex-M0 would link a library
//! routine for that.

/// A whole number with no sign.
#[allow(unnameable_types, reason = "only sealed traits use it")]
pub trait Magnitude: Copy {
    /// False for hexadecimal.
    const IS_DECIMAL: bool = true;

    /// Takes off the least significant digit, which is 0 once none is left.
    fn pop_digit(&mut self) -> u32;

    /// Whether no digit is left.
    fn is_zero(&self) -> bool;

    /// Adds one. A digit has been taken off before, so this cannot overflow.
    fn increment(&mut self);

    /// The number, or `u32::MAX` if it is larger.
    fn saturated(self) -> u32;
}

/// `n / 10`.
#[inline(always)]
fn tenth(n: u32) -> u32 {
    // This over 2¹⁹ is near enough to a tenth for numbers below 81,920.
    const TENTH: u32 = 52_429;
    if n >> 16 == 0 {
        return (n * TENTH) >> 19;
    }
    // An estimate from the high half, never too large, leaves a remainder in twice that range.
    let estimate = ((n >> 16) * (TENTH - 1)) >> 3;
    let half_remainder = (n - 10 * estimate) >> 1;
    estimate + ((half_remainder * TENTH) >> 18)
}

impl Magnitude for u32 {
    #[inline(always)]
    fn pop_digit(&mut self) -> u32 {
        let rest = tenth(*self);
        let digit = *self - 10 * rest;
        *self = rest;
        digit
    }

    fn is_zero(&self) -> bool {
        *self == 0
    }

    fn increment(&mut self) {
        *self += 1;
    }

    fn saturated(self) -> u32 {
        self
    }
}

macro_rules! wide_magnitude {
    ($type:ty, shifts: $($shift:literal)*) => {
        impl Magnitude for $type {
            fn pop_digit(&mut self) -> u32 {
                // A tenth is 0.8 / 8, and 0.8 is 0.110011001100… in binary. The dropped bits add up
                // to less than 8, so the quotient comes out right or one too low.
                let mut rest = (*self >> 1) + (*self >> 2);
                $(rest += rest >> $shift;)*
                rest >>= 3;
                #[expect(clippy::cast_possible_truncation, reason = "the result is below 20")]
                let mut digit = (*self as u32).wrapping_sub((rest as u32).wrapping_mul(10));
                if digit > 9 {
                    digit -= 10;
                    rest += 1;
                }
                *self = rest;
                digit
            }

            fn is_zero(&self) -> bool {
                *self == 0
            }

            fn increment(&mut self) {
                *self += 1;
            }

            fn saturated(self) -> u32 {
                self.try_into().unwrap_or(u32::MAX)
            }
        }
    };
}

wide_magnitude!(u64, shifts: 4 8 16 32);
wide_magnitude!(u128, shifts: 4 8 16 32 64);

/// A number that is read in hexadecimal.
#[derive(Clone, Copy, Debug)]
pub struct HexDigits(pub(super) u128);

impl Magnitude for HexDigits {
    const IS_DECIMAL: bool = false;

    fn pop_digit(&mut self) -> u32 {
        let digit = (self.0 & 0xF) as u32;
        self.0 >>= 4;
        digit
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    fn increment(&mut self) {
        self.0 += 1;
    }

    fn saturated(self) -> u32 {
        self.0.saturated()
    }
}

/// A number of any length, as its decimal digits.
#[derive(Clone, Copy, Debug)]
pub struct DigitList<'a> {
    /// Least significant first, with no leading zeros.
    digits: &'a [u8],
    /// Whether the number is one more than `digits`.
    carry: bool,
}

impl<'a> DigitList<'a> {
    /// From digits that have the least significant first.
    pub(crate) fn new(mut digits: &'a [u8]) -> Self {
        while let [rest @ .., 0] = digits {
            digits = rest;
        }
        Self { digits, carry: false }
    }
}

impl Magnitude for DigitList<'_> {
    fn pop_digit(&mut self) -> u32 {
        let (&digit, rest) = self.digits.split_first().unwrap_or((&0, &[]));
        let sum = u32::from(digit) + u32::from(self.carry);
        self.digits = rest;
        self.carry = sum == 10;
        if self.carry { 0 } else { sum }
    }

    fn is_zero(&self) -> bool {
        self.digits.is_empty() && !self.carry
    }

    fn increment(&mut self) {
        self.carry = true;
    }

    fn saturated(self) -> u32 {
        let mut number = 0;
        for &digit in self.digits.iter().rev() {
            number = saturating_times_ten(number).saturating_add(digit.into());
        }
        number.saturating_add(self.carry.into())
    }
}

/// `saturating_mul` would link a 64-bit multiplication.
pub(super) fn saturating_times_ten(n: u32) -> u32 {
    if n > u32::MAX / 10 { u32::MAX } else { n * 10 }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_tenth_is_exact() {
        let edges = (0..=u32::MAX >> 16)
            .flat_map(|high| (0..20).map(move |n| (high << 16).wrapping_add(n).wrapping_sub(10)));
        for n in edges.chain(0..200_000).chain((0..=u32::MAX).step_by(9973)) {
            assert_eq!(super::tenth(n), n / 10);
        }
    }
}

//! The exact digits of integers and floats, with no division and no float arithmetic: on a
//! Cortex-M0 either would link a library routine.

use crate::table::MAX_DIGITS;

/// A number's digits.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    /// Least significant first, with no leading zeros before the point.
    pub(crate) digits: &'a [u8],
    /// How many of them are after the point. It may exceed their number.
    pub(crate) scale: usize,
    pub(crate) negative: bool,
}

mod sealed {
    use super::Decimal;

    pub trait Numeric: Copy {
        /// Whether a field shows as many decimals as fit, unless told otherwise.
        const FLOAT: bool = false;

        /// Passes on the digits, exact to at least one more than `decimals` places, or `None` if
        /// no field could show them.
        fn with_digits<R>(self, decimals: u8, then: impl FnOnce(Option<Decimal<'_>>) -> R) -> R;
    }

    pub trait Integer: Numeric {
        /// Whether the value is negative, and its magnitude.
        fn split(self) -> (bool, u128);
    }
}

/// A value that a field can show as a number: any integer, `f32` or `f64`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a number that a field can show")]
pub trait Numeric: sealed::Numeric {}

/// Any integer type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "for a float, use `.number(value).decimals(n)`"
)]
pub trait Integer: Numeric + sealed::Integer {}

/// An integer to show in hexadecimal, from [`Field::hex`](super::Field::hex).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hex<I>(pub(super) I);

/// Fills `buffer` from `next`, which gives digits until the number is used up.
#[inline(always)]
fn collect(
    buffer: &mut [u8],
    negative: bool,
    mut next: impl FnMut() -> Option<u8>,
) -> Option<Decimal<'_>> {
    let mut len = 0;
    for slot in buffer.iter_mut() {
        let Some(digit) = next() else { break };
        *slot = digit;
        len += 1;
    }
    Some(Decimal { digits: buffer.get(..len)?, scale: 0, negative })
}

macro_rules! magnitude {
    ($name:ident, $type:ty, $($shift:literal)*) => {
        fn $name(buffer: &mut [u8], negative: bool, mut n: $type) -> Option<Decimal<'_>> {
            collect(buffer, negative, || {
                if n == 0 {
                    return None;
                }
                // 0.8 is 0.110011001100… in binary. The dropped bits add up to less than 8, so
                // the quotient comes out right or one too low.
                let mut quotient = (n >> 1) + (n >> 2);
                $(quotient += quotient >> $shift;)*
                quotient >>= 3;
                let mut digit = (n as u32).wrapping_sub((quotient as u32).wrapping_mul(10));
                if digit > 9 {
                    digit -= 10;
                    quotient += 1;
                }
                n = quotient;
                Some(digit as u8)
            })
        }
    };
}

magnitude!(digits32, u32, 4 8 16);
magnitude!(digits64, u64, 4 8 16 32);
magnitude!(digits128, u128, 4 8 16 32 64);

macro_rules! integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        integers!($unsigned, |value: $unsigned| (false, value as u128));
        integers!($signed, |value: $signed| (value < 0, value.unsigned_abs() as u128));
    )*};
    ($type:ty, $split:expr) => {
        impl Numeric for $type {}
        impl Integer for $type {}

        impl sealed::Integer for $type {
            #[inline(always)]
            fn split(self) -> (bool, u128) {
                $split(self)
            }
        }

        impl sealed::Numeric for $type {
            #[inline(always)]
            fn with_digits<R>(self, _: u8, then: impl FnOnce(Option<Decimal<'_>>) -> R) -> R {
                let (negative, n) = sealed::Integer::split(self);
                match <$type>::BITS {
                    ..=32 => then(digits32(&mut [0; 10], negative, n as u32)),
                    64 => then(digits64(&mut [0; 20], negative, n as u64)),
                    _ => then(digits128(&mut [0; 39], negative, n)),
                }
            }
        }
    };
}

integers! { u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize; }

impl<I: Integer> Numeric for Hex<I> {}

impl<I: Integer> sealed::Numeric for Hex<I> {
    fn with_digits<R>(self, _: u8, then: impl FnOnce(Option<Decimal<'_>>) -> R) -> R {
        let (negative, mut n) = self.0.split();
        then(collect(&mut [0; 32], negative, || {
            let digit = (n != 0).then_some(n as u8 & 0xF);
            n >>= 4;
            digit
        }))
    }
}

/// Room for the widest whole part, the longest fraction and the digit that decides the rounding.
const FLOAT_DIGITS: usize = 2 * MAX_DIGITS + 1;

/// The digits of `mantissa` × 2^`exponent`, cut off one place after `decimals`.
fn float_digits(
    buffer: &mut [u8; FLOAT_DIGITS],
    negative: bool,
    mut mantissa: u64,
    exponent: i32,
    decimals: u8,
) -> Option<Decimal<'_>> {
    let scale = usize::from(decimals).min(MAX_DIGITS) + 1;
    let (fraction, whole) = buffer.split_at_mut_checked(scale)?;

    // Lowest bit first: fraction = (bit + fraction) / 2. Cutting off after each halving gives the
    // same digits as cutting off once at the end.
    for _ in exponent..0 {
        let mut carry = mantissa as u8 & 1;
        mantissa >>= 1;
        for digit in fraction.iter_mut().rev() {
            let value = carry * 10 + *digit;
            (*digit, carry) = (value >> 1, value & 1);
        }
    }

    // Highest bit first: whole = 2 × whole + bit.
    let mut len = 0;
    for _ in 0..64 + exponent.max(0) {
        let mut carry = (mantissa >> 63) as u8;
        mantissa <<= 1;
        for digit in whole.get_mut(..len)? {
            let value = *digit * 2 + carry;
            (*digit, carry) = if value > 9 { (value - 10, 1) } else { (value, 0) };
        }
        if carry != 0 {
            *whole.get_mut(len)? = 1;
            len += 1;
        }
    }
    Some(Decimal { digits: buffer.get(..scale + len)?, scale, negative })
}

macro_rules! floats {
    ($($type:ident)*) => {$(
        impl Numeric for $type {}

        impl sealed::Numeric for $type {
            const FLOAT: bool = true;

            #[inline(always)]
            fn with_digits<R>(self, decimals: u8, then: impl FnOnce(Option<Decimal<'_>>) -> R) -> R {
                const STORED: u32 = $type::MANTISSA_DIGITS - 1;
                const NOT_FINITE: i32 = 2 * $type::MAX_EXP - 1;
                let bits = self.to_bits();
                let biased = (bits >> STORED) as i32 & NOT_FINITE;
                let mantissa = u64::from(bits & ((1 << STORED) - 1)) | u64::from(biased != 0) << STORED;
                let exponent = biased.max(1) - ($type::MAX_EXP - 1) - STORED as i32;
                let mut buffer = [0; FLOAT_DIGITS];
                then(match biased {
                    NOT_FINITE => None,
                    _ => float_digits(&mut buffer, self.is_sign_negative(), mantissa, exponent, decimals),
                })
            }
        }
    )*};
}

floats!(f32 f64);

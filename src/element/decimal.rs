//! The exact digits of integers and floats, with no division and no float arithmetic: on a
//! Cortex-M0 either would link a library routine.

use super::rounding;
use crate::table::MAX_DIGITS;

/// A number as its digits.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<S> {
    pub(crate) digits: S,
    /// How many of them are after the point. It may exceed their number.
    pub(crate) scale: usize,
    pub(crate) negative: bool,
}

/// A magnitude that gives up its digits one by one, the least significant first.
pub trait Source: Copy {
    /// The next digit; 0 once it is empty.
    fn pop(&mut self) -> usize;

    /// Whether only leading zeros are left.
    fn is_empty(&self) -> bool;
}

mod sealed {
    use super::{Decimal, Source};

    pub trait Numeric: Copy {
        /// Whether a field shows as many decimals as fit, unless told otherwise.
        const FLOAT: bool = false;

        /// Room to work the digits out in.
        type Scratch;
        const SCRATCH: Self::Scratch;

        /// The digits, exact to at least one more than `decimals` places, or `None` if no field
        /// could show them.
        fn digits(self, scratch: &mut Self::Scratch, decimals: u8) -> Option<Decimal<impl Source>>;

        /// Whether [`units`](Self::units) works, which it does only for decimal digits.
        const SHORT: bool = false;

        /// The value / 10^`scale`, rounded to whole units of the last of `decimals` places. Where
        /// that has more than nine digits, so has the result.
        #[inline(always)]
        fn units(self, _scale: u8, _decimals: u8) -> i32 {
            i32::MAX
        }

        /// The value, if it is a decimal integer of a type of up to 32 bits.
        #[inline(always)]
        fn small(self) -> Option<Decimal<u32>> {
            None
        }
    }

    pub trait Integer: Numeric {
        /// Whether the value is negative, and its magnitude.
        fn split(self) -> (bool, u128);

        /// How many of `steps` equal parts of the way from `empty` to `full` it has gone, rounded
        /// to the nearest.
        fn share(self, empty: Self, full: Self, steps: u8) -> u8;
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

/// How many of `steps` equal parts of the way from `empty` to `full` a value has gone.
#[inline(always)]
pub(crate) fn share<I: Integer>(value: I, empty: I, full: I, steps: u8) -> u8 {
    value.share(empty, full, steps)
}

/// An integer to show in hexadecimal, from [`Field::hex`](super::Field::hex).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hex<I>(pub(super) I);

/// Digits with no leading zeros before the point.
impl Source for &[u8] {
    #[inline(always)]
    fn pop(&mut self) -> usize {
        let [digit, rest @ ..] = *self else { return 0 };
        *self = rest;
        usize::from(*digit)
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        <[u8]>::is_empty(self)
    }
}

impl Source for Hex<u128> {
    fn pop(&mut self) -> usize {
        let digit = self.0 as usize & 0xF;
        self.0 >>= 4;
        digit
    }

    fn is_empty(&self) -> bool {
        self.0 == 0
    }
}

macro_rules! magnitude {
    ($type:ty, $($shift:literal)*) => {
        impl Source for $type {
            #[inline(always)]
            fn pop(&mut self) -> usize {
                // 0.8 is 0.110011001100… in binary. The dropped bits add up to less than 8, so
                // the quotient comes out right or one too low.
                fn tenth(n: $type) -> $type {
                    let mut quotient = (n >> 1) + (n >> 2);
                    $(quotient += quotient >> $shift;)*
                    quotient >>= 3;
                    quotient + <$type>::from(remainder(n, quotient) > 9)
                }

                #[inline(always)]
                fn remainder(n: $type, quotient: $type) -> u32 {
                    (n as u32).wrapping_sub((quotient as u32).wrapping_mul(10))
                }

                let n = core::mem::replace(self, tenth(*self));
                remainder(n, *self) as usize
            }

            #[inline(always)]
            fn is_empty(&self) -> bool {
                *self == 0
            }
        }
    };
}

impl Source for u32 {
    #[inline(always)]
    fn pop(&mut self) -> usize {
        let n = core::mem::replace(self, rounding::tenth(*self));
        n.wrapping_sub(self.wrapping_mul(10)) as usize
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        *self == 0
    }
}

magnitude!(u64, 4 8 16 32);
magnitude!(u128, 4 8 16 32 64);

macro_rules! integers {
    ($($unsigned:ty, $signed:ty: $magnitude:ty;)*) => {$(
        integers!($unsigned: $magnitude, |value: $unsigned| (false, value as u128));
        integers!($signed: $magnitude, |value: $signed| (value < 0, value.unsigned_abs() as u128));
    )*};
    ($type:ty: $magnitude:ty, $split:expr) => {
        impl Numeric for $type {}
        impl Integer for $type {}

        impl sealed::Integer for $type {
            #[inline(always)]
            fn split(self) -> (bool, u128) {
                $split(self)
            }

            fn share(self, empty: Self, full: Self, steps: u8) -> u8 {
                let (width, is_rising) = (empty.abs_diff(full), empty <= full);
                if if is_rising { self >= full } else { self <= full } {
                    return steps;
                } else if if is_rising { self <= empty } else { self >= empty } {
                    return 0;
                }
                // (steps × offset + width / 2) / width, a step at a time so that nothing overflows.
                let offset = self.abs_diff(empty);
                let (mut sum, mut share) = (width / 2, 0);
                for _ in 0..steps {
                    match sum.checked_sub(width - offset) {
                        Some(over) => (sum, share) = (over, share + 1),
                        None => sum += offset,
                    }
                }
                share
            }
        }

        impl sealed::Numeric for $type {
            type Scratch = ();
            const SCRATCH: () = ();

            #[inline(always)]
            fn digits(self, (): &mut (), _: u8) -> Option<Decimal<impl Source>> {
                let (negative, n) = sealed::Integer::split(self);
                Some(Decimal { digits: n as $magnitude, scale: 0, negative })
            }

            const SHORT: bool = <$type>::BITS <= 32;

            #[inline(always)]
            fn small(self) -> Option<Decimal<u32>> {
                let (negative, n) = sealed::Integer::split(self);
                Self::SHORT.then_some(Decimal { digits: n as u32, scale: 0, negative })
            }

            #[inline(always)]
            fn units(self, scale: u8, decimals: u8) -> i32 {
                let shift = i32::from(decimals) - i32::from(scale);
                match (<$type>::MIN != 0 || <$type>::BITS < 32, shift) {
                    (true, 0) => self as i32,
                    (true, _) => rounding::rescale_signed(self as i32, shift),
                    (false, 0) => (self as u32).min(i32::MAX as u32) as i32,
                    (false, _) => rounding::rescale(self as u32, shift),
                }
            }
        }
    };
}

#[cfg(target_pointer_width = "64")]
type Usize = u64;
#[cfg(not(target_pointer_width = "64"))]
type Usize = u32;

integers! {
    u8, i8: u32; u16, i16: u32; u32, i32: u32; u64, i64: u64; u128, i128: u128; usize, isize: Usize;
}

impl<I: Integer> Numeric for Hex<I> {}

impl<I: Integer> sealed::Numeric for Hex<I> {
    type Scratch = ();
    const SCRATCH: () = ();

    #[inline(always)]
    fn digits(self, (): &mut (), _: u8) -> Option<Decimal<impl Source>> {
        let (negative, n) = self.0.split();
        Some(Decimal { digits: Hex(n), scale: 0, negative })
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
) -> Option<Decimal<&[u8]>> {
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
    ($($type:ident { $($short:item)* })*) => {$(
        impl Numeric for $type {}

        impl sealed::Numeric for $type {
            const FLOAT: bool = true;

            $($short)*

            type Scratch = [u8; FLOAT_DIGITS];
            const SCRATCH: Self::Scratch = [0; FLOAT_DIGITS];

            #[inline(always)]
            fn digits(self, scratch: &mut Self::Scratch, decimals: u8) -> Option<Decimal<impl Source>> {
                const STORED: u32 = $type::MANTISSA_DIGITS - 1;
                const NOT_FINITE: i32 = 2 * $type::MAX_EXP - 1;
                let bits = self.to_bits();
                let biased = (bits >> STORED) as i32 & NOT_FINITE;
                let mantissa = u64::from(bits & ((1 << STORED) - 1)) | u64::from(biased != 0) << STORED;
                let exponent = biased.max(1) - ($type::MAX_EXP - 1) - STORED as i32;
                match biased {
                    NOT_FINITE => None,
                    _ => float_digits(scratch, self.is_sign_negative(), mantissa, exponent, decimals),
                }
            }
        }
    )*};
}

floats! {
    f32 {
        const SHORT: bool = true;

        #[inline(always)]
        fn units(self, _: u8, decimals: u8) -> i32 {
            rounding::float_units(self.to_bits(), decimals)
        }
    }
    f64 {}
}

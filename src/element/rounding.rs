//! Exact rounding of up to nine digits to an `i32` of units of the last place, with no division.

use crate::table::SHORT_DIGITS;

/// More than nine digits.
pub(super) const TOO_LARGE: i32 = i32::MAX;

/// `n / 10`. 52,429 / 2¹⁹ is near enough to a tenth below 81,920, and the first line brings a
/// larger number into that range.
#[inline(always)]
pub(super) fn tenth(n: u32) -> u32 {
    const FIFTH: u32 = 52_429;
    if n >> 16 == 0 {
        return (n * FIFTH) >> 19;
    }
    let most = ((n >> 16) * (FIFTH - 1)) >> 3;
    most + ((((n - 10 * most) >> 1) * FIFTH) >> 18)
}

/// `n` × 10^`shift`, rounded half up.
#[inline]
pub(super) fn rescale(mut n: u32, shift: i32) -> i32 {
    for _ in 0..shift {
        n = n.min(1 << 27) * 10;
    }
    for _ in shift..-1 {
        n = tenth(n);
    }
    match n.checked_sub(5) {
        _ if shift >= 0 => n.min(TOO_LARGE as u32) as i32,
        Some(rest) => tenth(rest) as i32 + 1,
        None => 0,
    }
}

pub(super) fn rescale_signed(value: i32, shift: i32) -> i32 {
    let units = rescale(value.unsigned_abs(), shift);
    if value < 0 { -units } else { units }
}

/// The `f32` of these bits × 10^`decimals`, rounded half away from zero on its exact value.
pub(super) fn float_units(bits: u32, decimals: u8) -> i32 {
    if decimals > SHORT_DIGITS {
        return TOO_LARGE;
    }
    // The value is `exact` × 2^`exponent`. A subnormal is too small for its wrong top bit to matter.
    let mut exact = u64::from(bits & 0x7F_FFFF | 0x80_0000);
    let mut exponent = (bits >> 23 & 0xFF) as i32 - 150;
    for _ in 0..decimals {
        // Five is spelt as sums, since a product of 64 bits would link a library routine.
        let (low, high) = (exact as u32, (exact >> 32) as u32);
        let (middle, bottom) = ((low >> 16) * 5, (low & 0xFFFF) * 5);
        exact = (u64::from(high * 5) << 32) + (u64::from(middle) << 16) + u64::from(bottom);
        exponent += 1;
    }
    // Keep one bit below the units: it decides the rounding.
    while exponent < -8 {
        (exact, exponent) = (exact >> 8, exponent + 8);
    }
    while exponent != -1 && exact >> 48 == 0 {
        (exact, exponent) =
            if exponent < -1 { (exact >> 1, exponent + 1) } else { (exact << 1, exponent - 1) };
    }
    let units = if exact >> 31 == 0 { ((exact as u32 + 1) >> 1) as i32 } else { TOO_LARGE };
    if (bits as i32) < 0 { -units } else { units }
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

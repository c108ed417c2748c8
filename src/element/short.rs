//! Numbers of up to nine digits, and the quick painter for plain fields.
//!
//! Such a number is rounded first, to an `i32` of units of its last place. The painter then stores
//! each byte once, from tables that the layout's lowering has made for this wiring.

use super::numerals::Style;
use crate::{
    bits,
    table::{COLUMNS, Digits, Extras, LAST_CELL, MINUS, OVERFLOW, Piece, SHORT_DIGITS, ZERO},
};

/// More than nine digits.
const TOO_LARGE: i32 = i32::MAX;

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
    for dropped in shift..0 {
        let tens = tenth(n);
        n = tens + u32::from(dropped == -1 && n - 10 * tens >= 5);
    }
    n.min(TOO_LARGE as u32) as i32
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

/// Replaces a plain field with a number, and tells whether it fitted; if not, with the overflow
/// mark.
#[inline(always)]
pub(super) fn write(
    digits: &Digits<'_>,
    extras: &Extras<'_>,
    image: &mut [u8],
    units: i32,
    style: Style,
) -> bool {
    let point = match usize::from(style.decimals).checked_sub(1) {
        None => None,
        Some(index) => extras.points.get(index),
    };
    let lacks_point = style.decimals != 0 && !matches!(point, Some(Piece { mask: 1.., .. }));
    let (is_negative, minus) = (units < 0, digits.minus.first());
    let in_digits = match minus {
        _ if lacks_point => TOO_LARGE,
        Some(_) => units.wrapping_abs(),
        None => units,
    };
    let room = digits.count.saturating_sub((in_digits < 0).into());
    let padded_to = if style.padded_to < room { style.padded_to } else { room };
    let least =
        if padded_to > style.decimals { padded_to.into() } else { i32::from(style.decimals) + 1 };

    let count = i32::from(digits.count);
    let word = symbols(in_digits, 4 * count, 4 * (count - least));
    match extras.run {
        Some(run) => store_run(image.get_mut(run.bytes()).unwrap_or(&mut []), word, extras.columns),
        None if extras.columns.len() == COLUMNS
            && extras.cells.len() == usize::from(digits.count) =>
        {
            store::<true>(image, extras.cells, word, extras.columns);
        }
        None => store::<false>(image, extras.cells, word, extras.columns),
    }
    let is_shown = word != OVERFLOWS;
    if let (Some(point), true) = (point, is_shown) {
        bits::store(image, point.byte, point.mask, 0xFF);
    }
    if let Some(minus) = minus {
        bits::store(image, minus.byte, minus.mask, if is_shown && is_negative { 0xFF } else { 0 });
    }
    is_shown
}

/// The overflow mark in every digit.
const OVERFLOWS: u32 = 0x1111_1111 * OVERFLOW as u32;

/// What each digit shows, four bits each, with the leftmost in the lowest. The field has `room` of
/// those bits, and at most `spare` may stay blank.
#[inline(never)]
fn symbols(units: i32, mut room: i32, spare: i32) -> u32 {
    let (mut rest, mut word) = (units.unsigned_abs(), 0_u32);
    loop {
        let tens = tenth(rest);
        word = word << 4 | (rest - 10 * tens + ZERO as u32);
        (rest, room) = (tens, room - 4);
        if rest == 0 && room <= spare {
            break;
        }
    }
    if units < 0 {
        (word, room) = (word << 4 | MINUS as u32, room - 4);
    }
    if room < 0 { OVERFLOWS } else { word.wrapping_shl(room as u32) }
}

/// Stores digits that are whole bytes in a row, all alike.
fn store_run(bytes: &mut [u8], mut word: u32, columns: &[u8]) {
    for byte in bytes {
        *byte = columns.get(word as usize & 15).map_or(0, |&lit| lit);
        word >>= 4;
    }
}

/// Stores digits cell by cell. `REGULAR` digits are one cell each, all alike.
fn store<const REGULAR: bool>(image: &mut [u8], cells: &[Piece], mut word: u32, columns: &[u8]) {
    for cell in cells {
        let table = if REGULAR { 0 } else { usize::from(cell.key & !LAST_CELL) };
        if let Some(&lit) = columns.get(table + (word as usize & 15)) {
            bits::store(image, cell.byte, cell.mask, lit);
        }
        word >>= if REGULAR { 4 } else { 4 * (cell.key & LAST_CELL) };
    }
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

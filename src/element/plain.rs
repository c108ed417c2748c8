//! The quick painter for numbers in plain fields.
//!
//! The number comes rounded. Each byte is stored once, from tables that the layout's lowering has
//! made for this wiring.

use super::{
    numerals::Style,
    rounding::{TOO_LARGE, tenth},
};
use crate::{
    bits,
    table::{COLUMNS, Digits, Extras, LAST_CELL, MINUS, OVERFLOW, Piece, ZERO},
};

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

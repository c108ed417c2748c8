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

/// The shapes of a plain field: whole bytes in a row and all alike; one cell each and all alike; any.
pub(super) const RUN: u8 = 0;
pub(super) const ALIKE: u8 = 1;
pub(super) const ANY: u8 = 2;

/// Replaces a plain field with a number, and tells whether it fitted; if not, with the overflow
/// mark.
#[inline(always)]
pub(super) fn write<const SHAPE: u8>(
    digits: &Digits<'_>,
    extras: &Extras<'_>,
    _numerals: &[u16],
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

    let spare = 4 * (i32::from(digits.count) - least);
    let column = extras.columns.first_chunk().unwrap_or(&[0; COLUMNS]);
    let is_shown = if SHAPE == RUN {
        let Some(run) = extras.run else { return false };
        let (byte, point) = point.map_or((0, 0), |point| (point.byte, point.mask));
        let point_at = byte.wrapping_sub(run.bytes().start as u8);
        let places = Places { spare: spare.max(-4) as i8, point_at, point };
        write_run(image.get_mut(run.bytes()).unwrap_or(&mut []), in_digits, places, column)
    } else {
        let word = symbols(in_digits, 4 * i32::from(digits.count), spare);
        match SHAPE {
            ALIKE => store_alike(image, extras.cells, word, column),
            _ => store(image, extras.cells, word, extras.columns),
        }
        if let (Some(point), true) = (point, word != OVERFLOWS) {
            bits::store(image, point.byte, point.mask, 0xFF);
        }
        word != OVERFLOWS
    };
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
    word.checked_shl(room as u32).unwrap_or(OVERFLOWS)
}

/// Where a number's blanks and point go, in one register.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
struct Places {
    /// As [`symbols`] takes it.
    spare: i8,
    /// The point's byte in the run, and its mask.
    point_at: u8,
    point: u8,
}

/// Writes digits that are whole bytes in a row, all alike, and tells whether the number fitted.
fn write_run(bytes: &mut [u8], units: i32, places: Places, column: &[u8; COLUMNS]) -> bool {
    let word = symbols(units, 4 * bytes.len() as i32, places.spare.into());
    let mut rest = word;
    for byte in &mut *bytes {
        (*byte, rest) = (column[rest as usize % COLUMNS], rest >> 4);
    }
    if let (Some(byte), true) = (bytes.get_mut(usize::from(places.point_at)), word != OVERFLOWS) {
        *byte |= places.point;
    }
    word != OVERFLOWS
}

/// Stores digits that are one cell each, all alike. Spelt out, each is a few instructions where a
/// program has one such field.
fn store_alike(image: &mut [u8], cells: &[Piece], word: u32, column: &[u8; COLUMNS]) {
    macro_rules! digits {
        ($($digit:literal)*) => {$(
            if let Some(cell) = cells.get($digit) {
                let symbol = (word >> (4 * $digit)) as usize % COLUMNS;
                bits::store(image, cell.byte, cell.mask, column[symbol]);
            }
        )*};
    }
    digits!(0 1 2 3 4 5 6 7);
}

/// Stores any digits, cell by cell.
#[inline(never)]
fn store(image: &mut [u8], mut cells: &[Piece], mut word: u32, columns: &[u8]) {
    while let [cell, rest @ ..] = cells {
        let shift = cell.key & LAST_CELL;
        if let Some(&lit) = columns.get(usize::from(cell.key - shift) + word as usize % COLUMNS) {
            bits::store(image, cell.byte, cell.mask, lit);
        }
        (cells, word) = (rest, word >> shift);
    }
}

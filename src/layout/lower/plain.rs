//! Ready bytes for the numbers of a field whose digits can all show every numeral.

use crate::table::{COLUMNS, LAST_CELL, OVERFLOW, Piece, piece};
use std::prelude::rust_2024::*;

/// The parts of [`Extras::plain`](crate::table::Extras::plain).
#[derive(Clone, Debug, Default)]
pub(super) struct Plain {
    pub(super) cells: Vec<Piece>,
    pub(super) columns: Vec<u8>,
    pub(super) points: Vec<Piece>,
}

/// What one digit lights, each as an image of a blank glass.
pub(super) struct Images {
    /// For a blank, 0 to 9 and the minus.
    pub(super) symbols: Vec<Vec<u8>>,
    /// All of its strokes but the marks.
    pub(super) body: Vec<u8>,
    pub(super) point: Vec<u8>,
}

/// The bytes of an image that have bits, with those bits.
fn bytes(image: &[u8]) -> impl Iterator<Item = (u8, u8)> {
    (0..=u8::MAX).zip(image.iter().copied()).filter(|&(_, mask)| mask != 0)
}

/// `digits` are from the right, and `extent` is keyed by the overflow mark. `None` where the quick
/// painter would not be exact.
pub(super) fn lower(digits: &[Images], extent: &[Piece], minus: &[Piece]) -> Option<Plain> {
    // The painter holds a number in a word, with four bits for each digit.
    if digits.len() > 8 {
        return None;
    }
    let mut cells: Vec<(usize, u8, u8)> = (0..)
        .zip(digits)
        .flat_map(|(digit, images)| {
            bytes(&images.body).map(move |(byte, mask)| (digit, byte, mask))
        })
        .collect();
    let sign = match minus {
        [] => piece(0, 0, 0),
        [one] => *one,
        _ => return None,
    };
    // Marks and the plus are cleared with a digit that has their byte, or else on their own.
    for piece in extent {
        let sign = if sign.byte == piece.byte { sign.mask } else { 0 };
        let taken = cells
            .iter()
            .filter(|cell| cell.1 == piece.byte)
            .fold(sign, |taken, cell| taken | cell.2);
        match (piece.mask & !taken, cells.iter_mut().find(|cell| cell.1 == piece.byte)) {
            _ if piece.key & sign != 0 => return None,
            (0, _) => {}
            (rest, Some(cell)) => cell.2 |= rest,
            (rest, None) => cells.push((digits.len() - 1, piece.byte, rest)),
        }
    }

    cells.sort_by_key(|&(digit, ..)| std::cmp::Reverse(digit));

    // Cells share a table wherever they agree on the bits that both have.
    let (mut plain, mut tables) = (Plain::default(), Vec::<(u8, [u8; COLUMNS])>::new());
    for (index, &(digit, byte, mask)) in cells.iter().enumerate() {
        let mut column = [0; COLUMNS];
        for (bits, image) in column.iter_mut().zip(&digits[digit].symbols) {
            *bits = image[usize::from(byte)] & mask;
        }
        column[OVERFLOW] = extent.iter().find(|piece| piece.byte == byte)?.key & mask;
        let agrees = |(used, table): &(u8, [u8; COLUMNS])| {
            table.iter().zip(column).all(|(theirs, ours)| (theirs ^ ours) & used & mask == 0)
        };
        let table = tables.iter().position(agrees).unwrap_or_else(|| {
            tables.push((0, [0; COLUMNS]));
            tables.len() - 1
        });
        tables[table].0 |= mask;
        tables[table].1.iter_mut().zip(column).for_each(|(bits, ours)| *bits |= ours);
        let last =
            if cells.get(index + 1).is_none_or(|next| next.0 != digit) { LAST_CELL } else { 0 };
        plain.cells.push(piece(byte, mask, u8::try_from(table * COLUMNS).ok()? | last));
    }
    plain.columns = tables.into_iter().flat_map(|(_, table)| table).collect();

    for images in digits.iter().skip(1) {
        plain.points.push(match bytes(&images.point).collect::<Vec<_>>()[..] {
            [] => piece(0, 0, 0),
            [(byte, mask)] => piece(byte, mask, 0),
            _ => return None,
        });
    }
    Some(plain)
}

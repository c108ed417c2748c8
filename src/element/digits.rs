//! Stroke words into the digits of any field, with every stroke checked.

use super::indicator::fill;
use crate::table::{COLON, Digits, Extras, Font, Join, LAST, Piece};

/// The tables of a field that text needs.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a> {
    pub(crate) digits: &'a Digits<'a>,
    pub(crate) font: &'a Font<'a>,
    pub(crate) extras: &'a Extras<'a>,
}

impl<'a> Digits<'a> {
    /// Switches the whole field off.
    #[inline(always)]
    pub(crate) fn erase(&self, image: &mut [u8]) {
        self.reset(image, 0);
    }

    /// Replaces the whole field with its overflow mark.
    #[inline(always)]
    pub(crate) fn overflow(&self, image: &mut [u8]) {
        self.reset(image, 0xFF);
    }

    fn reset(&self, image: &mut [u8], mark: u8) {
        for piece in self.extent {
            if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
                *byte = *byte & !piece.mask | piece.key & mark;
            }
        }
    }

    /// A cursor on the rightmost digit.
    #[inline(always)]
    pub(crate) fn cursor(&self) -> Cursor<'a> {
        Cursor { pieces: self.pieces, joins: self.joins, digit: 0 }
    }

    /// A cursor on a digit counted from the left.
    pub(crate) fn cursor_at(&self, digit: u8) -> Cursor<'a> {
        let mut cursor = self.cursor();
        for _ in digit.saturating_add(1)..self.count {
            cursor.paint(&mut [], 0);
        }
        cursor
    }
}

/// Lights a separate sign, if there is one.
#[inline(always)]
pub(super) fn light_sign(image: &mut [u8], sign: &[Piece]) {
    if !sign.is_empty() {
        fill(image, sign, 1);
    }
}

pub(super) fn light_colons(digits: &Digits<'_>, image: &mut [u8]) {
    let mut cursor = digits.cursor();
    for _ in 0..digits.count {
        cursor.paint(image, if cursor.can_show(COLON) { COLON } else { 0 });
    }
}

/// Lights the strokes that a piece has, and gives them.
#[inline(always)]
fn light_piece(image: &mut [u8], piece: &Piece, strokes: u32) -> u32 {
    let rotation = u32::from(piece.key);
    let lit = strokes.rotate_right(rotation) & u32::from(piece.mask);
    if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
        *byte |= lit as u8;
    }
    lit.rotate_left(rotation)
}

/// A place in a field. It moves left, the way that a number's digits come.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pieces: &'a [Piece],
    joins: &'a [Join],
    digit: u8,
}

impl<'a> Cursor<'a> {
    /// Lights strokes of this digit and moves on. Tells whether exactly those are now lit.
    pub(crate) fn paint(&mut self, image: &mut [u8], strokes: u32) -> bool {
        self.paint_inline(image, strokes)
    }

    /// The same for the loop over a number's digits, which can then keep the cursor in registers.
    #[inline(always)]
    pub(crate) fn paint_inline(&mut self, image: &mut [u8], strokes: u32) -> bool {
        let mut lit = 0;
        while let [piece, rest @ ..] = self.pieces {
            self.pieces = rest;
            lit |= light_piece(image, piece, strokes);
            if piece.key & LAST != 0 {
                break;
            }
        }
        for join in self.joins {
            if join.digit == self.digit && strokes & join.strokes != 0 {
                lit |= join.strokes;
            }
        }
        self.digit = self.digit.wrapping_add(1);
        lit == strokes
    }

    /// Whether this digit can show exactly these strokes.
    pub(crate) fn can_show(mut self, strokes: u32) -> bool {
        self.paint(&mut [], strokes)
    }

    /// The first form of a character that this digit can show; failing that, its `usual` one.
    pub(crate) fn form(self, forms: &[(char, u16)], character: char, usual: u32) -> u32 {
        let others = forms.iter().filter(|form| form.0 == character).map(|form| u32::from(form.1));
        core::iter::once(usual).chain(others).find(|&form| self.can_show(form)).unwrap_or(usual)
    }

    /// This digit's pieces.
    pub(crate) fn pieces(self) -> &'a [Piece] {
        self.pieces.split_inclusive(|piece| piece.key & LAST != 0).next().unwrap_or(&[])
    }
}

impl Font<'_> {
    /// The stroke word of the character with this code.
    #[inline(always)]
    pub(crate) fn strokes(&self, code: u32) -> Option<u32> {
        let mut index = (code as usize).wrapping_sub(0x20);
        if index == 0 {
            return Some(0);
        } else if !self.ascii || index >= 95 {
            index = if self.ascii { 95 } else { 0 };
            for &other in self.others {
                if u32::from(other) == code {
                    break;
                }
                index += 1;
            }
        }
        let high = self.high.get(index).map_or(0, |&byte| u32::from(byte));
        let strokes = high << 8 | u32::from(*self.low.get(index)?);
        if strokes == 0 { None } else { Some(strokes) }
    }
}

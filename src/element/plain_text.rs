//! The quick way for text, in a field of up to eight whole digits.
//!
//! Such a digit can show every character of its font, so a text is checked without being painted.
//! It waits as a word for each digit, which is small enough to be moved without `memcpy`.

use super::{
    characters::{Composer, Feed, Place, character},
    digits::Tables,
};
use crate::{
    TextError, bits,
    table::{self, Digits, Font, LAST, Piece},
};

const MOST_DIGITS: usize = 8;
const POINT: u32 = 1;
const COLON: u32 = 2;

/// What the quick way knows of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Plain {
    /// Its points and colons: two bits for each digit, the leftmost lowest.
    marks: u16,
    /// If each digit is the two pieces of the one to its right, this many bytes on; else 0.
    stride: u8,
}

impl Plain {
    /// `None` unless the field is plain: each digit has all strokes of the font, each segment
    /// serves one stroke, and there are no signs or other forms.
    pub(crate) const fn of(Tables { digits, font, extras }: Tables<'_>) -> Option<Self> {
        if digits.count as usize > MOST_DIGITS
            || digits.joins.len() + digits.minus.len() + extras.plus.len() + extras.forms.len() != 0
        {
            return None;
        }
        let needed = any_of(font.high) << 8 | any_of(font.low);
        let (mut pieces, mut strokes, mut marks, mut segments) = (digits.pieces, 0, 0, 0);
        while let [piece, rest @ ..] = pieces {
            (pieces, segments) = (rest, segments + piece.mask.count_ones());
            strokes |= (piece.mask as u32).rotate_left(piece.key as u32);
            if piece.key & LAST != 0 {
                if needed & (!strokes | digits.point) != 0 {
                    return None;
                }
                marks <<= 2;
                marks |= if strokes & digits.point != 0 { POINT } else { 0 };
                marks |= if strokes & table::COLON != 0 { COLON } else { 0 };
                strokes = 0;
            }
        }
        let mut extent = digits.extent;
        while let [piece, rest @ ..] = extent {
            (extent, segments) = (rest, segments.wrapping_sub(piece.mask.count_ones()));
        }
        if segments == 0 {
            Some(Self { marks: marks as u16, stride: stride(digits) })
        } else {
            None
        }
    }
}

const fn stride(digits: &Digits<'_>) -> u8 {
    let (mut pieces, [first, _, third, ..]) = (digits.pieces, digits.pieces) else { return 0 };
    let stride = third.byte.wrapping_sub(first.byte);
    while let [this, _, next, ..] = pieces {
        if (next.byte != this.byte.wrapping_add(stride))
            | (next.mask != this.mask)
            | (next.key != this.key)
        {
            return 0;
        }
        pieces = pieces.split_at(1).1;
    }
    if digits.pieces.len() == 2 * digits.count as usize { stride } else { 0 }
}

const fn any_of(mut bytes: &[u8]) -> u32 {
    let mut bits = 0;
    while let [byte, rest @ ..] = bytes {
        (bytes, bits) = (rest, bits | *byte as u32);
    }
    bits
}

/// A text that its plain field can show.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
pub(crate) struct PlainText {
    /// Each character's stroke word, from the left.
    bodies: [u16; MOST_DIGITS],
    /// Each one's point and colon, as in [`Plain`].
    marks: u32,
    /// The characters and blanks from the first to the field's right edge.
    width: usize,
}

impl PlainText {
    /// Also tells how many digits the whole text takes.
    #[inline(always)]
    pub(crate) fn compose(
        Tables { digits, font, extras }: Tables<'_>,
        plain: Plain,
        place: Place,
        feed: impl Feed,
    ) -> Result<(Self, usize), TextError> {
        let skipped = if let Place::Scrolled(steps) = place { steps } else { 0 };
        let mut bodies = [0; MOST_DIGITS];
        let mut cells =
            Cells { font, bodies: &mut bodies, marks: 0, skipped, count: 0, taken: POINT | COLON };
        feed.feed(extras.aliases, &mut cells)?;

        let (Cells { marks, count: needed, .. }, room) = (cells, usize::from(digits.count));
        let width = match place {
            Place::From(digit) => room.saturating_sub(digit.into()),
            Place::Right => needed.min(room),
            Place::Scrolled(_) => room,
        };
        if needed > width && !matches!(place, Place::Scrolled(_)) {
            return Err(TextError::TooLong { needed, digits: digits.count });
        }
        let wanted = marks << (2 * (room - width));
        match wanted & !u32::from(plain.marks) & ((1 << (2 * room)) - 1) {
            0 => Ok((Self { bodies, marks, width }, needed)),
            lacking => {
                let bit = lacking.trailing_zeros() as u8;
                let digit = bit / 2;
                Err(if bit % 2 == 0 {
                    TextError::Point { digit }
                } else {
                    TextError::Colon { digit }
                })
            }
        }
    }

    /// Replaces the field with the text.
    #[inline(always)]
    pub(crate) fn write(&self, digits: &Digits<'_>, plain: Plain, image: &mut [u8]) {
        match (plain.stride, digits.pieces) {
            (1.., &[first, second, ..]) => {
                self.write_pairs(digits, [first, second], plain.stride, image);
            }
            _ => self.write_pieces(digits, image),
        }
    }

    /// The stroke word of a digit counted from the right.
    #[inline(always)]
    fn strokes(&self, digit: usize, point: u32) -> u32 {
        let cell = self.width.wrapping_sub(digit + 1);
        self.bodies.get(cell).map_or(0, |&body| {
            let marks = self.marks >> (2 * cell);
            u32::from(body) | ((marks & POINT) * point) | ((marks & COLON) * (table::COLON / COLON))
        })
    }

    fn write_pairs(&self, digits: &Digits<'_>, pair: [Piece; 2], stride: u8, image: &mut [u8]) {
        for digit in 0..digits.count {
            let (strokes, offset) =
                (self.strokes(digit.into(), digits.point), digit.wrapping_mul(stride));
            store(image, pair[0], offset, strokes);
            store(image, pair[1], offset, strokes);
        }
    }

    fn write_pieces(&self, digits: &Digits<'_>, image: &mut [u8]) {
        let (mut digit, mut strokes) = (0, self.strokes(0, digits.point));
        for &piece in digits.pieces {
            store(image, piece, 0, strokes);
            if piece.key & LAST != 0 {
                digit += 1;
                strokes = self.strokes(digit, digits.point);
            }
        }
    }
}

#[inline(always)]
fn store(image: &mut [u8], piece: Piece, offset: u8, strokes: u32) {
    let lit = strokes.rotate_right(piece.key.into()) as u8;
    bits::store(image, piece.byte.wrapping_add(offset), piece.mask, lit);
}

/// A text in the making.
struct Cells<'a> {
    font: &'a Font<'a>,
    bodies: &'a mut [u16; MOST_DIGITS],
    marks: u32,
    /// The cells that have scrolled out at the left.
    skipped: usize,
    count: usize,
    /// The marks of the last cell. Before the first, both count as taken.
    taken: u32,
}

impl Composer for Cells<'_> {
    #[inline(always)]
    fn push(&mut self, code: u32) -> Result<(), TextError> {
        let mark = match code {
            0x2C | 0x2E => POINT,
            0x3A => COLON,
            _ => 0,
        };
        let mut body = 0;
        if mark & !self.taken == 0 {
            if mark == 0 {
                body = self.font.strokes(code).ok_or(TextError::Character(character(code)))?;
            }
            (self.count, self.taken) = (self.count.wrapping_add(1), 0);
        }
        self.taken |= mark;
        let cell = self.count.wrapping_sub(1).wrapping_sub(self.skipped);
        if let Some(own) = self.bodies.get_mut(cell) {
            *own |= body as u16;
            self.marks |= mark << (2 * cell);
        }
        Ok(())
    }
}

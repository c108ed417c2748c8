//! The tables that a layout is lowered to. Only generated code names them.
//!
//! Users commit the output of `segpanel codegen`, so these shapes are as fixed as the public API:
//! a new encoding gets new types beside them.

use crate::{Bias, Duty, Panel};

/// Makes a [`Panel`] whose duty and bias the layout's check has passed.
pub const fn panel<C>(duty: Duty, bias: Bias) -> Panel<C> {
    Panel::unchecked(duty, bias)
}

/// Bits of one byte of the RAM image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Piece {
    pub(crate) byte: u8,
    pub(crate) mask: u8,
    /// In a digit: how far to rotate the stroke word right to bring its strokes under `mask`,
    /// plus [`LAST`]. In a field's extent: see there. Elsewhere: the step or option that lights
    /// the bits.
    pub(crate) key: u8,
}

/// Makes a [`Piece`].
pub const fn piece(byte: u8, mask: u8, key: u8) -> Piece {
    Piece { byte, mask, key }
}

/// Marks the last piece of a digit.
pub(crate) const LAST: u8 = 0x80;

/// The colon's bit in a stroke word. Body strokes take the low 16 bits, in an order chosen for
/// each field so that most digits need few pieces.
pub(crate) const COLON: u32 = 1 << 17;

/// The most digits that a field may have.
pub(crate) const MAX_DIGITS: usize = 64;

/// Lights the pieces whose key is below `limit` and switches the others off.
fn fill(image: &mut [u8], pieces: &[Piece], limit: u8) {
    for piece in pieces {
        if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
            *byte = if piece.key < limit { *byte | piece.mask } else { *byte & !piece.mask };
        }
    }
}

/// Which pieces of an icon, a bar or a choice are lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Keys {
    Below(u8),
    Only(u8),
}

impl Keys {
    pub(crate) const NONE: Self = Self::Below(0);

    /// Lights these keys and switches the other pieces off.
    #[inline(always)]
    pub(crate) fn light(self, image: &mut [u8], pieces: &[Piece]) {
        match self {
            Self::Below(limit) => fill(image, pieces, limit),
            Self::Only(key) => select(image, pieces, key),
        }
    }
}

/// It takes two passes, because options of a choice may share bits.
fn select(image: &mut [u8], pieces: &[Piece], key: u8) {
    fill(image, pieces, 0);
    for piece in pieces.iter().filter(|piece| piece.key == key) {
        if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
            *byte |= piece.mask;
        }
    }
}

/// Sets one bit of the image, if it exists.
pub(crate) fn put_bit(image: &mut [u8], bit: usize, on: bool) {
    if let Some(byte) = image.get_mut(bit / 8) {
        let mask = 0x80 >> (bit % 8);
        *byte = if on { *byte | mask } else { *byte & !mask };
    }
}

/// Reads one bit of the image; beyond its end all are off.
pub(crate) fn bit(image: &[u8], bit: usize) -> bool {
    image.get(bit / 8).is_some_and(|byte| byte & (0x80 >> (bit % 8)) != 0)
}

/// The way back from an image bit to the wiring grid: `bit ^ swap` is `seg << shift | com`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Grid {
    /// The bits that the COM takes.
    pub shift: u8,
    /// The bits that the RAM map inverts.
    pub swap: u8,
}

/// Strokes of one digit that share a segment, and so light all together or not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Join {
    /// Counted from the right.
    pub digit: u8,
    /// A stroke word.
    pub strokes: u32,
}

/// A field's wiring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Digits<'a> {
    /// The digits' pieces, from the right.
    pub pieces: &'a [Piece],
    /// The joined strokes.
    pub joins: &'a [Join],
    /// The separate minus sign; empty if there is none.
    pub minus: &'a [Piece],
    /// All of the field's bits, a piece for each byte, keyed by those of the overflow mark.
    pub extent: &'a [Piece],
    /// The point's bit in a stroke word.
    pub point: u32,
    /// The number of digits.
    pub count: u8,
    /// The RAM map.
    pub grid: Grid,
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

    /// Lights the separate minus sign, if there is one.
    #[inline(always)]
    pub(crate) fn light_minus(&self, image: &mut [u8]) {
        if !self.minus.is_empty() {
            fill(image, self.minus, 1);
        }
    }

    /// A cursor on the rightmost digit.
    pub(crate) fn cursor(&self) -> Cursor<'a> {
        Cursor { pieces: self.pieces, joins: self.joins, digit: 0 }
    }

    /// A cursor on a digit counted from the left.
    pub(crate) fn cursor_at(&self, digit: u8) -> Cursor<'a> {
        let from_right = self.count.saturating_sub(digit).saturating_sub(1);
        let (mut pieces, mut skip) = (self.pieces, from_right);
        while let ([piece, rest @ ..], 1..) = (pieces, skip) {
            pieces = rest;
            skip -= u8::from(piece.key & LAST != 0);
        }
        Cursor { pieces, joins: self.joins, digit: from_right }
    }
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
        let mut wrong = strokes;
        while let [piece, rest @ ..] = self.pieces {
            self.pieces = rest;
            let rotation = u32::from(piece.key);
            wrong &= !u32::from(piece.mask).rotate_left(rotation);
            if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
                *byte |= strokes.rotate_right(rotation) as u8 & piece.mask;
            }
            if piece.key & LAST != 0 {
                break;
            }
        }
        for join in self.joins {
            if join.digit == self.digit && strokes & join.strokes != 0 {
                wrong |= join.strokes & !strokes;
            }
        }
        self.digit = self.digit.wrapping_add(1);
        wrong == 0
    }

    /// Whether this digit can show exactly these strokes.
    pub(crate) fn can_show(mut self, strokes: u32) -> bool {
        self.paint(&mut [], strokes)
    }

    /// This digit's pieces.
    pub(crate) fn pieces(self) -> &'a [Piece] {
        self.pieces.split_inclusive(|piece| piece.key & LAST != 0).next().unwrap_or(&[])
    }
}

/// Stroke words by character, split into bytes so that a 7-segment font takes one each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Font<'a> {
    /// Whether the forms start with the 95 printable ASCII characters; 0 then means "no form".
    pub ascii: bool,
    /// The characters of the forms after those.
    pub others: &'a [char],
    /// Each form's low byte.
    pub low: &'a [u8],
    /// Each form's high byte; empty if all are 0.
    pub high: &'a [u8],
}

impl Font<'_> {
    /// A character's stroke word.
    pub(crate) fn strokes(&self, c: char) -> Option<u32> {
        if c == ' ' {
            return Some(0);
        }
        let index = match self.others.iter().position(|&other| other == c) {
            Some(index) if self.ascii => 95 + index,
            Some(index) => index,
            None if self.ascii && c.is_ascii_graphic() => c as usize - 0x20,
            None => return None,
        };
        let high = self.high.get(index).map_or(0, |&byte| u32::from(byte));
        Some(high << 8 | u32::from(*self.low.get(index)?)).filter(|&strokes| strokes != 0)
    }
}

/// All that a field can use. Each part is linked only by the methods that need it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Field<'a> {
    /// The wiring.
    pub digits: &'a Digits<'a>,
    /// The stroke words of `-`, then 0 to 9.
    pub decimal: &'a [u16],
    /// The same, then A to F.
    pub hex: &'a [u16],
    /// The font.
    pub font: &'a Font<'a>,
    /// Whether text is aligned right.
    pub right: bool,
}

/// The point of the glass from which a segment takes its colour. Sorted by `y`, then `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Probe {
    pub(crate) y: u16,
    pub(crate) x: u16,
    pub(crate) bit: u16,
}

/// Makes a [`Probe`].
pub const fn probe(x: u16, y: u16, bit: u16) -> Probe {
    Probe { y, x, bit }
}

/// A choice's generated enum.
pub trait Options: Copy + 'static {
    /// Every option, in the order of its key.
    const OPTIONS: &'static [Self];

    /// This option's key.
    fn key(self) -> u8;
}

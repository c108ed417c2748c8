//! The tables that every field has.

use super::{grid::Grid, piece::Piece};

/// The colon's bit in a stroke word. The strokes of characters take the low 16 bits, in an order
/// chosen for each field so that most digits need few pieces.
pub(crate) const COLON: u32 = 1 << 17;

/// The most digits that a field may have.
pub(crate) const MAX_DIGITS: usize = 64;

/// A field's wiring, numerals and font. Each is linked only by the methods that need it.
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

/// A field's wiring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Digits<'a> {
    /// Each digit's strokes, from the right.
    pub pieces: &'a [Piece],
    /// The joined strokes.
    pub joins: &'a [Join],
    /// The separate minus sign; empty if there is none.
    pub minus: &'a [Piece],
    /// All of the field's bits, with a piece for each byte. These also hold the overflow mark.
    pub extent: &'a [Piece],
    /// The point's bit in a stroke word.
    pub point: u32,
    /// The number of digits.
    pub count: u8,
    /// The duty.
    pub grid: Grid,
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

/// Stroke words by character, split into bytes so that a 7-segment font takes one each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Font<'a> {
    /// Whether the words start with the 95 printable ASCII characters; 0 then means "no form".
    pub ascii: bool,
    /// The characters of the words after those.
    pub others: &'a [char],
    /// Each word's low byte.
    pub low: &'a [u8],
    /// Each word's high byte; empty if all are 0.
    pub high: &'a [u8],
}

impl Font<'_> {
    const PRINTABLE_ASCII: usize = 95;

    /// A character's stroke word, if it has one. A space has one with no strokes.
    #[inline(always)]
    pub(crate) const fn strokes(&self, character: char) -> Option<u16> {
        if character == ' ' {
            return Some(0);
        }
        let index = self.index(character);
        if index >= self.low.len() {
            return None;
        }
        let high = if index < self.high.len() { self.high[index] } else { 0 };
        match (high as u16) << 8 | self.low[index] as u16 {
            0 => None,
            strokes => Some(strokes),
        }
    }

    /// Where a character's word is; past the last word if the font lacks it.
    const fn index(&self, character: char) -> usize {
        if self.ascii && matches!(character, ' '..='~') {
            return character as usize - ' ' as usize;
        }
        let mut other = 0;
        while other < self.others.len() && self.others[other] != character {
            other += 1;
        }
        if self.ascii { Self::PRINTABLE_ASCII + other } else { other }
    }
}

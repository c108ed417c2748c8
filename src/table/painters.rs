//! Which painters suit a field's wiring. Lowering chooses, and generated code names the choice.

use super::{piece::Piece, punctuation::Punctuation};

/// The most digits that a quick painter takes. A number's symbols then fit in a `u32`.
pub(crate) const QUICK_DIGITS: u8 = 8;

/// The length of one table of ready bytes, which a [`Symbol`] indexes.
pub(crate) const READY_BYTES: usize = 16;

/// What one digit of a number shows: a blank, a decimal numeral, the minus or the overflow mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(pub(crate) u32);

impl Symbol {
    pub(crate) const MINUS: Self = Self(11);
    /// This digit's part of the overflow mark.
    pub(crate) const OVERFLOW: Self = Self(12);

    /// The numerals follow the blank, which is 0.
    pub(crate) const fn numeral(value: u32) -> Self {
        Self(value + 1)
    }
}

/// The painter of a field's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum NumberPainter<'a> {
    /// For any field.
    General,
    /// For a field that has ready bytes. `docs/architecture.md` tells which do.
    Quick(&'a Ready<'a>),
}

/// What the quick number painter stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ready<'a> {
    /// The digits, from the left. They cover all of the field but its separate minus.
    pub(crate) pieces: &'a [Piece],
    /// The ready bytes, in tables of 16. A piece's table has its bits for each symbol.
    pub(crate) bytes: &'a [u8],
    /// The point for one decimal, for two, and so on. A mask of 0 means no point.
    pub(crate) points: &'a [Piece],
    /// How the bytes go into the image.
    pub(crate) store: NumberStore,
}

/// Makes a [`Ready`].
pub const fn ready<'a>(
    pieces: &'a [Piece],
    bytes: &'a [u8],
    points: &'a [Piece],
    store: NumberStore,
) -> Ready<'a> {
    Ready { pieces, bytes, points, store }
}

/// How the quick number painter's ready bytes go into the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum NumberStore {
    /// The digits are whole bytes in a row, from the left, and share one table.
    WholeBytes,
    /// Each digit is one piece, and all share one table.
    OnePieceEach,
    /// Each digit has any pieces, each with any table.
    AnyPieces,
}

/// The painter of a field's texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextPainter {
    /// For any field.
    General,
    /// For up to eight digits that can each show the whole font, with no separate sign and no
    /// segment that serves two strokes.
    Quick {
        /// The points and colons that the digits have.
        punctuation: Punctuation,
        /// How the text goes into the image.
        store: TextStore,
    },
}

/// How the quick text painter's stroke words go into the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextStore {
    /// Each digit has the same two pieces, as 14-segment digits mostly do.
    TwoPiecesEach {
        /// The bytes from a digit to the one on its left, modulo 256.
        stride: u8,
    },
    /// Each digit has any pieces.
    AnyPieces,
}

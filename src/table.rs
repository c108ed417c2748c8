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

/// The duty, which tells the way back from an image bit to the wiring grid.
///
/// [`grid`] makes one. Earlier generated code spells out a map in which `bit ^ swap` is
/// `seg << shift | com`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Grid {
    /// The bits that the COM takes.
    pub shift: u8,
    /// The bits that the RAM map inverts.
    pub swap: u8,
}

/// The `shift` of a [`Grid`] whose `swap` is the number of COMs.
pub(crate) const BY_COMS: u8 = u8::MAX;

/// Makes a [`Grid`].
pub const fn grid(duty: Duty) -> Grid {
    Grid { shift: BY_COMS, swap: duty.coms() }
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

/// What a [`Field`] may have besides. Each method adds one part, so that more can be added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Extras<'a> {
    pub(crate) cells: &'a [Piece],
    pub(crate) columns: &'a [u8],
    pub(crate) points: &'a [Piece],
    /// Where the cells are whole bytes in a row, one for each digit and all alike.
    pub(crate) run: Option<Run>,
    pub(crate) forms: &'a [(char, u16)],
    pub(crate) aliases: &'a [(u16, u8, u8)],
    pub(crate) plus: &'a [Piece],
    pub(crate) plus_form: u16,
    pub(crate) left: bool,
    pub(crate) order: &'a [u8],
}

/// Whole bytes in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Run {
    first: u8,
    last: u8,
}

impl Run {
    pub(crate) const fn of(pieces: &[Piece]) -> Option<Self> {
        let [first, ..] = pieces else { return None };
        let mut index = 0;
        while index < pieces.len() {
            if pieces[index].mask != 0xFF
                || pieces[index].byte as usize != first.byte as usize + index
            {
                return None;
            }
            index += 1;
        }
        Some(Self { first: first.byte, last: pieces[index - 1].byte })
    }

    #[inline(always)]
    pub(crate) const fn bytes(self) -> core::ops::Range<usize> {
        self.first as usize..self.last as usize + 1
    }
}

/// What a digit of a number can show, as an index into a table of columns. 0 is a blank, and the
/// other numerals follow the zero.
pub(crate) const ZERO: usize = 1;
pub(crate) const MINUS: usize = 11;
pub(crate) const OVERFLOW: usize = 12;
/// The length of a table of columns: any four bits index it, and a key's low bits stay free.
pub(crate) const COLUMNS: usize = 16;
/// Marks the last cell of a digit: the bits to shift by for the next.
pub(crate) const LAST_CELL: u8 = 4;
/// The most digits of a field whose numbers all fit in an `i32`.
pub(crate) const SHORT_DIGITS: u8 = 9;

impl<'a> Extras<'a> {
    /// Nothing besides.
    pub const NONE: Self = Self {
        cells: &[],
        columns: &[],
        points: &[],
        run: None,
        forms: &[],
        aliases: &[],
        plus: &[],
        plus_form: 0,
        left: false,
        order: &[],
    };

    /// Ready bytes for numbers, in a field whose digits can all show every numeral.
    ///
    /// `cells` are the bytes of the digits, from the left; together they cover the field apart
    /// from its `minus`. A cell's key is where its table starts in `columns`, plus 4 for a digit's last. That
    /// table has the cell's bits for each thing that the digit can show. `points` has the point for
    /// one decimal, for two, and so on; a mask of 0 is none.
    pub const fn plain(self, cells: &'a [Piece], columns: &'a [u8], points: &'a [Piece]) -> Self {
        let (mut are_alike, mut index) = (true, 0);
        while index < cells.len() {
            (are_alike, index) = (are_alike && cells[index].key == LAST_CELL, index + 1);
        }
        Self { cells, columns, points, run: if are_alike { Run::of(cells) } else { None }, ..self }
    }

    /// Other stroke words of characters, for digits that cannot show the font's; the best first.
    pub const fn forms(self, forms: &'a [(char, u16)]) -> Self {
        Self { forms, ..self }
    }

    /// Characters that stand for one or two of Latin-1; the second may be 0.
    pub const fn aliases(self, aliases: &'a [(u16, u8, u8)]) -> Self {
        Self { aliases, ..self }
    }

    /// The separate plus sign, and the stroke word of one in a digit; either may be empty.
    pub const fn plus(self, plus: &'a [Piece], plus_form: u16) -> Self {
        Self { plus, plus_form, ..self }
    }

    /// Numbers stand at the left.
    pub const fn left(self) -> Self {
        Self { left: true, ..self }
    }

    /// The bit in a stroke word of each of the sixteen strokes, the point and the colon.
    pub const fn order(self, order: &'a [u8]) -> Self {
        Self { order, ..self }
    }
}

/// A bar whose steps are neighbouring bits of the image, within four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Row {
    /// The first of the bytes, which is the highest of each word.
    pub(crate) byte: u8,
    pub(crate) steps: u32,
    pub(crate) outline: u32,
    /// Whether the lowest step comes last in the image.
    pub(crate) falling: bool,
}

/// Makes a [`Row`].
pub const fn row(byte: u8, steps: u32, outline: u32, falling: bool) -> Row {
    Row { byte, steps, outline, falling }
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

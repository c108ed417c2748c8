//! From elements to the tables that the compiler runs on, in firmware and on the host alike.

use super::{
    controllers::Wiring,
    font::Font,
    keyword::DigitKind,
    model::{Digit, Kind, Matrix, Segments, Stroke},
};
use crate::{
    TextError,
    element::text::{self, Place},
    table::{self, Digits, Grid, Join, LAST, Piece, piece},
};
use std::{collections::BTreeMap, prelude::rust_2024::*};

/// The pieces of sets of segments, each set keyed by its index.
fn keyed<'a>(wiring: Wiring, sets: impl IntoIterator<Item = &'a Segments>) -> Vec<Piece> {
    let keys = sets.into_iter().enumerate();
    merge(
        keys.flat_map(|(key, set)| {
            set.iter().map(move |&segment| (wiring.bit(segment), key as u8))
        }),
    )
}

/// One piece for each byte and key among these image bits.
fn merge(bits: impl IntoIterator<Item = (usize, u8)>) -> Vec<Piece> {
    let mut masks: BTreeMap<(u8, u8), u8> = BTreeMap::new();
    for (bit, key) in bits {
        *masks.entry((key, (bit / 8) as u8)).or_default() |= 0x80 >> (bit % 8);
    }
    masks.into_iter().map(|((key, byte), mask)| piece(byte, mask, key)).collect()
}

/// The pieces of an icon, a bar or a choice; none for other elements.
pub(crate) fn pieces(wiring: Wiring, kind: &Kind) -> Vec<Piece> {
    match kind {
        Kind::Icon(segments) => keyed(wiring, [segments]),
        Kind::Bar(bar) => keyed(wiring, [&bar.outline].into_iter().chain(&bar.steps)),
        Kind::Choice(options) => keyed(wiring, options.iter().map(|option| &option.segments)),
        Kind::Field(_) | Kind::Matrix(_) => Vec::new(),
    }
}

/// The most segments of one dot, and that many image bits for each.
pub(crate) fn dots(wiring: Wiring, matrix: &Matrix) -> (usize, Vec<u16>) {
    let depth = matrix.dots.iter().map(Vec::len).max().unwrap_or(0);
    let bit = |dot: &Segments, index: usize| {
        dot.get(index).map_or(u16::MAX, |&segment| wiring.bit(segment) as u16)
    };
    (
        depth,
        matrix.dots.iter().flat_map(|dot| (0..depth).map(move |index| bit(dot, index))).collect(),
    )
}

/// Each stroke's bit in a field's stroke words.
#[derive(Clone, Debug)]
struct Order(BTreeMap<Stroke, u32>);

impl Order {
    /// The order that takes the least flash. In the order of a digit's own wiring, each of its
    /// bytes is one piece, and so is each byte of the digits wired like it.
    fn best(wiring: Wiring, kind: DigitKind, digits: &[Digit]) -> Self {
        let orders = digits
            .iter()
            .flat_map(|digit| [true, false].map(|gaps| Self::of(wiring, kind, digit, gaps)));
        let cost = |order: &Self| {
            let wide_font =
                order.0.iter().any(|(&stroke, &bit)| stroke < Stroke::POINT && bit >= 8);
            3 * digits.iter().map(|digit| order.pieces(wiring, digit).len()).sum::<usize>()
                + 32 * usize::from(wide_font)
        };
        orders.min_by_key(cost).unwrap_or_else(|| Self::of(wiring, kind, &Digit::new(), false))
    }

    /// The order of one digit's bits in the image, with or without the gaps between them.
    fn of(wiring: Wiring, kind: DigitKind, digit: &Digit, gaps: bool) -> Self {
        let fits = |stroke| {
            stroke < Stroke::POINT || stroke == Stroke::POINT && kind != DigitKind::Sixteen
        };
        let by_bit: BTreeMap<usize, Stroke> = digit
            .iter()
            .filter(|&(&stroke, _)| fits(stroke))
            .map(|(&stroke, set)| (wiring.bit(set[0]), stroke))
            .collect();
        let last = by_bit.keys().next_back().copied().unwrap_or(0);
        let placed = by_bit
            .iter()
            .rev()
            .enumerate()
            .map(|(rank, (bit, &stroke))| (stroke, if gaps { last - bit } else { rank }));
        let mut order: BTreeMap<Stroke, u32> =
            placed.filter(|&(_, at)| at < 16).map(|(stroke, at)| (stroke, at as u32)).collect();
        for (stroke, _) in kind.strokes() {
            let free = (0..16)
                .find(|at| !order.values().any(|taken| taken == at))
                .filter(|_| stroke < Stroke::POINT);
            order.entry(stroke).or_insert(free.unwrap_or(stroke.0.into()));
        }
        Self(order)
    }

    fn word(&self, strokes: u32) -> u32 {
        self.0
            .iter()
            .filter(|(stroke, _)| strokes >> stroke.0 & 1 != 0)
            .map(|(_, at)| 1 << at)
            .sum()
    }

    fn pieces(&self, wiring: Wiring, digit: &Digit) -> Vec<Piece> {
        let bits = digit.iter().flat_map(|(stroke, set)| {
            set.iter().map(|&segment| (wiring.bit(segment), self.0[stroke]))
        });
        let mut pieces =
            merge(bits.map(|(bit, at)| (bit, ((at + 32 - (7 - bit as u32 % 8)) % 32) as u8)));
        if let Some(last) = pieces.last_mut() {
            last.key |= LAST;
        }
        pieces
    }
}

/// The groups of a digit's strokes that share segments. A point that is a part of the colon still
/// lights by itself, and joins nothing.
fn joins(digit: &Digit) -> Vec<u32> {
    let mut groups: Vec<u32> = Vec::new();
    for (&stroke, set) in digit {
        for (&other, other_set) in digit.range(..stroke) {
            let lower_dot = (other, stroke) == (Stroke::POINT, Stroke::COLON)
                && other_set.len() < set.len()
                && other_set.iter().all(|segment| set.contains(segment));
            if !lower_dot && set.iter().any(|segment| other_set.contains(segment)) {
                let pair = 1 << stroke.0 | 1 << other.0;
                let merged = groups
                    .iter()
                    .filter(|&group| group & pair != 0)
                    .fold(pair, |all, group| all | group);
                groups.retain(|group| group & pair == 0);
                groups.push(merged);
            }
        }
    }
    groups
}

/// A [`table::Field`] that owns its parts.
#[derive(Clone, Debug)]
pub(crate) struct FieldTables {
    order: Order,
    pieces: Vec<Piece>,
    joins: Vec<Join>,
    minus: Vec<Piece>,
    extent: Vec<Piece>,
    count: u8,
    grid: Grid,
    ascii: bool,
    others: Vec<char>,
    low: Vec<u8>,
    high: Vec<u8>,
    hex: Vec<u16>,
    pub(crate) right: bool,
}

impl FieldTables {
    /// Tables with the default overflow mark: a dash in each digit that can show one.
    pub(crate) fn new(
        wiring: Wiring,
        kind: DigitKind,
        digits: &[Digit],
        minus: &Segments,
        font: &Font,
        right: bool,
    ) -> Self {
        let order = Order::best(wiring, kind, digits);
        let from_right = || (0..).zip(digits.iter().rev());
        let joined = from_right().flat_map(|(digit, strokes)| {
            joins(strokes).into_iter().map(move |group| (digit, group))
        });
        let form = |character| {
            font.get(&character).map_or(0, |&strokes| order.word(strokes.into()) as u16)
        };
        let mut tables = Self {
            pieces: from_right().flat_map(|(_, digit)| order.pieces(wiring, digit)).collect(),
            joins: joined
                .map(|(digit, group)| Join { digit, strokes: order.word(group) })
                .collect(),
            minus: keyed(wiring, [minus]),
            extent: Vec::new(),
            count: digits.len() as u8,
            grid: wiring.grid(),
            ascii: false,
            others: Vec::new(),
            low: Vec::new(),
            high: Vec::new(),
            hex: "-0123456789ABCDEF".chars().map(form).collect(),
            right,
            order,
        };
        tables.set_font(font);

        let mut image = vec![0; wiring.image_len()];
        let (mut cursor, dash) = (tables.digits().cursor(), u32::from(tables.hex[0]));
        for _ in digits {
            cursor.paint(&mut image, if cursor.can_show(dash) { dash } else { 0 });
        }
        tables.set_extent(&image);
        tables
    }

    /// Replaces the font. It is stored as a list of characters unless a full table is smaller.
    pub(crate) fn set_font(&mut self, font: &Font) {
        let listed_bytes = 5 * font.keys().filter(|character| character.is_ascii_graphic()).count();
        self.ascii = listed_bytes > 95;
        self.others =
            font.keys().copied().filter(|c| !(self.ascii && c.is_ascii_graphic())).collect();
        let characters = (' '..='~').filter(|_| self.ascii).chain(self.others.iter().copied());
        let words: Vec<u32> = characters
            .map(|c| font.get(&c).map_or(0, |&strokes| self.order.word(strokes.into())))
            .collect();
        self.low = words.iter().map(|&word| word as u8).collect();
        self.high = words.iter().map(|&word| (word >> 8) as u8).collect();
        if self.high.iter().all(|&byte| byte == 0) {
            self.high.clear();
        }
    }

    /// Aligns the mark as text, but moves it in past digits that cannot show it, such as the "1"
    /// of a 3½-digit meter.
    pub(crate) fn set_overflow(&mut self, wiring: Wiring, mark: &str) -> Result<(), TextError> {
        let mut image = vec![0; wiring.image_len()];
        if let Err(error) = self.write_text(&mut image, mark) {
            (1..self.count)
                .map(|blanks| " ".repeat(blanks.into()))
                .map(|blanks| if self.right { format!("{mark}{blanks}") } else { blanks + mark })
                .find_map(|moved| self.write_text(&mut image, &moved).ok())
                .ok_or(error)?;
        }
        self.set_extent(&image);
        Ok(())
    }

    /// `overflow` is an image of the overflow mark.
    fn set_extent(&mut self, overflow: &[u8]) {
        let mut masks: BTreeMap<u8, u8> = BTreeMap::new();
        for piece in self.pieces.iter().chain(&self.minus) {
            *masks.entry(piece.byte).or_default() |= piece.mask;
        }
        let keyed = |(byte, mask)| piece(byte, mask, overflow[usize::from(byte)]);
        self.extent = masks.into_iter().map(keyed).collect();
    }

    /// Replaces the field with a text, or leaves the image as it was.
    pub(crate) fn write_text(&self, image: &mut [u8], text: &str) -> Result<(), TextError> {
        let mut changed = image.to_vec();
        self.digits().erase(&mut changed);
        text::paint(
            &self.digits(),
            &self.font(),
            &mut changed,
            Place::aligned(self.right),
            &|composer| composer.push_str(text),
        )?;
        image.copy_from_slice(&changed);
        Ok(())
    }

    pub(crate) fn digits(&self) -> Digits<'_> {
        let Self { pieces, joins, minus, extent, count, grid, .. } = self;
        Digits {
            pieces,
            joins,
            minus,
            extent,
            point: self.order.word(1 << Stroke::POINT.0),
            count: *count,
            grid: *grid,
        }
    }

    pub(crate) fn font(&self) -> table::Font<'_> {
        table::Font { ascii: self.ascii, others: &self.others, low: &self.low, high: &self.high }
    }

    pub(crate) fn hex(&self) -> &[u16] {
        &self.hex
    }

    pub(crate) fn decimal(&self) -> &[u16] {
        &self.hex[..11]
    }
}

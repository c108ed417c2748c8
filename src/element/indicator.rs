//! Icons, bars and choices: elements that light fixed sets of segments.

use super::{
    decimal::{Integer, share},
    value::{self, Sealed, Value},
};
use crate::{
    bits,
    controller::Controller,
    table::{Grid, Options, Piece, Row},
};
use core::{marker::PhantomData, ops::RangeInclusive};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

/// Which pieces of an icon, a bar or a choice are lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Keys {
    None,
    /// Every piece, or none.
    All(bool),
    /// A bar's outline, which is key 0, and its steps up to this one.
    UpTo(u8),
    /// The same without the steps below the first.
    Span(u8, u8),
    Only(u8),
}

impl Keys {
    #[inline(always)]
    fn has(self, key: u8) -> bool {
        match self {
            Self::None => false,
            Self::All(on) => on,
            Self::UpTo(last) => key <= last,
            Self::Span(first, last) => key == 0 || first <= key && key <= last,
            Self::Only(only) => key == only,
        }
    }

    /// Lights these keys and switches the other pieces off.
    ///
    /// A few pieces are spelt out: with a constant element, they come to a few instructions.
    #[inline(always)]
    pub(crate) fn light(self, image: &mut [u8], pieces: &[Piece], row: Option<Row>) {
        match (self, row) {
            (Self::UpTo(last), Some(row)) => fill_row(image, row, lowest(row, last)),
            (Self::Span(first, last), Some(row)) => {
                fill_row(image, row, lowest(row, last) & !lowest(row, first.saturating_sub(1)));
            }
            _ if pieces.len() <= 3 => {
                // Options of a choice may share bits, so nothing is lit until all is off.
                let is_shared = matches!(self, Self::Only(_));
                self.put(image, pieces.first(), is_shared);
                self.put(image, pieces.get(1), is_shared);
                self.put(image, pieces.get(2), is_shared);
                if is_shared {
                    self.add(image, pieces.first());
                    self.add(image, pieces.get(1));
                    self.add(image, pieces.get(2));
                }
            }
            (Self::None, _) => fill(image, pieces, 0),
            (Self::All(on), _) => fill(image, pieces, on.into()),
            (Self::UpTo(last), _) => fill(image, pieces, u32::from(last) + 1),
            (Self::Span(..), _) => {
                pieces.iter().for_each(|piece| self.put(image, Some(piece), false))
            }
            (Self::Only(key), _) => select(image, pieces, key),
        }
    }

    #[inline(always)]
    fn put(self, image: &mut [u8], piece: Option<&Piece>, is_off: bool) {
        if let Some(piece) = piece {
            let lit = if !is_off && self.has(piece.key) { piece.mask } else { 0 };
            if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
                *byte = *byte & !piece.mask | lit;
            }
        }
    }

    #[inline(always)]
    fn add(self, image: &mut [u8], piece: Option<&Piece>) {
        if let Some(piece) = piece {
            if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
                *byte |= if self.has(piece.key) { piece.mask } else { 0 };
            }
        }
    }
}

/// Lights the pieces whose key is below `limit` and switches the others off.
pub(super) fn fill(image: &mut [u8], pieces: &[Piece], limit: u32) {
    for piece in pieces {
        if let Some(byte) = image.get_mut(usize::from(piece.byte)) {
            *byte =
                if u32::from(piece.key) < limit { *byte | piece.mask } else { *byte & !piece.mask };
        }
    }
}

fn select(image: &mut [u8], pieces: &[Piece], key: u8) {
    fill(image, pieces, 0);
    pieces.iter().for_each(|piece| Keys::Only(key).add(image, Some(piece)));
}

/// The bits of a row's lowest steps. A row has fewer than 32.
#[inline(always)]
fn lowest(row: Row, count: u8) -> u32 {
    let count = u32::from(count).min(31);
    row.steps & !if row.falling { row.steps << count } else { row.steps >> count }
}

#[inline(always)]
fn fill_row(image: &mut [u8], row: Row, lit: u32) {
    let (mask, lit) = (row.steps | row.outline, lit | row.outline);
    if mask << 8 == 0 {
        bits::store(image, row.byte, (mask >> 24) as u8, (lit >> 24) as u8);
    } else {
        store_word(image, row.byte, mask, lit);
    }
}

fn store_word(image: &mut [u8], mut byte: u8, mut mask: u32, mut lit: u32) {
    while mask != 0 {
        bits::store(image, byte, (mask >> 24) as u8, (lit >> 24) as u8);
        (byte, mask, lit) = (byte.wrapping_add(1), mask << 8, lit << 8);
    }
}

/// The state of an [`Icon`], a [`Bar`] or a [`Choice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a value shows nothing until it is passed to `set` or drawn"]
pub struct Indication<C> {
    pieces: &'static [Piece],
    row: Option<Row>,
    grid: Grid,
    keys: Keys,
    controller: PhantomData<C>,
}

impl<C: Copy> Indication<C> {
    const fn off(pieces: &'static [Piece], grid: Grid) -> Self {
        Self { pieces, row: None, grid, keys: Keys::None, controller: PhantomData }
    }

    #[inline(always)]
    const fn with(self, keys: Keys) -> Self {
        Self { keys, ..self }
    }
}

impl<C> Sealed for Indication<C> {}

impl<C> Value<C> for Indication<C> {
    type Outcome = ();

    #[inline(always)]
    fn write(&self, image: &mut [u8]) {
        self.keys.light(image, self.pieces, self.row);
    }
}

impl<C: Controller> Drawable for Indication<C> {
    type Color = BinaryColor;
    type Output = ();

    #[inline(always)]
    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut image = C::BLANK;
        self.write(image.as_mut());
        value::draw::<C, _>(image.as_ref(), self.pieces, self.grid, target)
    }
}

/// A symbol that is on or off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Icon<C>(Indication<C>);

impl<C: Controller> Icon<C> {
    #[doc(hidden)]
    pub const fn from_table(pieces: &'static [Piece], grid: Grid) -> Self {
        Self(Indication::off(pieces, grid))
    }

    /// The icon on.
    #[inline(always)]
    pub const fn on(self) -> Indication<C> {
        self.lit(true)
    }

    /// The icon off.
    #[inline(always)]
    pub const fn off(self) -> Indication<C> {
        self.0
    }

    /// The icon on or off.
    #[inline(always)]
    pub const fn lit(self, on: bool) -> Indication<C> {
        self.0.with(Keys::All(on))
    }
}

/// A bar graph or gauge: steps that light from the lowest up, and perhaps an outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bar<C> {
    /// Key 0 is the outline; the steps count from 1.
    off: Indication<C>,
    steps: u8,
}

impl<C: Controller> Bar<C> {
    #[doc(hidden)]
    pub const fn from_table(pieces: &'static [Piece], grid: Grid, steps: u8) -> Self {
        Self { off: Indication::off(pieces, grid), steps }
    }

    #[doc(hidden)]
    pub const fn with(mut self, row: Row) -> Self {
        self.off.row = Some(row);
        self
    }

    /// The number of steps, which is the highest level.
    pub const fn steps(self) -> u8 {
        self.steps
    }

    /// The outline and the lowest `level` steps. A level above the highest lights them all.
    #[inline(always)]
    pub const fn level(self, level: u8) -> Indication<C> {
        self.off.with(Keys::UpTo(level))
    }

    /// The outline and the steps from one to another, counted from 1 and in either order: a needle
    /// is `span(n, n)`, and a bar from the centre is `span(centre, n)`.
    #[inline(always)]
    pub const fn span(self, from: u8, to: u8) -> Indication<C> {
        self.off.with(if from <= to { Keys::Span(from, to) } else { Keys::Span(to, from) })
    }

    /// The nearest level for a value in a range: 0 at its start and all steps at its end, and the
    /// same beyond them. The start may be the greater. It cannot overflow, and does not divide.
    ///
    /// ```
    /// # use panels::starter::BATTERY;
    /// let levels = [0, 2400, 2499, 2500, 2899, 2900, 9999].map(|mv| BATTERY.level_for(mv, 2400..=3000));
    /// assert_eq!(levels, [0, 0, 0, 1, 2, 3, 3]);
    /// ```
    #[inline(always)]
    pub fn level_for<I: Integer>(self, value: I, range: RangeInclusive<I>) -> u8 {
        share(value, *range.start(), *range.end(), self.steps)
    }

    /// Nothing lit, not even the outline.
    #[inline(always)]
    pub const fn off(self) -> Indication<C> {
        self.off
    }
}

/// Options of which one shows at a time, or none. `E` is the generated enum of the options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Choice<C, E> {
    off: Indication<C>,
    options: PhantomData<E>,
}

impl<C: Controller, E: Options> Choice<C, E> {
    #[doc(hidden)]
    pub const fn from_table(pieces: &'static [Piece], grid: Grid) -> Self {
        Self { off: Indication::off(pieces, grid), options: PhantomData }
    }

    /// This option and no other.
    #[inline(always)]
    pub fn select(self, option: E) -> Indication<C> {
        self.off.with(Keys::Only(option.key()))
    }

    /// No option.
    #[inline(always)]
    pub const fn off(self) -> Indication<C> {
        self.off
    }
}

//! Icons, bars and choices: elements that light fixed sets of segments.

mod selection;

#[cfg(feature = "build")]
pub(crate) use selection::FEW_PIECES;
pub(crate) use selection::Selection;

use super::{
    number::{Integer, share},
    value::{self, Sealed, Value},
};
use crate::{
    controller::Controller,
    table::{Grid, Options, Piece, Row},
};
use core::{marker::PhantomData, ops::RangeInclusive};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

/// The state of an [`Icon`], a [`Bar`] or a [`Choice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a value shows nothing until it is passed to `set` or drawn"]
pub struct Indication<C> {
    pieces: &'static [Piece],
    row: Option<Row>,
    grid: Grid,
    selection: Selection,
    controller: PhantomData<C>,
}

impl<C: Copy> Indication<C> {
    const fn off(pieces: &'static [Piece], grid: Grid) -> Self {
        Self { pieces, row: None, grid, selection: Selection::Nothing, controller: PhantomData }
    }

    #[inline(always)]
    const fn with(self, selection: Selection) -> Self {
        Self { selection, ..self }
    }
}

impl<C> Sealed for Indication<C> {}

impl<C> Value<C> for Indication<C> {
    type Outcome = ();

    #[inline(always)]
    fn write(&self, image: &mut [u8]) {
        self.selection.paint(image, self.pieces, self.row);
    }
}

impl<C: Controller> Drawable for Indication<C> {
    type Color = BinaryColor;
    type Output = ();

    #[inline(always)]
    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut image = C::BLANK;
        self.write(image.as_mut());
        value::draw::<C, _>(image.as_ref(), self.pieces, self.grid.duty(), target)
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
    pub const fn off(self) -> Indication<C> {
        self.lit(false)
    }

    /// The icon on or off.
    #[inline(always)]
    pub const fn lit(self, on: bool) -> Indication<C> {
        self.0.with(Selection::Icon { is_on: on })
    }
}

/// A bar graph or gauge: steps that light from the lowest up, and perhaps an outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bar<C> {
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
        self.off.with(Selection::Level(level))
    }

    /// The outline and the steps from one to another, counted from 1 and in either order: a needle
    /// is `span(n, n)`, and a bar from the centre is `span(centre, n)`.
    #[inline(always)]
    pub const fn span(self, from: u8, to: u8) -> Indication<C> {
        self.off.with(Selection::span(from, to))
    }

    /// The nearest level for a value in a range: 0 at its start and all steps at its end, and the
    /// same beyond them. The start may be the greater. It cannot overflow, and does not divide.
    ///
    /// ```
    /// # use panels::starter::BATTERY;
    /// let levels = [0, 2400, 2499, 2500, 2899, 2900, 9999].map(|mv| BATTERY.level_for(mv, 2400..=3000));
    /// assert_eq!(levels, [0, 0, 0, 1, 2, 3, 3]);
    /// ```
    pub fn level_for<I: Integer>(self, value: I, range: RangeInclusive<I>) -> u8 {
        share(value, *range.start(), *range.end(), self.steps)
    }

    /// Nothing lit, not even the outline.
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
    pub fn select(self, option: E) -> Indication<C> {
        self.off.with(Selection::Option(option.key()))
    }

    /// No option.
    pub const fn off(self) -> Indication<C> {
        self.off
    }
}

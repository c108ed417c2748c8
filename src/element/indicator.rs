//! Icons, bars and choices: elements that light fixed sets of segments.

use super::{Value, sealed::Sealed};
use crate::{
    Frame,
    controller::Controller,
    table::{Grid, Keys, Options, Piece},
};
use core::marker::PhantomData;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

/// The state of an [`Icon`], a [`Bar`] or a [`Choice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a value shows nothing until it is passed to `set` or drawn"]
pub struct Indication<C> {
    pieces: &'static [Piece],
    grid: Grid,
    keys: Keys,
    controller: PhantomData<C>,
}

impl<C: Copy> Indication<C> {
    const fn off(pieces: &'static [Piece], grid: Grid) -> Self {
        Self { pieces, grid, keys: Keys::NONE, controller: PhantomData }
    }

    const fn with(self, keys: Keys) -> Self {
        Self { keys, ..self }
    }
}

impl<C> Sealed for Indication<C> {}

impl<C> Value<C> for Indication<C> {
    type Outcome = ();

    #[inline(always)]
    fn write(&self, image: &mut [u8]) {
        self.keys.light(image, self.pieces);
    }

    fn erase(&self, image: &mut [u8]) {
        Keys::NONE.light(image, self.pieces);
    }
}

impl<C: Controller> Drawable for Indication<C> {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        super::draw::<C, _, _>(self, self.grid, target)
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
    pub const fn on(self) -> Indication<C> {
        self.lit(true)
    }

    /// The icon off.
    pub const fn off(self) -> Indication<C> {
        self.0
    }

    /// The icon on or off.
    pub const fn lit(self, on: bool) -> Indication<C> {
        self.0.with(Keys::Below(on as u8))
    }

    /// Whether the icon is on in a frame.
    pub fn read(self, frame: &Frame<C>) -> bool {
        frame.shows(self.on())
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

    /// The number of steps, which is the highest level.
    pub const fn steps(self) -> u8 {
        self.steps
    }

    /// The outline and the lowest `level` steps. A level above the highest lights them all.
    pub const fn level(self, level: u8) -> Indication<C> {
        self.off.with(Keys::Below(level.saturating_add(1)))
    }

    /// Nothing lit, not even the outline.
    pub const fn off(self) -> Indication<C> {
        self.off
    }

    /// The level in a frame, or `None` if it shows none. With no outline, off is level 0.
    pub fn read(self, frame: &Frame<C>) -> Option<u8> {
        (0..=self.steps).find(|&level| frame.shows(self.level(level)))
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
    pub const fn off(self) -> Indication<C> {
        self.off
    }

    /// The option in a frame, or `None` if it shows none.
    pub fn read(self, frame: &Frame<C>) -> Option<E> {
        E::OPTIONS.iter().copied().find(|&option| frame.shows(self.select(option)))
    }
}

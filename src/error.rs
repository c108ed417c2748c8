//! What can go wrong in firmware.

use core::{convert::Infallible, fmt};

/// Any error of a [`Display`](crate::Display); `E` is the bus's own.
///
/// `?` converts a [`TextError`] and the `Infallible` of `draw` into it, so one return type
/// serves a function that draws and flushes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E = Infallible> {
    /// A pin or bus failed. The next `flush` repairs the chip.
    Bus(E),
    /// A field cannot show a text.
    Text(TextError),
    /// The controller has no such RAM address.
    Address(u8),
}

impl<E> From<TextError> for Error<E> {
    fn from(error: TextError) -> Self {
        Self::Text(error)
    }
}

impl<E> From<Infallible> for Error<E> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::Text(error) => error.fmt(f),
            Self::Address(address) => write!(f, "the controller has no address {address:#04X}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Why a field cannot show a text exactly. In its fields digits count from 0, at the left; its
/// message counts them from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextError {
    /// The text takes more digits than the field has.
    TooLong {
        /// The digits that the text takes.
        needed: usize,
        /// The digits of the field.
        digits: u8,
    },
    /// The field's font has no form for this character.
    Character(char),
    /// The digit lacks a stroke of the character, or would light one too many.
    Strokes {
        /// The character.
        character: char,
        /// The digit that it falls on.
        digit: u8,
    },
    /// The digit has no decimal point of its own.
    Point {
        /// The digit before the point.
        digit: u8,
    },
    /// The digit has no colon of its own.
    Colon {
        /// The digit before the colon.
        digit: u8,
    },
    /// The digit lacks one of the raw strokes asked for, or would light one too many.
    RawStrokes {
        /// The digit.
        digit: u8,
    },
    /// A value's `Display` implementation returned an error.
    Format,
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WHY: &str = "a stroke is missing or joined to another";
        let nth = |digit: u8| u16::from(digit) + 1;
        match *self {
            Self::TooLong { needed, digits } => {
                write!(
                    f,
                    "the text is too long: it takes {needed} digits and the field has {digits}"
                )
            }
            Self::Character(c) => write!(f, "the font has no character {c:?}"),
            Self::Strokes { character, digit } => {
                write!(f, "digit {} cannot show {character:?}: {WHY}", nth(digit))
            }
            Self::RawStrokes { digit } => {
                write!(f, "digit {} cannot show those strokes: {WHY}", nth(digit))
            }
            Self::Point { digit } => {
                write!(f, "digit {} has no decimal point of its own", nth(digit))
            }
            Self::Colon { digit } => write!(f, "digit {} has no colon of its own", nth(digit)),
            Self::Format => f.write_str("a value could not be formatted"),
        }
    }
}

impl core::error::Error for TextError {}

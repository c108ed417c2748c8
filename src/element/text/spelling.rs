//! The first step of painting a text: what each digit is to show, for either painter.
//!
//! Characters are handed on one by one, so that no text needs a buffer.

use super::{TextTables, source::Source};
use crate::{
    TextError,
    table::{Extras, Font, Punctuation},
};

/// The quick or the general text painter.
pub(super) trait Painter {
    /// Starts the text's next digit, which has this index, with a character and its stroke word.
    fn put_character(&mut self, index: usize, character: char, strokes: u16);

    /// Adds a point, a colon or neither to the last digit, which has this index.
    fn put_punctuation(&mut self, index: usize, punctuation: Punctuation);

    /// Offers a character at the start of the text to a separate sign. Tells whether one shows it.
    fn put_sign(&mut self, _character: char) -> bool {
        false
    }
}

/// Gives the painter each character. Tells how many digits the text takes.
#[inline(always)]
pub(super) fn spell(
    tables: TextTables<'_>,
    text: impl Source,
    painter: &mut impl Painter,
) -> Result<usize, TextError> {
    let mut speller = Speller { digits: 0, free: Punctuation::NONE };
    text.read(|part| {
        for character in Characters::new(part, tables.extras) {
            speller.push(tables.font, character, painter)?;
        }
        Ok(())
    })?;
    Ok(speller.digits)
}

struct Speller {
    /// The digits that the text has taken so far.
    digits: usize,
    /// The punctuation that the last of them could still take.
    free: Punctuation,
}

impl Speller {
    #[inline(always)]
    fn push(
        &mut self,
        font: &Font<'_>,
        character: char,
        painter: &mut impl Painter,
    ) -> Result<(), TextError> {
        if self.digits == 0 && painter.put_sign(character) {
            return Ok(());
        }
        let punctuation = Punctuation::of(character);
        // Punctuation joins the last digit if it can, and else a blank one of its own.
        if !punctuation.overlaps(self.free) {
            let character = if punctuation == Punctuation::NONE { character } else { ' ' };
            let strokes = font.strokes(character).ok_or(TextError::Character(character))?;
            painter.put_character(self.digits, character, strokes);
            self.digits = self.digits.saturating_add(1);
            self.free = Punctuation::POINT.with(Punctuation::COLON);
        }
        self.free = self.free.without(punctuation);
        painter.put_punctuation(self.digits.wrapping_sub(1), punctuation);
        Ok(())
    }
}

/// A text's characters, with look-alikes replaced: `℃` comes as `°` and `C`.
#[derive(Clone, Debug)]
pub(super) struct Characters<'a> {
    typed: core::str::Chars<'a>,
    extras: &'a Extras<'a>,
    /// The second character of a look-alike, in Latin-1, or 0.
    pending: u8,
}

impl<'a> Characters<'a> {
    pub(super) fn new(text: &'a str, extras: &'a Extras<'a>) -> Self {
        Self { typed: text.chars(), extras, pending: 0 }
    }
}

impl Iterator for Characters<'_> {
    type Item = char;

    #[inline(always)]
    fn next(&mut self) -> Option<char> {
        if self.pending != 0 {
            return Some(core::mem::take(&mut self.pending).into());
        }
        let typed = self.typed.next()?;
        if typed.is_ascii() {
            return Some(typed);
        }
        for &(code, first, second) in self.extras.aliases {
            if u32::from(code) == u32::from(typed) {
                self.pending = second;
                return Some(first.into());
            }
        }
        Some(if typed == '−' { '-' } else { typed })
    }
}

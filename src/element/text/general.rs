//! The general text painter. It lights each digit's strokes piece by piece, and checks them.

use super::{
    TextTables,
    place::Place,
    source::Source,
    spelling::{self, Painter},
};
use crate::{
    TextError,
    element::cursor::light,
    table::{COLON, Punctuation},
};

/// Paints a text into a blank field, and tells how many digits it takes. After an error the image
/// is half painted, so callers pass a scratch one.
#[inline(always)]
pub(super) fn paint(
    tables: TextTables<'_>,
    image: &mut [u8],
    place: Place,
    text: impl Source,
) -> Result<usize, TextError> {
    let digits = tables.digits.count;
    let place = match place {
        Place::Right => {
            // A first pass, past the right edge, measures the text.
            let needed = Brush::new(tables, image, Place::From(digits)).spell(text)?;
            Place::From(place.first_digit(needed, digits)?)
        }
        Place::From(_) | Place::Scrolled(_) => place,
    };
    let mut brush = Brush::new(tables, image, place);
    let needed = brush.spell(text)?;
    // A text that is too long is the greater fault.
    place.first_digit(needed, digits)?;
    brush.fault.map_or(Ok(needed), Err)
}

/// Paints one pass of a text.
struct Brush<'a> {
    tables: TextTables<'a>,
    image: &'a mut [u8],
    first_digit: u8,
    skipped: usize,
    /// Whether a separate sign may still show. In a scrolling text, none does.
    sign_is_free: bool,
    /// The last character. It is painted when the next comes, since punctuation may still follow it.
    open: Option<Open>,
    /// The first digit that does not show its character exactly.
    fault: Option<TextError>,
}

/// A character that has not been painted yet.
#[derive(Clone, Copy)]
struct Open {
    digit: u8,
    character: char,
    strokes: u16,
    /// The stroke word of its point and colon.
    punctuation: u32,
}

impl<'a> Brush<'a> {
    fn new(tables: TextTables<'a>, image: &'a mut [u8], place: Place) -> Self {
        let first_digit = if let Place::From(digit) = place { digit } else { 0 };
        let sign_is_free = !matches!(place, Place::Scrolled(_));
        Self {
            tables,
            image,
            first_digit,
            skipped: place.skipped(),
            sign_is_free,
            open: None,
            fault: None,
        }
    }

    fn spell(&mut self, text: impl Source) -> Result<usize, TextError> {
        let needed = spelling::spell(self.tables, text, self)?;
        self.close();
        Ok(needed)
    }

    /// The digit on which a character falls, if it is within the field.
    fn digit(&self, index: usize) -> Option<u8> {
        let offset = u8::try_from(index.checked_sub(self.skipped)?).ok()?;
        self.first_digit.checked_add(offset).filter(|&digit| digit < self.tables.digits.count)
    }

    /// Paints the open character, if there is one.
    fn close(&mut self) {
        let Some(Open { digit, character, strokes, punctuation }) = self.open else { return };
        let cursor = self.tables.digits.cursor_at(digit);
        let form = cursor.form(self.tables.extras.forms, character, strokes);
        let mut moving = cursor;
        let is_exact = moving.paint(self.image, form | punctuation);
        if is_exact || self.fault.is_some() {
            return;
        }
        self.fault = Some(if !cursor.can_show(form) {
            TextError::Strokes { character, digit }
        } else if !cursor.can_show(form | punctuation & !COLON) {
            TextError::Point { digit }
        } else {
            TextError::Colon { digit }
        });
    }
}

impl Painter for Brush<'_> {
    fn put_character(&mut self, index: usize, character: char, strokes: u16) {
        self.close();
        self.open =
            self.digit(index).map(|digit| Open { digit, character, strokes, punctuation: 0 });
    }

    fn put_punctuation(&mut self, _: usize, punctuation: Punctuation) {
        if let Some(open) = &mut self.open {
            open.punctuation |= punctuation.strokes(0, self.tables.digits.point);
        }
    }

    fn put_sign(&mut self, character: char) -> bool {
        let sign = self.tables.separate_sign(character);
        if sign.is_empty() || !self.sign_is_free {
            return false;
        }
        self.sign_is_free = false;
        light(self.image, sign);
        true
    }
}

//! Text: characters, points and colons into digits.

use crate::{
    TextError,
    table::{COLON, Digits, Font},
};

/// Hands a text's characters to a composer. It is called twice: to measure and to paint.
pub(crate) type Feed<'f> = &'f dyn Fn(&mut Composer<'_>) -> Result<(), TextError>;

/// What one digit is to show.
#[derive(Clone, Copy)]
struct Cell {
    character: char,
    /// The point and the colon, as a stroke word.
    marks: u32,
}

/// Turns characters into digits as they come, so that no text needs a buffer.
pub(crate) struct Composer<'a> {
    digits: &'a Digits<'a>,
    font: &'a Font<'a>,
    /// `None` while measuring.
    image: Option<&'a mut [u8]>,
    /// The digit of the first cell. Cells outside the field are left out.
    origin: isize,
    cells: usize,
    /// The cell that a point or colon may still join.
    open: Option<Cell>,
    minus_is_free: bool,
}

impl Composer<'_> {
    pub(crate) fn push_str(&mut self, text: &str) -> Result<(), TextError> {
        text.chars().try_for_each(|character| self.push(character))
    }

    fn push(&mut self, character: char) -> Result<(), TextError> {
        let character = if character == '−' { '-' } else { character };
        if core::mem::take(&mut self.minus_is_free) && character == '-' {
            if let Some(image) = &mut self.image {
                self.digits.light_minus(image);
            }
            return Ok(());
        }
        let marks = match character {
            '.' | ',' => self.digits.point,
            ':' => COLON,
            _ => 0,
        };
        match &mut self.open {
            Some(cell) if marks & !cell.marks != 0 => cell.marks |= marks,
            _ => {
                self.close()?;
                self.open =
                    Some(Cell { character: if marks == 0 { character } else { ' ' }, marks });
            }
        }
        Ok(())
    }

    fn close(&mut self) -> Result<(), TextError> {
        let Some(Cell { character, marks }) = self.open.take() else { return Ok(()) };
        let body = self.font.strokes(character).ok_or(TextError::Character(character))?;
        let place = self.origin.saturating_add_unsigned(self.cells);
        self.cells = self.cells.saturating_add(1);
        let digit = u8::try_from(place).ok().filter(|&digit| digit < self.digits.count);
        let (Some(image), Some(digit)) = (&mut self.image, digit) else { return Ok(()) };

        let cursor = self.digits.cursor_at(digit);
        if { cursor }.paint(image, body | marks) {
            Ok(())
        } else if !cursor.can_show(body) {
            Err(TextError::Strokes { character, digit })
        } else if !cursor.can_show(body | marks & !COLON) {
            Err(TextError::Point { digit })
        } else {
            Err(TextError::Colon { digit })
        }
    }
}

/// Where a text goes in its field.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Left,
    Right,
    /// Scrolled left by this many digits, and cut to the field.
    Scrolled(usize),
}

impl Place {
    pub(crate) const fn aligned(right: bool) -> Self {
        if right { Self::Right } else { Self::Left }
    }
}

/// Paints a text into a blank field and tells how many digits it takes. After an error the
/// image is half painted, so callers pass a scratch one.
pub(crate) fn paint(
    digits: &Digits<'_>,
    font: &Font<'_>,
    image: &mut [u8],
    place: Place,
    feed: Feed<'_>,
) -> Result<usize, TextError> {
    let scrolled = matches!(place, Place::Scrolled(_));
    let run = |image: Option<&mut [u8]>, origin: isize| {
        let minus_is_free = !scrolled && !digits.minus.is_empty();
        let mut composer =
            Composer { digits, font, image, origin, cells: 0, open: None, minus_is_free };
        feed(&mut composer)?;
        composer.close()?;
        let needed = composer.cells;
        if !scrolled && origin.saturating_add_unsigned(needed) > digits.count.into() {
            return Err(TextError::TooLong { needed, digits: digits.count });
        }
        Ok(needed)
    };
    let needed = run(None, 0)?;
    let origin = match place {
        Place::Left => 0,
        Place::Right => isize::from(digits.count).saturating_sub_unsigned(needed),
        Place::Scrolled(steps) => 0_isize.saturating_sub_unsigned(steps),
    };
    run(Some(image), origin)
}

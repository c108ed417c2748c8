//! Text in any field: characters, points and colons into digits, with every stroke checked.

use super::{
    characters::{Composer, Feed, Place, character},
    digits::{Tables, light_sign},
};
use crate::{TextError, table::COLON};

/// Paints each cell once its marks are known, since they may change what the digit can show.
struct Painter<'a> {
    tables: Tables<'a>,
    image: &'a mut [u8],
    /// The digit of the open cell. Cells outside the field are left out.
    place: isize,
    /// The open cell's character and its strokes so far, with the marks. Before the first cell,
    /// every mark counts as taken.
    character: char,
    strokes: u32,
    sign_is_free: bool,
    /// The first digit that is not shown exactly. A text that is too long is the greater fault.
    fault: Option<TextError>,
}

impl Composer for Painter<'_> {
    #[inline(always)]
    fn push(&mut self, code: u32) -> Result<(), TextError> {
        let (Tables { digits, font, extras }, mut character) = (self.tables, character(code));
        if core::mem::take(&mut self.sign_is_free) {
            let sign = match character {
                '-' => digits.minus,
                '+' => extras.plus,
                _ => &[],
            };
            if !sign.is_empty() {
                light_sign(self.image, sign);
                return Ok(());
            }
        }
        let mut strokes = match character {
            '.' | ',' => digits.point,
            ':' => COLON,
            _ => 0,
        };
        if strokes & !self.strokes == 0 {
            self.close();
            if strokes == 0 {
                strokes = font.strokes(code).ok_or(TextError::Character(character))?;
            } else {
                character = ' ';
            }
            (self.place, self.character, self.strokes) = (self.place.wrapping_add(1), character, 0);
        }
        self.strokes |= strokes;
        Ok(())
    }
}

impl Painter<'_> {
    /// Paints the open cell, if there is one in the field.
    fn close(&mut self) {
        let (Tables { digits, extras, .. }, character) = (self.tables, self.character);
        let is_open = |&digit: &u8| digit < digits.count && self.strokes != u32::MAX;
        let Some(digit) = u8::try_from(self.place).ok().filter(is_open) else { return };
        let (cursor, marks) = (digits.cursor_at(digit), self.strokes & (digits.point | COLON));
        let mut body = self.strokes & !marks;
        if !extras.forms.is_empty() {
            body = cursor.form(extras.forms, character, body);
        }
        if !{ cursor }.paint(self.image, body | marks) && self.fault.is_none() {
            self.fault = Some(match cursor.can_show(body) {
                false => TextError::Strokes { character, digit },
                true if cursor.can_show(body | marks & !COLON) => TextError::Colon { digit },
                true => TextError::Point { digit },
            });
        }
    }
}

/// Paints a text into a blank field and tells how many digits it takes. After an error the image
/// is half painted, so callers pass a scratch one.
#[inline(always)]
pub(crate) fn paint(
    tables: Tables<'_>,
    image: &mut [u8],
    place: Place,
    text: impl Feed,
) -> Result<usize, TextError> {
    let (origin, cuts) = match place {
        Place::From(digit) => (digit.into(), false),
        Place::Scrolled(steps) => (0_isize.saturating_sub_unsigned(steps), true),
        Place::Right => (isize::MAX, false),
    };
    compose(tables, image, origin, cuts, text)
}

/// `origin` is the digit of the first cell; `isize::MAX` puts the last cell on the last digit.
fn compose(
    tables: Tables<'_>,
    image: &mut [u8],
    mut origin: isize,
    cuts: bool,
    text: impl Feed,
) -> Result<usize, TextError> {
    let count = tables.digits.count;
    loop {
        // To measure, the text is painted far to the left of the field.
        let is_measuring = origin == isize::MAX;
        let start = if is_measuring { isize::MIN } else { origin };
        let mut painter = Painter {
            tables,
            image,
            place: start.saturating_sub(1),
            character: ' ',
            strokes: u32::MAX,
            sign_is_free: !cuts,
            fault: None,
        };
        text.feed(tables.extras.aliases, &mut painter)?;
        painter.close();
        let needed = painter.place.abs_diff(start.saturating_sub(1));
        if !cuts && needed.saturating_add_signed(start.max(0)) > count.into() {
            return Err(TextError::TooLong { needed, digits: count });
        } else if !is_measuring {
            return painter.fault.map_or(Ok(needed), Err);
        }
        origin = isize::from(count).saturating_sub_unsigned(needed);
    }
}

//! Text: characters, points and colons into digits.

use super::digits::{Tables, light_piece, light_sign};
use crate::{
    TextError,
    table::{COLON, LAST, Piece},
};
use core::fmt;

/// A text that hands its characters to a composer. Right alignment asks twice: to measure and to
/// paint.
pub(crate) trait Feed: Copy {
    fn feed<const RICH: bool>(self, composer: &mut Composer<'_, RICH>) -> Result<(), TextError>;
}

impl Feed for &str {
    #[inline(always)]
    fn feed<const RICH: bool>(self, composer: &mut Composer<'_, RICH>) -> Result<(), TextError> {
        composer.push_str(self)
    }
}

impl Feed for fmt::Arguments<'_> {
    fn feed<const RICH: bool>(self, composer: &mut Composer<'_, RICH>) -> Result<(), TextError> {
        /// Keeps the error that `fmt::Write` cannot carry.
        struct Adapter<'a, 'b, const RICH: bool>(&'a mut Composer<'b, RICH>, TextError);

        impl<const RICH: bool> fmt::Write for Adapter<'_, '_, RICH> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.push_str(text).map_err(|error| {
                    self.1 = error;
                    fmt::Error
                })
            }
        }

        let mut adapter = Adapter(composer, TextError::Format);
        fmt::write(&mut adapter, self).map_err(|_| adapter.1)
    }
}

/// Turns characters into digits as they come, so that no text needs a buffer.
///
/// A plain field has no joined strokes, other forms or separate signs. There a character and each
/// of its marks can be painted at once, and only a `RICH` composer has to wait for the marks.
pub(crate) struct Composer<'a, const RICH: bool> {
    tables: Tables<'a>,
    image: &'a mut [u8],
    /// The digit of the open cell. Cells outside the field are left out.
    place: isize,
    /// The pieces up to the open cell's, which are the last; and up to the next cell's.
    pieces: [&'a [Piece]; 2],
    /// The open cell's character and its strokes so far, with the marks. Before the first cell,
    /// every mark counts as taken.
    character: char,
    strokes: u32,
    sign_is_free: bool,
    /// The first digit that is not shown exactly. A text that is too long is the greater fault.
    fault: Option<TextError>,
}

/// The next character of UTF-8 that is known to be valid, in a third of the flash that `chars` takes.
#[inline(always)]
fn next_char(bytes: &mut &[u8]) -> Option<char> {
    let (&first, mut rest) = bytes.split_first()?;
    let (mut code, mut lead) = (u32::from(first), 0x80);
    // Each further byte has a 1 of its own after the first byte's top bit.
    while let ([next, more @ ..], true) = (rest, first >= 0x80 && code & lead >> 1 != 0) {
        (code, lead, rest) = ((code & !lead) << 6 | u32::from(next & 0x3F), lead << 5, more);
    }
    *bytes = rest;
    Some(char::from_u32(code & !lead).unwrap_or(char::REPLACEMENT_CHARACTER))
}

impl<const RICH: bool> Composer<'_, RICH> {
    #[inline(always)]
    fn push_str(&mut self, text: &str) -> Result<(), TextError> {
        let (mut bytes, mut second) = (text.as_bytes(), 0);
        loop {
            let mut character = char::from(core::mem::take(&mut second));
            if character == '\0' {
                let Some(next) = next_char(&mut bytes) else { return Ok(()) };
                character = next;
                if !next.is_ascii() {
                    character = if next == '−' { '-' } else { next };
                    for &(alias, first, then) in self.tables.extras.aliases {
                        if u32::from(alias) == u32::from(next) {
                            (character, second) = (first.into(), then);
                        }
                    }
                }
            }
            self.push(character)?;
        }
    }

    #[inline(always)]
    fn push(&mut self, mut character: char) -> Result<(), TextError> {
        let Tables { digits, font, extras } = self.tables;
        if RICH && core::mem::take(&mut self.sign_is_free) {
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
        let mark = strokes;
        if strokes & !self.strokes == 0 {
            self.close();
            if mark == 0 {
                strokes = font.strokes(character).ok_or(TextError::Character(character))?;
            } else {
                character = ' ';
            }
            (self.place, self.character, self.strokes) = (self.place.wrapping_add(1), character, 0);
            self.pieces[0] = self.pieces[1];
        }
        self.strokes |= strokes;
        if !RICH && self.place >= 0 {
            let (mut pieces, mut lit) = (self.pieces[0], 0);
            while let [rest @ .., piece] = pieces {
                (pieces, lit) = (rest, lit | light_piece(self.image, piece, strokes));
                if rest.last().is_none_or(|piece| piece.key & LAST != 0) {
                    break;
                }
            }
            self.pieces[1] = pieces;
            if lit != strokes {
                self.fail(mark);
            }
        }
        Ok(())
    }

    /// Notes that the open cell cannot show this mark or, for 0, its character.
    #[inline(always)]
    fn fail(&mut self, mark: u32) {
        let digit = u8::try_from(self.place).ok().filter(|&digit| digit < self.tables.digits.count);
        if let (Some(digit), None) = (digit, self.fault) {
            self.fault = Some(match mark {
                0 => TextError::Strokes { character: self.character, digit },
                COLON => TextError::Colon { digit },
                _ => TextError::Point { digit },
            });
        }
    }

    /// Paints the open cell of a rich field.
    #[inline(always)]
    fn close(&mut self) {
        if RICH && self.strokes != u32::MAX {
            self.paint_cell();
        }
    }

    fn paint_cell(&mut self) {
        let Tables { digits, extras, .. } = self.tables;
        let Some(digit) = u8::try_from(self.place).ok().filter(|&digit| digit < digits.count)
        else {
            return;
        };
        let (cursor, marks) = (digits.cursor_at(digit), self.strokes & (digits.point | COLON));
        let mut body = self.strokes & !marks;
        if !extras.forms.is_empty() {
            body = cursor.form(extras.forms, self.character, body);
        }
        if !{ cursor }.paint(self.image, body | marks) {
            self.fail(match cursor.can_show(body) {
                false => 0,
                true if cursor.can_show(body | marks & !COLON) => COLON,
                true => digits.point,
            });
        }
    }
}

/// Where a text goes in its field.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// From this digit on.
    From(u8),
    Right,
    /// Scrolled left by this many digits, and cut to the field.
    Scrolled(usize),
}

impl Place {
    #[inline(always)]
    pub(crate) const fn aligned(right: bool) -> Self {
        if right { Self::Right } else { Self::From(0) }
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
    let Tables { digits, extras, .. } = tables;
    let (origin, cuts) = match place {
        Place::From(digit) => (digit.into(), false),
        Place::Scrolled(steps) => (0_isize.saturating_sub_unsigned(steps), true),
        Place::Right => (isize::MAX, false),
    };
    if digits.joins.is_empty()
        && digits.minus.is_empty()
        && extras.forms.is_empty()
        && extras.plus.is_empty()
    {
        compose::<false>(tables, image, origin, cuts, text)
    } else {
        compose::<true>(tables, image, origin, cuts, text)
    }
}

/// `origin` is the digit of the first cell; `isize::MAX` puts the last cell on the last digit.
fn compose<const RICH: bool>(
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
        let mut pieces = tables.digits.pieces;
        for _ in 0..start {
            let before = pieces.split_last().map_or(&[][..], |(_, rest)| rest);
            pieces = before
                .get(
                    ..before
                        .iter()
                        .rposition(|piece| piece.key & LAST != 0)
                        .map_or(0, |last| last + 1),
                )
                .unwrap_or(&[]);
        }
        let mut composer = Composer::<RICH> {
            tables,
            image,
            place: start.saturating_sub(1),
            pieces: [pieces; 2],
            character: ' ',
            strokes: u32::MAX,
            sign_is_free: !cuts,
            fault: None,
        };
        text.feed(&mut composer)?;
        composer.close();
        let needed = composer.place.abs_diff(start.saturating_sub(1));
        if !cuts && needed.saturating_add_signed(start.max(0)) > count.into() {
            return Err(TextError::TooLong { needed, digits: count });
        } else if !is_measuring {
            return composer.fault.map_or(Ok(needed), Err);
        }
        origin = isize::from(count).saturating_sub_unsigned(needed);
    }
}

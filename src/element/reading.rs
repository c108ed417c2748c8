//! A field's segments read back as text.

use super::{characters::Place, digits::Tables, text};
use crate::table::{COLON, Piece};
use core::fmt::{self, Write};

/// What a field shows, from [`Field::read`](super::Field::read).
///
/// It equals a `&str` if the field shows that text, with any blanks around it.
///
/// It displays as one character a digit, with points and colons after them. Where characters
/// share a form, digits come before capitals, and capitals before the rest: in 7 segments `S`
/// reads as `5`. A form that is no character reads as `�`.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    tables: Tables<'a>,
    image: &'a [u8],
}

impl<'a> Reading<'a> {
    pub(crate) fn new(tables: Tables<'a>, image: &'a [u8]) -> Self {
        Self { tables, image }
    }

    fn sign(self) -> Option<char> {
        let (minus, plus) = (self.tables.digits.minus, self.tables.extras.plus);
        let is_lit = |sign: &[Piece]| {
            !sign.is_empty() && sign.iter().all(|piece| self.lit(piece) == piece.mask)
        };
        if is_lit(plus) && plus != minus {
            Some('+')
        } else {
            minus.iter().any(|piece| self.lit(piece) != 0).then_some('-')
        }
    }

    /// A separate sign comes after the leading blanks, so that it reads as the number's.
    fn chars(self) -> impl Iterator<Item = char> {
        let digits =
            (0..self.tables.digits.count).flat_map(move |digit| self.digit(digit)).flatten();
        let blanks = digits.clone().take_while(|&c| c == ' ');
        blanks.chain(self.sign()).chain(digits.skip_while(|&c| c == ' '))
    }

    /// Whether the field holds this text from this digit on, and nothing else.
    fn shows(self, text: &str, digit: u8) -> bool {
        // A piece counts its byte in a `u8`.
        let mut expected = [0; 256];
        text::paint(self.tables, &mut expected, Place::From(digit), text).is_ok()
            && self
                .tables
                .digits
                .extent
                .iter()
                .all(|piece| self.lit(piece) == expected[usize::from(piece.byte)] & piece.mask)
    }

    fn lit(self, piece: &Piece) -> u8 {
        self.image.get(usize::from(piece.byte)).map_or(0, |byte| byte & piece.mask)
    }

    fn digit(self, digit: u8) -> [Option<char>; 3] {
        let pieces = self.tables.digits.cursor_at(digit).pieces();
        let word = |piece: &Piece, bits: u8| u32::from(bits).rotate_left(piece.key.into());
        let on = pieces.iter().fold(0, |on, p| on | word(p, self.lit(p)));
        let off = pieces.iter().fold(0, |off, p| off | word(p, p.mask & !self.lit(p)));
        let strokes = on & !off;

        // A point that is the colon's lower dot is no point while the colon is lit.
        let point = self.tables.digits.point;
        let bits =
            |piece: &Piece, strokes: u32| strokes.rotate_right(piece.key.into()) as u8 & piece.mask;
        let shared = |p: &Piece| {
            pieces.iter().any(|q| q.byte == p.byte && bits(p, point) & bits(q, COLON) != 0)
        };
        let colon = strokes & COLON != 0;
        let has_point = strokes & point != 0 && !(colon && pieces.iter().any(shared));

        let body = strokes & !(point | COLON);
        let mut candidates = ('0'..='9')
            .chain([' ', '-'])
            .chain('A'..='Z')
            .chain('a'..='z')
            .chain('!'..='~')
            .chain(self.tables.font.others.iter().copied());
        let other = self.tables.extras.forms.iter().find(|&&(_, form)| u32::from(form) == body);
        let character = candidates
            .find(|&c| self.tables.font.strokes(c.into()) == Some(body))
            .or(other.map(|form| form.0));
        [
            Some(character.unwrap_or(char::REPLACEMENT_CHARACTER)),
            has_point.then_some('.'),
            colon.then_some(':'),
        ]
    }
}

impl fmt::Display for Reading<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| f.write_char(c))
    }
}

impl fmt::Debug for Reading<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Reading<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.chars().for_each(|c| defmt::write!(f, "{=char}", c));
    }
}

impl PartialEq<&str> for Reading<'_> {
    fn eq(&self, text: &&str) -> bool {
        let (text, mut shown) = (text.trim_matches(' '), self.chars().skip_while(|&c| c == ' '));
        text.chars().all(|c| shown.next() == Some(c)) && shown.all(|c| c == ' ')
            || (0..self.tables.digits.count).any(|digit| self.shows(text, digit))
    }
}

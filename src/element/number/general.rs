//! The general number painter. It lights each digit's strokes piece by piece, and checks them.

use super::{
    NumberTables,
    magnitude::Magnitude,
    rounding::Rounded,
    spelling::{Numerals, Sign},
};
use crate::{
    element::cursor::{Cursor, light},
    table::{Digits, Piece},
};

/// Replaces the field with the number, or else with the overflow mark. Tells whether it fitted.
#[inline(always)]
pub(super) fn paint(
    tables: NumberTables<'_>,
    image: &mut [u8],
    number: Rounded<impl Magnitude>,
    sign: Sign,
    padded_to: u8,
) -> bool {
    let NumberTables { digits, extras, words, is_at_the_left, .. } = tables;
    let plus = if sign.is_plus() { extras.plus } else { &[] };
    let plus_strokes = if sign.is_plus() { tables.plus_strokes } else { 0 };
    let forms = extras.forms;
    replace(
        digits,
        image,
        &number,
        sign,
        words,
        forms,
        plus,
        plus_strokes,
        padded_to,
        is_at_the_left,
    )
}

/// The tables and options are separate arguments so that the optimiser can see which of them a
/// program never uses, and drop their code. It cannot see that in a struct.
#[expect(clippy::too_many_arguments)]
fn replace(
    digits: &Digits<'_>,
    image: &mut [u8],
    number: &Rounded<impl Magnitude>,
    sign: Sign,
    words: &[u16],
    forms: &[(char, u16)],
    plus: &[Piece],
    plus_strokes: u16,
    padded_to: u8,
    is_at_the_left: bool,
) -> bool {
    let job = Job { digits, words, forms, plus, plus_strokes, number, sign, padded_to };
    // A number at the left takes the most blanks to its right that leave it complete, or else the
    // fewest that let it show. So on four digits the attempts leave 3, 2, 1, 0, 1, 2 and 3 blanks.
    // Two loops would link the painting twice.
    let most_blanks = if is_at_the_left { i32::from(digits.count) - 1 } else { 0 };
    for attempt in -most_blanks..most_blanks + 1 {
        let is_counting_up = attempt >= 0;
        digits.erase(image);
        match job.paint(image, attempt.unsigned_abs()) {
            Outcome::Complete => return true,
            Outcome::Cramped if is_counting_up => return true,
            Outcome::Cramped | Outcome::Failed => {}
        }
    }
    digits.overflow(image);
    false
}

/// A number and its field.
struct Job<'a, M> {
    digits: &'a Digits<'a>,
    /// The stroke words of the minus, then of each numeral.
    words: &'a [u16],
    forms: &'a [(char, u16)],
    /// The separate plus.
    plus: &'a [Piece],
    plus_strokes: u16,
    number: &'a Rounded<M>,
    sign: Sign,
    padded_to: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Complete,
    /// The number is right, but its plus or some of its leading zeros found no room.
    Cramped,
    /// A digit, a stroke or the point is missing.
    Failed,
}

impl<M: Magnitude> Job<'_, M> {
    /// Paints the number into a blank field, with this many blank digits to its right.
    fn paint(&self, image: &mut [u8], blanks: u32) -> Outcome {
        let mut cursor = self.digits.cursor_from_right(blanks);
        let mut numerals = Numerals::new(*self.number, self.padded_to);
        while let Some(numeral) = numerals.next(|_| self.can_pad(cursor)) {
            let point = if numeral.has_point { self.digits.point } else { 0 };
            let strokes = self.numeral_strokes(cursor, numeral.value);
            if !cursor.paint(image, strokes | point) {
                return Outcome::Failed;
            }
        }

        let strokes = self.sign_strokes(cursor);
        match self.sign {
            Sign::None => {}
            Sign::SeparateMinus => light(image, self.digits.minus),
            Sign::SeparatePlus => light(image, self.plus),
            Sign::PlusInDigit if !cursor.can_show(strokes) => return Outcome::Cramped,
            Sign::MinusInDigit | Sign::PlusInDigit => {
                if !cursor.paint(image, strokes) {
                    return Outcome::Failed;
                }
            }
        }
        if numerals.is_padded() { Outcome::Complete } else { Outcome::Cramped }
    }

    /// Whether this digit can show a leading zero, and the next one the sign.
    fn can_pad(&self, mut cursor: Cursor<'_>) -> bool {
        let zero = self.numeral_strokes(cursor, 0);
        let sign = self.sign_strokes(cursor);
        cursor.skip(zero) && cursor.can_show(sign)
    }

    /// The stroke word with which this digit shows a numeral.
    #[inline(always)]
    fn numeral_strokes(&self, cursor: Cursor<'_>, value: u32) -> u32 {
        self.strokes(cursor, 1 + (value & 0xF) as usize)
    }

    /// The stroke word with which this digit shows the sign, or 0 if no digit does.
    #[inline(always)]
    fn sign_strokes(&self, cursor: Cursor<'_>) -> u32 {
        match self.sign {
            Sign::MinusInDigit => self.strokes(cursor, 0),
            Sign::PlusInDigit => self.plus_strokes.into(),
            Sign::None | Sign::SeparateMinus | Sign::SeparatePlus => 0,
        }
    }

    /// `index` is into `words`.
    #[inline(always)]
    fn strokes(&self, cursor: Cursor<'_>, index: usize) -> u32 {
        let usual = self.words.get(index).map_or(0, |&strokes| strokes);
        if self.forms.is_empty() {
            return usual.into();
        }
        let character = b"-0123456789ABCDEF".get(index).map_or(0, |&character| character);
        cursor.form(self.forms, character.into(), usual)
    }
}

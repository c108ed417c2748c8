//! Support for code that releases 0ddebb4 and 51d35db generated, and for nothing else.
//!
//! That code does not name its painters, so these functions work them out from its tables while
//! the user's constants are compiled. For today's code, `layout::lower` chooses.

use super::{
    extras::Extras,
    field::{COLON, Digits, Field, Font},
    painters::{
        NumberPainter, NumberStore, QUICK_DIGITS, READY_BYTES, Ready, TextPainter, TextStore,
    },
    piece::Piece,
    punctuation::punctuation,
};

impl<'a> Extras<'a> {
    /// The parts of a [`Ready`], as 51d35db generated them.
    pub const fn plain(self, pieces: &'a [Piece], bytes: &'a [u8], points: &'a [Piece]) -> Self {
        let store = number_store(pieces, bytes);
        Self { legacy_ready: Ready { pieces, bytes, points, store }, ..self }
    }
}

/// Whether the code is 0ddebb4's, which has no extras. All later code has at least `order`.
pub(crate) const fn lacks_extras(extras: &Extras<'_>) -> bool {
    extras.order.is_empty()
}

/// The stroke word of a plus in a digit, for code with no extras.
pub(crate) const fn plus_strokes(font: &Font<'_>) -> u16 {
    // Searching a font that is cut to a few characters would cost flash even with no plus.
    if !font.ascii {
        return 0;
    }
    match font.strokes('+') {
        Some(strokes) => strokes,
        None => 0,
    }
}

/// The stroke words of a to g, for code with no extras. Each is told by the numerals that have it.
pub(crate) fn seven_strokes(font: &Font<'_>) -> Option<[u16; 7]> {
    let [two, three, four, five, seven] = ['2', '3', '4', '5', '7'].map(|c| font.strokes(c));
    let [two, three, four, five, seven] = [two?, three?, four?, five?, seven?];
    let a_and_d = two & five & !four;
    Some([
        a_and_d & seven,
        two & four & !five,
        three & !two,
        a_and_d & !seven,
        two & !three,
        four & !three,
        two & four & five,
    ])
}

pub(crate) const fn number_painter<'a>(extras: &'a Extras<'a>) -> NumberPainter<'a> {
    let ready = &extras.legacy_ready;
    if ready.pieces.is_empty() { NumberPainter::General } else { NumberPainter::Quick(ready) }
}

const fn number_store(pieces: &[Piece], bytes: &[u8]) -> NumberStore {
    let mut store = NumberStore::WholeBytes;
    let mut index = 0;
    while index < pieces.len() {
        let piece = pieces[index];
        if bytes.len() != READY_BYTES || !piece.is_last_of_ready() {
            return NumberStore::AnyPieces;
        }
        if piece.mask != 0xFF || piece.byte as usize != pieces[0].byte as usize + index {
            store = NumberStore::OnePieceEach;
        }
        index += 1;
    }
    store
}

pub(crate) const fn text_painter(field: &Field<'_>, extras: &Extras<'_>) -> TextPainter {
    let digits = field.digits;
    let has_sign = !digits.minus.is_empty() || !extras.plus.is_empty();
    let has_forms = !extras.forms.is_empty();
    if digits.count > QUICK_DIGITS || has_sign || has_forms || !has_one_stroke_per_bit(digits) {
        return TextPainter::General;
    }

    let font_strokes = u16::from_be_bytes([union(field.font.high), union(field.font.low)]) as u32;
    let mut points = 0;
    let mut colons = 0;
    let mut digit_strokes = 0;
    let mut index = 0;
    while index < digits.pieces.len() {
        let piece = digits.pieces[index];
        digit_strokes |= piece.strokes_for(piece.mask);
        if piece.is_last_of_strokes() {
            if font_strokes & !digit_strokes != 0 {
                return TextPainter::General;
            }
            // Digits come from the right, so the leftmost ends up in bit 0.
            points = points << 1 | (digit_strokes & digits.point != 0) as u8;
            colons = colons << 1 | (digit_strokes & COLON != 0) as u8;
            digit_strokes = 0;
        }
        index += 1;
    }
    TextPainter::Quick { punctuation: punctuation(points, colons), store: text_store(digits) }
}

const fn text_store(digits: &Digits<'_>) -> TextStore {
    let pieces = digits.pieces;
    if digits.count < 2 || pieces.len() != 2 * digits.count as usize {
        return TextStore::AnyPieces;
    }
    let stride = pieces[2].byte.wrapping_sub(pieces[0].byte);
    let mut index = 2;
    while index < pieces.len() {
        let piece = pieces[index];
        let twin = pieces[index - 2];
        let is_alike = piece.byte == twin.byte.wrapping_add(stride)
            && piece.mask == twin.mask
            && piece.rotation() == twin.rotation()
            && piece.is_last_of_strokes() == twin.is_last_of_strokes();
        if !is_alike {
            return TextStore::AnyPieces;
        }
        index += 1;
    }
    TextStore::TwoPiecesEach { stride }
}

/// Whether the digits' pieces cover the whole field, and no bit twice.
const fn has_one_stroke_per_bit(digits: &Digits<'_>) -> bool {
    let mut covered = [0_u8; 256];
    let mut pieces = digits.pieces;
    while let [piece, rest @ ..] = pieces {
        if covered[piece.byte as usize] & piece.mask != 0 {
            return false;
        }
        covered[piece.byte as usize] |= piece.mask;
        pieces = rest;
    }
    let mut extent = digits.extent;
    while let [piece, rest @ ..] = extent {
        if covered[piece.byte as usize] != piece.mask {
            return false;
        }
        extent = rest;
    }
    true
}

/// The bits that any of these bytes has.
const fn union(bytes: &[u8]) -> u8 {
    let mut bits = 0;
    let mut index = 0;
    while index < bytes.len() {
        bits |= bytes[index];
        index += 1;
    }
    bits
}

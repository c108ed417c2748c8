//! Where a text goes in its field.

use crate::TextError;

#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// From this digit on.
    From(u8),
    /// Up to the last digit.
    Right,
    /// Moved left by this many digits, and cut to the field.
    Scrolled(usize),
}

impl Place {
    pub(crate) const fn aligned(is_right: bool) -> Self {
        if is_right { Self::Right } else { Self::From(0) }
    }

    /// The digits of the text that are cut off at the left.
    pub(super) fn skipped(self) -> usize {
        if let Self::Scrolled(steps) = self { steps } else { 0 }
    }

    /// Where a text that takes `needed` digits starts, in a field of `digits`.
    #[inline(always)]
    pub(super) fn first_digit(self, needed: usize, digits: u8) -> Result<u8, TextError> {
        let spare = u8::try_from(needed).ok().and_then(|needed| digits.checked_sub(needed));
        match (self, spare) {
            (Self::Scrolled(_), _) => Ok(0),
            (Self::Right, Some(spare)) => Ok(spare),
            (Self::From(digit), Some(spare)) if digit <= spare => Ok(digit),
            _ => Err(TextError::TooLong { needed, digits }),
        }
    }
}

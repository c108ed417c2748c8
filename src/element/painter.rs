//! The choice of a field's painter for numbers.
//!
//! It is made when the field is compiled, and kept as a function. A constant field's call of it is
//! inlined; a program that picks fields as it runs links only the painters that those have.

use super::{
    decimal::Decimal,
    numerals::{self, Style},
    plain_number::{self, ALIKE, ANY, RUN},
};
use crate::table::{COLUMNS, Digits, Extras, SHORT_DIGITS};

/// Replaces a field with a number, and tells whether it fitted; if not, with the overflow mark.
type Paint<N> = fn(&Digits<'_>, &Extras<'_>, &[u16], &mut [u8], N, Style) -> bool;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Painter {
    /// For up to nine digits. It takes the number rounded, as units of its last place.
    Short(Paint<i32>),
    Long(Paint<Decimal<u32>>),
}

impl Painter {
    pub(crate) const fn of(digits: &Digits<'_>, extras: &Extras<'_>) -> Self {
        let (is_rich, is_one_table) = (numerals::is_rich(extras), extras.columns.len() == COLUMNS);
        match (digits.count > SHORT_DIGITS, extras.cells.len()) {
            (true, _) if is_rich => Self::Long(numerals::write::<true, u32>),
            (true, _) => Self::Long(numerals::write::<false, u32>),
            (_, 0) if is_rich => Self::Short(numerals::write_units::<true>),
            (_, 0) => Self::Short(numerals::write_units::<false>),
            _ if is_one_table && extras.run.is_some() => Self::Short(plain_number::write::<RUN>),
            (_, cells) if is_one_table && cells == digits.count as usize => {
                Self::Short(plain_number::write::<ALIKE>)
            }
            _ => Self::Short(plain_number::write::<ANY>),
        }
    }
}

/// A painter follows from the tables beside it, and so tells no two values apart.
impl PartialEq for Painter {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Painter {}

#[cfg(feature = "defmt")]
impl defmt::Format for Painter {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Painter");
    }
}

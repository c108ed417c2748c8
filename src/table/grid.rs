//! An element's duty.

use crate::Duty;

/// An element's duty, which `draw` needs to find the SEG and COM of an image bit.
///
/// [`grid`] makes one. Release 0ddebb4 generated literals instead, which is why the fields are
/// public and have names that no longer fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Grid {
    /// In a literal, the number of COMs as a power of two.
    pub shift: u8,
    /// From [`grid`], the number of COMs. A literal's is not used.
    pub swap: u8,
}

/// The `shift` of a [`Grid`] that is no literal.
const NO_SHIFT: u8 = u8::MAX;

/// Makes a [`Grid`].
pub const fn grid(duty: Duty) -> Grid {
    Grid { shift: NO_SHIFT, swap: duty.coms() }
}

impl Grid {
    #[inline(always)]
    pub(crate) const fn duty(self) -> Duty {
        let coms = if self.shift == NO_SHIFT { self.swap } else { 1 << (self.shift % 8) };
        match coms {
            1 => Duty::Static,
            2 => Duty::Half,
            3 => Duty::Third,
            4 => Duty::Quarter,
            5 => Duty::Fifth,
            6 => Duty::Sixth,
            7 => Duty::Seventh,
            8 => Duty::Eighth,
            _ => Duty::Sixteenth,
        }
    }
}

//! A few bits for the wire.

/// Up to 31 bits for the wire: a command or the head of a write. It iterates over them.
///
/// ```
/// let word = segpanel::bus::Word::new(0b101, 3).then(0b01, 2);
/// assert!(word.eq([true, false, true, false, true]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Word(
    /// The bits at the top, then a 1 that marks their end: one register in a bit-banging loop.
    u32,
);

impl Word {
    /// The low `len` bits of `bits`, most significant first. A `len` above 31 counts as 31.
    pub const fn new(bits: u32, len: u8) -> Self {
        let len = if len > 31 { 31 } else { len };
        Self((bits << 1 | 1) << (31 - len))
    }

    /// This word and more bits after it, as far as there is room.
    #[must_use]
    pub const fn then(self, bits: u32, len: u8) -> Self {
        let room = self.0.trailing_zeros();
        let added = Self::new(bits, len).0 >> (31 - room);
        let end = if len as u32 > room { 1 } else { 0 };
        Self(self.0 ^ (1 << room) | added | end)
    }

    /// Eight bits.
    pub(crate) const fn byte(byte: u8) -> Self {
        Self::new(byte as u32, 8)
    }

    /// This word and another, which together have at most 31 bits.
    pub(super) const fn followed_by(self, other: Self) -> Self {
        let end_marker = self.0 & self.0.wrapping_neg();
        let mut place = 1 << 31;
        let mut moved = other.0;
        // Unlike `then`, this runs on variables, where `trailing_zeros` would link a routine.
        while place > end_marker {
            place >>= 1;
            moved >>= 1;
        }
        Self(self.0 ^ end_marker | moved)
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.0 << 1 == 0
    }

    pub(super) const fn is_less_than_a_byte(&self) -> bool {
        self.0 << 8 == 0
    }

    /// Takes off the first eight bits, padded with zeros if there are fewer.
    pub(crate) const fn pop_byte(&mut self) -> u8 {
        let byte = self.to_bytes()[0];
        *self = if self.is_less_than_a_byte() { Self::new(0, 0) } else { Self(self.0 << 8) };
        byte
    }

    /// The bits, padded with zeros.
    pub(crate) const fn to_bytes(&self) -> [u8; 4] {
        let without_marker = self.0 & self.0.wrapping_sub(1);
        without_marker.to_be_bytes()
    }

    /// How many of [`to_bytes`](Self::to_bytes) hold some of the bits.
    pub(crate) const fn byte_count(&self) -> usize {
        let mut count = 0;
        let mut rest = self.0 << 1;
        while rest != 0 {
            rest <<= 8;
            count += 1;
        }
        count
    }
}

impl Iterator for Word {
    type Item = bool;

    #[inline(always)]
    fn next(&mut self) -> Option<bool> {
        if self.is_empty() {
            return None;
        }
        let bit = self.0 >> 31 != 0;
        self.0 <<= 1;
        Some(bit)
    }
}

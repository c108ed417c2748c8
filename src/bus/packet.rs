//! The bits of one transaction.

use crate::table;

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
    const EMPTY: Self = Self(1 << 31);

    /// The low `len` bits of `bits`, most significant first. A `len` above 31 counts as 31.
    #[inline(always)]
    pub const fn new(bits: u32, len: u8) -> Self {
        let len = if len > 31 { 31 } else { len };
        Self((bits << 1 | 1) << (31 - len))
    }

    /// This word and more bits after it, as far as there is room.
    #[inline(always)]
    #[must_use]
    pub const fn then(self, bits: u32, len: u8) -> Self {
        let room = self.0.trailing_zeros();
        let added = Self::new(bits, len).0 >> (31 - room);
        let end = if len as u32 > room { 1 } else { 0 };
        Self(self.0 ^ (1 << room) | added | end)
    }
}

impl Iterator for Word {
    type Item = bool;

    #[inline(always)]
    fn next(&mut self) -> Option<bool> {
        let rest = self.0 << 1;
        (rest != 0).then(|| core::mem::replace(&mut self.0, rest) >> 31 != 0)
    }
}

/// One transaction: a head, then perhaps a run of RAM. It iterates over its bits.
#[derive(Clone, Debug)]
pub struct Packet<'a> {
    word: Word,
    image: &'a [u8],
    /// The next nibble of the image.
    next: usize,
    left: usize,
    /// The nibble after which the run goes on at 0.
    end: usize,
}

impl<'a> Packet<'a> {
    /// Room for the longest packet: 32 bits of head and a little more than 128 bytes of RAM.
    pub(super) const MAX_BYTES: usize = 136;

    pub(crate) const fn command(word: Word) -> Self {
        Self::write(word, &[], 0, 0, 0)
    }

    /// `start`, `len` and the RAM's `size` are in nibbles.
    pub(crate) const fn write(
        head: Word,
        image: &'a [u8],
        start: usize,
        len: usize,
        size: usize,
    ) -> Self {
        Self { word: head, image, next: start, left: len, end: size }
    }

    #[inline(always)]
    fn next_nibble(&mut self) -> Word {
        if self.next == self.end {
            self.next = 0;
        }
        let byte = self.image.get(self.next / 2).map_or(0, |&byte| u32::from(byte));
        let nibble = if self.next % 2 == 0 { byte >> 4 } else { byte };
        self.next += 1;
        Word::new(nibble, 4)
    }

    /// Packs the bits into `buffer`, as far as it has room, and returns the bytes used.
    ///
    /// A write is padded with the true contents of the next address, so it is harmless whether
    /// or not the chip stores an unfinished nibble. A command is padded with zeros: too few to
    /// make another.
    pub fn pack(mut self, buffer: &mut [u8]) -> &[u8] {
        let mut len = 0;
        for bit in self.by_ref() {
            table::put_bit(buffer, len, bit);
            len += 1;
        }
        self.left = 2;
        while len % 8 != 0 {
            table::put_bit(buffer, len, self.next() == Some(true));
            len += 1;
        }
        buffer.get(..len / 8).unwrap_or(buffer)
    }
}

impl Iterator for Packet<'_> {
    type Item = bool;

    #[inline(always)]
    fn next(&mut self) -> Option<bool> {
        if self.word == Word::EMPTY {
            self.left = self.left.checked_sub(1)?;
            self.word = self.next_nibble();
        }
        self.word.next()
    }
}

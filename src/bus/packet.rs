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

/// The contents of a run of RAM addresses.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Cells<'a> {
    pub(crate) image: &'a [u8],
    /// The bits at each address: 4 or 8.
    pub(crate) bits: usize,
    pub(crate) next: usize,
    pub(crate) left: usize,
    /// The address in place of which the run goes on at 0.
    pub(crate) wrap: Option<usize>,
}

impl Iterator for Cells<'_> {
    type Item = Word;

    #[inline(always)]
    fn next(&mut self) -> Option<Word> {
        self.left = self.left.checked_sub(1)?;
        if Some(self.next) == self.wrap {
            self.next = 0;
        }
        let bit = self.next * self.bits;
        self.next += 1;
        let byte = u32::from(*self.image.get(bit / 8)?);
        Some(Word::new(byte << (bit % 8) >> (8 - self.bits), self.bits as u8))
    }
}

/// One transaction: a head, then perhaps a run of RAM.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Packet<'a> {
    pub(super) head: Word,
    pub(super) cells: Cells<'a>,
}

impl<'a> Packet<'a> {
    /// Room for the longest packet: 32 bits of head and a little more than 128 bytes of RAM.
    pub(super) const MAX_BYTES: usize = 136;

    pub(super) const fn command(head: Word) -> Self {
        Self::write(head, Cells { image: &[], bits: 8, next: 0, left: 0, wrap: None })
    }

    #[inline(always)]
    pub(crate) const fn write(head: Word, cells: Cells<'a>) -> Self {
        Self { head, cells }
    }

    /// The bits, in the order that they go on the wire.
    pub fn bits(self) -> impl Iterator<Item = bool> + use<'a> {
        self.head.chain(self.cells.flatten())
    }

    /// Packs the bits into `buffer`, as far as it has room, and returns the bytes used.
    ///
    /// A write is padded with the true contents of the next address, so it is harmless whether
    /// or not the chip stores an unfinished nibble. A command is padded with zeros: too few to
    /// make another.
    pub fn pack(self, buffer: &mut [u8]) -> &[u8] {
        let Self { head: mut word, mut cells } = self;
        let wanted = word.clone().count() + cells.left * cells.bits;
        if cells.left != 0 {
            cells.left += 2;
        }
        let bytes = wanted.div_ceil(8);
        // `bits` yields the same, but takes about 70 bytes more on a Cortex-M0.
        for bit in 0..8 * bytes {
            let on = word.next().or_else(|| {
                word = cells.next()?;
                word.next()
            });
            table::put_bit(buffer, bit, on == Some(true));
        }
        buffer.get(..bytes).unwrap_or(buffer)
    }
}

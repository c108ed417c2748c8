//! The bits of one transaction.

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

    /// Eight bits.
    #[inline(always)]
    pub(crate) const fn byte(byte: u8) -> Self {
        Self::new(byte as u32, 8)
    }

    /// The bits as bytes, padded with zeros, and how many of those they take: at least one.
    #[inline(always)]
    pub(crate) const fn to_bytes(&self) -> ([u8; 4], usize) {
        let (mut rest, mut more) = (self.0 << 9, 0);
        while rest != 0 {
            (rest, more) = (rest << 8, more + 1);
        }
        ((self.0 & self.0.wrapping_sub(1)).to_be_bytes(), more % 4 + 1)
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

/// The contents of a run of one chip's RAM addresses.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cells<'a> {
    /// The chip's part of the image, and perhaps more after it.
    pub(crate) ram: &'a [u8],
    /// Whether an address holds four bits, and not eight.
    pub(crate) nibbles: bool,
    pub(crate) next: usize,
    pub(crate) end: usize,
    /// The chip's number of addresses.
    pub(crate) size: usize,
}

impl Cells<'_> {
    #[inline(always)]
    fn bits(&self) -> u8 {
        if self.nibbles { 4 } else { 8 }
    }

    /// An address's contents, in the low bits; those above may be the address before it.
    #[inline(always)]
    fn at(&self, address: usize) -> u32 {
        let byte = self.ram.get(address >> u8::from(self.nibbles)).map_or(0, |&byte| byte.into());
        if self.nibbles && address % 2 == 0 { byte >> 4 } else { byte }
    }
}

impl Iterator for Cells<'_> {
    type Item = Word;

    #[inline(always)]
    fn next(&mut self) -> Option<Word> {
        if self.next >= self.end {
            return None;
        }
        self.next += 1;
        Some(Word::new(self.at(self.next - 1), self.bits()))
    }
}

/// One transaction: a head, then perhaps a run of RAM.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Packet<'a> {
    pub(crate) head: Word,
    pub(crate) cells: Cells<'a>,
    /// Whether the cells are bytes that start on a byte of the packet.
    pub(crate) aligned: bool,
}

impl<'a> Packet<'a> {
    /// Room for the longest packet: 32 bits of head and a little more than 128 bytes of RAM.
    pub(crate) const MAX_BYTES: usize = 136;

    pub(crate) const fn command(head: Word) -> Self {
        Self::with_bytes(head, &[])
    }

    /// A head of whole bytes, and more bytes after it.
    pub(crate) const fn with_bytes(head: Word, ram: &'a [u8]) -> Self {
        let cells = Cells { ram, nibbles: false, next: 0, end: ram.len(), size: ram.len() };
        Self { head, cells, aligned: true }
    }

    /// The cells as a slice of the image, if they can go on the wire as that.
    #[inline(always)]
    pub(crate) fn slice(&self) -> Option<&'a [u8]> {
        let Cells { ram, next, end, .. } = self.cells;
        self.aligned.then(|| if next < end { ram.get(next..end).unwrap_or(&[]) } else { &[] })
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
        let Self { mut head, cells, .. } = self;
        let (mut address, is_write) = (cells.next, cells.next < cells.end);
        let (mut pending, mut count, mut len) = (0_u32, 0, 0);
        loop {
            let (bits, width) = match head.next() {
                Some(bit) => (bit.into(), 1),
                None if address >= cells.end && count == 0 => break,
                None if !is_write => (0, 1),
                None => {
                    address += 1;
                    let wrapped = (address - 1).checked_sub(cells.size).unwrap_or(address - 1);
                    (cells.at(wrapped), cells.bits())
                }
            };
            pending = pending << width | bits & ((1 << width) - 1);
            count += width;
            if count >= 8 {
                count -= 8;
                let Some(byte) = buffer.get_mut(len) else { break };
                (*byte, len) = ((pending >> count) as u8, len + 1);
                if address > cells.end {
                    break;
                }
            }
        }
        buffer.get(..len).unwrap_or(buffer)
    }
}

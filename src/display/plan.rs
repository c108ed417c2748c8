//! The writes that bring a chip up to date.
//!
//! One pass compares the frame with what the chip holds. A write goes on across unchanged addresses
//! when those cost no more clock pulses than a new header would. No write wraps around the end of
//! the RAM: looking for a place to wrap would keep the processor awake for longer than it saves.

use crate::{
    Panel,
    bits::Aligned,
    controller::{Controller, Framing},
};
use core::{marker::PhantomData, ops::Range};

/// What a controller and its bus make a write cost. As constants, they leave in the firmware only
/// the cases that it can meet.
pub(crate) trait Costs {
    type Chip: Controller;
    /// Whether the bus pads each transaction to whole bytes.
    const WHOLE_BYTES: bool;
    /// The bits that the bus puts before each packet.
    const PREFIX_BITS: u8;

    const FRAMING: Framing = Self::Chip::FRAMING;

    /// Whether each address holds half a byte.
    const NIBBLES: bool = Self::FRAMING.unit_bits == 4;

    /// The addresses that could be sent in the time of one header.
    const HEADER_ADDRESSES: usize = {
        let bits = Self::FRAMING.header_bits + Self::PREFIX_BITS as usize;
        let unit_bits = Self::FRAMING.unit_bits;
        if Self::WHOLE_BYTES { bits.div_ceil(unit_bits) } else { bits / unit_bits }
    };

    /// Whether the bus's padding can make a write reach one address further than it was asked to.
    const PADS_A_NIBBLE: bool = Self::WHOLE_BYTES && Self::NIBBLES;
}

type Image<K> = Aligned<<<K as Costs>::Chip as Controller>::Image>;

/// The addresses of one write.
type Write = Range<usize>;

/// The writes of one flush to one chip.
pub(crate) struct Plan<K> {
    /// The chip's number of addresses.
    addresses: usize,
    /// The chip's bytes in the image.
    bytes: Range<usize>,
    /// The next byte to compare.
    next_byte: usize,
    /// The second of two writes that stand for one.
    pending: Option<Write>,
    costs: PhantomData<K>,
}

impl<K: Costs> Plan<K> {
    /// For one of several `chips`, counted from 0.
    pub(crate) fn new(panel: Panel<K::Chip>, chip: u8, chips: u8) -> Self {
        let first = usize::from(chip) * panel.chip_bytes();
        // A single chip's bytes end with the image, which saves a comparison for each.
        let end = if chips == 1 { usize::MAX } else { first + panel.chip_bytes() };
        let addresses = K::Chip::addresses(panel.duty()).into();
        Self { addresses, bytes: first..end, next_byte: first, pending: None, costs: PhantomData }
    }

    /// The next write. The bytes that it covers are copied from `wanted` to `held`.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        chip: &K::Chip,
        wanted: &Image<K>,
        held: &mut Image<K>,
    ) -> Option<Write> {
        if K::PADS_A_NIBBLE && self.pending.is_some() {
            return self.pending.take();
        }
        // This may step back within a word. That is harmless, since `held` is up to date there.
        self.next_byte = skip_equal_words(wanted, held, self.next_byte).max(self.bytes.start);
        let write = self.next_changes(chip, wanted.0.as_ref(), held.0.as_mut())?;
        // An image may be longer than the RAM at this duty.
        if write.start >= self.addresses {
            return None;
        }
        Some(self.with_padding(write.start..write.end.min(self.addresses)))
    }

    /// A write of the next changed address, and of the changes after it that are worth joining.
    fn next_changes(&mut self, chip: &K::Chip, wanted: &[u8], held: &mut [u8]) -> Option<Write> {
        let mut write: Option<Write> = None;
        while self.next_byte < self.bytes.end {
            let Some(&new) = wanted.get(self.next_byte) else { break };
            let Some(old) = held.get_mut(self.next_byte) else { break };
            let changed_bits = new ^ *old;
            let change = self.addresses_of(changed_bits);
            if let Some(write) = &write {
                let is_too_far = Self::start_for(change.start) > write.end + K::HEADER_ADDRESSES;
                if is_too_far || !chip.runs_into(change.start) {
                    break;
                }
            }
            if changed_bits != 0 {
                let start = write.map_or(Self::start_for(change.start), |write| write.start);
                write = Some(start..change.end);
                *old = new;
            }
            self.next_byte += 1;
        }
        write
    }

    /// The addresses that hold these bits of the next byte. With no bits, it starts at the byte's
    /// last address.
    fn addresses_of(&self, bits: u8) -> Range<usize> {
        let byte = self.next_byte - self.bytes.start;
        if !K::NIBBLES {
            return byte..byte + 1;
        }
        let skips_high_nibble = bits & 0xF0 == 0;
        let takes_low_nibble = bits & 0x0F != 0;
        2 * byte + usize::from(skips_high_nibble)..2 * byte + 1 + usize::from(takes_low_nibble)
    }

    /// The last address at or before this one at which a write may start.
    fn start_for(address: usize) -> usize {
        K::FRAMING.last_start.map_or(address, |last| address.min(last.into()))
    }

    /// Whether the bus would pad this write with a whole nibble.
    fn has_spare_nibble(write: &Write) -> bool {
        K::PADS_A_NIBBLE && (K::HEADER_ADDRESSES + write.end - write.start) % 2 != 0
    }

    /// Gives a write's spare nibble an address, since a whole nibble must not pass the end of the RAM.
    fn with_padding(&mut self, write: Write) -> Write {
        if !Self::has_spare_nibble(&write) {
            return write;
        }
        if write.end < self.addresses {
            return write.start..write.end + 1;
        }
        if write.start > 0 {
            return write.start - 1..write.end;
        }
        // A write of all RAM has room at neither end, so its last nibble goes alone.
        let last = write.end - 1;
        let mut alone = Self::start_for(last)..write.end;
        if Self::has_spare_nibble(&alone) {
            alone.start = alone.start.saturating_sub(1);
        }
        self.pending = Some(alone);
        0..last
    }
}

/// The start of the first four-byte word in which two images differ. They agree before `from`.
fn skip_equal_words<I: AsRef<[u8]>>(wanted: &Aligned<I>, held: &Aligned<I>, from: usize) -> usize {
    let word = |image: &Aligned<I>, byte: usize| {
        Some(u32::from_ne_bytes(*image.0.as_ref().get(byte..)?.first_chunk()?))
    };
    let mut byte = from - from % 4;
    while word(wanted, byte).is_some_and(|new| Some(new) == word(held, byte)) {
        byte += 4;
    }
    byte
}

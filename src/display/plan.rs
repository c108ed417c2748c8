//! The writes that bring a chip up to date.
//!
//! One pass finds the fewest clock pulses among writes that do not wrap around: a write goes on
//! across a gap exactly when the gap costs no more than a new header. Where a byte-wide bus pads a
//! write to a further nibble, the gap counts from that nibble, since it came free. Looking for a
//! place to wrap would keep the processor awake for longer than the pulses that it saves.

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
    const WHOLE_BYTES: bool;
    const PREFIX_BITS: u8;

    const FRAMING: Framing = Self::Chip::FRAMING;
    const NIBBLES: bool = Self::FRAMING.unit_bits == 4;

    /// A header's cost in whole addresses.
    const HEADER: usize = {
        let (bits, unit) =
            (Self::FRAMING.header_bits + Self::PREFIX_BITS as usize, Self::FRAMING.unit_bits);
        if Self::WHOLE_BYTES { bits.div_ceil(unit) } else { bits / unit }
    };

    /// Whether addresses go on the wire two to a byte.
    const PAIRED: bool = Self::WHOLE_BYTES && Self::NIBBLES;
}

/// An address beyond every chip's, for a write that has not begun.
const NONE: usize = 0x200;

type Image<K> = Aligned<<<K as Costs>::Chip as Controller>::Image>;

/// The writes of one flush to one chip.
pub(crate) struct Plan<K> {
    /// The chip's number of addresses.
    size: usize,
    /// The chip's first byte in the image, the next to compare, and where to stop.
    base: usize,
    next: usize,
    limit: usize,
    /// The second half of a write that had to be split.
    rest: Option<Range<usize>>,
    costs: PhantomData<K>,
}

impl<K: Costs> Plan<K> {
    #[inline(always)]
    pub(crate) fn new(panel: Panel<K::Chip>, chip: u8, chips: u8) -> Self {
        let base = usize::from(chip) * panel.chip_bytes();
        let limit = if chips == 1 { usize::MAX } else { base + panel.chip_bytes() };
        let size = K::Chip::addresses(panel.duty()).into();
        Self { size, base, next: base, limit, rest: None, costs: PhantomData }
    }

    /// The last address at or before this one at which a write may start.
    #[inline(always)]
    fn start_for(address: usize) -> usize {
        K::FRAMING.last_start.map_or(address, |last| address.min(last.into()))
    }

    /// The end of a write with its padding.
    #[inline(always)]
    fn padded(start: usize, end: usize) -> usize {
        if K::PAIRED { end + (K::HEADER + end - start) % 2 } else { end }
    }

    /// Where a write that reaches from `address` to the end of the RAM starts, to need no padding.
    #[inline(always)]
    fn last_write_for(&self, address: usize) -> usize {
        let start = Self::start_for(address);
        start.saturating_sub(Self::padded(start, self.size) - self.size)
    }

    /// The next write. `held` takes the bytes that it covers.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        chip: &K::Chip,
        wanted: &Image<K>,
        held: &mut Image<K>,
    ) -> Option<Range<usize>> {
        if K::PAIRED && self.rest.is_some() {
            return self.rest.take();
        }
        self.next = first_difference(wanted, held, self.next).max(self.base);
        let (wanted, held) = (wanted.0.as_ref(), held.0.as_mut());
        let (mut start, mut end) = (NONE, NONE);
        // The best place to split a write of the whole RAM: the first's end, and the second's start.
        let mut split = (0, 0);
        if K::PAIRED {
            let last = self.size.saturating_sub(1);
            split = (last, self.last_write_for(last));
        }
        while let (Some(&new), Some(old), true) =
            (wanted.get(self.next), held.get_mut(self.next), self.next < self.limit)
        {
            let (changed, address) = (new ^ *old, (self.next - self.base) << u8::from(K::NIBBLES));
            let first = address + usize::from(K::NIBBLES && changed < 0x10);
            if Self::start_for(first) > Self::padded(start, end) + K::HEADER
                || start != NONE && !chip.runs_into(first)
            {
                break;
            }
            if changed != 0 {
                if start == NONE {
                    start = Self::start_for(first);
                } else if K::PAIRED && first < self.size {
                    let here = (Self::padded(start, end), self.last_write_for(first));
                    if here.1 + split.0 > split.1 + here.0 {
                        split = here;
                    }
                }
                end = address + 1 + usize::from(K::NIBBLES && changed & 0x0F != 0);
                *old = new;
            }
            self.next += 1;
        }
        // An image may be longer than the RAM at this duty.
        if start >= self.size {
            return None;
        }
        let end = Self::padded(start, end.min(self.size));
        if !K::PAIRED || end <= self.size {
            Some(start..end)
        } else if start > 0 {
            // Padding must not pass the end of the RAM, so the spare nibble goes in front.
            Some(start - 1..self.size)
        } else {
            self.rest = Some(split.1..self.size);
            Some(0..split.0)
        }
    }
}

/// Skips the words that are the same. All bytes before `from` are.
#[inline(always)]
fn first_difference<I: AsRef<[u8]>>(wanted: &Aligned<I>, held: &Aligned<I>, from: usize) -> usize {
    let word = |image: &Aligned<I>, at: usize| {
        Some(u32::from_ne_bytes(*image.0.as_ref().get(at..)?.first_chunk()?))
    };
    let mut at = from & !3;
    while matches!((word(wanted, at), word(held, at)), (Some(wanted), Some(held)) if wanted == held)
    {
        at += 4;
    }
    at
}

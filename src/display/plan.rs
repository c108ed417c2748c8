//! The cheapest writes that bring a chip up to date.
//!
//! On a line, one pass is optimal: a write goes on across a gap exactly when the gap costs no more
//! than a new header. Where a byte-wide bus pads a write to a further nibble, the gap counts from
//! that nibble, since it came free. What is left is where to *cut* the ring of addresses into a
//! line. That matters only when a write could wrap around, or when padding would pass the end of
//! a RAM that does not wrap; then each cut is tried.

use super::changes::{Run, first_change};
use crate::controller::{Controller, Framing};
use core::marker::PhantomData;

/// What a controller and its bus make a write cost. As constants, they leave in the firmware only
/// the cases that it can meet.
pub(super) trait Costs {
    type Chip: Controller;
    const WHOLE_BYTES: bool;
    const PREFIX_BITS: u8;

    const FRAMING: Framing = Self::Chip::FRAMING;

    /// A header's cost in bits.
    const HEADER_BITS: usize = {
        let bits = Self::FRAMING.header_bits + Self::PREFIX_BITS as usize;
        if Self::WHOLE_BYTES { bits.next_multiple_of(Self::FRAMING.unit_bits) } else { bits }
    };

    /// The same in whole addresses.
    const HEADER: usize = Self::HEADER_BITS / Self::FRAMING.unit_bits;

    /// Whether addresses go on the wire two to a byte.
    const PAIRED: bool = Self::WHOLE_BYTES && Self::FRAMING.unit_bits == 4;

    /// Whether a plan ever starts anywhere but at address 0.
    const CUTS: bool = Self::FRAMING.wraps || Self::PAIRED;
}

/// The image that is wanted and the one that the chip holds.
type Images<'a, K> = [&'a <<K as Costs>::Chip as Controller>::Image; 2];

/// The writes of one flush. Positions count on past `size` into a second lap.
pub(super) struct Plan<K> {
    size: usize,
    /// The first changed position that no run has covered yet.
    next: usize,
    limit: usize,
    costs: PhantomData<K>,
}

impl<K: Costs> Plan<K> {
    #[inline(always)]
    pub(super) fn new(images: Images<'_, K>, size: usize) -> Self {
        let plain = Self::cut_at(images, size, 0);
        let reach = K::HEADER + 2;
        if K::CUTS
            && plain.next < reach
            && plain.changed_from(images, size.saturating_sub(reach)) < size
        {
            return Self::cut_at(images, size, plain.best_cut(images));
        }
        plain
    }

    #[inline(always)]
    fn cut_at(images: Images<'_, K>, size: usize, cut: usize) -> Self {
        let plan = Self { size, next: 0, limit: cut + size, costs: PhantomData };
        Self { next: plan.changed_from(images, cut), ..plan }
    }

    #[inline(always)]
    fn best_cut(&self, images: Images<'_, K>) -> usize {
        let mut best = (usize::MAX, 0);
        let (mut previous, mut cut) = (0, 0);
        while cut < self.size {
            // A write starts after an unchanged address, or else all have changed and two cuts
            // cover both parities.
            if cut <= 1 || cut != previous + 1 {
                let cost = Self::cut_at(images, self.size, cut).cost(images);
                if cost < best.0 {
                    best = (cost, cut);
                }
            }
            previous = cut;
            cut = if cut == 0 { 1 } else { self.changed_from(images, cut + 1) };
        }
        best.1
    }

    #[inline(always)]
    fn cost(mut self, images: Images<'_, K>) -> usize {
        let mut cost = 0;
        while let Some(run) = self.next(images) {
            if !K::FRAMING.wraps && run.len > self.size {
                return usize::MAX;
            }
            cost += K::HEADER_BITS + run.len * K::FRAMING.unit_bits;
        }
        cost
    }

    #[inline(always)]
    fn address(&self, position: usize) -> usize {
        if K::CUTS && position >= self.size { position - self.size } else { position }
    }

    /// The first changed position from this one; `limit` or more if there is none.
    fn changed_from(&self, images: Images<'_, K>, mut position: usize) -> usize {
        if !K::CUTS || position < self.size {
            position = first_change::<K::Chip>(images, position);
            if !K::CUTS || position < self.size || self.limit == self.size {
                return position;
            }
            position = self.size;
        }
        self.size + first_change::<K::Chip>(images, position - self.size)
    }

    /// The last position at or before this one at which a write may start.
    #[inline(always)]
    fn start_for(&self, position: usize) -> usize {
        match K::FRAMING.last_start {
            Some(last) => position - self.address(position).saturating_sub(last.into()),
            None => position,
        }
    }

    /// The next write.
    pub(super) fn next(&mut self, images: Images<'_, K>) -> Option<Run> {
        if self.next >= self.limit {
            return None;
        }
        let mut start = self.start_for(self.next);
        let bounded = K::CUTS && !K::FRAMING.wraps && start < self.size;
        loop {
            let mut end = self.next + 1;
            if K::PAIRED {
                end += (K::HEADER + end - start) % 2;
            }
            if bounded && end > self.size {
                // Take the spare nibble at the front instead. If there is no front, the run stays
                // too long and `cost` rules this cut out.
                if let Some(earlier) = start.checked_sub(1) {
                    (start, end) = (earlier, self.size);
                }
            }
            self.next = self.changed_from(images, end);
            if self.next >= self.limit
                || self.start_for(self.next) > end + K::HEADER
                || bounded && self.next >= self.size
            {
                return Some(Run { start: self.address(start), len: end - start });
            }
        }
    }
}

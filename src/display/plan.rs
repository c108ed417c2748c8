//! The cheapest writes that bring a chip up to date.
//!
//! On a line, one pass is optimal: a write goes on across a gap exactly when the gap costs no more
//! than a new header. Where a byte-wide bus pads a write to a further nibble, the gap counts from
//! that nibble, since it came free. What is left is where to *cut* the ring of addresses into a
//! line. That matters only when a write could wrap around, or when padding would pass the end of
//! a RAM that does not wrap; then each cut is tried.

use crate::controller::Framing;
use core::marker::PhantomData;

/// What a controller and its bus make a write cost. As constants, they leave in the firmware only
/// the cases that it can meet.
pub(super) trait Costs: Copy {
    const FRAMING: Framing;
    const WHOLE_BYTES: bool;
    const PREFIX_BITS: u8;

    /// A header's cost in addresses.
    const HEADER: usize = {
        let bits = Self::FRAMING.header_bits + Self::PREFIX_BITS as usize;
        if Self::WHOLE_BYTES {
            bits.div_ceil(Self::FRAMING.unit_bits)
        } else {
            bits / Self::FRAMING.unit_bits
        }
    };

    /// Whether addresses go on the wire two to a byte.
    const PAIRED: bool = Self::WHOLE_BYTES && Self::FRAMING.unit_bits == 4;

    /// Whether a plan ever starts anywhere but at address 0.
    const CUTS: bool = Self::FRAMING.wraps || Self::PAIRED;
}

/// One write.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) start: usize,
    pub(super) len: usize,
}

/// The writes of one flush. Positions count on past `size` into a second lap.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a, K> {
    wanted: &'a [u8],
    held: &'a [u8],
    /// 0xFF if every address counts as changed.
    forced: u8,
    size: usize,
    next: usize,
    limit: usize,
    costs: PhantomData<K>,
}

impl<'a, K: Costs> Plan<'a, K> {
    #[inline(always)]
    pub(super) fn new(wanted: &'a [u8], held: &'a [u8], size: usize, all: bool) -> Self {
        let forced = if all { 0xFF } else { 0 };
        let plain = Self { wanted, held, forced, size, next: 0, limit: size, costs: PhantomData };
        if K::CUTS && plain.cut_matters() { plain.best_cut() } else { plain }
    }

    fn cut_matters(&self) -> bool {
        let reach = K::HEADER + 2;
        let changed_near =
            |from: usize| self.changed_from(from).is_some_and(|at| at < from + reach);
        changed_near(0) && changed_near(self.size.saturating_sub(reach))
    }

    fn best_cut(self) -> Self {
        let mut best = (usize::MAX, self);
        let mut previous = 0;
        let mut cut = Some(0);
        while let Some(at) = cut {
            // A write starts after an unchanged address, or else all have changed and two cuts
            // cover both parities.
            if at <= 1 || at != previous + 1 {
                let plan = Self { next: at, limit: at + self.size, ..self };
                let cost = plan.cost();
                if cost < best.0 {
                    best = (cost, plan);
                }
            }
            previous = at;
            cut = if at == 0 { Some(1) } else { self.changed_from(at + 1) };
        }
        best.1
    }

    fn cost(self) -> usize {
        let size = self.size;
        self.fold(0, |cost, run| match K::FRAMING.wraps || run.len <= size {
            true => cost.saturating_add(K::HEADER + run.len),
            false => usize::MAX,
        })
    }

    #[inline(always)]
    fn address(&self, position: usize) -> usize {
        if K::CUTS && position >= self.size { position - self.size } else { position }
    }

    /// The first changed position from this one.
    #[inline(always)]
    fn changed_from(&self, mut position: usize) -> Option<usize> {
        let nibbles = K::FRAMING.unit_bits == 4;
        while position < self.limit {
            let address = self.address(position);
            let index = if nibbles { address / 2 } else { address };
            let changed = self.wanted.get(index)? ^ self.held.get(index)? | self.forced;
            let mask = match (nibbles, address % 2) {
                (false, _) => 0xFF,
                (true, 0) => 0xF0,
                (true, _) => 0x0F,
            };
            if changed & mask != 0 {
                return Some(position);
            }
            position += 1;
        }
        None
    }

    /// The last position at or before this one at which a write may start.
    #[inline(always)]
    fn start_for(&self, position: usize) -> usize {
        match K::FRAMING.last_start {
            Some(last) => position - self.address(position).saturating_sub(last.into()),
            None => position,
        }
    }
}

impl<K: Costs> Iterator for Plan<'_, K> {
    type Item = Run;

    #[inline(always)]
    fn next(&mut self) -> Option<Run> {
        let mut changed = self.changed_from(self.next)?;
        let mut start = self.start_for(changed);
        let bounded = K::CUTS && !K::FRAMING.wraps && start < self.size;
        let mut end;
        loop {
            end = changed + 1;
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
            self.next = self.changed_from(end).unwrap_or(self.limit);
            changed = self.next;
            let too_far =
                self.start_for(changed) > end + K::HEADER || bounded && changed >= self.size;
            if changed >= self.limit || too_far {
                return Some(Run { start: self.address(start), len: end - start });
            }
        }
    }
}

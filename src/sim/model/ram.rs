//! Display RAM as the datasheets draw it: addresses, and data bits D0 upward.

use crate::{Duty, layout::controllers::ControllerKind};
use std::prelude::rust_2024::*;

#[derive(Debug)]
pub(super) struct Ram {
    controller: ControllerKind,
    is_static: bool,
    cells: Vec<u8>,
    written: Vec<bool>,
}

impl Ram {
    pub(super) fn new(controller: ControllerKind, duty: Duty) -> Self {
        use ControllerKind::*;
        let is_static = duty == Duty::Static;
        let last_address = match (controller, is_static) {
            (Ht1629g, true) => 0x1D,
            (Ht1629g, false) => 0x3B,
            (Ht1628, true) => 0x1C,
            (Ht1628, false) => 0x39,
            (Ht1620 | Ht1621, _) => 0x1F,
            (Ht1622 | Ht16220, _) => 0x3F,
            (Ht1623, _) => 0x5F,
            (Ht1625, _) => 0x7F,
            (Ht1626, _) => 0xBF,
            (Ht9b92, _) => 0x23,
        };
        Self {
            controller,
            is_static,
            cells: vec![0; last_address + 1],
            written: vec![false; last_address + 1],
        }
    }

    /// The data bits of a cell, in the order that they go on the wire.
    fn wire_order(&self) -> &'static [u8] {
        match self.controller {
            ControllerKind::Ht1629g => &[7, 6, 5, 4, 3, 2, 1, 0],
            ControllerKind::Ht9b92 => &[3, 2, 1, 0],
            _ => &[0, 1, 2, 3],
        }
    }

    pub(super) fn randomise(&mut self, random: &mut fastrand::Rng) {
        let unused = 8 - self.wire_order().len();
        self.cells.fill_with(|| random.u8(..) >> unused);
    }

    #[cfg(feature = "cli")]
    pub(super) fn assume_written(&mut self) {
        self.written.fill(true);
    }

    pub(super) fn is_all_written(&self) -> bool {
        self.written.iter().all(|&written| written)
    }

    pub(super) fn get(&self, address: usize) -> Option<u8> {
        self.cells.get(address).copied()
    }

    /// Tells whether the address exists.
    pub(super) fn put(&mut self, address: usize, cell: u8) -> bool {
        let exists = address < self.cells.len();
        if exists {
            (self.cells[address], self.written[address]) = (cell, true);
        }
        exists
    }

    /// The next address. It is 0 after the last only where the datasheet says so.
    pub(super) fn after(&self, address: usize) -> usize {
        use ControllerKind::*;
        let wraps = matches!(self.controller, Ht1629g | Ht1628 | Ht9b92);
        if wraps && address + 1 == self.cells.len() { 0 } else { address.saturating_add(1) }
    }

    pub(super) fn segment(&self, seg: u8, com: u8) -> bool {
        use ControllerKind::*;
        let (seg, com) = (usize::from(seg), usize::from(com));
        let (coms, address, data_bit) = match (self.controller, self.is_static) {
            (Ht1629g, true) => (1, seg / 8, 7 - seg % 8),
            (Ht1629g, false) => (2, seg / 4, 7 - 2 * (seg % 4) - com % 2),
            (Ht1628, true) => (1, seg / 4, 3 - seg % 4),
            (Ht1628, false) => (2, seg / 2, if seg % 2 == 0 { 2 + com } else { com }),
            (Ht1620 | Ht1621, _) => (4, seg, com),
            (Ht1622 | Ht16220 | Ht1623 | Ht1625, _) => (8, 2 * seg + com / 4, com % 4),
            (Ht1626, _) => (16, 4 * seg + com / 4, com % 4),
            (Ht9b92, _) => (4, seg, 3 - com % 4),
        };
        com < coms && self.get(address).is_some_and(|cell| cell >> data_bit & 1 != 0)
    }

    pub(super) fn image(&self) -> Vec<u8> {
        let bits: Vec<u8> = self
            .cells
            .iter()
            .flat_map(|cell| self.wire_order().iter().map(move |bit| cell >> bit & 1))
            .collect();
        bits.chunks(8)
            .map(|byte| (0..8).rev().zip(byte).map(|(place, bit)| bit << place).sum())
            .collect()
    }
}

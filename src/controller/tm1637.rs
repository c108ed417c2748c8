//! The TM1637.

use super::traits::{Controller, Framing};
use crate::{
    Bias, Duty, bits,
    bus::{TwoWireLink, Word},
    command::{Brightness, Command, Lcd, Power},
};

const WRITE_WITH_INCREMENT: u8 = 0x40;
const ADDRESS: u8 = 0xC0;
const CONTROL: u8 = 0x80;
const ON: u8 = 0x08;
const LEVEL: u8 = 0x07;

/// Titan TM1637: six LED digits of eight strokes, on a [`TwoWire`](crate::bus::TwoWire) bus.
///
/// Its SEG1 is seg 0 and its GRID1 is com 0. Commands: [`Lcd`], [`Power`] and [`Brightness`]. Keys
/// are not scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tm1637 {
    control: u8,
}

impl Tm1637 {
    /// On, at full brightness.
    pub const fn new() -> Self {
        Self { control: CONTROL | ON | LEVEL }
    }

    fn set(&mut self, mask: u8, value: u8) -> Word {
        self.control = bits::replace(self.control, mask, value);
        value_word(self.control)
    }
}

impl Default for Tm1637 {
    fn default() -> Self {
        Self::new()
    }
}

/// The chip takes each value least significant bit first.
#[inline(always)]
const fn value_word(value: u8) -> Word {
    Word::byte(value.reverse_bits())
}

impl Controller for Tm1637 {
    type Image = [u8; 6];
    type Link = TwoWireLink;

    const BLANK: [u8; 6] = [0; 6];
    const SEGS: u8 = 8;
    const DRIVES: &'static [(Duty, Bias)] = &[(Duty::Sixth, Bias::None)];
    const FRAMING: Framing = Framing::bytes(8);

    fn addresses(_: Duty) -> u8 {
        6
    }

    fn bit(_: Duty, seg: u8, com: u8) -> usize {
        8 * usize::from(com) + usize::from(seg)
    }

    fn segment(_: Duty, bit: usize) -> (usize, usize) {
        (bit % 8, bit / 8)
    }

    fn link(&self) -> TwoWireLink {
        TwoWireLink
    }

    fn write_header(address: u8) -> Word {
        value_word(ADDRESS | address & 7)
    }

    fn before_writes(&self) -> Option<Word> {
        Some(value_word(WRITE_WITH_INCREMENT))
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::empty()
    }

    fn after_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::once(value_word(self.control))
    }
}

impl Command<Tm1637> for Lcd {
    fn encode(self, chip: &mut Tm1637) -> Word {
        chip.set(ON, if self == Self::On { ON } else { 0 })
    }
}

impl Command<Tm1637> for Power {
    fn encode(self, chip: &mut Tm1637) -> Word {
        chip.set(ON, if self == Self::Active { ON } else { 0 })
    }
}

impl Command<Tm1637> for Brightness {
    fn encode(self, chip: &mut Tm1637) -> Word {
        chip.set(LEVEL, self.0 / 2)
    }
}

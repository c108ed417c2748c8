//! The VK0192.

use super::{
    chain::chainable,
    nibble,
    traits::{Controller, Framing},
};
use crate::{
    Bias, Duty,
    bus::{ThreeWire, Word},
    command::{Command, Lcd, Oscillator, Power},
};

const WARM_UP: [u8; 2] = nibble::warm_up(nibble::NORMAL);

/// Vinka VK0192: 24 SEG × 8 COM. All of it is derived from one library, so only that library's
/// commands are sent: [`Lcd`], [`Oscillator`] and [`Power`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Vk0192 {
    oscillator: u8,
    lcd: u8,
}

impl Vk0192 {
    /// LCD and oscillator on.
    pub const fn new() -> Self {
        Self { oscillator: nibble::SYS_EN, lcd: nibble::LCD_ON }
    }
}

impl Default for Vk0192 {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller for Vk0192 {
    type Image = [u8; 24];
    type Link = ThreeWire;

    const BLANK: [u8; 24] = [0; 24];
    const SEGS: u8 = 24;
    const DRIVES: &'static [(Duty, Bias)] = &[(Duty::Eighth, Bias::Quarter)];
    const FRAMING: Framing = Framing::nibbles(9);
    const POWER_ON_US: u32 = 1000;

    fn addresses(_: Duty) -> u8 {
        48
    }

    fn bit(_: Duty, seg: u8, com: u8) -> usize {
        8 * usize::from(seg) + usize::from(com)
    }

    fn link(&self) -> ThreeWire {
        ThreeWire::new(4000, 700).with_warm_up(&WARM_UP)
    }

    fn write_header(address: u8) -> Word {
        nibble::write_header(address, 6)
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        [nibble::NORMAL, self.oscillator].into_iter().map(nibble::command)
    }

    fn after_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::once(nibble::command(self.lcd))
    }
}

chainable!(by_select Vk0192);
nibble::power_commands!(Vk0192, chip => chip.oscillator, chip.lcd);

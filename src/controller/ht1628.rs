//! The HT1628.

use super::{
    chain::chainable,
    nibble,
    traits::{Controller, Framing, Readable},
};
use crate::{
    Bias, Duty,
    bus::{RdRead, ThreeWire, Wait, Word},
    command::{Command, Lcd, Oscillator, Power, Supply},
};

const WARM_UP: [u8; 2] = nibble::warm_up(nibble::SYS_EN);

/// Holtek HT1628: 116 SEG × 1 or 2 COM. Titan's TM1628 LED driver, often sold under this name, is
/// another chip.
///
/// Its DS pin sets the duty, and must match the layout. Commands: [`Lcd`], [`Oscillator`] and
/// [`Power`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ht1628 {
    oscillator: u8,
    lcd: u8,
    supply: Supply,
}

impl Ht1628 {
    /// LCD and oscillator on, with the timing for 3 V.
    pub const fn new() -> Self {
        Self { oscillator: nibble::SYS_EN, lcd: nibble::LCD_ON, supply: Supply::V3 }
    }

    /// Uses the timing for this supply: twice as fast at 5 V.
    #[must_use]
    pub const fn with_supply(self, supply: Supply) -> Self {
        Self { supply, ..self }
    }

    /// Half a period at the top of fCLK1.
    fn pulse_ns(self) -> u32 {
        if self.supply == Supply::V5 { 250 } else { 500 }
    }
}

impl Default for Ht1628 {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller for Ht1628 {
    type Image = [u8; 29];
    type Link = ThreeWire;

    const BLANK: [u8; 29] = [0; 29];
    const SEGS: u8 = 116;
    const DRIVES: &'static [(Duty, Bias)] =
        &[(Duty::Static, Bias::Static), (Duty::Half, Bias::Half)];
    const FRAMING: Framing = Framing::nibbles(9);

    fn addresses(duty: Duty) -> u8 {
        if duty == Duty::Static { 29 } else { 58 }
    }

    fn bit(duty: Duty, seg: u8, com: u8) -> usize {
        // An address's lowest SEG is in D3, which goes on the wire last.
        match duty {
            Duty::Static => usize::from(seg ^ 3),
            _ => 2 * usize::from(seg ^ 1) + usize::from(com),
        }
    }

    fn segment(duty: Duty, bit: usize) -> (usize, usize) {
        if duty == Duty::Static { (bit ^ 3, 0) } else { ((bit / 2) ^ 1, bit % 2) }
    }

    fn link(&self) -> ThreeWire {
        // th1 is at least 100 ns.
        ThreeWire::new(self.pulse_ns(), 100).with_warm_up(&WARM_UP)
    }

    fn write_header(address: u8) -> Word {
        nibble::write_header(address, 6)
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::once(nibble::command(self.oscillator))
    }

    fn after_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::once(nibble::command(self.lcd))
    }
}

impl Readable for Ht1628 {
    type ReadLink = RdRead;

    fn read_link(&self) -> RdRead {
        RdRead { write: self.link(), pulse: Wait::from_ns(2 * self.pulse_ns()) }
    }

    fn read_header() -> Word {
        nibble::read_header(6)
    }
}

chainable!(by_select Ht1628);
nibble::power_commands!(Ht1628, chip => chip.oscillator, chip.lcd);

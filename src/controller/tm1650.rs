//! The TM1650.

use super::traits::{Controller, Framing, KeyScanner};
use crate::{
    Bias, Duty, bits,
    bus::{I2cTarget, Packet, Word},
    command::{Brightness, Command, Lcd, Power},
};

// Each command stands where I2C has the address and the read bit.
const CONTROL: u8 = 0x48;
const READ_KEY: u8 = 0x4F;
const FIRST_DIGIT: u8 = 0x68;

const ON: u8 = 1 << 0;
const STANDBY: u8 = 1 << 2;
/// Levels 1 to 7 rise, and 0 is the brightest.
const LEVEL: u8 = 0b111 << 4;

/// Titan TM1650: four LED digits of eight strokes, and 7 × 4 keys, on [`I2c`](crate::bus::I2c).
///
/// Segs 0 to 6 are its pins A to G, seg 7 is DP, and com 0 is DIG1. It takes the I2C addresses 0x24
/// to 0x27 and 0x34 to 0x37, at up to 100 kHz. Commands: [`Lcd`], [`Power`] and [`Brightness`].
///
/// `init` and `refresh` wait 60 ms for its power-on reset. So does each command while the display
/// is off, since it is then a refresh. It scans its keys only while the display is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tm1650 {
    /// The value of the control command.
    control: u8,
}

impl Tm1650 {
    /// On, at full brightness.
    pub const fn new() -> Self {
        Self { control: ON }
    }

    fn control_word(self) -> Word {
        Word::byte(CONTROL).then(self.control.into(), 8)
    }

    fn set(&mut self, mask: u8, value: u8) -> Word {
        self.control = bits::replace(self.control, mask, value);
        self.control_word()
    }
}

impl Default for Tm1650 {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller for Tm1650 {
    type Image = [u8; 4];
    type Link = I2cTarget;

    const BLANK: [u8; 4] = [0; 4];
    const SEGS: u8 = 8;
    const DRIVES: &'static [(Duty, Bias)] = &[(Duty::Quarter, Bias::None)];
    const FRAMING: Framing = Framing::bytes(8);
    const POWER_ON_US: u32 = 60_000;

    fn addresses(_: Duty) -> u8 {
        4
    }

    fn bit(_: Duty, seg: u8, com: u8) -> usize {
        8 * usize::from(com) + usize::from(seg ^ 7)
    }

    fn segment(_: Duty, bit: usize) -> (usize, usize) {
        ((bit % 8) ^ 7, bit / 8)
    }

    /// The control command's address.
    fn link(&self) -> I2cTarget {
        I2cTarget::new(CONTROL >> 1)
    }

    /// The command byte leaves the packet and becomes the address.
    fn link_for(&self, _: u8, packet: &mut Packet<'_>) -> I2cTarget {
        I2cTarget::new(packet.head.pop_byte() >> 1)
    }

    fn write_header(address: u8) -> Word {
        Word::byte(FIRST_DIGIT + 2 * (address % 4))
    }

    fn runs_into(&self, _: usize) -> bool {
        false
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::empty()
    }

    fn after_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::once(self.control_word())
    }

    /// Once the display has been off, the datasheet wants the chip set up again.
    fn is_listening(&self) -> bool {
        self.control & ON != 0
    }
}

impl KeyScanner for Tm1650 {
    const KEY_INPUTS: u8 = 7;
    const KEY_SCANS: u8 = 4;
    const KEY_REQUEST: Word = Word::byte(READ_KEY);
    const ANSWER_BYTES: usize = 1;

    /// The answer is `0PKKK1DD`: pressed, the input line and the digit's line. It is out of date
    /// while the display is off.
    fn is_down(&self, answer: &[u8], k: u8, scan: u8) -> bool {
        const PRESSED: u8 = 0b0100_0100;
        const KI1_AND_KI2: u8 = 7;
        let is_code = |input: u8| answer == [PRESSED | input << 3 | scan];
        self.is_listening() && (is_code(k) || k < 2 && is_code(KI1_AND_KI2))
    }
}

impl Command<Tm1650> for Lcd {
    fn encode(self, chip: &mut Tm1650) -> Word {
        chip.set(ON | STANDBY, if self == Self::On { ON } else { 0 })
    }
}

impl Command<Tm1650> for Power {
    fn encode(self, chip: &mut Tm1650) -> Word {
        chip.set(ON | STANDBY, if self == Self::Active { ON } else { STANDBY })
    }
}

impl Command<Tm1650> for Brightness {
    fn encode(self, chip: &mut Tm1650) -> Word {
        // The mask turns the eighth level into 0.
        chip.set(LEVEL, (self.0 / 2 + 1) << 4)
    }
}

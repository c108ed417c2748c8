//! The HT1629G and its own commands.

use super::traits::{Controller, Framing, Readable};
use crate::{
    Bias, Duty, bits,
    bus::{ClkRead, ThreeWire, Wait, Word},
    command::{Command, Lcd, Oscillator, Power, Supply},
};

const WRITE: u8 = 0x00;
const READ: u8 = 0x40;
const SYSTEM: u8 = 0x80;
const LUMINANCE: u8 = 0xC0;

// The bits of the system command, named as in the datasheet.
const L: u8 = 1 << 0;
const S: u8 = 1 << 1;
const D: u8 = 1 << 2;
const F: u8 = 1 << 3;
const FS: u8 = 1 << 4;

/// Holtek HT1629G: 240 SEG × 1 or 2 COM, and four LEDs.
///
/// Its DS pin sets the duty, and must match the layout; its CLS pin sets the clock source.
/// Commands: [`Lcd`], [`Oscillator`], [`Power`], [`Supply`], [`FrameRate`], [`Leds`] and
/// [`LedLevel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ht1629g {
    /// The system command, which cannot be read back, and then each LED's level. The datasheet
    /// wants the levels given once D is set, so they go in this order.
    settings: [u8; 5],
    /// What D returns to after standby.
    leds_on: bool,
}

impl Ht1629g {
    /// LCD and oscillator on, and the rest as at power-on: 5 V, 100 Hz, LEDs off.
    pub const fn new() -> Self {
        let settings =
            [SYSTEM | S | L, luminance(0, 0), luminance(1, 0), luminance(2, 0), luminance(3, 0)];
        Self { settings, leds_on: false }
    }

    /// Trims the oscillator for this supply. Bus timing is the same at both.
    #[must_use]
    pub const fn with_supply(mut self, supply: Supply) -> Self {
        self.settings[0] =
            bits::replace(self.settings[0], FS, if matches!(supply, Supply::V3) { FS } else { 0 });
        self
    }

    fn switch(&mut self, mask: u8, on: bool) -> Word {
        self.settings[0] = bits::replace(self.settings[0], mask, if on { mask } else { 0 });
        Word::byte(self.settings[0])
    }
}

impl Default for Ht1629g {
    fn default() -> Self {
        Self::new()
    }
}

const fn luminance(led: u8, level: u8) -> u8 {
    LUMINANCE | led << 4 | level
}

impl Controller for Ht1629g {
    type Image = [u8; 60];
    type Link = ThreeWire;

    const BLANK: [u8; 60] = [0; 60];
    const SEGS: u8 = 240;
    const DRIVES: &'static [(Duty, Bias)] =
        &[(Duty::Static, Bias::Static), (Duty::Half, Bias::Half)];
    const FRAMING: Framing = Framing::bytes(8);

    #[inline(always)]
    fn addresses(duty: Duty) -> u8 {
        if duty == Duty::Static { 30 } else { 60 }
    }

    fn bit(duty: Duty, seg: u8, com: u8) -> usize {
        usize::from(seg) * usize::from(duty.coms()) + usize::from(com)
    }

    #[inline(always)]
    fn link(&self) -> ThreeWire {
        // Half of tSYS, and tCSH. The warm-up is a write with no data. After an extra 1 it is the
        // system command as at power-on, and `init` then sends the right one.
        ThreeWire::new(125, 2000).with_warm_up(&[WRITE])
    }

    #[inline(always)]
    fn segment(duty: Duty, bit: usize) -> (usize, usize) {
        if duty == Duty::Static { (bit, 0) } else { (bit / 2, bit % 2) }
    }

    fn write_header(address: u8) -> Word {
        Word::byte(WRITE | address & 0x3F)
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::empty()
    }

    fn after_ram(&self) -> impl Iterator<Item = Word> {
        self.settings.iter().map(|&code| Word::byte(code))
    }
}

impl Readable for Ht1629g {
    type ReadLink = ClkRead;

    fn read_link(&self) -> ClkRead {
        // tPD is at most 350 ns.
        ClkRead { write: self.link(), pulse: Wait::from_ns(400) }
    }

    fn read_header() -> Word {
        Word::byte(READ)
    }
}

/// How often the glass is scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum FrameRate {
    /// 100 Hz, the default.
    Hz100,
    /// 200 Hz.
    Hz200,
}

/// Switches all four LEDs. They stay lit while the LCD is off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Leds {
    /// Each LED shines at its [`level`](Led::level).
    On,
    /// All are dark, the default.
    Off,
}

/// An LED pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Led {
    /// LED0.
    Led0,
    /// LED1.
    Led1,
    /// LED2.
    Led2,
    /// LED3.
    Led3,
}

impl Led {
    /// The command for a brightness in sixteenths: 0 is dark, and 15 or more the brightest. It
    /// shows once the LEDs are [`Leds::On`].
    pub const fn level(self, level: u8) -> LedLevel {
        LedLevel { led: self, level: if level > 15 { 15 } else { level } }
    }
}

/// Sets one LED's brightness; from [`Led::level`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LedLevel {
    led: Led,
    level: u8,
}

impl Command<Ht1629g> for Lcd {
    fn encode(self, chip: &mut Ht1629g) -> Word {
        chip.switch(L, self == Self::On)
    }
}

impl Command<Ht1629g> for Oscillator {
    fn encode(self, chip: &mut Ht1629g) -> Word {
        chip.switch(S, self == Self::On)
    }
}

impl Command<Ht1629g> for Power {
    fn encode(self, chip: &mut Ht1629g) -> Word {
        // The LEDs' PWM runs on the oscillator; stopped, it might leave one lit.
        let leds = if chip.leds_on { D } else { 0 };
        chip.switch(leds | S | L, self == Self::Active)
    }

    fn needs_settings(&self) -> bool {
        *self == Self::Active
    }
}

impl Command<Ht1629g> for Supply {
    fn encode(self, chip: &mut Ht1629g) -> Word {
        *chip = chip.with_supply(self);
        Word::byte(chip.settings[0])
    }
}

impl Command<Ht1629g> for FrameRate {
    fn encode(self, chip: &mut Ht1629g) -> Word {
        chip.switch(F, self == Self::Hz200)
    }
}

impl Command<Ht1629g> for Leds {
    fn encode(self, chip: &mut Ht1629g) -> Word {
        chip.leds_on = self == Self::On;
        chip.switch(D, chip.leds_on)
    }

    fn needs_settings(&self) -> bool {
        *self == Self::On
    }
}

impl Command<Ht1629g> for LedLevel {
    fn encode(self, chip: &mut Ht1629g) -> Word {
        let code = luminance(self.led as u8, self.level);
        chip.settings[1 + self.led as usize] = code;
        Word::byte(code)
    }
}

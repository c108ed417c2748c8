//! The HT9B92 and its own commands.

use super::{Controller, Framing, replace_bits};
use crate::{
    Bias, Duty, Panel,
    bus::{I2cTarget, Word},
    command::{BiasLevel, Command, ExternalClock, InternalClock, Lcd, Power},
};

// The top bit, C, is 1 in all but the address command: no data follows.
const ADDRESS: u8 = 0x00;
const DRIVE: u8 = 0xA0;
const MODE: u8 = 0xC0;
const SYSTEM: u8 = 0xE8;
const BLINK: u8 = 0xF0;
const ALL_PIXELS: u8 = 0xFC;

const MODE_ON: u8 = 1 << 3;
const MODE_HALF_BIAS: u8 = 1 << 2;
const SYSTEM_RESET: u8 = 1 << 1;

/// Holtek HT9B92: 36 SEG × 4 COM, on I2C at address 0x3E. It cannot be read.
///
/// `init` sends its software reset, with the wait of 1 ms before and after. Commands: [`Lcd`],
/// [`Power`], [`BiasLevel`], [`InternalClock`], [`ExternalClock`], [`FrameRate`], [`Waveform`],
/// [`Current`], [`Blink`] and [`AllPixels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ht9b92 {
    system: u8,
    drive: u8,
    blink: u8,
    all_pixels: u8,
    mode: u8,
}

impl Ht9b92 {
    /// The LCD on, and the rest as at power-on.
    pub const fn new() -> Self {
        Self {
            system: SYSTEM,
            drive: DRIVE | Current::Normal as u8,
            blink: BLINK,
            all_pixels: ALL_PIXELS,
            mode: MODE | MODE_ON,
        }
    }
}

impl Default for Ht9b92 {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller for Ht9b92 {
    type Image = [u8; 18];
    type Link = I2cTarget;

    const BLANK: [u8; 18] = [0; 18];
    const SEGS: u8 = 36;
    const DRIVES: &'static [(Duty, Bias)] =
        &[(Duty::Quarter, Bias::Half), (Duty::Quarter, Bias::Third)];
    // The address command has five bits, so SEG32 to SEG35 are reached by counting on.
    const FRAMING: Framing = Framing::nibbles(8).wrapping().last_start(0x1F);
    const RESET: Option<(Word, u32)> = Some((Word::new((SYSTEM | SYSTEM_RESET) as u32, 8), 1000));

    fn addresses(_: Duty) -> u8 {
        36
    }

    fn bit(_: Duty, seg: u8, com: u8) -> usize {
        4 * usize::from(seg) + usize::from(com)
    }

    fn configure(&mut self, panel: Panel<Self>) {
        if panel.bias() == Bias::Half {
            self.mode |= MODE_HALF_BIAS;
        }
    }

    fn link(&self) -> I2cTarget {
        I2cTarget::new(0x3E)
    }

    fn write_header(address: u8) -> Word {
        Word::new((ADDRESS | address & 0x1F).into(), 8)
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        [self.system, self.drive, self.blink].into_iter().map(|code| Word::new(code.into(), 8))
    }

    fn after_ram(&self) -> impl Iterator<Item = Word> {
        [self.all_pixels, self.mode].into_iter().map(|code| Word::new(code.into(), 8))
    }
}

/// How often the glass is scanned. Slower saves current, but may flicker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum FrameRate {
    /// 80 Hz, the default.
    Hz80,
    /// 71 Hz.
    Hz71,
    /// 64 Hz.
    Hz64,
    /// 53 Hz.
    Hz53,
}

/// The drive waveform.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Waveform {
    /// Type A, the default.
    A,
    /// Type B, which takes less current.
    B,
}

/// The current of the bias generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Current {
    /// About 0.5 times normal.
    Lowest,
    /// About 0.67 times normal.
    Low,
    /// The default.
    Normal,
    /// About 1.8 times normal. It needs more than 3 V between VDD and VLCD.
    High,
}

/// Blinks the whole glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Blink {
    /// Steady, the default.
    Off,
    /// 0.5 Hz.
    HalfHz,
    /// 1 Hz.
    Hz1,
    /// 2 Hz.
    Hz2,
}

/// Overrides the RAM, which is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum AllPixels {
    /// The glass shows the RAM, the default.
    Normal,
    /// Every segment is off.
    Off,
    /// Every segment is on.
    On,
}

/// Each row is a command, the byte that it changes, the bits that it owns and their value.
macro_rules! commands {
    ($($Command:ty: $byte:ident, $mask:expr, |$value:pat_param| $bits:expr;)*) => {$(
        impl Command<Ht9b92> for $Command {
            fn encode(self, chip: &mut Ht9b92) -> Word {
                let $value = self;
                chip.$byte = replace_bits(chip.$byte, $mask, $bits);
                Word::new(chip.$byte.into(), 8)
            }
        }
    )*};
}

commands! {
    Lcd: mode, MODE_ON, |lcd| if lcd == Lcd::On { MODE_ON } else { 0 };
    Power: mode, MODE_ON, |power| if power == Power::Active { MODE_ON } else { 0 };
    BiasLevel: mode, MODE_HALF_BIAS, |bias| if bias == BiasLevel::Half { MODE_HALF_BIAS } else { 0 };
    InternalClock: system, 0b1, |_| 0;
    ExternalClock: system, 0b1, |_| 1;
    FrameRate: drive, 0b11000, |rate| (rate as u8) << 3;
    Waveform: drive, 0b00100, |waveform| (waveform as u8) << 2;
    Current: drive, 0b00011, |current| current as u8;
    Blink: blink, 0b11, |blink| blink as u8;
    AllPixels: all_pixels, 0b11, |all| all as u8;
}

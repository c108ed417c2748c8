//! The HT1622, its family and their own commands.
//!
//! Besides these, all have [`Lcd`], [`Oscillator`], [`Power`] and [`ExternalClock`]. Only the size
//! and clock source of the HT1620, HT16220, HT1623, HT1625 and HT1626 are taken from a datasheet,
//! the HT1622's selection table; the rest of them is derived from the family's rule.

use super::{Controller, Framing, Readable, nibble, replace_bits};
use crate::{
    Bias, Duty, Panel,
    bus::{RdRead, ThreeWire, Word},
    command::{
        BiasLevel, Command, CrystalClock, ExternalClock, InternalClock, Lcd, Oscillator, Power,
        Supply,
    },
};

const TIMER_DIS: u8 = 0x04;
const WDT_DIS: u8 = 0x05;
const TIMER_EN: u8 = 0x06;
const WDT_EN: u8 = 0x07;
const TONE_OFF: u8 = 0x08;
const TONE_ON: u8 = 0x09;
const CLR_TIMER: u8 = 0x0D;
const CLR_WDT: u8 = 0x0F;
const XTAL_32K: u8 = 0x14;
const RC: u8 = 0x18;
const EXT: u8 = 0x1C;
/// `0010-abXc`: ab is the number of COMs less 2, and c is 1 for 1/3 bias.
const BIAS: u8 = 0x20;
const TONE_4K: u8 = 0x40;
const TONE_2K: u8 = 0x60;
const IRQ_DIS: u8 = 0x80;
const IRQ_EN: u8 = 0x88;
const F1: u8 = 0xA0;
const NORMAL: u8 = 0xE3;

/// A setting's place in the list of commands that a refresh sends.
#[derive(Clone, Copy)]
enum Slot {
    Bias = 1,
    Clock,
    Oscillator,
    Rate,
    TimeBase,
    Watchdog,
    Irq,
    Pitch,
    Tone,
}

/// The last command sent for each setting. A refresh sends them all, because the datasheet warns
/// that the power-on reset may fail. A setting that the chip lacks holds a harmless default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Settings {
    codes: [u8; 10],
    lcd: u8,
    /// The least tCLK for writing.
    pulse_ns: u16,
}

impl Settings {
    const fn new(clock: u8) -> Self {
        let rate = F1 | Rate::Hz128 as u8;
        Self {
            codes: [
                NORMAL,
                NORMAL,
                clock,
                nibble::SYS_EN,
                rate,
                TIMER_DIS,
                WDT_DIS,
                IRQ_DIS,
                TONE_OFF,
                TONE_OFF,
            ],
            lcd: nibble::LCD_ON,
            pulse_ns: pulse_ns(Supply::V3),
        }
    }

    fn set(&mut self, slot: Slot, code: u8) -> Word {
        self.codes[slot as usize] = code;
        nibble::command(code)
    }

    fn switch(&mut self, slot: Slot, on: bool, codes: [u8; 2]) -> Word {
        self.set(slot, codes[usize::from(on)])
    }

    /// `gated` chips have TONE ON, and their TONE 4K and TONE 2K only choose the pitch.
    fn tone(&mut self, tone: Tone, gated: bool) -> Word {
        let pitch = match tone {
            Tone::Off => return self.set(Slot::Tone, TONE_OFF),
            Tone::Khz2 => TONE_2K,
            Tone::Khz4 => TONE_4K,
        };
        if !gated {
            return self.set(Slot::Tone, pitch);
        }
        (self.codes[Slot::Pitch as usize], self.codes[Slot::Tone as usize]) = (pitch, TONE_ON);
        nibble::commands(pitch, TONE_ON)
    }
}

const fn pulse_ns(supply: Supply) -> u16 {
    if matches!(supply, Supply::V5) { 1670 } else { 3340 }
}

/// The buzzer at the BZ pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Tone {
    /// Silent, the default.
    Off,
    /// 2 kHz.
    Khz2,
    /// 4 kHz.
    Khz4,
}

/// The time base, which puts a square wave of the [`Rate`] on the IRQ pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TimeBase {
    /// TIMER EN.
    On,
    /// TIMER DIS, the default.
    Off,
    /// CLR TIMER: starts the count again.
    Clear,
}

/// The watchdog, which pulls the IRQ pin low after four periods of the [`Rate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Watchdog {
    /// WDT EN.
    On,
    /// WDT DIS, the default.
    Off,
    /// CLR WDT: feeds it.
    Clear,
}

/// Connects the time base and the watchdog to the IRQ pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Irq {
    /// IRQ EN.
    On,
    /// IRQ DIS, the default.
    Off,
}

/// The time base's frequency, which also sets the watchdog's time-out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rate {
    /// 1 Hz; 4 s.
    Hz1,
    /// 2 Hz; 2 s.
    Hz2,
    /// 4 Hz; 1 s.
    Hz4,
    /// 8 Hz; 1/2 s.
    Hz8,
    /// 16 Hz; 1/4 s.
    Hz16,
    /// 32 Hz; 1/8 s.
    Hz32,
    /// 64 Hz; 1/16 s.
    Hz64,
    /// 128 Hz; 1/32 s. The default.
    Hz128,
}

/// `command!(Chip, Type, |value, settings| word)`.
macro_rules! command {
    ($Chip:ident, $Command:ty, |$value:pat_param, $settings:ident| $word:expr) => {
        impl Command<$Chip> for $Command {
            fn encode(self, $Chip($settings): &mut $Chip) -> Word {
                let $value = self;
                $word
            }
        }
    };
}

/// `stride` is the bits of RAM for each SEG. The chips with 4 have the BIAS and TONE ON commands.
macro_rules! family {
    ($(
        $(#[$doc:meta])*
        $Chip:ident { segs: $segs:literal, stride: $stride:literal, address_bits: $address_bits:literal, drives: $drives:expr, clock: $clock:expr }
    )*) => {$(
        $(#[$doc])*
        ///
        /// See [the family's commands](crate::controller::ht162x).
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $Chip(Settings);

        impl $Chip {
            /// LCD and oscillator on and the rest as at power-on, with the timing for 3 V.
            pub const fn new() -> Self {
                Self(Settings::new($clock))
            }

            /// Uses the timing for this supply: twice as fast at 5 V.
            #[must_use]
            pub const fn with_supply(self, supply: Supply) -> Self {
                Self(Settings { pulse_ns: pulse_ns(supply), ..self.0 })
            }
        }

        impl Default for $Chip {
            fn default() -> Self {
                Self::new()
            }
        }

        impl Controller for $Chip {
            type Image = [u8; $segs * $stride / 8];
            type Link = ThreeWire;

            const BLANK: Self::Image = [0; $segs * $stride / 8];
            const SEGS: u8 = $segs;
            const DRIVES: &'static [(Duty, Bias)] = $drives;
            const FRAMING: Framing = Framing::nibbles(3 + $address_bits);

            fn addresses(_: Duty) -> u8 {
                $segs * ($stride / 4)
            }

            fn bit(_: Duty, seg: u8, com: u8) -> usize {
                $stride * usize::from(seg) + usize::from(com)
            }

            #[inline(always)]
            fn configure(&mut self, panel: Panel<Self>) {
                if $stride == 4 {
                    let coms = panel.duty().coms().saturating_sub(2) << 2;
                    self.0.codes[Slot::Bias as usize] = BIAS | coms | u8::from(panel.bias() == Bias::Third);
                }
            }

            fn link(&self) -> ThreeWire {
                // th1 is 100 ns.
                ThreeWire::new(self.0.pulse_ns.into(), 100)
            }

            fn write_header(address: u8) -> Word {
                nibble::write_header(address, $address_bits)
            }

            fn before_ram(&self) -> impl Iterator<Item = Word> {
                self.0.codes.iter().map(|&code| nibble::command(code))
            }

            fn after_ram(&self) -> impl Iterator<Item = Word> {
                core::iter::once(nibble::command(self.0.lcd))
            }
        }

        impl Readable for $Chip {
            type ReadLink = RdRead;

            fn read_link(&self) -> RdRead {
                RdRead { write: self.link(), pulse_ns: 2 * u32::from(self.0.pulse_ns) }
            }

            fn read_header() -> Word {
                nibble::read_header($address_bits)
            }
        }

        nibble::power_commands!($Chip, chip => chip.0.codes[Slot::Oscillator as usize], chip.0.lcd);
        command!($Chip, ExternalClock, |_, settings| settings.set(Slot::Clock, EXT));
        command!($Chip, Tone, |tone, settings| settings.tone(tone, $stride == 4));
        command!($Chip, Rate, |rate, settings| settings.set(Slot::Rate, F1 | rate as u8));
        command!($Chip, Irq, |irq, settings| settings.switch(Slot::Irq, irq == Irq::On, [IRQ_DIS, IRQ_EN]));
        command!($Chip, TimeBase, |timer, settings| match timer {
            TimeBase::Clear => nibble::command(CLR_TIMER),
            _ => settings.switch(Slot::TimeBase, timer == TimeBase::On, [TIMER_DIS, TIMER_EN]),
        });
        command!($Chip, Watchdog, |watchdog, settings| match watchdog {
            Watchdog::Clear => nibble::command(CLR_WDT),
            _ => settings.switch(Slot::Watchdog, watchdog == Watchdog::On, [WDT_DIS, WDT_EN]),
        });
    )*};
}

const UP_TO_4_COMS: &[(Duty, Bias)] = &[
    (Duty::Half, Bias::Half),
    (Duty::Half, Bias::Third),
    (Duty::Third, Bias::Half),
    (Duty::Third, Bias::Third),
    (Duty::Quarter, Bias::Half),
    (Duty::Quarter, Bias::Third),
];
const EIGHT_COMS: &[(Duty, Bias)] = &[(Duty::Eighth, Bias::Quarter)];
const SIXTEEN_COMS: &[(Duty, Bias)] = &[(Duty::Sixteenth, Bias::Fifth)];

family! {
    /// Holtek HT1620: 32 SEG × 2 to 4 COM, on a crystal. Derived from the family's table.
    Ht1620 { segs: 32, stride: 4, address_bits: 6, drives: UP_TO_4_COMS, clock: XTAL_32K }
    /// Holtek HT1621: 32 SEG × 2 to 4 COM. The layout sets duty and bias; [`BiasLevel`] changes
    /// the bias later.
    Ht1621 { segs: 32, stride: 4, address_bits: 6, drives: UP_TO_4_COMS, clock: RC }
    /// Holtek HT1622: 32 SEG × 8 COM.
    Ht1622 { segs: 32, stride: 8, address_bits: 6, drives: EIGHT_COMS, clock: RC }
    /// Holtek HT16220: 32 SEG × 8 COM, on a crystal. Derived from the family's table; its clock
    /// source is left as at power-on.
    Ht16220 { segs: 32, stride: 8, address_bits: 6, drives: EIGHT_COMS, clock: NORMAL }
    /// Holtek HT1623: 48 SEG × 8 COM. Derived from the family's table.
    Ht1623 { segs: 48, stride: 8, address_bits: 7, drives: EIGHT_COMS, clock: RC }
    /// Holtek HT1625: 64 SEG × 8 COM. Derived from the family's table.
    Ht1625 { segs: 64, stride: 8, address_bits: 7, drives: EIGHT_COMS, clock: RC }
    /// Holtek HT1626: 48 SEG × 16 COM. Derived from the family's table.
    Ht1626 { segs: 48, stride: 16, address_bits: 8, drives: SIXTEEN_COMS, clock: RC }
}

macro_rules! with_rc_oscillator {
    ($($Chip:ident)*) => {$(
        command!($Chip, InternalClock, |_, settings| settings.set(Slot::Clock, RC));
    )*};
}

macro_rules! with_bias_and_crystal {
    ($($Chip:ident)*) => {$(
        command!($Chip, CrystalClock, |_, settings| settings.set(Slot::Clock, XTAL_32K));
        command!($Chip, BiasLevel, |bias, settings| {
            let code = replace_bits(settings.codes[Slot::Bias as usize], 1, (bias == BiasLevel::Third).into());
            settings.set(Slot::Bias, code)
        });
    )*};
}

with_rc_oscillator!(Ht1621 Ht1622 Ht1623 Ht1625 Ht1626);
with_bias_and_crystal!(Ht1620 Ht1621);

//! The MAX7219 and MAX7221.

use super::{
    chain::chainable,
    traits::{Controller, Framing},
};
use crate::{
    Bias, Duty,
    bus::{ThreeWire, Word},
    command::{Brightness, Command, Lcd, Power},
};

const FIRST_DIGIT: u8 = 0x01;
const DECODE: u8 = 0x09;
const INTENSITY: u8 = 0x0A;
const SCAN_LIMIT: u8 = 0x0B;
const RUNNING: u8 = 0x0C;
const TEST: u8 = 0x0F;

fn register(register: u8, value: u8) -> Word {
    Word::new(u32::from(register) << 8 | u32::from(value), 16)
}

macro_rules! family {
    ($($(#[$doc:meta])* $Chip:ident)*) => {$(
        $(#[$doc])*
        ///
        /// Segs 0 to 6 are its pins A to G, seg 7 is DP, and com 0 is DIG0. LOAD is chip select.
        /// Commands: [`Lcd`], [`Power`] and [`Brightness`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $Chip {
            intensity: u8,
            running: bool,
            /// The scan limit register: the last digit that is scanned.
            last_digit: u8,
        }

        impl $Chip {
            /// On, at half brightness, scanning all eight digits.
            pub const fn new() -> Self {
                Self { intensity: 7, running: true, last_digit: 7 }
            }

            /// Sets the scan limit: only this many digits, from DIG0, are driven. Four are twice as
            /// bright as eight. 0 counts as 1, and more than 8 as 8.
            ///
            /// **Three digits or fewer can overload the digit pins.** Choose the resistor at ISET
            /// for at most 10 mA a segment with one digit, 20 mA with two and 30 mA with three.
            #[must_use]
            pub const fn with_scan_limit(self, digits: u8) -> Self {
                let last_digit = if digits > 8 { 7 } else { digits.saturating_sub(1) };
                Self { last_digit, ..self }
            }
        }

        impl Default for $Chip {
            fn default() -> Self {
                Self::new()
            }
        }

        impl Controller for $Chip {
            type Image = [u8; 8];
            type Link = ThreeWire;

            const BLANK: [u8; 8] = [0; 8];
            const SEGS: u8 = 8;
            const DRIVES: &'static [(Duty, Bias)] = &[(Duty::Eighth, Bias::None)];
            const FRAMING: Framing = Framing::bytes(8).daisy_chained();

            fn addresses(_: Duty) -> u8 {
                8
            }

            fn bit(_: Duty, seg: u8, com: u8) -> usize {
                8 * usize::from(com) + (usize::from(seg) + 1) % 8
            }

            fn segment(_: Duty, bit: usize) -> (usize, usize) {
                ((bit + 7) % 8, bit / 8)
            }

            fn link(&self) -> ThreeWire {
                ThreeWire::new(50, 50)
            }

            fn write_header(address: u8) -> Word {
                Word::byte(FIRST_DIGIT + address % 8)
            }

            fn runs_into(&self, _: usize) -> bool {
                false
            }

            /// Noise can change any register, so a refresh writes them all.
            fn before_ram(&self) -> impl Iterator<Item = Word> {
                let registers =
                    [(TEST, 0), (DECODE, 0), (SCAN_LIMIT, self.last_digit), (INTENSITY, self.intensity)];
                registers.into_iter().map(|(address, value)| register(address, value))
            }

            fn after_ram(&self) -> impl Iterator<Item = Word> {
                core::iter::once(register(RUNNING, self.running.into()))
            }
        }

        impl Command<$Chip> for Lcd {
            fn encode(self, chip: &mut $Chip) -> Word {
                chip.running = self == Self::On;
                register(RUNNING, chip.running.into())
            }
        }

        impl Command<$Chip> for Power {
            fn encode(self, chip: &mut $Chip) -> Word {
                if self == Self::Active { Lcd::On } else { Lcd::Off }.encode(chip)
            }
        }

        impl Command<$Chip> for Brightness {
            fn encode(self, chip: &mut $Chip) -> Word {
                chip.intensity = self.0;
                register(INTENSITY, self.0)
            }
        }

        chainable!(by_link $Chip, u8::MAX);
    )*};
}

family! {
    /// Maxim MAX7219: eight LED digits of eight strokes.
    Max7219
    /// Maxim MAX7221: a MAX7219 that ignores the clock while it is not selected.
    Max7221
}

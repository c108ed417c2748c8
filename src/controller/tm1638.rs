//! Titan's LED drivers on three wires: the TM1638, TM1628 and TM1668.

use super::{
    chain::chainable,
    titan::{self, Control},
    traits::{Controller, Framing, KeyScanner, NO_BIT},
};
use crate::{
    Bias, Duty, Panel, bits,
    bus::{ThreeWire, Word},
    command::{Brightness, Command, Lcd, Power},
};

/// STB needs 1 µs after the last pulse and between transactions. The warm-up is `40`. Shifted by a
/// stray bit it becomes `80` or `81`, display off, which is harmless before `init`.
const LINK: ThreeWire =
    ThreeWire::new(1000, 1000).with_warm_up(&[titan::WRITE_WITH_INCREMENT.reverse_bits()]);

/// Each GRID has two bytes.
const BITS_OF_A_GRID: usize = 16;

/// With no chip, the pull-up gives a byte of ones. A chip keeps its spare bits at 0.
fn is_missing(answer: &[u8]) -> bool {
    answer.contains(&0xFF)
}

/// Titan TM1638: 10 SEG × 8 GRID of LEDs, and 3 × 8 keys, on three wires. STB is chip select.
///
/// Its SEG1 is seg 0 and its GRID1 is com 0. Commands: [`Lcd`], [`Power`] and [`Brightness`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tm1638 {
    control: Control,
}

impl Tm1638 {
    /// On, at full brightness.
    pub const fn new() -> Self {
        Self { control: Control::DEFAULT }
    }
}

impl Controller for Tm1638 {
    type Image = [u8; 16];
    type Link = ThreeWire;

    const BLANK: [u8; 16] = [0; 16];
    const SEGS: u8 = 10;
    const DRIVES: &'static [(Duty, Bias)] = &[(Duty::Eighth, Bias::None)];

    titan::writes!();

    fn addresses(_: Duty) -> u8 {
        16
    }

    fn bit(_: Duty, seg: u8, com: u8) -> usize {
        BITS_OF_A_GRID * usize::from(com) + usize::from(seg)
    }

    fn segment(_: Duty, bit: usize) -> (usize, usize) {
        (bit % BITS_OF_A_GRID, bit / BITS_OF_A_GRID)
    }

    fn link(&self) -> ThreeWire {
        LINK
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::empty()
    }
}

impl KeyScanner for Tm1638 {
    const KEY_INPUTS: u8 = 3;
    const KEY_SCANS: u8 = 8;
    const KEY_REQUEST: Word = titan::word(titan::READ_KEYS);
    const ANSWER_BYTES: usize = 4;

    /// Each scan line has four bits: K3, K2, K1 and a spare one.
    fn is_down(&self, answer: &[u8], k: u8, scan: u8) -> bool {
        bits::get(answer, usize::from(4 * scan + 2 - k))
    }

    fn is_missing(answer: &[u8]) -> bool {
        is_missing(answer)
    }
}

titan::commands!(Tm1638);
chainable!(by_select Tm1638);

macro_rules! with_modes {
    ($($(#[$doc:meta])* $Chip:ident)*) => {$(
        $(#[$doc])*
        ///
        /// Its SEG1 is seg 0 and its GRID1 is com 0. Three of its pins are either a SEG or a GRID, so
        /// the duty sets how many it has of each. There is no seg 10.
        ///
        /// | Duty | GRIDs | Segs besides 0 to 9 |
        /// | --- | --- | --- |
        /// | 1/7 | 7 | none |
        /// | 1/6 | 6 | 11 |
        /// | 1/5 | 5 | 11, 12 |
        /// | 1/4 | 4 | 11, 12, 13 |
        ///
        /// Commands: [`Lcd`], [`Power`] and [`Brightness`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $Chip {
            control: Control,
            /// The mode command, which is the number of GRIDs less four.
            mode: u8,
        }

        impl $Chip {
            /// On, at full brightness.
            pub const fn new() -> Self {
                Self { control: Control::DEFAULT, mode: 3 }
            }
        }

        impl Controller for $Chip {
            type Image = [u8; 14];
            type Link = ThreeWire;

            const BLANK: [u8; 14] = [0; 14];
            const SEGS: u8 = 14;
            const DRIVES: &'static [(Duty, Bias)] = &[
                (Duty::Quarter, Bias::None),
                (Duty::Fifth, Bias::None),
                (Duty::Sixth, Bias::None),
                (Duty::Seventh, Bias::None),
            ];

            titan::writes!();

            fn addresses(_: Duty) -> u8 {
                14
            }

            fn bit(duty: Duty, seg: u8, com: u8) -> usize {
                let shared_pins_for_segs = 7_u8.saturating_sub(duty.coms());
                let has_pin = seg < 10 || (11..11 + shared_pins_for_segs).contains(&seg);
                if has_pin { Tm1638::bit(duty, seg, com) } else { NO_BIT }
            }

            fn segment(duty: Duty, bit: usize) -> (usize, usize) {
                Tm1638::segment(duty, bit)
            }

            fn configure(&mut self, panel: Panel<Self>) {
                self.mode = panel.duty().coms().saturating_sub(4);
            }

            fn link(&self) -> ThreeWire {
                LINK
            }

            fn before_ram(&self) -> impl Iterator<Item = Word> {
                core::iter::once(titan::word(self.mode))
            }
        }

        impl KeyScanner for $Chip {
            const KEY_INPUTS: u8 = 2;
            const KEY_SCANS: u8 = 10;
            const KEY_REQUEST: Word = titan::word(titan::READ_KEYS);
            const ANSWER_BYTES: usize = 5;

            /// Each byte has K1 and K2 of one scan line, and from its fourth bit those of the next.
            fn is_down(&self, answer: &[u8], k: u8, scan: u8) -> bool {
                bits::get(answer, usize::from(8 * (scan / 2) + 3 * (scan % 2) + k))
            }

            fn is_missing(answer: &[u8]) -> bool {
                is_missing(answer)
            }
        }

        titan::commands!($Chip);
        chainable!(by_select $Chip);
    )*};
}

with_modes! {
    /// Titan TM1628: 10 SEG × 7 GRID to 13 × 4 of LEDs, and 2 × 10 keys, on three wires. STB is chip
    /// select. Holtek's HT1628 is another chip.
    Tm1628
    /// Titan TM1668: a TM1628 with 24 pins.
    Tm1668
}

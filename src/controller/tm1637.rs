//! Titan's LED drivers on two wires: the TM1637 and the TM1640.

use super::{
    titan::{self, Control},
    traits::{Controller, Framing, KeyScanner},
};
use crate::{
    Bias, Duty,
    bus::{OneWayLink, TwoWireLink, Word},
    command::{Brightness, Command, Lcd, Power},
};

macro_rules! family {
    ($($(#[$doc:meta])* $Chip:ident { digits: $digits:literal, duty: $duty:ident, link: $Link:ident })*) => {$(
        $(#[$doc])*
        ///
        /// Its SEG1 is seg 0 and its GRID1 is com 0. Commands: [`Lcd`], [`Power`] and [`Brightness`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $Chip {
            control: Control,
        }

        impl $Chip {
            /// On, at full brightness.
            pub const fn new() -> Self {
                Self { control: Control::DEFAULT }
            }
        }

        impl Controller for $Chip {
            type Image = [u8; $digits];
            type Link = $Link;

            const BLANK: Self::Image = [0; $digits];
            const SEGS: u8 = 8;
            const DRIVES: &'static [(Duty, Bias)] = &[(Duty::$duty, Bias::None)];

            titan::writes!();

            fn addresses(_: Duty) -> u8 {
                $digits
            }

            fn bit(_: Duty, seg: u8, com: u8) -> usize {
                8 * usize::from(com) + usize::from(seg)
            }

            fn segment(_: Duty, bit: usize) -> (usize, usize) {
                (bit % 8, bit / 8)
            }

            fn link(&self) -> $Link {
                $Link
            }

            fn before_ram(&self) -> impl Iterator<Item = Word> {
                core::iter::empty()
            }
        }

        titan::commands!($Chip);
    )*};
}

family! {
    /// Titan TM1637: six LED digits of eight strokes, and 2 × 8 keys, on a
    /// [`TwoWire`](crate::bus::TwoWire) bus.
    Tm1637 { digits: 6, duty: Sixth, link: TwoWireLink }
    /// Titan TM1640: sixteen LED digits of eight strokes, on a [`TwoWire`](crate::bus::TwoWire) bus
    /// of two plain outputs.
    Tm1640 { digits: 16, duty: Sixteenth, link: OneWayLink }
}

impl KeyScanner for Tm1637 {
    const KEY_INPUTS: u8 = 2;
    const KEY_SCANS: u8 = 8;
    const KEY_REQUEST: Word = titan::word(titan::READ_KEYS);
    const ANSWER_BYTES: usize = 1;

    /// The answer is one key's code. They count down from K1 with SEG1.
    fn is_down(&self, answer: &[u8], k: u8, scan: u8) -> bool {
        const FIRST_CODE: u8 = 0xF7;
        answer == [(FIRST_CODE - 8 * k - scan).reverse_bits()]
    }
}

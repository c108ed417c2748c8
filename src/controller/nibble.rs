//! The protocol that the HT1628, the HT162x family and their clones share.

use crate::bus::Word;

const COMMAND: u32 = 0b100;
const WRITE: u32 = 0b101;
const READ: u32 = 0b110;

pub(super) const SYS_DIS: u8 = 0x00;
pub(super) const SYS_EN: u8 = 0x01;
pub(super) const LCD_OFF: u8 = 0x02;
pub(super) const LCD_ON: u8 = 0x03;
pub(super) const NORMAL: u8 = 0xE3;

/// A command's ninth bit is ignored.
#[inline(always)]
pub(super) const fn command(code: u8) -> Word {
    Word::new(COMMAND << 9 | (code as u32) << 1, 12)
}

/// A command as the two bytes of an SPI bus's warm-up. After an extra bit, its `100` is `010`, which
/// the chip ignores, or `110`, a read.
pub(super) const fn warm_up(code: u8) -> [u8; 2] {
    let [first, second, ..] = command(code).to_bytes();
    [first, second]
}

/// Two commands in one transaction.
pub(super) const fn commands(first: u8, second: u8) -> Word {
    command(first).then((second as u32) << 1, 9)
}

#[inline(always)]
pub(super) const fn write_header(address: u8, address_bits: u8) -> Word {
    Word::new(WRITE << address_bits | address as u32, 3 + address_bits)
}

pub(super) const fn read_header(address_bits: u8) -> Word {
    Word::new(READ << address_bits, 3 + address_bits)
}

/// Implements the commands that every such chip has, given the places of its two settings.
macro_rules! power_commands {
    ($Chip:ident, $chip:ident => $oscillator:expr, $lcd:expr) => {
        impl Command<$Chip> for Lcd {
            fn encode(self, $chip: &mut $Chip) -> Word {
                $lcd = if self == Self::On { nibble::LCD_ON } else { nibble::LCD_OFF };
                nibble::command($lcd)
            }
        }

        impl Command<$Chip> for Oscillator {
            fn encode(self, $chip: &mut $Chip) -> Word {
                $oscillator = if self == Self::On { nibble::SYS_EN } else { nibble::SYS_DIS };
                nibble::command($oscillator)
            }
        }

        impl Command<$Chip> for Power {
            fn encode(self, $chip: &mut $Chip) -> Word {
                match self {
                    Self::Active => {
                        ($oscillator, $lcd) = (nibble::SYS_EN, nibble::LCD_ON);
                        nibble::commands($oscillator, $lcd)
                    }
                    Self::Standby => {
                        ($oscillator, $lcd) = (nibble::SYS_DIS, nibble::LCD_OFF);
                        nibble::commands($lcd, $oscillator)
                    }
                }
            }
        }
    };
}

pub(super) use power_commands;

//! The HT16K33.

use super::{
    chip::{Chip, Core, Setup},
    ram::{D7_TO_D0, Ram},
    status::Status,
    two_wire::{self, Answer, FAST_MODE, Port},
};
use crate::{command::Blink, controller::ht16k33::Interrupt};
use std::prelude::rust_2024::*;

pub(crate) fn ht16k33(setup: Setup) -> Chip {
    let ram = Ram::new(16, D7_TO_D0, [16, 8], |seg, com| (2 * com + seg / 8, seg % 8)).wrapping();
    let status = Status { coms: 8, brightness: Some(32), ..Status::DEFAULT };
    let address = setup.address.unwrap_or(0x70).wrapping_add(setup.index);
    Chip::new(
        setup,
        ram,
        status,
        Port::new(FAST_MODE, Protocol { address, state: State::Address, pointer: 0 }),
    )
}

#[derive(Clone, Copy, Debug)]
enum State {
    Address,
    Command,
    Data,
    Done,
}

#[derive(Debug)]
struct Protocol {
    address: u8,
    state: State,
    pointer: usize,
}

impl two_wire::Protocol for Protocol {
    fn start(&mut self) {
        self.state = State::Address;
    }

    fn byte(&mut self, core: &mut Core, byte: u8) -> Answer {
        match self.state {
            State::Address if byte / 2 != self.address => return Answer::Leave,
            State::Address => {
                core.check_started(1_000_000);
                if byte % 2 == 1 {
                    core.log.read(self.pointer);
                    return Answer::Send;
                }
                self.state = State::Command;
            }
            State::Command => self.state = self.command(core, byte),
            State::Data if core.status.oscillator_on => {
                self.pointer = core.write(self.pointer, byte)
            }
            State::Data => {
                core.log.violation("standby", "the chip ignores writes in standby".into())
            }
            State::Done => {
                core.log.violation("framing", "a command needs a transaction of its own".into())
            }
        }
        Answer::Acknowledge
    }

    /// No key is pressed.
    fn next_output(&mut self, core: &mut Core) -> u8 {
        let byte = core.ram.get(self.pointer).unwrap_or(0);
        self.pointer = core.ram.after(self.pointer);
        byte
    }
}

impl Protocol {
    fn command(&mut self, core: &mut Core, byte: u8) -> State {
        let (low, is_on) = (byte % 16, byte % 2 == 1);
        let word = if is_on { "on" } else { "off" };
        let name = match byte / 16 {
            // The RAM, the keys and their interrupt flag.
            0x0 | 0x4 | 0x6 => {
                self.pointer = byte.into();
                return if byte < 16 { State::Data } else { State::Done };
            }
            0x2 => {
                core.status.oscillator_on = is_on;
                format!("SYSTEM: oscillator {word}")
            }
            0x8 | 0xA | 0xE if !core.status.oscillator_on => {
                core.log.violation(
                    "standby",
                    format!("the chip ignores command {byte:#04X} in standby"),
                );
                return State::Done;
            }
            0x8 => {
                core.status.blink =
                    [Blink::Off, Blink::Hz2, Blink::Hz1, Blink::HalfHz][usize::from(low / 2 % 4)];
                core.log.command(byte, format!("DISPLAY: {word}, blink {:?}", core.status.blink));
                core.switch_lcd(is_on);
                return State::Done;
            }
            0xA => {
                core.status.key_interrupt = match low % 4 {
                    0b01 => Interrupt::ActiveLow,
                    0b11 => Interrupt::ActiveHigh,
                    _ => Interrupt::Off,
                };
                format!("SEG15: interrupt {word}")
            }
            0xE => {
                core.status.brightness = Some(2 * (low + 1));
                format!("DIMMING: {}/16", low + 1)
            }
            _ => {
                core.no_such_command(byte);
                return State::Done;
            }
        };
        core.log.command(byte, name);
        State::Done
    }
}

//! The TM1637.

use super::{
    chip::{Chip, Core, Setup},
    ram::{D0_TO_D7, Ram},
    report::Limit,
    status::Status,
    two_wire::{self, Answer, Limits, Port},
};
use std::prelude::rust_2024::*;

/// The datasheet gives no times for start and stop, so they are held to the data's.
const LIMITS: Limits = Limits {
    period: Limit("Fmax", 2000),
    low: Limit("PWCLK", 400),
    high: Limit("PWCLK", 400),
    bus_free: Limit("tSETUP", 100),
    start_hold: Limit("tHOLD", 100),
    start_setup: Limit("tSETUP", 100),
    data_setup: Limit("tSETUP", 100),
    stop_setup: Limit("tSETUP", 100),
};

pub(crate) fn tm1637(setup: Setup) -> Chip {
    let ram = Ram::new(6, D0_TO_D7, [8, 6], |seg, com| (com, seg)).wrapping();
    let status = Status { coms: 6, oscillator_on: true, brightness: Some(2), ..Status::DEFAULT };
    Chip::new(
        setup,
        ram,
        status,
        Port::new(LIMITS, Protocol { state: State::Command, increments: true }),
    )
}

#[derive(Clone, Copy, Debug)]
enum State {
    Command,
    Data(usize),
    Ignoring,
    Done,
}

#[derive(Debug)]
struct Protocol {
    state: State,
    increments: bool,
}

impl two_wire::Protocol for Protocol {
    fn start(&mut self) {
        self.state = State::Command;
    }

    fn byte(&mut self, core: &mut Core, byte: u8) -> Answer {
        let value = byte.reverse_bits();
        self.state = match self.state {
            State::Command => self.command(core, value),
            State::Data(address) => {
                let next = core.write(address, value);
                State::Data(if self.increments { next } else { address })
            }
            State::Ignoring => State::Ignoring,
            State::Done => {
                core.log
                    .violation("framing", "a command needs a start and a stop of its own".into());
                State::Done
            }
        };
        Answer::Acknowledge
    }
}

impl Protocol {
    fn command(&mut self, core: &mut Core, value: u8) -> State {
        match value {
            0x40..0x80 if value & 0x08 != 0 => {
                core.log.violation("command", "the test mode is not for users".into())
            }
            0x40..0x80 if value & 0x02 != 0 => {
                core.log.command(value, "READ KEYS");
                return State::Ignoring;
            }
            0x40..0x80 => {
                self.increments = value & 0x04 == 0;
                core.log.command(
                    value,
                    if self.increments { "WRITE: auto-increment" } else { "WRITE: fixed address" },
                );
            }
            0x80..0xC0 => {
                let (is_on, sixteenths) =
                    (value & 0x08 != 0, [1, 2, 4, 10, 11, 12, 13, 14][usize::from(value % 8)]);
                core.log.command(
                    value,
                    format!("DISPLAY: {}, {sixteenths}/16", if is_on { "on" } else { "off" }),
                );
                core.status.brightness = Some(2 * sixteenths);
                // Four-digit modules never write the last two addresses, and show nothing of them.
                core.status.lcd_on |= (0..4).all(|address| core.ram.is_written(address));
                core.switch_lcd(is_on);
            }
            0xC0.. if value % 16 < 6 => return State::Data((value % 16).into()),
            0xC0.. => {
                core.beyond_ram((value % 16).into());
                return State::Ignoring;
            }
            _ => core.no_such_command(value),
        }
        State::Done
    }
}

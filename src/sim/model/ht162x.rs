//! The protocol of the HT162x family, and of the HT1628, which has four of its commands.

use super::{
    ClockSource, Core,
    report::Limit,
    three_wire::{self, Clocking, Limits},
};
use crate::{
    Bias,
    command::Supply,
    controller::ht162x::Tone,
    layout::controllers::ControllerKind::{self, *},
};
use std::prelude::rust_2024::*;

/// The HT1622 datasheet gives only typical setup and hold times; they serve as the least.
pub(super) fn limits(controller: ControllerKind, supply: Supply) -> Limits {
    // Period and pulse of WR, then of RD.
    let [write_period, write_pulse, read_period, read_pulse] =
        match (controller, supply == Supply::V5) {
            (Ht1628, false) => [1000, 400, 2000, 800],
            (Ht1628, true) => [500, 200, 1000, 400],
            (_, false) => [6666, 3340, 13333, 6670],
            (_, true) => [3333, 1670, 6666, 3340],
        };
    let [setup, hold, cs_setup] =
        if controller == Ht1628 { [50, 100, 200] } else { [120, 120, 100] };
    Limits {
        write: Clocking { period: Limit("fCLK1", write_period), pulse: Limit("tCLK", write_pulse) },
        read: Some(Clocking {
            period: Limit("fCLK2", read_period),
            pulse: Limit("tCLK", read_pulse),
        }),
        data_setup: Limit("tsu", setup),
        data_hold: Limit("th", hold),
        cs_high: Limit("tCS", 250),
        cs_setup: Limit("tsu1", cs_setup),
        cs_hold: Limit("th1", 100),
        output_delay: Limit("tPD", 200),
        rd_output_edge: !matches!(controller, Ht1628 | Ht1620 | Ht1621),
    }
}

#[derive(Clone, Copy, Debug)]
enum State {
    Id,
    Commands { any: bool },
    Address { read: bool },
    Write(usize),
    Read(usize),
    Ignoring,
}

#[derive(Debug)]
pub(super) struct Protocol {
    controller: ControllerKind,
    state: State,
    /// The bits of this part so far, the first one highest.
    value: usize,
    bits: u8,
    /// The bits of this nibble that have been read.
    bits_out: u8,
    /// What TONE ON sounds.
    pitch: Tone,
}

impl Protocol {
    pub(super) fn new(controller: ControllerKind) -> Self {
        Self { controller, state: State::Id, value: 0, bits: 0, bits_out: 0, pitch: Tone::Khz4 }
    }

    /// The length of the part being received.
    fn part_bits(&self) -> u8 {
        match (self.state, self.controller) {
            (State::Id, _) => 3,
            (State::Commands { .. }, _) => 9,
            (State::Address { .. }, Ht1623 | Ht1625) => 7,
            (State::Address { .. }, Ht1626) => 8,
            (State::Address { .. }, _) => 6,
            (State::Write(_), _) => 4,
            (State::Read(_) | State::Ignoring, _) => 1,
        }
    }

    fn next_state(&mut self, core: &mut Core, value: usize) -> State {
        match self.state {
            State::Id => match value {
                0b100 => State::Commands { any: false },
                0b101 => State::Address { read: false },
                0b110 => State::Address { read: true },
                _ => {
                    core.log.violation("framing", format!("there is no mode {value:03b}"));
                    State::Ignoring
                }
            },
            State::Commands { .. } => {
                self.command(core, (value >> 1) as u8);
                State::Commands { any: true }
            }
            State::Address { read: false } => State::Write(value),
            State::Address { read: true } => {
                core.log.read(value);
                State::Read(value)
            }
            State::Write(address) => {
                let d0_first = (value as u8).reverse_bits() >> 4;
                core.log.wrote(address, d0_first);
                if !core.ram.put(address, d0_first) {
                    core.log
                        .violation("address", format!("address {address:#04X} is beyond the RAM"));
                }
                State::Write(core.ram.after(address))
            }
            State::Read(_) => {
                core.log.violation("framing", "WR was pulsed during a read".into());
                State::Ignoring
            }
            State::Ignoring => State::Ignoring,
        }
    }

    fn command(&mut self, core: &mut Core, code: u8) {
        let name = self.obey(core, code);
        core.log.command(code, name.clone().unwrap_or("unknown".into()));
        match (code, name) {
            (0b1110_0000, Some(_)) => core.log.violation("command", "TEST is not for users".into()),
            (_, None) => core.log.violation(
                "command",
                format!("the {} has no command {code:#04X}", self.controller),
            ),
            _ => {}
        }
        if let 0b0000_0010 | 0b0000_0011 = code {
            core.switch_lcd(code == 0b0000_0011);
        }
    }

    /// Carries a command out and gives its name, if the chip has it.
    fn obey(&mut self, core: &mut Core, code: u8) -> Option<String> {
        let Core { status, log, timer_start, watchdog_start, .. } = core;
        let like_ht1621 = matches!(self.controller, Ht1620 | Ht1621);
        let matches = |pattern: &str| {
            (0..8)
                .rev()
                .zip(pattern.bytes())
                .all(|(bit, wanted)| wanted == b'x' || wanted - b'0' == code >> bit & 1)
        };

        // Each row is a line of the datasheet's command summary.
        macro_rules! summary {
            ($($pattern:literal $(if $has:expr)? => $name:expr, $effect:expr;)*) => {$(
                if matches($pattern) $(&& $has)? {
                    $effect;
                    return Some($name.into());
                }
            )*};
        }
        summary! {
            // SYS DIS is void while an external clock runs.
            "00000000" => "SYS DIS", status.oscillator_on &= status.clock == ClockSource::External;
            "00000001" => "SYS EN", status.oscillator_on = true;
            "00000010" => "LCD OFF", {};
            "00000011" => "LCD ON", {};
        }
        if self.controller == Ht1628 {
            return None;
        }
        let (coms, bias) =
            (2 + (code >> 2 & 3), if code & 1 == 0 { Bias::Half } else { Bias::Third });
        let pitch = if code & 0x20 == 0 { Tone::Khz4 } else { Tone::Khz2 };
        summary! {
            "00000100" => "TIMER DIS", status.time_base_on = false;
            "00000101" => "WDT DIS", status.watchdog_on = false;
            "00000110" => "TIMER EN", status.time_base_on = true;
            "00000111" => "WDT EN", status.watchdog_on = true;
            "00001000" => "TONE OFF", status.tone = Tone::Off;
            "00001001" if like_ht1621 => "TONE ON", status.tone = self.pitch;
            "0000110x" if like_ht1621 || code & 1 == 1 => "CLR TIMER", *timer_start = log.now;
            "0000111x" if like_ht1621 || code & 1 == 1 => "CLR WDT", *watchdog_start = log.now;
            "000101xx" if like_ht1621 => "XTAL 32K", status.clock = ClockSource::Crystal;
            "000110xx" if !matches!(self.controller, Ht1620 | Ht16220) => "RC oscillator", status.clock = ClockSource::Internal;
            "000111xx" => "EXT clock", status.clock = ClockSource::External;
            "0010xxxx" if like_ht1621 && coms <= 4 => format!("BIAS {bias}, {coms} COMs"), (status.coms, status.bias) = (coms, Some(bias));
            "01xxxxxx" if like_ht1621 || code >> 4 != 0b0111 => if pitch == Tone::Khz4 { "TONE 4K" } else { "TONE 2K" }, {
                self.pitch = pitch;
                if !like_ht1621 || status.tone != Tone::Off {
                    status.tone = pitch;
                }
            };
            "100x0xxx" => "IRQ DIS", status.irq_on = false;
            "100x1xxx" => "IRQ EN", status.irq_on = true;
            "101xxxxx" if like_ht1621 || code & 8 == 0 => format!("F{}", status.rate_hz), status.rate_hz = 1 << (code % 8);
            "11100000" => "TEST", {};
            "11100011" => "NORMAL", {};
        }
        None
    }
}

impl three_wire::Protocol for Protocol {
    fn clock(&mut self, core: &mut Core, bit: bool) -> Option<bool> {
        self.value = self.value << 1 | usize::from(bit);
        self.bits += 1;
        if self.bits == self.part_bits() {
            self.state = self.next_state(core, self.value);
            (self.value, self.bits, self.bits_out) = (0, 0, 0);
        }
        None
    }

    /// In a write this is read-modify-write: the address moves on with the write, not the read.
    fn read_clock(&mut self, core: &mut Core) -> Option<bool> {
        let (State::Read(address) | State::Write(address)) = self.state else { return None };
        if core.ram.get(address).is_none() {
            core.log.violation("address", format!("address {address:#04X} is beyond the RAM"));
        }
        let bit = core.ram.get(address).unwrap_or(0) >> self.bits_out & 1 != 0;
        self.bits_out = (self.bits_out + 1) % 4;
        if let (State::Read(_), 0) = (self.state, self.bits_out) {
            self.state = State::Read(core.ram.after(address));
        }
        Some(bit)
    }

    /// An unfinished nibble or further command is dropped without a word: a byte-wide bus cannot
    /// avoid one.
    fn end(&mut self, core: &mut Core) {
        if matches!(
            (self.state, self.bits),
            (State::Id, 1..) | (State::Address { .. } | State::Commands { any: false }, _)
        ) {
            core.log.violation(
                "framing",
                "chip select rose before the command or address was complete".into(),
            );
        }
        *self = Self { pitch: self.pitch, ..Self::new(self.controller) };
    }
}

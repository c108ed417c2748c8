//! The HT9B92's protocol.

use super::{ClockSource, Core, Status, Time, report::Limit};
use crate::{
    Bias, Duty,
    controller::ht9b92::{AllPixels, Blink, Current, Waveform},
    layout::controllers::ControllerKind,
};
use std::prelude::rust_2024::*;

/// 0111110, and R/W low.
const WRITE_ADDRESS: u8 = 0b0111_1100;
const RESET_WAIT: Limit = Limit("power-on", 1_000_000);

#[derive(Clone, Copy, Debug)]
enum Expecting {
    BusAddress,
    Command,
    Data,
}

#[derive(Debug)]
pub(super) struct Protocol {
    expecting: Expecting,
    pointer: usize,
    /// The last power-on or software reset.
    pub(super) reset_at: Option<Time>,
}

impl Protocol {
    pub(super) fn new(now: Time) -> Self {
        Self { expecting: Expecting::BusAddress, pointer: 0, reset_at: Some(now) }
    }

    pub(super) fn start(&mut self) {
        self.expecting = Expecting::BusAddress;
    }

    /// Takes a byte, and tells whether the chip acknowledges it.
    pub(super) fn byte(&mut self, core: &mut Core, byte: u8) -> bool {
        if let (Expecting::BusAddress, false) = (self.expecting, byte == WRITE_ADDRESS) {
            if byte == WRITE_ADDRESS + 1 {
                core.log.violation("command", "the HT9B92 cannot be read".into());
            }
            return false;
        }
        core.log.at_least(RESET_WAIT, self.reset_at, "the wait after power-on or a reset");
        match self.expecting {
            Expecting::BusAddress => self.expecting = Expecting::Command,
            Expecting::Command => {
                self.command(core, byte);
                self.expecting = if byte >= 0x80 { Expecting::Command } else { Expecting::Data };
            }
            Expecting::Data => {
                for nibble in [byte / 16, byte % 16] {
                    core.ram.put(self.pointer, nibble);
                    core.log.wrote(self.pointer, nibble);
                    self.pointer = core.ram.after(self.pointer);
                }
            }
        }
        true
    }

    fn command(&mut self, core: &mut Core, byte: u8) {
        let bits = |high: u8, low: u8| usize::from(byte >> low) % (2 << (high - low));
        let status = &mut core.status;
        let name = match byte % 0x80 {
            0b000_0000..=0b001_1111 => return self.pointer = bits(4, 0),
            0b010_0000..=0b011_1111 => {
                let hz = [80, 71, 64, 53][bits(4, 3)];
                status.frame_rate_hz = Some(hz);
                status.waveform = [Waveform::A, Waveform::B][bits(2, 2)];
                status.current =
                    [Current::Lowest, Current::Low, Current::Normal, Current::High][bits(1, 0)];
                format!(
                    "DRIVE: {hz} Hz, waveform {:?}, current {:?}",
                    status.waveform, status.current
                )
            }
            0b100_0000..=0b101_1111 => {
                let (on, bias) = (bits(3, 3) == 1, [Bias::Third, Bias::Half][bits(2, 2)]);
                (status.bias, status.oscillator_on) = (Some(bias), on);
                core.log.command(
                    byte,
                    format!("MODE: LCD {}, {bias} bias", if on { "on" } else { "off" }),
                );
                return core.switch_lcd(on);
            }
            0b110_1000..=0b110_1111 if bits(1, 1) == 1 => {
                *status = Status::at_power_on(ControllerKind::Ht9b92, Duty::Quarter);
                (self.pointer, self.reset_at) = (0, Some(core.log.now));
                "RESET".into()
            }
            0b110_1000..=0b110_1111 => {
                status.clock = [ClockSource::Internal, ClockSource::External][bits(0, 0)];
                format!("CLOCK: {:?}", status.clock)
            }
            0b111_0000..=0b111_0111 => {
                status.blink = [Blink::Off, Blink::HalfHz, Blink::Hz1, Blink::Hz2][bits(1, 0)];
                format!("BLINK: {}", ["off", "0.5 Hz", "1 Hz", "2 Hz"][bits(1, 0)])
            }
            0b111_1100..=0b111_1111 => {
                status.all_pixels =
                    [AllPixels::Normal, AllPixels::Off, AllPixels::On, AllPixels::Off][bits(1, 0)];
                format!("ALL PIXELS: {:?}", status.all_pixels)
            }
            _ => {
                return core
                    .log
                    .violation("command", format!("the HT9B92 has no command {byte:#04X}"));
            }
        };
        core.log.command(byte, name);
    }
}

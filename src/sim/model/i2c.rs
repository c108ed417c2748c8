//! The pins of an I2C target: edges into bytes, with their timing checked.

use super::{Core, Time, Wire, ht9b92::Protocol, report::Limit};
use std::prelude::rust_2024::*;

const PERIOD: Limit = Limit("fSCL", 2500);
const LOW: Limit = Limit("tLOW", 1300);
const HIGH: Limit = Limit("tHIGH", 600);
const BUS_FREE: Limit = Limit("tBUF", 1300);
const START_HOLD: Limit = Limit("tHD:STA", 600);
const START_SETUP: Limit = Limit("tSU:STA", 600);
const DATA_SETUP: Limit = Limit("tSU:DAT", 100);
const STOP_SETUP: Limit = Limit("tSU:STO", 600);

#[derive(Debug)]
pub(super) struct Port {
    protocol: Protocol,
    scl: bool,
    sda: bool,
    /// Whether the bytes since the last START may be for this chip.
    listening: bool,
    byte: u8,
    /// The clock pulses of this byte so far; the ninth is the acknowledge.
    pulses: u8,
    acknowledging: bool,
    rose: Option<Time>,
    fell: Option<Time>,
    sda_changed: Option<Time>,
    started: Option<Time>,
    stopped: Option<Time>,
}

impl Port {
    pub(super) fn new(protocol: Protocol) -> Self {
        Self {
            protocol,
            scl: true,
            sda: true,
            listening: false,
            byte: 0,
            pulses: 0,
            acknowledging: false,
            rose: None,
            fell: None,
            sda_changed: None,
            started: None,
            stopped: None,
        }
    }

    #[cfg(feature = "cli")]
    pub(super) fn join(&mut self, level: impl Fn(Wire) -> bool) {
        (self.scl, self.sda) = (level(Wire::Clk), level(Wire::Data));
        self.protocol.reset_at = None;
    }

    #[cfg(feature = "cli")]
    pub(super) fn is_idle(&self) -> bool {
        !self.listening && self.scl && self.sda
    }

    pub(super) fn output(&self) -> Option<bool> {
        self.acknowledging.then_some(false)
    }

    pub(super) fn set(&mut self, core: &mut Core, wire: Wire, level: bool) {
        let now = Some(core.log.now);
        match wire {
            Wire::Data if level != self.sda => {
                (self.sda, self.sda_changed) = (level, now);
                if self.scl {
                    self.start_or_stop(core);
                }
            }
            Wire::Clk if level != self.scl => {
                self.scl = level;
                match (self.listening, level) {
                    (false, _) => {}
                    (true, true) => self.rise(core),
                    (true, false) => self.fall(core),
                }
                *(if level { &mut self.rose } else { &mut self.fell }) = now;
            }
            _ => {}
        }
    }

    fn start_or_stop(&mut self, core: &mut Core) {
        let (log, is_start) = (&mut core.log, !self.sda);
        if self.listening {
            log.at_least(
                if is_start { START_SETUP } else { STOP_SETUP },
                self.rose,
                "the setup of a START or STOP",
            );
            // The condition's own rising edge counts as one.
            if self.pulses > 1 {
                log.violation(
                    "framing",
                    format!("the transaction ended {} bits into a byte", self.pulses - 1),
                );
            }
        }
        log.end_transaction();
        if is_start {
            log.at_least(BUS_FREE, self.stopped.take(), "the bus's free time");
            self.protocol.start();
        }
        *(if is_start { &mut self.started } else { &mut self.stopped }) = Some(log.now);
        (self.listening, self.pulses, self.acknowledging, self.rose) = (is_start, 0, false, None);
    }

    fn rise(&mut self, core: &mut Core) {
        core.log.at_least(LOW, self.fell, "SCL's low time");
        core.log.at_least(PERIOD, self.rose, "the clock period");
        if self.pulses < 8 {
            core.log.at_least(DATA_SETUP, self.sda_changed, "the data setup");
            self.byte = self.byte << 1 | u8::from(self.sda);
        }
        self.pulses += 1;
    }

    fn fall(&mut self, core: &mut Core) {
        core.log.at_least(HIGH, self.rose, "SCL's high time");
        core.log.at_least(START_HOLD, self.started.take(), "the hold of a START");
        match self.pulses {
            8 => {
                self.acknowledging = self.protocol.byte(core, self.byte);
                self.listening = self.acknowledging;
            }
            9 => (self.pulses, self.acknowledging) = (0, false),
            _ => {}
        }
    }
}

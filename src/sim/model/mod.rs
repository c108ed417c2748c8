//! Pin-level models of the controllers.
//!
//! They are written from the datasheets and share no map, code or constant with the drivers, so
//! that each checks the other.

mod ht1629g;
mod ht162x;
mod ht9b92;
mod i2c;
mod ram;
mod report;
mod status;
mod three_wire;

pub use report::Violation;
pub(crate) use report::{Event, Time};
pub use status::{ClockSource, Status};

use crate::{
    Duty,
    command::Supply,
    controller::ht9b92::{AllPixels, Blink},
    layout::controllers::ControllerKind,
};
use ram::Ram;
use report::Log;
use std::prelude::rust_2024::*;

/// A wire at a chip. On I2C, `Clk` is SCL and `Data` is SDA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wire {
    Cs,
    Clk,
    Data,
    Rd,
}

/// What a protocol acts on.
#[derive(Debug)]
struct Core {
    ram: Ram,
    status: Status,
    log: Log,
    /// When the time base and the watchdog last started from zero.
    timer_start: Time,
    watchdog_start: Time,
}

impl Core {
    fn switch_lcd(&mut self, on: bool) {
        if on && !self.status.lcd_on && !self.ram.is_all_written() {
            self.log.violation("power-on", "the display went on before all RAM was written".into());
        }
        self.status.lcd_on = on;
    }
}

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a chip has one, and never moves it")]
enum Port {
    ThreeWire(three_wire::Port),
    I2c(i2c::Port),
}

/// One chip.
#[derive(Debug)]
pub(crate) struct Model {
    controller: ControllerKind,
    duty: Duty,
    core: Core,
    port: Port,
}

impl Model {
    /// A chip just powered on, with all wires high. `duty` is its DS pin, if it has one.
    pub(crate) fn new(controller: ControllerKind, duty: Duty, supply: Supply, now: Time) -> Self {
        let port = match controller {
            ControllerKind::Ht1629g => Port::ThreeWire(three_wire::Port::new(
                ht1629g::LIMITS,
                Box::new(ht1629g::Protocol::default()),
            )),
            ControllerKind::Ht9b92 => Port::I2c(i2c::Port::new(ht9b92::Protocol::new(now))),
            _ => Port::ThreeWire(three_wire::Port::new(
                ht162x::limits(controller, supply),
                Box::new(ht162x::Protocol::new(controller)),
            )),
        };
        let status = Status::at_power_on(controller, duty);
        let core = Core {
            ram: Ram::new(controller, duty),
            status,
            log: Log::new(now),
            timer_start: now,
            watchdog_start: now,
        };
        Self { controller, duty, core, port }
    }

    /// Joins a capture, which finds the wires at these levels.
    #[cfg(feature = "cli")]
    pub(crate) fn join(&mut self, level: impl Fn(Wire) -> bool) {
        match &mut self.port {
            Port::ThreeWire(port) => port.join(level),
            Port::I2c(port) => port.join(level),
        }
        // A host that is already talking has had its chance to write RAM.
        if !self.is_idle() {
            self.core.ram.assume_written();
        }
    }

    /// Allows for times that are off by less than this.
    #[cfg(feature = "cli")]
    pub(crate) fn set_resolution(&mut self, resolution: Time) {
        self.core.log.resolution = resolution;
    }

    /// Ends a capture, and tells whether that was in the middle of a transaction.
    #[cfg(feature = "cli")]
    pub(crate) fn stop(&mut self) -> bool {
        self.core.log.end_transaction();
        !self.is_idle()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn is_idle(&self) -> bool {
        match &self.port {
            Port::ThreeWire(port) => port.is_idle(),
            Port::I2c(port) => port.is_idle(),
        }
    }

    /// The same chip after its supply has dropped out.
    pub(crate) fn power_cycled(&self, supply: Supply, now: Time) -> Self {
        Self::new(self.controller, self.duty, supply, now)
    }

    pub(crate) fn randomise(&mut self, random: &mut fastrand::Rng) {
        self.core.ram.randomise(random);
    }

    pub(crate) fn is_i2c(&self) -> bool {
        matches!(self.port, Port::I2c(_))
    }

    pub(crate) fn set(&mut self, now: Time, wire: Wire, level: bool) {
        self.core.log.now = now;
        match &mut self.port {
            Port::ThreeWire(port) => port.set(&mut self.core, wire, level),
            Port::I2c(port) => port.set(&mut self.core, wire, level),
        }
    }

    /// The level that the chip puts on the data line, if it drives it.
    pub(crate) fn output(&self) -> Option<bool> {
        match &self.port {
            Port::ThreeWire(port) => port.output(),
            Port::I2c(port) => port.output(),
        }
    }

    /// The host reads the data line.
    pub(crate) fn sampled(&mut self, now: Time) {
        self.core.log.now = now;
        if let Port::ThreeWire(port) = &self.port {
            port.sampled(&mut self.core.log);
        }
    }

    /// The host pulls the data line low.
    pub(crate) fn pulled_low(&mut self) {
        if !self.is_i2c() && self.output().is_some() {
            self.core
                .log
                .violation("contention", "the host drove the data line during a read".into());
        }
    }

    pub(crate) fn take_events(&mut self) -> Vec<(Time, Event)> {
        self.core.log.take()
    }

    pub(crate) fn status(&self) -> Status {
        self.core.status
    }

    /// The RAM in wire order.
    pub(crate) fn image(&self) -> Vec<u8> {
        self.core.ram.image()
    }

    /// The bit of RAM that drives this segment.
    pub(crate) fn is_set(&self, seg: u8, com: u8) -> bool {
        self.core.ram.segment(seg, com)
    }

    /// Whether the glass shows this segment.
    pub(crate) fn is_visible(&self, now: Time, seg: u8, com: u8) -> bool {
        let status = self.core.status;
        let blink_period_ms = match status.blink {
            Blink::Off => None,
            Blink::HalfHz => Some(2000),
            Blink::Hz1 => Some(1000),
            Blink::Hz2 => Some(500),
        };
        let dark_phase =
            blink_period_ms.is_some_and(|period| now.ns() / 1_000_000 % period >= period / 2);
        let lit = match status.all_pixels {
            AllPixels::Normal => self.is_set(seg, com),
            all => all == AllPixels::On,
        };
        lit && status.lcd_on && status.oscillator_on && com < status.coms && !dark_phase
    }

    /// Whether the time base or the watchdog pulls IRQ low.
    pub(crate) fn irq_is_low(&self, now: Time) -> bool {
        let Core { status, timer_start, watchdog_start, .. } = self.core;
        let half_periods =
            |start: Time| now.since(start).ns() * 2 * u128::from(status.rate_hz) / 1_000_000_000;
        let timer = status.time_base_on && half_periods(timer_start) % 2 == 1;
        let watchdog = status.watchdog_on && half_periods(watchdog_start) >= 8;
        status.irq_on && status.oscillator_on && (timer || watchdog)
    }
}

//! A simulated I2C peripheral.

use super::error::{BusError, operation};
use crate::{model::Wire, sim::board::Handle};
use embedded_hal::i2c;

/// An I2C peripheral.
#[derive(Clone, Debug)]
pub struct I2c {
    handle: Handle,
    low_ns: u128,
    high_ns: u128,
    /// Whether a transaction has left SCL low.
    open: bool,
}

impl I2c {
    pub(crate) fn new(handle: &Handle, clock_hz: u32) -> Self {
        // Fast mode's 1.3 µs low time is 52 % of its period.
        let period = 1_000_000_000_u128.div_ceil(clock_hz.max(1).into());
        let low_ns = (period * 52).div_ceil(100);
        Self { handle: handle.clone(), low_ns, high_ns: period - low_ns, open: false }
    }

    /// From SCL low: sets SDA, raises SCL and waits out its high time.
    fn raise(&self, sda: bool) {
        self.handle.wait_ns(self.low_ns / 2);
        self.handle.set(Wire::Data, sda);
        self.handle.wait_ns(self.low_ns - self.low_ns / 2);
        self.handle.set(Wire::Clk, true);
        self.handle.wait_ns(self.high_ns);
    }

    pub(super) fn start(&mut self) {
        if std::mem::replace(&mut self.open, true) {
            self.raise(true);
        }
        self.handle.set(Wire::Data, false);
        self.handle.wait_ns(self.high_ns);
        self.handle.set(Wire::Clk, false);
    }

    pub(super) fn stop(&mut self) {
        if std::mem::take(&mut self.open) {
            self.raise(false);
            self.handle.set(Wire::Data, true);
            self.handle.wait_ns(self.low_ns);
        }
    }

    fn bit(&self, sda: bool) -> bool {
        self.raise(sda);
        let level = self.handle.sample();
        self.handle.set(Wire::Clk, false);
        level
    }

    pub(super) fn read_byte(&self, is_last: bool) -> Result<u8, BusError> {
        operation(&self.handle)?;
        let byte = (0..8).fold(0, |byte, _| byte << 1 | u8::from(self.bit(true)));
        self.bit(is_last);
        Ok(byte)
    }

    pub(super) fn write_byte(&self, byte: u8) -> Result<(), BusError> {
        operation(&self.handle)?;
        for bit in (0..8).rev() {
            self.bit(byte >> bit & 1 != 0);
        }
        if self.bit(true) { Err(BusError::NoAcknowledge) } else { Ok(()) }
    }
}

impl i2c::ErrorType for I2c {
    type Error = BusError;
}

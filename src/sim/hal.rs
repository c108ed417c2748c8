//! embedded-hal peripherals that are wired to a [`Chip`](super::Chip).
//!
//! With the `async` feature they also have the async traits. Each wait and each byte then yields
//! once, so a test can drop a future at any of those points.

use super::{board::Handle, model::Wire};
use crate::bus::TwoWayPin;
use embedded_hal::{digital, i2c, spi};
use std::{fmt, prelude::rust_2024::*};

/// The error of the simulated peripherals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// The failure asked for with [`Chip::fail_after`](super::Chip::fail_after).
    Injected,
    /// No chip acknowledged an I2C byte.
    NoAcknowledge,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected failure",
            Self::NoAcknowledge => "no chip acknowledged",
        })
    }
}

impl std::error::Error for BusError {}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Injected => i2c::ErrorKind::Other,
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown),
        }
    }
}

/// A pin. Changing it takes no time.
#[derive(Clone, Debug)]
pub struct Pin {
    handle: Handle,
    wire: Wire,
}

impl Pin {
    pub(super) fn new(handle: &Handle, wire: Wire) -> Self {
        Self { handle: handle.clone(), wire }
    }

    fn set(&self, level: bool) -> Result<(), BusError> {
        self.handle.operation().map(|()| self.handle.set(self.wire, level))
    }
}

impl digital::ErrorType for Pin {
    type Error = BusError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.set(true)
    }
}

/// Any pin reads the data line.
impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        self.handle.operation().map(|()| self.handle.sample())
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|high| !high)
    }
}

impl TwoWayPin for Pin {
    fn listen(&mut self) -> Result<(), BusError> {
        self.set(true)
    }
}

/// A delay in virtual time.
#[derive(Clone, Debug)]
pub struct Delay(Handle);

impl Delay {
    pub(super) fn new(handle: &Handle) -> Self {
        Self(handle.clone())
    }
}

fn period_ns(clock_hz: u32) -> u128 {
    1_000_000_000_u128.div_ceil(clock_hz.max(1).into())
}

/// An SPI peripheral in mode 3. MOSI reaches the data line as if through a resistor.
#[derive(Clone, Debug)]
pub struct SpiBus {
    handle: Handle,
    half_ns: u128,
}

impl SpiBus {
    pub(super) fn new(handle: &Handle, clock_hz: u32) -> Self {
        // Rounded up to 10 ns, so that 150 kHz meets the HT1622's pulse of 3.34 µs; its
        // datasheet rounds the same way.
        let half_ns = period_ns(clock_hz).div_ceil(2);
        Self {
            handle: handle.clone(),
            half_ns: if half_ns > 1000 { half_ns.next_multiple_of(10) } else { half_ns },
        }
    }

    fn exchange(&self, byte: u8) -> Result<u8, BusError> {
        self.handle.operation()?;
        Ok((0..8).rev().fold(0, |read, bit| {
            self.handle.set(Wire::Clk, false);
            self.handle.set(Wire::Data, byte >> bit & 1 != 0);
            self.handle.wait_ns(self.half_ns);
            let level = self.handle.sample();
            self.handle.set(Wire::Clk, true);
            self.handle.wait_ns(self.half_ns);
            read << 1 | u8::from(level)
        }))
    }
}

/// An SPI peripheral with a chip select.
#[derive(Clone, Debug)]
pub struct SpiDevice {
    bus: SpiBus,
    cs_ns: u128,
}

impl SpiDevice {
    pub(super) fn new(bus: SpiBus) -> Self {
        Self { bus, cs_ns: 0 }
    }

    /// A device that times chip select itself: it waits this long before the first clock edge,
    /// after the last, and between transactions.
    #[must_use]
    pub fn with_cs_delay_ns(self, ns: u32) -> Self {
        Self { cs_ns: ns.into(), ..self }
    }
}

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
    pub(super) fn new(handle: &Handle, clock_hz: u32) -> Self {
        // Fast mode's 1.3 µs low time is 52 % of its period.
        let period = period_ns(clock_hz);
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

    fn start(&mut self) {
        if std::mem::replace(&mut self.open, true) {
            self.raise(true);
        }
        self.handle.set(Wire::Data, false);
        self.handle.wait_ns(self.high_ns);
        self.handle.set(Wire::Clk, false);
    }

    fn stop(&mut self) {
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

    fn write_byte(&self, byte: u8) -> Result<(), BusError> {
        self.handle.operation()?;
        for bit in (0..8).rev() {
            self.bit(byte >> bit & 1 != 0);
        }
        if self.bit(true) { Err(BusError::NoAcknowledge) } else { Ok(()) }
    }
}

impl spi::ErrorType for SpiBus {
    type Error = BusError;
}

impl spi::ErrorType for SpiDevice {
    type Error = BusError;
}

impl i2c::ErrorType for I2c {
    type Error = BusError;
}

/// Gives an executor its turn.
#[cfg(feature = "async")]
async fn yield_now() {
    use std::task::Poll;
    let mut yielded = false;
    std::future::poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut yielded, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

macro_rules! source {
    ($($async:ident $await:ident)?) => {
        impl DelayNs for Delay {
            $($async)? fn delay_ns(&mut self, ns: u32) {
                $(yield_now().$await;)?
                self.0.wait_ns(ns.into());
            }
        }

        use hal::spi::SpiBus as _;

        impl hal::spi::SpiBus for SpiBus {
            $($async)? fn read(&mut self, words: &mut [u8]) -> Result<(), BusError> {
                self.transfer(words, &[])$(.$await)?
            }

            $($async)? fn write(&mut self, words: &[u8]) -> Result<(), BusError> {
                self.transfer(&mut [], words)$(.$await)?
            }

            $($async)? fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
                for index in 0..read.len().max(write.len()) {
                    $(yield_now().$await;)?
                    let byte = self.exchange(write.get(index).copied().unwrap_or(0xFF))?;
                    if let Some(slot) = read.get_mut(index) {
                        *slot = byte;
                    }
                }
                Ok(())
            }

            $($async)? fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
                let write = words.to_vec();
                self.transfer(words, &write)$(.$await)?
            }

            $($async)? fn flush(&mut self) -> Result<(), BusError> {
                Ok(())
            }
        }

        /// Like embedded-hal-bus's devices, it leaves chip select low if its future is dropped.
        impl hal::spi::SpiDevice for SpiDevice {
            $($async)? fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), BusError> {
                let handle = self.bus.handle.clone();
                handle.set(Wire::Cs, false);
                handle.wait_ns(self.cs_ns);
                let mut result = Ok(());
                for operation in operations {
                    result = match operation {
                        spi::Operation::Read(words) => self.bus.read(words)$(.$await)?,
                        spi::Operation::Write(words) => self.bus.write(words)$(.$await)?,
                        spi::Operation::Transfer(read, write) => self.bus.transfer(read, write)$(.$await)?,
                        spi::Operation::TransferInPlace(words) => self.bus.transfer_in_place(words)$(.$await)?,
                        spi::Operation::DelayNs(ns) => {
                            Delay::new(&handle).delay_ns(*ns)$(.$await)?;
                            Ok(())
                        }
                    };
                    if result.is_err() {
                        break;
                    }
                }
                handle.wait_ns(self.cs_ns);
                handle.set(Wire::Cs, true);
                handle.wait_ns(self.cs_ns);
                result
            }
        }

        $($async)? fn i2c_operations(bus: &mut I2c, address: u8, operations: &[i2c::Operation<'_>]) -> Result<(), BusError> {
            bus.start();
            bus.write_byte(address << 1 | u8::from(matches!(operations.first(), Some(i2c::Operation::Read(_)))))?;
            for operation in operations {
                // No modelled chip can be read, so none acknowledges a read.
                let i2c::Operation::Write(bytes) = operation else { return Err(BusError::NoAcknowledge) };
                for &byte in *bytes {
                    $(yield_now().$await;)?
                    bus.write_byte(byte)?;
                }
            }
            Ok(())
        }

        impl hal::i2c::I2c for I2c {
            $($async)? fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), BusError> {
                let result = i2c_operations(self, address, operations)$(.$await)?;
                self.stop();
                result
            }
        }
    };
}

in_both_modes!(source);

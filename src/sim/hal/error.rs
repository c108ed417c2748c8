//! What the simulated peripherals report.

use crate::sim::board::Handle;
use embedded_hal::{digital, i2c, spi};
use std::fmt;

/// The error of the simulated peripherals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// The failure asked for with [`Chip::fail_after`](crate::sim::Chip::fail_after).
    Injected,
    /// No chip acknowledged an I2C byte.
    NoAcknowledge,
    /// An SPI device [refused](super::SpiDevice::refusing_delays) an `Operation::DelayNs`.
    DelayRefused,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected failure",
            Self::NoAcknowledge => "no chip acknowledged",
            Self::DelayRefused => "the device takes no delay operations",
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
            Self::Injected | Self::DelayRefused => i2c::ErrorKind::Other,
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown),
        }
    }
}

/// Counts a bus operation, which fails if it is the one chosen to.
pub(super) fn operation(handle: &Handle) -> Result<(), BusError> {
    if handle.operation_fails() { Err(BusError::Injected) } else { Ok(()) }
}

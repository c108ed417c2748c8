//! embedded-hal peripherals that are wired to a [`Chip`](super::Chip).
//!
//! They are ideal by default, and have the habits of real HALs as options: a coarse tick, rounding
//! down, writes that return early, a late mode 3, and refused delays.
//!
//! With the `async` feature they also have the async traits. Each wait and each byte then yields
//! once, so a test can drop a future at any of those points.

mod delay;
mod error;
mod i2c;
#[cfg(feature = "async")]
mod io;
mod pin;
mod spi;

/// What the build script makes of `io`.
mod blocking {
    include!(concat!(env!("OUT_DIR"), "/sim/hal/io/mod.rs"));
}

pub use delay::Delay;
pub use error::BusError;
pub use i2c::I2c;
pub use pin::Pin;
pub use spi::{SpiBus, SpiDevice};

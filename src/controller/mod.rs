//! The controllers: their RAM maps, framing and commands.
//!
//! A controller does no input or output. It describes the chip and remembers its settings, and
//! [`Display`](crate::Display) sends what it describes, blocking or async.

mod ht1628;
pub mod ht1629g;
pub mod ht162x;
pub mod ht9b92;
mod nibble;

pub use ht9b92::Ht9b92;
pub use ht162x::{Ht1620, Ht1621, Ht1622, Ht1623, Ht1625, Ht1626, Ht16220};
pub use ht1628::Ht1628;
pub use ht1629g::Ht1629g;

use crate::{Bias, Duty, Panel, bus::Word};
use core::fmt::Debug;

/// A segment LCD controller with at most 128 bytes of RAM.
///
/// Implement it to drive a chip that this crate lacks through the wiring grid. Layouts and chip
/// models exist only for the crate's own controllers.
pub trait Controller: Copy + Debug + Eq {
    /// A byte array that holds the RAM at its largest.
    type Image: AsRef<[u8]> + AsMut<[u8]> + Copy + Debug + Eq;

    /// How the chip is connected: [`ThreeWire`](crate::bus::ThreeWire) or
    /// [`I2cTarget`](crate::bus::I2cTarget).
    type Link: Copy;

    /// An image of zeros.
    const BLANK: Self::Image;

    /// The number of SEG pins.
    const SEGS: u8;

    /// The ways in which the chip can drive a glass.
    const DRIVES: &'static [(Duty, Bias)];

    /// What a write costs and where it may go.
    const FRAMING: Framing;

    /// The reset command, if there is one, and the microseconds to wait before and after it.
    const RESET: Option<(Word, u32)> = None;

    /// The number of RAM addresses.
    fn addresses(duty: Duty) -> u8;

    /// A segment's bit in the image, counted in the order that bits go on the wire.
    fn bit(duty: Duty, seg: u8, com: u8) -> usize;

    /// Takes note of the duty and bias, where commands set them.
    fn configure(&mut self, panel: Panel<Self>) {
        let _ = panel;
    }

    /// The timing or bus address.
    fn link(&self) -> Self::Link;

    /// The bits that start a write at this address.
    fn write_header(address: u8) -> Word;

    /// The transactions that restore the settings, sent before all RAM is written.
    fn before_ram(&self) -> impl Iterator<Item = Word>;

    /// The transactions sent after all RAM is written. These switch the display on.
    fn after_ram(&self) -> impl Iterator<Item = Word>;
}

/// A controller whose RAM can be read.
#[diagnostic::on_unimplemented(message = "the `{Self}` is write-only")]
pub trait Readable: Controller {
    /// How the chip is read.
    type ReadLink: Copy;

    /// The timing of a read.
    fn read_link(&self) -> Self::ReadLink;

    /// The bits that start a read at address 0.
    fn read_header() -> Word;
}

/// The shape of a controller's writes, from which `flush` works out the cheapest ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Framing {
    pub(crate) unit_bits: usize,
    pub(crate) header_bits: usize,
    pub(crate) wraps: bool,
    pub(crate) last_start: Option<u8>,
}

impl Framing {
    /// Each address holds a byte, and a write starts with this many bits.
    pub const fn bytes(header_bits: u8) -> Self {
        Self { unit_bits: 8, header_bits: header_bits as usize, wraps: false, last_start: None }
    }

    /// Each address holds four bits, and a write starts with this many.
    pub const fn nibbles(header_bits: u8) -> Self {
        Self { unit_bits: 4, ..Self::bytes(header_bits) }
    }

    /// A write that passes the last address goes on at 0.
    #[must_use]
    pub const fn wrapping(self) -> Self {
        Self { wraps: true, ..self }
    }

    /// No write may start above this address; higher ones are reached by counting on.
    #[must_use]
    pub const fn last_start(self, address: u8) -> Self {
        Self { last_start: Some(address), ..self }
    }
}

/// `byte` with the bits under `mask` taken from `bits`.
const fn replace_bits(byte: u8, mask: u8, bits: u8) -> u8 {
    byte & !mask | bits & mask
}

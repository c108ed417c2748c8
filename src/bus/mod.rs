//! The wires to a controller: [`Gpio`], [`Spi`] and [`I2c`].
//!
//! A bus moves bits and knows no chip. The controller tells it the timing or address with each
//! [`Packet`], as a *link*: [`ThreeWire`] or [`I2cTarget`]. Each bus is blocking over
//! embedded-hal's traits and async over embedded-hal-async's.
//!
//! A read on write-only wiring does not compile:
//!
//! ```compile_fail,E0277
//! # use segpanel::{bus::Spi, controller::Ht1629g, sim::hal::*, Display};
//! fn check(lcd: &mut Display<Ht1629g, Spi<SpiDevice, Delay>>) {
//!     lcd.verify();
//! }
//! ```

pub(crate) mod gpio;
mod i2c;
mod packet;
mod spi;

pub use gpio::{Gpio, NoRd, OpenDrain, Slowed, TwoWayPin};
pub use i2c::I2c;
pub(crate) use packet::Cells;
pub use packet::{Packet, Word};
pub use spi::{SelfTimed, Spi, WithMiso};

/// The link to a chip with chip select, clock and data: active low, latched on the rising edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ThreeWire {
    pulse_ns: u32,
    hold_ns: u32,
}

impl ThreeWire {
    /// `pulse_ns` is the least time for each half of a clock period. It also serves as the data's
    /// setup and hold, and as chip select's setup and idle time. `hold_ns` is how long chip select
    /// stays low after the last pulse.
    pub const fn new(pulse_ns: u32, hold_ns: u32) -> Self {
        Self { pulse_ns, hold_ns }
    }

    /// The least time for each half of a clock period.
    pub const fn pulse_ns(self) -> u32 {
        self.pulse_ns
    }

    /// How long chip select stays low after the last pulse.
    pub const fn hold_ns(self) -> u32 {
        self.hold_ns
    }
}

/// The link to a chip on I2C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct I2cTarget {
    address: u8,
}

impl I2cTarget {
    /// A chip at this 7-bit address.
    pub const fn new(address: u8) -> Self {
        Self { address }
    }

    /// The 7-bit address.
    pub const fn address(self) -> u8 {
        self.address
    }
}

/// The link for reading a chip that answers to its write clock, after a dummy byte: the HT1629G.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ClkRead {
    pub(crate) write: ThreeWire,
    pub(crate) pulse_ns: u32,
}

/// The link for reading a chip that answers to its RD pin: the HT1628 and the HT162x family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RdRead {
    pub(crate) write: ThreeWire,
    pub(crate) pulse_ns: u32,
}

macro_rules! bus_traits {
    ($Bus:ident $ReadBus:ident $mode:literal $($async:ident)?) => {
        #[doc = concat!("Sends packets over link `L`, ", $mode, ".")]
        #[diagnostic::on_unimplemented(
            message = "`{Self}` cannot drive a controller whose link is `{L}`",
            note = "three-wire chips take `Gpio` or `Spi`, and the HT9B92 takes `I2c`",
            note = "all pins must share one error type; delay and device must both be blocking, or both async"
        )]
        #[allow(async_fn_in_trait)]
        pub trait $Bus<L> {
            /// The error of the pins or device.
            type Error;

            /// Whether transactions are padded to whole bytes.
            const WHOLE_BYTES: bool;

            /// The bits that the bus puts before each packet.
            const PREFIX_BITS: u8 = 0;

            /// Sends one packet as one transaction, even if the last one failed or was dropped.
            $($async)? fn send(&mut self, link: L, packet: Packet<'_>) -> Result<(), Self::Error>;

            /// Leaves the bus idle for at least this long.
            $($async)? fn wait_us(&mut self, us: u32) -> Result<(), Self::Error>;
        }

        #[doc = concat!("Reads RAM over link `L`, ", $mode, ".")]
        #[diagnostic::on_unimplemented(
            message = "this wiring is write-only: `{Self}` cannot read",
            note = "on `Gpio`, make the data pin a `TwoWayPin` such as `OpenDrain`; all chips but the HT1629G also need `with_rd`",
            note = "on `Spi`, only the HT1629G can be read, after `with_miso`"
        )]
        #[allow(async_fn_in_trait)]
        pub trait $ReadBus<L> {
            /// The error of the pins or device.
            type Error;

            /// Sends `header` and reads `bits` bits into `image`, most significant first.
            $($async)? fn read(&mut self, link: L, header: Word, image: &mut [u8], bits: usize) -> Result<(), Self::Error>;
        }
    };
}

bus_traits!(Bus ReadBus "blocking");
#[cfg(feature = "async")]
bus_traits!(AsyncBus AsyncReadBus "async" async);

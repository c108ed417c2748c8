//! What a display needs of a bus.

use super::{packet::Packet, word::Word};

/// Sends packets over link `L`, blocking.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot drive a controller whose link is `{L}`",
    note = "`ThreeWire` takes `Gpio` or `Spi`, `I2cTarget` takes `I2c`, `TwoWireLink` and `OneWayLink` take `TwoWire`, and `OneOf` an array of chip selects",
    note = "all pins must share one error type; delay and device must both be blocking"
)]
pub trait Bus<L> {
    /// The error of the pins or device.
    type Error;

    /// Whether transactions are padded to whole bytes.
    const WHOLE_BYTES: bool;

    /// The bits that the bus puts before each packet.
    const PREFIX_BITS: u8 = 0;

    /// Sends one packet as one transaction, even if the last one failed.
    fn send(&mut self, link: L, packet: Packet<'_>) -> Result<(), Self::Error>;

    /// Leaves the bus idle for at least this long.
    fn wait_us(&mut self, us: u32) -> Result<(), Self::Error>;

    /// The wait for a chip that may just have been powered on. A bus that cannot wait with chip
    /// select high leaves it to its user.
    #[inline(always)]
    fn settle_us(&mut self, us: u32) -> Result<(), Self::Error> {
        self.wait_us(us)
    }
}

/// Reads RAM or keys over link `L`, blocking.
#[diagnostic::on_unimplemented(
    message = "this wiring is write-only: `{Self}` cannot read",
    note = "on `Gpio`, make the data pin a `TwoWayPin` such as `OpenDrain`; a chip with an RD pin also needs `with_rd`",
    note = "on `Spi`, only a chip with no RD pin can be read, after `with_miso`"
)]
pub trait ReadBus<L> {
    /// The error of the pins or device.
    type Error;

    /// Sends `header` and reads `bits` bits into `image`, most significant first.
    fn read(
        &mut self,
        link: L,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), Self::Error>;

    /// As [`Bus::settle_us`], before a read. By default it does not wait.
    fn settle_us(&mut self, us: u32) -> Result<(), Self::Error> {
        let _ = us;
        Ok(())
    }
}

/// [`Bus`], async.
#[cfg(feature = "async")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot drive a controller whose link is `{L}`",
    note = "it takes the same buses as a blocking display, with an async device and delay; `BusyWait` makes a blocking delay async"
)]
#[allow(async_fn_in_trait)]
pub trait AsyncBus<L> {
    /// As [`Bus::Error`].
    type Error;

    /// As [`Bus::WHOLE_BYTES`].
    const WHOLE_BYTES: bool;

    /// As [`Bus::PREFIX_BITS`].
    const PREFIX_BITS: u8 = 0;

    /// Sends one packet as one transaction, even if the last one failed or was dropped.
    async fn send(&mut self, link: L, packet: Packet<'_>) -> Result<(), Self::Error>;

    /// As [`Bus::wait_us`].
    async fn wait_us(&mut self, us: u32) -> Result<(), Self::Error>;

    /// As [`Bus::settle_us`].
    async fn settle_us(&mut self, us: u32) -> Result<(), Self::Error> {
        self.wait_us(us).await
    }
}

/// [`ReadBus`], async.
#[cfg(feature = "async")]
#[diagnostic::on_unimplemented(message = "this wiring is write-only: `{Self}` cannot read")]
#[allow(async_fn_in_trait)]
pub trait AsyncReadBus<L> {
    /// As [`ReadBus::Error`].
    type Error;

    /// As [`ReadBus::read`].
    async fn read(
        &mut self,
        link: L,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), Self::Error>;

    /// As [`ReadBus::settle_us`].
    async fn settle_us(&mut self, us: u32) -> Result<(), Self::Error> {
        let _ = us;
        Ok(())
    }
}

//! Transactions on I2C.

use super::delay::pause;
use crate::bus::{AsyncBus, AsyncReadBus, I2c, I2cTarget, Packet, Word};
use embedded_hal_async::{delay::DelayNs, i2c};

impl<I: i2c::I2c, D: DelayNs> AsyncBus<I2cTarget> for I2c<I, D> {
    type Error = I::Error;
    const WHOLE_BYTES: bool = true;
    const PREFIX_BITS: u8 = 8;

    async fn send(&mut self, link: I2cTarget, packet: Packet<'_>) -> Result<(), I::Error> {
        // One buffer, because some peripherals put a new start between two writes.
        let mut buffer = [0; Packet::MAX_BYTES];
        self.i2c.write(link.address(), packet.pack(&mut buffer)).await
    }

    async fn wait_us(&mut self, us: u32) -> Result<(), I::Error> {
        pause(&mut self.delay, us.max(1)).await;
        Ok(())
    }
}

/// The header, unless it is empty, is a write of its own before the read.
impl<I: i2c::I2c, D: DelayNs> AsyncReadBus<I2cTarget> for I2c<I, D> {
    type Error = I::Error;

    async fn read(
        &mut self,
        link: I2cTarget,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), I::Error> {
        if !header.is_empty() {
            self.send(link, Packet::command(header)).await?;
        }
        let len = image.len().min(bits.div_ceil(8));
        self.i2c.read(link.address(), &mut image[..len]).await
    }
}

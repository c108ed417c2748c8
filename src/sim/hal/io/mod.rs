//! The peripherals' traits. The build script derives the blocking twin of this folder.

use crate::sim::hal::{BusError, Delay, I2c, SpiBus, SpiDevice};
use embedded_hal_async::{
    delay::DelayNs,
    i2c,
    spi::{self, SpiBus as _},
};
use std::{
    pin::Pin,
    task::{Context, Poll},
};

/// Gives an executor its turn, where there is one.
#[derive(Default)]
struct Turn(bool);

impl Future for Turn {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut self.0, true) { Poll::Ready(()) } else { Poll::Pending }
    }
}

impl DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        Turn::default().await;
        self.wait_ns(ns);
    }

    async fn delay_us(&mut self, us: u32) {
        Turn::default().await;
        self.wait(1000 * u128::from(us));
    }
}

impl spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        self.transfer(words, &[]).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), BusError> {
        self.transfer(&mut [], words).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
        for index in 0..read.len().max(write.len()) {
            Turn::default().await;
            let byte =
                self.exchange(write.get(index).copied().unwrap_or(0xFF), index < read.len())?;
            if let Some(slot) = read.get_mut(index) {
                *slot = byte;
            }
        }
        Ok(())
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        let write = if self.zeroes_in_place { vec![0; words.len()] } else { words.to_vec() };
        self.transfer(words, &write).await
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        self.handle.drain();
        Ok(())
    }
}

async fn spi_operations(
    device: &mut SpiDevice,
    operations: &mut [spi::Operation<'_, u8>],
) -> Result<(), BusError> {
    let bus = &mut device.bus;
    for operation in operations {
        match operation {
            spi::Operation::Read(words) => bus.read(words).await?,
            spi::Operation::Write(words) => bus.write(words).await?,
            spi::Operation::Transfer(read, write) => bus.transfer(read, write).await?,
            spi::Operation::TransferInPlace(words) => bus.transfer_in_place(words).await?,
            spi::Operation::DelayNs(ns) => {
                if device.flushes_before_delays {
                    bus.handle.drain();
                }
                device.delay.as_mut().ok_or(BusError::DelayRefused)?.delay_ns(*ns).await;
            }
        }
    }
    Ok(())
}

/// Like embedded-hal-bus's devices, it leaves chip select low if its future is dropped.
impl spi::SpiDevice for SpiDevice {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), BusError> {
        self.cs.drive(false);
        self.bus.handle.wait_ns(self.cs_ns);
        let result = spi_operations(self, operations).await;
        self.bus.handle.drain();
        self.bus.handle.wait_ns(self.cs_ns);
        self.cs.drive(true);
        self.bus.handle.wait_ns(self.cs_ns);
        result
    }
}

async fn i2c_operations(
    bus: &mut I2c,
    address: u8,
    operations: &mut [i2c::Operation<'_>],
) -> Result<(), BusError> {
    let is_read = |operation: &i2c::Operation<'_>| matches!(operation, i2c::Operation::Read(_));
    if operations.is_empty() {
        bus.start();
        return bus.write_byte(address << 1);
    }
    for run in operations.chunk_by_mut(|one, next| is_read(one) == is_read(next)) {
        bus.start();
        bus.write_byte(address << 1 | u8::from(is_read(&run[0])))?;
        let last = run.len() - 1;
        for (index, operation) in run.iter_mut().enumerate() {
            match operation {
                i2c::Operation::Write(bytes) => {
                    for &byte in *bytes {
                        Turn::default().await;
                        bus.write_byte(byte)?;
                    }
                }
                i2c::Operation::Read(bytes) => {
                    for (left, byte) in (0..bytes.len()).rev().zip(bytes.iter_mut()) {
                        *byte = bus.read_byte(index == last && left == 0)?;
                    }
                }
            }
        }
    }
    Ok(())
}

impl i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), BusError> {
        let result = i2c_operations(self, address, operations).await;
        self.stop();
        result
    }
}

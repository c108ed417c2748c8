//! Transactions on SPI: through a device, or on a peripheral and a pin.

use super::delay::pause;
use crate::bus::{
    AsyncBus, AsyncReadBus, ClkRead, Exclusive, ExclusiveError, Packet, Spi, ThreeWire, Wait,
    WithMiso, Word,
};
use embedded_hal::{digital::OutputPin, spi::Operation};
use embedded_hal_async::{
    delay::DelayNs,
    spi::{SpiBus, SpiDevice},
};

/// Whole microseconds, and one more for the delays that end up to one early.
#[inline(always)]
fn delay(time: Wait) -> Operation<'static, u8> {
    Operation::DelayNs(time.us.min(4_000_000) * 1000 + 1000)
}

/// Runs operations, of which the first and the last are chip select's setup and hold.
#[inline(always)]
async fn on_device<S: SpiDevice, D: DelayNs, R>(
    bus: &mut Spi<S, D, R>,
    link: ThreeWire,
    operations: &mut [Operation<'_, u8>],
) -> Result<(), S::Error> {
    let (skip, len) = (usize::from(bus.self_timed), operations.len());
    let mut first = skip;
    if core::mem::replace(&mut bus.open, true) {
        // With no data, this only raises chip select. Without it, the chip would take the next
        // header for more data.
        pause(&mut bus.delay, link.pulse.us).await;
        first = len - 1;
    }
    loop {
        bus.device.transaction(operations.get_mut(first..len - skip).unwrap_or(&mut [])).await?;
        pause(&mut bus.delay, link.pulse.us).await;
        if first == skip {
            bus.open = false;
            return Ok(());
        }
        first = skip;
    }
}

impl<S: SpiDevice, D: DelayNs, R> AsyncBus<ThreeWire> for Spi<S, D, R> {
    type Error = S::Error;
    const WHOLE_BYTES: bool = true;

    #[inline(always)]
    async fn send(&mut self, link: ThreeWire, packet: Packet<'_>) -> Result<(), S::Error> {
        let (setup, hold) = (delay(link.pulse), delay(link.hold));
        let Some(data) = packet.slice() else {
            let mut buffer = [0; Packet::MAX_BYTES];
            let bytes = Operation::Write(packet.pack(&mut buffer));
            return on_device(self, link, &mut [setup, bytes, hold]).await;
        };
        let (head, len) = packet.head.to_bytes();
        let mut operations = [setup, Operation::Write(&head[..len]), delay(link.hold), hold];
        let mut count = 3;
        // Some peripherals refuse an empty write.
        if !data.is_empty() {
            (operations[2], count) = (Operation::Write(data), 4);
        }
        on_device(self, link, &mut operations[..count]).await
    }

    async fn wait_us(&mut self, us: u32) -> Result<(), S::Error> {
        if self.self_timed {
            return self
                .device
                .transaction(&mut [Operation::DelayNs(us.saturating_mul(1000))])
                .await;
        }
        AsyncBus::settle_us(self, us).await
    }

    async fn settle_us(&mut self, us: u32) -> Result<(), S::Error> {
        pause(&mut self.delay, us.max(1)).await;
        Ok(())
    }
}

impl<S: SpiDevice, D: DelayNs> AsyncReadBus<ClkRead> for Spi<S, D, WithMiso> {
    type Error = S::Error;

    async fn read(
        &mut self,
        link: ClkRead,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), S::Error> {
        let mut read = Read::new(header, bits);
        let (answer, request) = read.buffers();
        // Not `TransferInPlace`: on rppal that sends zeros, which would erase the chip.
        let transfer = Operation::Transfer(answer, request);
        let mut operations = [delay(link.write.pulse), transfer, delay(link.write.hold)];
        on_device(self, link.write, &mut operations).await?;
        read.unpack(image);
        Ok(())
    }
}

/// Waits for the last bit to leave and for the hold, then raises chip select.
pub(super) async fn deselect<B: SpiBus, CS: OutputPin, D: DelayNs, R>(
    spi: &mut Spi<Exclusive<B, CS>, D, R>,
    link: ThreeWire,
) -> Result<(), ExclusiveError<B::Error, CS::Error>> {
    let flushed = spi.device.bus.flush().await;
    pause(&mut spi.delay, link.hold.us).await;
    spi.device.cs.set_high().map_err(ExclusiveError::Cs)?;
    pause(&mut spi.delay, link.pulse.us).await;
    flushed.map_err(ExclusiveError::Spi)?;
    spi.open = false;
    Ok(())
}

/// Sends `head` and `data` under one chip select, and reads during `data` if `answer` has room.
#[inline(always)]
async fn on_bus<B: SpiBus, CS: OutputPin, D: DelayNs, R>(
    spi: &mut Spi<Exclusive<B, CS>, D, R>,
    link: ThreeWire,
    [head, data]: [&[u8]; 2],
    answer: &mut [u8],
) -> Result<(), ExclusiveError<B::Error, CS::Error>> {
    if spi.open {
        deselect(spi, link).await?;
    }
    spi.open = true;
    spi.device.cs.set_low().map_err(ExclusiveError::Cs)?;
    pause(&mut spi.delay, link.pulse.us).await;
    let bus = &mut spi.device.bus;
    let mut sent = if head.is_empty() { Ok(()) } else { bus.write(head).await };
    if sent.is_ok() && !data.is_empty() {
        sent = if answer.is_empty() {
            bus.write(data).await
        } else {
            bus.transfer(answer, data).await
        };
    }
    sent.map_err(ExclusiveError::Spi).and(deselect(spi, link).await)
}

impl<B: SpiBus, CS: OutputPin, D: DelayNs, R> AsyncBus<ThreeWire> for Spi<Exclusive<B, CS>, D, R> {
    type Error = ExclusiveError<B::Error, CS::Error>;
    const WHOLE_BYTES: bool = true;

    #[inline(always)]
    async fn send(&mut self, link: ThreeWire, packet: Packet<'_>) -> Result<(), Self::Error> {
        let Some(data) = packet.slice() else {
            let mut buffer = [0; Packet::MAX_BYTES];
            return on_bus(self, link, [&[], packet.pack(&mut buffer)], &mut []).await;
        };
        let (head, len) = packet.head.to_bytes();
        on_bus(self, link, [&head[..len], data], &mut []).await
    }

    async fn wait_us(&mut self, us: u32) -> Result<(), Self::Error> {
        if self.open {
            deselect(self, ThreeWire::new(1000, 2000)).await?;
        }
        pause(&mut self.delay, us.max(1)).await;
        Ok(())
    }
}

impl<B: SpiBus, CS: OutputPin, D: DelayNs> AsyncReadBus<ClkRead>
    for Spi<Exclusive<B, CS>, D, WithMiso>
{
    type Error = ExclusiveError<B::Error, CS::Error>;

    async fn read(
        &mut self,
        link: ClkRead,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), Self::Error> {
        let mut read = Read::new(header, bits);
        let (answer, request) = read.buffers();
        on_bus(self, link.write, [&[], request], answer).await?;
        read.unpack(image);
        Ok(())
    }
}

/// The bytes of a read. The chip puts each bit out after a rising edge and the peripheral samples
/// on the next, so the data comes one bit late and needs one byte more.
struct Read {
    request: [u8; Packet::MAX_BYTES],
    answer: [u8; Packet::MAX_BYTES],
    /// Where the data starts, after the header and a dummy byte.
    data: usize,
    len: usize,
}

impl Read {
    fn new(header: Word, bits: usize) -> Self {
        // Ones on MOSI make its resistor a pull-up.
        let mut request = [0xFF; Packet::MAX_BYTES];
        let data = Packet::command(header).pack(&mut request).len() + 1;
        Self { request, answer: [0; Packet::MAX_BYTES], data, len: data + bits.div_ceil(8) + 1 }
    }

    fn buffers(&mut self) -> (&mut [u8], &[u8]) {
        let len = self.len.min(Packet::MAX_BYTES);
        (&mut self.answer[..len], &self.request[..len])
    }

    fn unpack(&self, image: &mut [u8]) {
        let late = self.answer.iter().zip(self.answer.iter().take(self.len).skip(1));
        for (byte, (this, next)) in image.iter_mut().zip(late.skip(self.data)) {
            *byte = this << 1 | next >> 7;
        }
    }
}

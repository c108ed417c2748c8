//! Transactions on plain pins.

use super::delay::pause;
use crate::{
    bits,
    bus::{
        AsyncBus, AsyncReadBus, ClkRead, Gpio, Packet, RdRead, ThreeWire, TwoWayPin, Wait, Word,
    },
};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

#[inline(always)]
async fn wait<const TOP_SPEED: bool>(delay: &mut impl DelayNs, time: Wait) {
    if TOP_SPEED { delay.delay_ns(time.ns).await } else { pause(delay, time.us).await }
}

/// Raises chip select, after its hold time.
#[inline(always)]
pub(super) async fn deselect<D: DelayNs, CS: OutputPin, CLK, DATA, RD, const TOP_SPEED: bool>(
    bus: &mut Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>,
    link: ThreeWire,
) -> Result<(), CS::Error> {
    wait::<TOP_SPEED>(&mut bus.delay, link.hold).await;
    bus.cs.set_high()?;
    wait::<TOP_SPEED>(&mut bus.delay, link.pulse).await;
    bus.open = false;
    Ok(())
}

/// Starts a transaction and sends a packet. Chip select stays low.
#[inline(always)]
async fn begin<E, D: DelayNs, CS, CLK, DATA, RD, const TOP_SPEED: bool>(
    bus: &mut Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>,
    link: ThreeWire,
    packet: Packet<'_>,
) -> Result<(), E>
where
    CS: OutputPin<Error = E>,
    CLK: OutputPin<Error = E>,
    DATA: OutputPin<Error = E>,
{
    if bus.open {
        deselect(bus, link).await?;
    }
    bus.open = true;
    if link.idles_low() {
        bus.clk.set_low()?;
        wait::<TOP_SPEED>(&mut bus.delay, link.pulse).await;
    }
    bus.cs.set_low()?;
    wait::<TOP_SPEED>(&mut bus.delay, link.pulse).await;
    shift_out(bus, link, packet).await?;
    if link.idles_low() { bus.clk.set_low() } else { Ok(()) }
}

#[inline(always)]
async fn shift_out<E, D: DelayNs, CS, CLK, DATA, RD, const TOP_SPEED: bool>(
    bus: &mut Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>,
    link: ThreeWire,
    packet: Packet<'_>,
) -> Result<(), E>
where
    CLK: OutputPin<Error = E>,
    DATA: OutputPin<Error = E>,
{
    let Packet { head: mut word, mut data, .. } = packet;
    loop {
        for bit in word {
            bus.clk.set_low()?;
            if bit { bus.data.set_high() } else { bus.data.set_low() }?;
            wait::<TOP_SPEED>(&mut bus.delay, link.pulse).await;
            bus.clk.set_high()?;
            wait::<TOP_SPEED>(&mut bus.delay, link.pulse).await;
        }
        let Some(next) = data.next() else { return Ok(()) };
        word = next;
    }
}

/// Pulses `clock` for each bit, and samples a whole pulse after it rose. That is right whichever
/// edge the chip puts its data out on; the datasheets differ.
async fn shift_in<E, const TOP_SPEED: bool>(
    clock: &mut impl OutputPin<Error = E>,
    data: &mut impl TwoWayPin<Error = E>,
    delay: &mut impl DelayNs,
    pulse: Wait,
    image: &mut [u8],
    count: usize,
) -> Result<(), E> {
    data.listen()?;
    for bit in 0..count {
        clock.set_low()?;
        wait::<TOP_SPEED>(delay, pulse).await;
        clock.set_high()?;
        wait::<TOP_SPEED>(delay, pulse).await;
        bits::put(image, bit, data.is_high()?);
    }
    Ok(())
}

/// Raises chip select and waits. After a dropped future the wait before it is the hold.
#[inline(always)]
async fn idle<CS: OutputPin>(
    cs: &mut CS,
    delay: &mut impl DelayNs,
    us: u32,
) -> Result<(), CS::Error> {
    pause(delay, 1).await;
    cs.set_high()?;
    pause(delay, us.max(1)).await;
    Ok(())
}

/// Reads `count` bits on RD and then, in the same transaction, writes the nibble that `change`
/// makes of them, if any.
pub(super) async fn read_on_rd<E, D: DelayNs, CS, CLK, DATA, RD, const TOP_SPEED: bool>(
    bus: &mut Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>,
    link: RdRead,
    header: Word,
    (image, count): (&mut [u8], usize),
    change: impl FnOnce(&mut [u8]) -> Option<Word>,
) -> Result<(), E>
where
    CS: OutputPin<Error = E>,
    CLK: OutputPin<Error = E>,
    DATA: TwoWayPin<Error = E>,
    RD: OutputPin<Error = E>,
{
    if bus.open {
        deselect(bus, link.write).await?;
    }
    bus.rd.set_high()?;
    let mut result = begin(bus, link.write, Packet::command(header)).await;
    if result.is_ok() {
        let Gpio { rd, data, delay, .. } = bus;
        result = shift_in::<E, TOP_SPEED>(rd, data, delay, link.pulse, image, count).await;
    }
    if let Some(nibble) = result.is_ok().then(|| change(image)).flatten() {
        result = shift_out(bus, link.write, Packet::command(nibble)).await;
    }
    result.and(deselect(bus, link.write).await)
}

impl<E, D: DelayNs, CS, CLK, DATA, RD, const TOP_SPEED: bool> AsyncBus<ThreeWire>
    for Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>
where
    CS: OutputPin<Error = E>,
    CLK: OutputPin<Error = E>,
    DATA: OutputPin<Error = E>,
{
    type Error = E;
    const WHOLE_BYTES: bool = false;

    #[inline(always)]
    async fn send(&mut self, link: ThreeWire, packet: Packet<'_>) -> Result<(), E> {
        // Deselect after an error too: another chip may share the clock and data.
        let sent = begin(self, link, packet).await;
        sent.and(deselect(self, link).await)
    }

    #[inline(always)]
    async fn wait_us(&mut self, us: u32) -> Result<(), E> {
        idle(&mut self.cs, &mut self.delay, us).await
    }
}

impl<E, D: DelayNs, CS, CLK, DATA, RD, const TOP_SPEED: bool> AsyncReadBus<ClkRead>
    for Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>
where
    CS: OutputPin<Error = E>,
    CLK: OutputPin<Error = E>,
    DATA: TwoWayPin<Error = E>,
{
    type Error = E;

    async fn read(
        &mut self,
        link: ClkRead,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), E> {
        let mut result = begin(self, link.write, Packet::command(header)).await;
        let dummy: &mut [u8] = &mut [];
        for (image, bits) in [(dummy, 8), (image, bits)] {
            if result.is_ok() {
                let Self { clk, data, delay, .. } = self;
                result = shift_in::<E, TOP_SPEED>(clk, data, delay, link.pulse, image, bits).await;
            }
        }
        result.and(deselect(self, link.write).await)
    }
}

/// Reads a chip that answers to its write clock, 2 µs after the header.
impl<E, D: DelayNs, CS, CLK, DATA, RD, const TOP_SPEED: bool> AsyncReadBus<ThreeWire>
    for Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>
where
    CS: OutputPin<Error = E>,
    CLK: OutputPin<Error = E>,
    DATA: TwoWayPin<Error = E>,
{
    type Error = E;

    async fn read(
        &mut self,
        link: ThreeWire,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), E> {
        let mut result = begin(self, link, Packet::command(header)).await;
        let Self { clk, data, delay, .. } = self;
        result = result.and_then(|()| data.listen());
        if result.is_ok() {
            wait::<TOP_SPEED>(delay, ThreeWire::TURNAROUND).await;
            result = shift_in::<E, TOP_SPEED>(clk, data, delay, link.pulse, image, bits).await;
        }
        result.and(deselect(self, link).await)
    }
}

impl<E, D: DelayNs, CS, CLK, DATA, RD, const TOP_SPEED: bool> AsyncReadBus<RdRead>
    for Gpio<D, CS, CLK, DATA, RD, TOP_SPEED>
where
    CS: OutputPin<Error = E>,
    CLK: OutputPin<Error = E>,
    DATA: TwoWayPin<Error = E>,
    RD: OutputPin<Error = E>,
{
    type Error = E;

    async fn read(
        &mut self,
        link: RdRead,
        header: Word,
        image: &mut [u8],
        bits: usize,
    ) -> Result<(), E> {
        read_on_rd(self, link, header, (image, bits), |_| None).await
    }

    async fn settle_us(&mut self, us: u32) -> Result<(), E> {
        idle(&mut self.cs, &mut self.delay, us).await
    }
}

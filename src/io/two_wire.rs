//! Transactions on a clock and an open-drain data line.

use super::delay::pause;
use crate::bus::{AsyncBus, Packet, TwoWayPin, TwoWire, TwoWireError, TwoWireLink};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

/// Sets the data line and waits a step. High lets it go.
async fn set_data<D: DelayNs, CLK, DIO: TwoWayPin>(
    bus: &mut TwoWire<D, CLK, DIO>,
    high: bool,
) -> Result<(), DIO::Error> {
    if high { bus.dio.listen() } else { bus.dio.set_low() }?;
    pause(&mut bus.delay, bus.step_us.into()).await;
    Ok(())
}

/// One clock pulse, which ends high. Data changes just after the falling edge, which leaves a slow
/// line the most time to rise.
async fn pulse<E, D: DelayNs, CLK, DIO>(bus: &mut TwoWire<D, CLK, DIO>, high: bool) -> Result<(), E>
where
    CLK: OutputPin<Error = E>,
    DIO: TwoWayPin<Error = E>,
{
    bus.clk.set_low()?;
    pause(&mut bus.delay, 1).await;
    set_data(bus, high).await?;
    bus.clk.set_high()?;
    pause(&mut bus.delay, bus.step_us.into()).await;
    Ok(())
}

impl<E, D: DelayNs, CLK, DIO> AsyncBus<TwoWireLink> for TwoWire<D, CLK, DIO>
where
    CLK: OutputPin<Error = E>,
    DIO: TwoWayPin<Error = E>,
{
    type Error = TwoWireError<E>;
    const WHOLE_BYTES: bool = true;

    #[inline(always)]
    async fn send(&mut self, _: TwoWireLink, packet: Packet<'_>) -> Result<(), Self::Error> {
        if core::mem::replace(&mut self.open, true) {
            // The start below ends a broken transaction, once the chip has let go of the line.
            pause(&mut self.delay, 1).await;
            pulse(self, true).await?;
            if self.dio.is_low()? {
                pulse(self, true).await?;
            }
        }
        set_data(self, false).await?;
        let Packet { head: mut word, mut data, .. } = packet;
        let (mut count, mut acknowledged) = (0_u8, true);
        loop {
            for bit in word {
                pulse(self, bit).await?;
                count = count.wrapping_add(1);
                if count % 8 == 0 {
                    pulse(self, true).await?;
                    acknowledged &= self.dio.is_low()?;
                }
            }
            let Some(next) = data.next() else { break };
            word = next;
        }
        pulse(self, false).await?;
        set_data(self, true).await?;
        self.open = false;
        if acknowledged { Ok(()) } else { Err(TwoWireError::NoAcknowledge) }
    }

    async fn wait_us(&mut self, us: u32) -> Result<(), Self::Error> {
        pause(&mut self.delay, us.max(1)).await;
        Ok(())
    }
}

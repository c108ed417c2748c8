//! A three-wire bus on an SPI peripheral.

use super::{ClkRead, Packet, ThreeWire, Word};
use core::marker::PhantomData;
use embedded_hal::spi::Operation;

/// A three-wire chip on an embedded-hal `SpiDevice`.
///
/// You set up the device: **mode 3** (mode 0 also writes correctly), most significant bit first,
/// 8-bit words, chip select active low, and a clock of at most 4 MHz for the HT1629G, 1 MHz for
/// the HT1628 or 150 kHz for the HT162x family. The last two may run twice as fast at 5 V.
///
/// ```
/// # mod panel { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/panels/starter.rs")); }
/// use segpanel::{Display, bus::Spi, controller::Ht1629g};
/// # let chip = segpanel::sim::Chip::new(panel::PANEL);
/// # let (device, delay) = (chip.spi_device(4_000_000), chip.delay());
///
/// let mut lcd = Display::new(Ht1629g::new(), Spi::new(device, delay), panel::PANEL);
/// lcd.init()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spi<S, D = SelfTimed, R = ()> {
    device: S,
    delay: D,
    timed: bool,
    /// Whether a failed or dropped transaction may have left chip select low.
    open: bool,
    miso: PhantomData<R>,
}

/// Stands for the delay of an [`Spi::self_timed`] bus.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct SelfTimed;

/// Marks an [`Spi`] that can read.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum WithMiso {}

impl<S, D> Spi<S, D> {
    /// A bus that keeps chip select's timing itself, the HT1629G's 2 µs hold included.
    ///
    /// Setup and hold are `Operation::DelayNs` in each transaction, so the device must support
    /// them: embedded-hal-bus's `new_no_delay` devices panic. `delay` keeps chip select high
    /// between transactions, which no operation can.
    pub const fn new(device: S, delay: D) -> Self {
        Self { device, delay, timed: true, open: false, miso: PhantomData }
    }

    /// Allows reading an HT1629G whose DIO goes to MISO directly, and to MOSI through a resistor
    /// of about 4.7 kΩ. The device must be in mode 3, at 1 MHz or less.
    pub fn with_miso(self) -> Spi<S, D, WithMiso> {
        let Self { device, delay, timed, open, .. } = self;
        Spi { device, delay, timed, open, miso: PhantomData }
    }
}

impl<S> Spi<S> {
    /// A bus that adds no delays, for a device that keeps chip select's timing by itself.
    ///
    /// For the HT1629G it must hold chip select low for 2 µs after the last rising clock edge;
    /// a fast peripheral does not unless told to. The other chips need 200 ns before the first
    /// edge and 100 ns after the last. For all, 250 ns between transactions is enough.
    pub const fn self_timed(device: S) -> Self {
        Self { device, delay: SelfTimed, timed: false, open: false, miso: PhantomData }
    }
}

impl<S, D, R> Spi<S, D, R> {
    /// Gives back the device and the delay.
    pub fn release(self) -> (S, D) {
        (self.device, self.delay)
    }
}

macro_rules! source {
    ($($async:ident $await:ident)?) => {
        impl DelayNs for SelfTimed {
            $($async)? fn delay_ns(&mut self, _: u32) {}
        }

        $($async)? fn transaction<S: hal::spi::SpiDevice, D: DelayNs, R>(
            bus: &mut Spi<S, D, R>,
            link: ThreeWire,
            transfer: Operation<'_, u8>,
        ) -> Result<(), S::Error> {
            let mut timed = [Operation::DelayNs(link.pulse_ns), transfer, Operation::DelayNs(link.hold_ns)];
            if bus.open {
                // With no data, this only raises chip select. Without it, the chip would take
                // the next header for more data.
                let [.., hold] = &mut timed;
                let hold = if bus.timed { core::slice::from_mut(hold) } else { &mut [] };
                bus.delay.delay_ns(link.pulse_ns)$(.$await)?;
                bus.device.transaction(hold)$(.$await)??;
                bus.delay.delay_ns(link.pulse_ns)$(.$await)?;
            }
            let operations = if bus.timed { &mut timed[..] } else { &mut timed[1..2] };
            bus.open = true;
            bus.device.transaction(operations)$(.$await)??;
            bus.delay.delay_ns(link.pulse_ns)$(.$await)?;
            bus.open = false;
            Ok(())
        }

        impl<S: hal::spi::SpiDevice, D: DelayNs, R> Bus<ThreeWire> for Spi<S, D, R> {
            type Error = S::Error;
            const WHOLE_BYTES: bool = true;

            $($async)? fn send(&mut self, link: ThreeWire, packet: Packet<'_>) -> Result<(), S::Error> {
                let mut buffer = [0; Packet::MAX_BYTES];
                transaction(self, link, Operation::Write(packet.pack(&mut buffer)))$(.$await)?
            }

            $($async)? fn wait_us(&mut self, us: u32) -> Result<(), S::Error> {
                if !self.timed {
                    return self.device.transaction(&mut [Operation::DelayNs(us.saturating_mul(1000))])$(.$await)?;
                }
                self.delay.delay_us(us)$(.$await)?;
                Ok(())
            }
        }

        impl<S: hal::spi::SpiDevice, D: DelayNs> ReadBus<ClkRead> for Spi<S, D, WithMiso> {
            type Error = S::Error;

            $($async)? fn read(&mut self, link: ClkRead, header: Word, image: &mut [u8], bits: usize) -> Result<(), S::Error> {
                // The chip puts each bit out after a rising edge and the peripheral samples on
                // the next, so the data comes one bit late and needs one byte more. Ones on MOSI
                // make its resistor a pull-up.
                let mut buffer = [0xFF; Packet::MAX_BYTES];
                let data = Packet::command(header).pack(&mut buffer).len() + 1;
                let len = (data + bits.div_ceil(8) + 1).min(buffer.len());
                let bytes = buffer.get_mut(..len).unwrap_or(&mut []);
                transaction(self, link.write, Operation::TransferInPlace(bytes))$(.$await)??;
                let late = bytes.iter().zip(bytes.iter().skip(1)).skip(data);
                for (byte, (this, next)) in image.iter_mut().zip(late) {
                    *byte = this << 1 | next >> 7;
                }
                Ok(())
            }
        }
    };
}

in_both_modes!(source);

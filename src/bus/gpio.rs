//! A three-wire bus on plain pins.

use super::{ClkRead, Packet, RdRead, ThreeWire, Word};
use crate::table;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

/// Chip select, clock and data on plain pins, timed by a delay.
///
/// The bus keeps every timing limit of the chip, given a delay that waits at least as long as it
/// is asked to. Chip select and clock idle high. All pins share one error type. Where they are of
/// one type, so is the bus's name short: `Gpio<Delay, Output>`.
///
/// ```
/// # mod panel { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/panels/starter.rs")); }
/// use segpanel::{Display, bus::Gpio, controller::Ht1629g};
/// # let chip = segpanel::sim::Chip::new(panel::PANEL);
/// # let (cs, clk, data, delay) = (chip.cs(), chip.clk(), chip.data(), chip.delay());
///
/// let mut lcd = Display::new(Ht1629g::new(), Gpio::new(cs, clk, data, delay), panel::PANEL);
/// lcd.init()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gpio<D, CS, CLK = CS, DATA = CS, RD = NoRd> {
    cs: CS,
    clk: CLK,
    data: DATA,
    rd: RD,
    delay: D,
    /// Whether chip select may be low: at first, after an error and after a dropped future.
    open: bool,
}

/// Stands for the RD pin of a [`Gpio`] that has none.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct NoRd;

impl<D, CS, CLK, DATA> Gpio<D, CS, CLK, DATA> {
    /// A bus on these pins. `clk` is the pin called CLK or WR.
    pub const fn new(cs: CS, clk: CLK, data: DATA, delay: D) -> Self {
        Self { cs, clk, data, rd: NoRd, delay, open: true }
    }

    /// Adds the RD pin, for reading an HT1628 or HT162x. Create it high.
    pub fn with_rd<RD>(self, rd: RD) -> Gpio<D, CS, CLK, DATA, RD> {
        let Self { cs, clk, data, delay, open, .. } = self;
        Gpio { cs, clk, data, rd, delay, open }
    }
}

impl<D, CS, CLK, DATA, RD> Gpio<D, CS, CLK, DATA, RD> {
    /// Makes every wait `factor` times as long, for long wires or weak pull-ups.
    pub fn slowed(self, factor: u8) -> Gpio<Slowed<D>, CS, CLK, DATA, RD> {
        let Self { cs, clk, data, rd, delay, open } = self;
        Gpio { cs, clk, data, rd, delay: Slowed { delay, factor }, open }
    }

    /// Gives back chip select, clock, data, the delay and RD.
    pub fn release(self) -> (CS, CLK, DATA, D, RD) {
        (self.cs, self.clk, self.data, self.delay, self.rd)
    }
}

/// The delay of a [`Gpio::slowed`] bus.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Slowed<D> {
    delay: D,
    factor: u8,
}

impl<D> Slowed<D> {
    /// Gives back the delay.
    pub fn release(self) -> D {
        self.delay
    }
}

/// A data pin that can let the chip drive the line.
///
/// embedded-hal has no trait for changing a pin's direction. Use [`OpenDrain`], or implement this
/// for a pin that can switch.
pub trait TwoWayPin: OutputPin + InputPin {
    /// Stops driving the line until the next `set_high` or `set_low`.
    ///
    /// # Errors
    ///
    /// The pin's own.
    fn listen(&mut self) -> Result<(), Self::Error>;
}

/// An open-drain pin as a [`TwoWayPin`]. The line needs a pull-up that raises it within half a
/// clock pulse; [`Gpio::slowed`] gives a weak one more time.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OpenDrain<P>(pub P);

impl<P: ErrorType> ErrorType for OpenDrain<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for OpenDrain<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }
}

impl<P: InputPin> InputPin for OpenDrain<P> {
    fn is_high(&mut self) -> Result<bool, P::Error> {
        self.0.is_high()
    }

    fn is_low(&mut self) -> Result<bool, P::Error> {
        self.0.is_low()
    }
}

impl<P: OutputPin + InputPin> TwoWayPin for OpenDrain<P> {
    fn listen(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }
}

macro_rules! source {
    ($($async:ident $await:ident)?) => {
        impl<D: DelayNs> DelayNs for Slowed<D> {
            $($async)? fn delay_ns(&mut self, ns: u32) {
                self.delay.delay_ns(ns.saturating_mul(self.factor.max(1).into()))$(.$await)?;
            }
        }

        /// Raises chip select, after its hold time.
        $($async)? fn deselect<D: DelayNs, CS: OutputPin, CLK, DATA, RD>(
            bus: &mut Gpio<D, CS, CLK, DATA, RD>,
            link: ThreeWire,
        ) -> Result<(), CS::Error> {
            bus.delay.delay_ns(link.hold_ns)$(.$await)?;
            bus.cs.set_high()?;
            bus.delay.delay_ns(link.pulse_ns)$(.$await)?;
            bus.open = false;
            Ok(())
        }

        /// Starts a transaction and sends a packet. Chip select stays low.
        #[inline(always)]
        $($async)? fn begin<E, D: DelayNs, CS, CLK, DATA, RD>(
            bus: &mut Gpio<D, CS, CLK, DATA, RD>,
            link: ThreeWire,
            packet: Packet<'_>,
        ) -> Result<(), E>
        where
            CS: OutputPin<Error = E>,
            CLK: OutputPin<Error = E>,
            DATA: OutputPin<Error = E>,
        {
            if bus.open {
                deselect(bus, link)$(.$await)??;
            }
            bus.open = true;
            bus.cs.set_low()?;
            bus.delay.delay_ns(link.pulse_ns)$(.$await)?;
            shift_out(bus, link, packet)$(.$await)?
        }

        #[inline(always)]
        $($async)? fn shift_out<E, D: DelayNs, CS, CLK, DATA, RD>(
            bus: &mut Gpio<D, CS, CLK, DATA, RD>,
            link: ThreeWire,
            packet: Packet<'_>,
        ) -> Result<(), E>
        where
            CLK: OutputPin<Error = E>,
            DATA: OutputPin<Error = E>,
        {
            let Packet { head: mut word, mut cells } = packet;
            loop {
                for bit in word {
                    bus.clk.set_low()?;
                    if bit { bus.data.set_high()? } else { bus.data.set_low()? }
                    bus.delay.delay_ns(link.pulse_ns)$(.$await)?;
                    bus.clk.set_high()?;
                    bus.delay.delay_ns(link.pulse_ns)$(.$await)?;
                }
                let Some(cell) = cells.next() else { return Ok(()) };
                word = cell;
            }
        }

        /// Pulses `clock` for each bit, and samples a whole pulse after it rose. That is right
        /// whichever edge the chip puts its data out on; the datasheets differ.
        $($async)? fn shift_in<E>(
            clock: &mut impl OutputPin<Error = E>,
            data: &mut impl TwoWayPin<Error = E>,
            delay: &mut impl DelayNs,
            pulse_ns: u32,
            image: &mut [u8],
            bits: usize,
        ) -> Result<(), E> {
            data.listen()?;
            for bit in 0..bits {
                clock.set_low()?;
                delay.delay_ns(pulse_ns)$(.$await)?;
                clock.set_high()?;
                delay.delay_ns(pulse_ns)$(.$await)?;
                table::put_bit(image, bit, data.is_high()?);
            }
            Ok(())
        }

        /// Starts a transaction, sends `header` and reads on RD. Chip select stays low.
        $($async)? fn begin_rd<E, D: DelayNs, CS, CLK, DATA, RD>(
            bus: &mut Gpio<D, CS, CLK, DATA, RD>,
            link: RdRead,
            header: Word,
            image: &mut [u8],
            bits: usize,
        ) -> Result<(), E>
        where
            CS: OutputPin<Error = E>,
            CLK: OutputPin<Error = E>,
            DATA: TwoWayPin<Error = E>,
            RD: OutputPin<Error = E>,
        {
            if bus.open {
                deselect(bus, link.write)$(.$await)??;
            }
            bus.rd.set_high()?;
            begin(bus, link.write, Packet::command(header))$(.$await)??;
            shift_in(&mut bus.rd, &mut bus.data, &mut bus.delay, link.pulse_ns, image, bits)$(.$await)?
        }

        /// Reads a nibble and writes what `change` makes of it, in one transaction. Nibbles are
        /// in the low bits, in wire order.
        pub(crate) $($async)? fn modify<E, D: DelayNs, CS, CLK, DATA, RD>(
            bus: &mut Gpio<D, CS, CLK, DATA, RD>,
            link: RdRead,
            header: Word,
            change: impl FnOnce(u8) -> u8,
        ) -> Result<u8, E>
        where
            CS: OutputPin<Error = E>,
            CLK: OutputPin<Error = E>,
            DATA: TwoWayPin<Error = E>,
            RD: OutputPin<Error = E>,
        {
            let mut byte = [0];
            let mut result = begin_rd(bus, link, header, &mut byte, 4)$(.$await)?.map(|()| change(byte[0] >> 4));
            if let Ok(nibble) = result {
                let packet = Packet::command(Word::new(nibble.into(), 4));
                result = shift_out(bus, link.write, packet)$(.$await)?.map(|()| nibble);
            }
            let ended = deselect(bus, link.write)$(.$await)?;
            result.and_then(|nibble| ended.map(|()| nibble))
        }

        impl<E, D: DelayNs, CS, CLK, DATA, RD> Bus<ThreeWire> for Gpio<D, CS, CLK, DATA, RD>
        where
            CS: OutputPin<Error = E>,
            CLK: OutputPin<Error = E>,
            DATA: OutputPin<Error = E>,
        {
            type Error = E;
            const WHOLE_BYTES: bool = false;

            $($async)? fn send(&mut self, link: ThreeWire, packet: Packet<'_>) -> Result<(), E> {
                // Deselect after an error too: another chip may share the clock and data.
                let sent = begin(self, link, packet)$(.$await)?;
                sent.and(deselect(self, link)$(.$await)?)
            }

            $($async)? fn wait_us(&mut self, us: u32) -> Result<(), E> {
                self.delay.delay_us(us)$(.$await)?;
                Ok(())
            }
        }

        impl<E, D: DelayNs, CS, CLK, DATA, RD> ReadBus<ClkRead> for Gpio<D, CS, CLK, DATA, RD>
        where
            CS: OutputPin<Error = E>,
            CLK: OutputPin<Error = E>,
            DATA: TwoWayPin<Error = E>,
        {
            type Error = E;

            $($async)? fn read(&mut self, link: ClkRead, header: Word, image: &mut [u8], bits: usize) -> Result<(), E> {
                let mut result = begin(self, link.write, Packet::command(header))$(.$await)?;
                let dummy: &mut [u8] = &mut [];
                for (image, bits) in [(dummy, 8), (image, bits)] {
                    if result.is_ok() {
                        let Self { clk, data, delay, .. } = self;
                        result = shift_in(clk, data, delay, link.pulse_ns, image, bits)$(.$await)?;
                    }
                }
                result.and(deselect(self, link.write)$(.$await)?)
            }
        }

        impl<E, D: DelayNs, CS, CLK, DATA, RD> ReadBus<RdRead> for Gpio<D, CS, CLK, DATA, RD>
        where
            CS: OutputPin<Error = E>,
            CLK: OutputPin<Error = E>,
            DATA: TwoWayPin<Error = E>,
            RD: OutputPin<Error = E>,
        {
            type Error = E;

            $($async)? fn read(&mut self, link: RdRead, header: Word, image: &mut [u8], bits: usize) -> Result<(), E> {
                let result = begin_rd(self, link, header, image, bits)$(.$await)?;
                result.and(deselect(self, link.write)$(.$await)?)
            }
        }
    };
}

in_both_modes!(source);

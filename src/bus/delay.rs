//! Delays that change another.

/// The delay of a [`Gpio::slowed`](super::Gpio::slowed) bus.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Slowed<D> {
    pub(crate) delay: D,
    pub(super) factor: u8,
}

impl<D> Slowed<D> {
    /// Gives back the delay.
    pub fn release(self) -> D {
        self.delay
    }

    pub(crate) fn stretch_ns(&self, ns: u32) -> u32 {
        ns.saturating_mul(self.factor.max(1).into())
    }

    /// A wait in whole microseconds is a datasheet's time with a margin for rounding. An HT1622's
    /// pulse of 3.34 µs comes from `io::delay::pause` as two waits, of 1 and 4, and may last at
    /// most 125 µs. So a large factor multiplies only the time, and not the margin.
    pub(crate) fn stretch_us(&self, us: u32) -> u32 {
        const LARGE_FACTOR: u32 = 16;
        /// The time in a wait is taken as 0.836 × (us − ½). That adds up to 3.34 µs for the waits
        /// above, and to 1.67 µs for those at 5 V. This is 0.836 / 2, in 256ths.
        const TIME_IN_A_HALF_US: u32 = 107;

        let factor = u32::from(self.factor.max(1));
        let with_margin = us.saturating_mul(factor.min(LARGE_FACTOR));
        let halves = us.saturating_mul(2).saturating_sub(1);
        let without_margin = halves.saturating_mul(TIME_IN_A_HALF_US * factor).div_ceil(256);
        with_margin.max(without_margin)
    }
}

/// A blocking delay for an async bus.
///
/// Awaiting a timer for each half of a bit is slow, and a busy executor can stretch a pulse past
/// what the chip allows. With this, a transaction on pins runs to its end without yielding.
///
/// ```
/// # use panels::starter as panel;
/// use segpanel::{Display, bus::{BusyWait, Gpio}, controller::Ht1629g};
/// # let chip = segpanel::sim::Chip::new(panel::PANEL);
/// # let (cs, clk, data, delay) = (chip.cs(), chip.clk(), chip.data(), chip.delay());
///
/// let bus = Gpio::new(cs, clk, data, BusyWait(delay));
/// let mut lcd = Display::new(Ht1629g::new(), bus, panel::PANEL).into_async();
/// # let _ = async move {
/// lcd.init().await
/// # };
/// ```
#[cfg(feature = "async")]
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BusyWait<D>(pub D);

#[cfg(feature = "async")]
impl<D: embedded_hal::delay::DelayNs> embedded_hal_async::delay::DelayNs for BusyWait<D> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }

    async fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us);
    }
}

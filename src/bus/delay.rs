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

    pub(crate) fn stretch(&self, time: u32) -> u32 {
        time.saturating_mul(self.factor.max(1).into())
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

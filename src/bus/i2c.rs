//! The I2C bus.

/// A chip on an embedded-hal `I2c`.
///
/// You set up the peripheral, within the chip's top clock. The delay serves the waits after
/// power-on and reset.
///
/// ```
/// use segpanel::{Bias, Display, Duty, Panel, bus::I2c, controller::Ht9b92};
///
/// let panel = Panel::new(Duty::Quarter, Bias::Third).unwrap();
/// # let chip = segpanel::sim::Chip::new(panel);
/// # let (i2c, delay) = (chip.i2c(400_000), chip.delay());
/// let mut lcd = Display::new(Ht9b92::new(), I2c::new(i2c, delay), panel);
/// lcd.init()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct I2c<I, D> {
    pub(crate) i2c: I,
    pub(crate) delay: D,
}

impl<I, D> I2c<I, D> {
    /// A bus on this peripheral.
    pub const fn new(i2c: I, delay: D) -> Self {
        Self { i2c, delay }
    }

    /// Gives back the peripheral and the delay.
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }
}

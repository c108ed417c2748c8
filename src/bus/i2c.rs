//! The I2C bus.

use super::{I2cTarget, Packet};

/// A chip on an embedded-hal `I2c`.
///
/// You set up the peripheral, at 400 kHz or less for the HT9B92. The delay serves the waits after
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
    i2c: I,
    delay: D,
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

macro_rules! source {
    ($($async:ident $await:ident)?) => {
        impl<I: hal::i2c::I2c, D: DelayNs> Bus<I2cTarget> for I2c<I, D> {
            type Error = I::Error;
            const WHOLE_BYTES: bool = true;
            const PREFIX_BITS: u8 = 8;

            $($async)? fn send(&mut self, link: I2cTarget, packet: Packet<'_>) -> Result<(), I::Error> {
                let mut buffer = [0; Packet::MAX_BYTES];
                self.i2c.write(link.address, packet.pack(&mut buffer))$(.$await)?
            }

            $($async)? fn wait_us(&mut self, us: u32) -> Result<(), I::Error> {
                self.delay.delay_us(us)$(.$await)?;
                Ok(())
            }
        }
    };
}

in_both_modes!(source);

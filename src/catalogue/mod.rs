//! The chips by name: each entry joins a driver and a model.
//!
//! Everything above this module asks an entry what it needs to know, and names no chip.

#[cfg(feature = "cli")]
pub(crate) mod driver;
mod entry;
mod wiring;

pub use entry::Known;
#[cfg(feature = "sim")]
pub(crate) use entry::Wired;
pub(crate) use entry::{BusKind, Chip};
pub(crate) use wiring::{Segment, Wiring};

use crate::controller::{self, Chainable};
#[cfg(feature = "sim")]
use crate::model;
use entry::Entry;

/// Each row has a layout's name for the chip, its driver, its bus, its top clock in kHz at 3 V and
/// its model. Then come the driver's method that takes a supply, the I2C addresses that the chip can
/// have, and `chains` if several can drive one glass.
macro_rules! catalogue {
    ($(
        $name:literal $Chip:ident $(on $bus:ident at $khz:literal, $model:path)?
        $(, supply $supply:ident)? $(, addresses $addresses:tt)? $(, chains $most:ident)?;
    )*) => {
        pub(crate) const ALL: &[(&str, Chip)] = &[$(($name, <controller::$Chip as Known>::CHIP)),*];

        $(
            impl Known for controller::$Chip {
                const CHIP: Chip = Chip(&Entry {
                    most_chips: 1 $(* <Self as Chainable>::$most)?,
                    $(i2c_addresses: &$addresses,)?
                    $(
                        bus: Some((BusKind::$bus, $khz * 1000)),
                        #[cfg(feature = "sim")]
                        model: Some($model),
                    )?
                    #[cfg(feature = "cli")]
                    driver: catalogue!(@driver $Chip $($bus)?; $($supply)?),
                    ..Entry::of::<Self>($name, stringify!($Chip))
                });
            }

            $(catalogue!(@wired $Chip $bus);)?
        )*
    };
    (@wired $Chip:ident $bus:ident) => {
        #[cfg(feature = "sim")]
        impl Wired for controller::$Chip {}
    };
    (@driver $Chip:ident;) => { None };
    (@driver $Chip:ident $bus:ident; $($supply:ident)?) => {
        Some(|options, port| {
            let chip = controller::$Chip::new();
            $(let chip = options.supply.map_or(chip, |supply| chip.$supply(supply));)?
            driver::new(chip, options, port)
        })
    };
}

catalogue! {
    "ht1629g" Ht1629g on ThreeWire at 4000, model::ht1629g::ht1629g, supply with_supply;
    "ht1628" Ht1628 on ThreeWire at 1000, model::ht162x::ht1628, supply with_supply, chains MOST;
    "ht1620" Ht1620 on ThreeWire at 150, model::ht162x::ht1620, chains MOST;
    "ht1621" Ht1621 on ThreeWire at 150, model::ht162x::ht1621, supply with_supply, chains MOST;
    "ht1622" Ht1622 on ThreeWire at 150, model::ht162x::ht1622, supply with_supply, chains MOST;
    "ht16220" Ht16220 on ThreeWire at 150, model::ht162x::ht16220, supply with_supply, chains MOST;
    "ht1623" Ht1623 on ThreeWire at 150, model::ht162x::ht1623, supply with_supply, chains MOST;
    "ht1625" Ht1625 on ThreeWire at 150, model::ht162x::ht1625, supply with_supply, chains MOST;
    "ht1626" Ht1626 on ThreeWire at 150, model::ht162x::ht1626, supply with_supply, chains MOST;
    "tm1621" Tm1621 on ThreeWire at 125, model::ht162x::tm1621, chains MOST;
    "vk0192" Vk0192 on ThreeWire at 125, model::ht162x::vk0192, chains MOST;
    "ht9b92" Ht9b92 on I2c at 400, model::ht9b92::ht9b92, addresses [0x3E];
    "bu9796" Bu9796 on I2c at 400, model::ht9b92::bu9796, addresses [0x3E];
    "bu9795" Bu9795 on ThreeWire at 2500, model::ht9b92::bu9795, chains MOST;
    "pcf8576" Pcf8576 on I2c at 100, model::pcf8576::pcf8576, addresses [0x38, 0x39], chains MOST;
    "pcf8576c" Pcf8576c on I2c at 100, model::pcf8576::pcf8576, addresses [0x38, 0x39], chains MOST;
    "pcf8576d" Pcf8576d on I2c at 400, model::pcf8576::pcf8576d, addresses [0x38, 0x39], chains MOST;
    "pcf85176" Pcf85176 on I2c at 400, model::pcf8576::pcf8576d, addresses [0x38, 0x39], chains MOST;
    "pcf85162" Pcf85162 on I2c at 400, model::pcf8576::pcf85162, addresses [0x38, 0x39], chains MOST;
    "pcf8566" Pcf8566 on I2c at 100, model::pcf8576::pcf8566, addresses [0x3E, 0x3F], chains MOST;
    "ht16k33" Ht16k33 on I2c at 400, model::ht16k33::ht16k33, addresses [0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x76, 0x77], chains MOST;
    "tm1637" Tm1637 on TwoWire at 5, model::tm1637::tm1637;
    "max7219" Max7219 on DaisyChain at 10000, model::max7219::max7219, chains MOST;
    "max7221" Max7221 on DaisyChain at 10000, model::max7219::max7221, chains MOST;
    "direct" Direct;
}

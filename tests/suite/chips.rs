//! The datasheets' facts about each chip, and every chip on every bus.

use segpanel::{
    Bias, Display, Duty, Frame, Panel,
    controller::Controller,
    sim::{Chip, Modelled},
};

/// A chip at one duty, as its datasheet has it.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    pub segs: u8,
    pub coms: u8,
    pub addresses: usize,
    pub address_holds_bits: usize,
    pub header_bits: usize,
    pub wraps: bool,
    pub last_start: usize,
    pub bit: fn(usize, usize) -> usize,
}

impl Facts {
    pub fn nibbles(segs: u8, coms: u8, addresses: usize, bit: fn(usize, usize) -> usize) -> Self {
        let header_bits = 3 + addresses.next_power_of_two().ilog2().max(6) as usize;
        let last_start = addresses - 1;
        Self {
            segs,
            coms,
            addresses,
            address_holds_bits: 4,
            header_bits,
            wraps: false,
            last_start,
            bit,
        }
    }

    pub fn segments(self) -> impl Iterator<Item = (u8, u8)> {
        (0..self.segs).flat_map(move |seg| (0..self.coms).map(move |com| (seg, com)))
    }

    pub fn bit_of(self, (seg, com): (u8, u8)) -> usize {
        (self.bit)(seg.into(), com.into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wiring {
    Gpio,
    Spi,
    I2c,
}

/// A driver wired to a model.
pub struct Rig<C: Controller, B> {
    pub lcd: Display<C, B>,
    pub chip: Chip<C>,
    pub facts: Facts,
    pub wiring: Wiring,
}

impl<C: Modelled, B> Rig<C, B> {
    pub fn name(&self) -> String {
        let chip = std::any::type_name::<C>().rsplit(':').next().unwrap();
        format!("{chip} with {} COMs on {:?}", self.facts.coms, self.wiring)
    }
}

pub fn panel<C: Controller>(duty: Duty, bias: Bias) -> Panel<C> {
    Panel::new(duty, bias).unwrap()
}

/// Asserts that the glass shows this frame.
#[track_caller]
pub fn assert_shows<C: Modelled>(chip: &Chip<C>, frame: &Frame<C>, name: &str) {
    assert_eq!(chip.frame().as_bytes(), frame.as_bytes(), "RAM of {name}");
    assert_eq!(chip.visible().as_bytes(), frame.as_bytes(), "glass of {name}");
}

/// Calls `$test` with a function that makes a fresh [`Rig`], for every chip, duty and bus.
macro_rules! for_every_rig {
    ($test:ident) => {{
        use segpanel::{Bias, Duty, bus, controller::*, sim::Chip};
        use $crate::chips::{Facts, Wiring};

        let bytes = |coms, bit| {
            let facts = Facts::nibbles(240, coms, 30 * usize::from(coms), bit);
            Facts { address_holds_bits: 8, header_bits: 8, wraps: true, ..facts }
        };
        let ring = |facts| Facts { wraps: true, ..facts };
        let four = |coms| Facts::nibbles(32, coms, 32, |seg, com| 4 * seg + com);
        let eight = |segs| Facts::nibbles(segs, 8, 2 * usize::from(segs), |seg, com| 8 * seg + com);
        let ht1628_static = ring(Facts::nibbles(116, 1, 29, |seg, _| seg ^ 3));
        let ht1628_half = ring(Facts::nibbles(116, 2, 58, |seg, com| 2 * (seg ^ 1) + com));
        let ht1626 = Facts::nibbles(48, 16, 192, |seg, com| 16 * seg + com);
        let ht9b92 = ring(Facts::nibbles(36, 4, 36, |seg, com| 4 * seg + com));
        let ht9b92 = Facts { header_bits: 8, last_start: 0x1F, ..ht9b92 };

        for_every_rig!(@three $test, Ht1629g, Static, Static, 4_000_000, bytes(1, |seg, _| seg));
        for_every_rig!(@three $test, Ht1629g, Half, Half, 4_000_000, bytes(2, |seg, com| 2 * seg + com));
        for_every_rig!(@three $test, Ht1628, Static, Static, 1_000_000, ht1628_static);
        for_every_rig!(@three $test, Ht1628, Half, Half, 1_000_000, ht1628_half);
        for_every_rig!(@three $test, Ht1620, Third, Half, 149_000, four(3));
        for_every_rig!(@three $test, Ht1621, Half, Half, 149_000, four(2));
        for_every_rig!(@three $test, Ht1621, Quarter, Third, 149_000, four(4));
        for_every_rig!(@three $test, Ht1622, Eighth, Quarter, 149_000, eight(32));
        for_every_rig!(@three $test, Ht16220, Eighth, Quarter, 149_000, eight(32));
        for_every_rig!(@three $test, Ht1623, Eighth, Quarter, 149_000, eight(48));
        for_every_rig!(@three $test, Ht1625, Eighth, Quarter, 149_000, eight(64));
        for_every_rig!(@three $test, Ht1626, Sixteenth, Fifth, 149_000, ht1626);
        for_every_rig!(@one $test, Ht9b92, Quarter, Third, ht9b92, I2c, |chip: &Chip<_>| {
            bus::I2c::new(chip.i2c(400_000), chip.delay())
        });
    }};
    (@three $test:ident, $Chip:ident, $duty:ident, $bias:ident, $hz:expr, $facts:expr) => {
        for_every_rig!(@one $test, $Chip, $duty, $bias, $facts, Gpio, Chip::gpio);
        for_every_rig!(@one $test, $Chip, $duty, $bias, $facts, Spi, |chip: &Chip<_>| {
            bus::Spi::new(chip.spi_device($hz), chip.delay())
        });
    };
    (@one $test:ident, $Chip:ident, $duty:ident, $bias:ident, $facts:expr, $wiring:ident, $bus:expr) => {
        $test(|| {
            let panel = $crate::chips::panel::<$Chip>(Duty::$duty, Bias::$bias);
            let chip = Chip::new(panel);
            let lcd = segpanel::Display::new($Chip::new(), $bus(&chip), panel);
            $crate::chips::Rig { lcd, chip, facts: $facts, wiring: Wiring::$wiring }
        })
    };
}

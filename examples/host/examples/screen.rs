//! A meter's whole screen as one embedded-graphics `Drawable`, through the real driver into a
//! window: `cargo run --example screen`. The register grows, and changes its range as it does.

mod meter {
    segpanel::include_panel!("energy-meter");
}

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Alignment, Text},
};
use meter::EnergyUnit;
use segpanel::{
    Display,
    controller::Ht1629g,
    layout::Layout,
    sim::{Chip, Window},
};
use std::time::Duration;

const ENERGY_UNITS: [(i8, EnergyUnit); 3] =
    [(0, EnergyUnit::Wh), (3, EnergyUnit::kWh), (6, EnergyUnit::MWh)];

struct Screen<'a> {
    status: &'a str,
    decivolts: [i16; 3],
    milliwatt_hours: u64,
    load: u8,
}

impl Drawable for Screen<'_> {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        // A `Text` replaces only the digits that it covers, so the line is cleared first.
        meter::LINE.off().draw(target)?;
        let middle = Point::new(3, 0);
        Text::with_alignment(self.status, middle, meter::LINE, Alignment::Center).draw(target)?;

        for (phase, decivolts) in [meter::L1, meter::L2, meter::L3].into_iter().zip(self.decivolts)
        {
            phase.fixed(decivolts, 1).draw(target)?;
        }
        meter::UNIT.select(meter::Unit::V).draw(target)?;

        let (energy, unit) = meter::ENERGY.auto_range(self.milliwatt_hours, -3, ENERGY_UNITS);
        energy.draw(target)?;
        meter::ENERGY_UNIT.select(unit).draw(target)?;
        meter::LOAD.level(self.load).draw(target)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(meter::PANEL);
    let mut window = Window::open(&Layout::load("energy-meter")?)?;
    let mut lcd = Display::new(Ht1629g::new(), chip.gpio(), meter::PANEL);
    lcd.init()?;

    for tick in (0..60_u8).cycle() {
        let ripple = i16::from(tick % 7);
        let screen = Screen {
            status: if tick < 30 { "IMPORT" } else { "PEAK" },
            decivolts: [2300 + ripple, 2298 - ripple, 2312],
            milliwatt_hours: 1234 + u64::from(tick).pow(6),
            load: tick / 3 + 4,
        };
        screen.draw(&mut lcd)?;
        lcd.flush()?;

        window.show(&chip, Duration::from_millis(250))?;
        if !window.is_open() {
            break;
        }
    }
    Ok(())
}

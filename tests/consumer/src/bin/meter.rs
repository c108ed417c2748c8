//! Prints what an HT1629G holds after the values of `examples/meter.frames`.

use segpanel::{Display, bus::Spi, sim::Chip};

mod meter {
    segpanel::include_panel!("energy-meter");
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(meter::PANEL);
    let bus = Spi::exclusive(chip.spi_bus(4_000_000).in_mode_0(), chip.cs(), chip.delay());
    let mut lcd = Display::new(meter::Controller::new(), bus, meter::PANEL);
    lcd.init()?;

    lcd.set(meter::LINE.text("IMPORT")?);
    lcd.set(meter::L1.fixed(2305, 1));
    lcd.set(meter::L2.number(229.8_f32));
    write!(lcd.field(meter::L3), "{}", 231.2)?;
    lcd.set(meter::UNIT.select(meter::Unit::V));
    lcd.set(meter::ENERGY.fixed(12_345_678_u64, 3));
    lcd.set(meter::ENERGY_UNIT.select(meter::EnergyUnit::kWh));
    lcd.set(meter::TARIFF.select(meter::Tariff::T2));
    lcd.set(meter::FLOW.select(meter::Flow::Import));
    lcd.set(meter::LOAD.level(15));
    lcd.set(meter::COS_PHI.fixed(98, 2));
    lcd.set(meter::FREQUENCY.fixed(5001, 2));
    lcd.set(meter::SIGNAL.level(3));
    lcd.set(meter::BATTERY.level(2));
    lcd.set(meter::LOCKED.on());
    lcd.flush()?;

    assert_eq!(chip.violations(), []);
    let bytes: Vec<_> =
        chip.visible().as_bytes().iter().map(|byte| format!("{byte:02X}")).collect();
    println!("{}", bytes.join(" "));
    Ok(())
}

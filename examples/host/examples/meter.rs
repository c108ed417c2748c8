//! An energy meter's screen, through the real driver into a model of the HT1629G.
//!
//! `cargo run --example meter` prints the 60 bytes that the chip then holds.

mod meter {
    segpanel::include_panel!("energy-meter");
}

use segpanel::{Display, TextError, bus::Spi, controller::Ht1629g, sim::Chip};

/// Screen code needs only the frame, so it can be tested with no bus.
fn screen(frame: &mut meter::Frame, decivolts: [i16; 3], watt_hours: u32) -> Result<(), TextError> {
    frame.set(meter::LINE.text("IMPORT")?);
    for (field, decivolts) in [meter::L1, meter::L2, meter::L3].into_iter().zip(decivolts) {
        frame.set(field.fixed(decivolts, 1));
    }
    frame.set(meter::UNIT.select(meter::Unit::V));
    // As the total grows, decimals give way.
    frame.set(meter::ENERGY.fixed(watt_hours, 3).max_decimals(3));
    frame.set(meter::ENERGY_UNIT.select(meter::EnergyUnit::kWh));
    frame.set(meter::BATTERY.level(2));
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // In firmware, the SPI bus, the pin and the delay come from your HAL.
    let chip = Chip::new(meter::PANEL);
    let bus = Spi::exclusive(chip.spi_bus(4_000_000).in_mode_0(), chip.cs(), chip.delay());

    let mut lcd = Display::new(Ht1629g::new(), bus, meter::PANEL);
    lcd.init()?;
    screen(lcd.frame_mut(), [2305, 2298, 2312], 12_345_678)?;
    lcd.flush()?;
    println!("RAM: {:02X?}", chip.frame().as_bytes());

    let before = chip.clock_pulses();
    screen(lcd.frame_mut(), [2305, 2298, 2312], 12_345_679)?;
    lcd.flush()?;
    println!("One more watt-hour took {} clock pulses.", chip.clock_pulses() - before);
    println!("The glass reads {} kWh.", meter::ENERGY.read(&chip.frame()));
    Ok(())
}

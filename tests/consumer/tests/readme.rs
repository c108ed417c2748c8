//! The README's firmware.

use segpanel::sim::Chip;

use segpanel::{Display, bus::Spi, controller::Ht1629g};

mod panel {
    segpanel::include_panel!("panel");
}

fn show(chip: &Chip<Ht1629g>) -> Result<(), Box<dyn std::error::Error>> {
    let (spi, cs, delay) = (chip.spi_bus(4_000_000).in_mode_0(), chip.cs(), chip.delay());
    let bus = Spi::exclusive(spi, cs, delay); // your HAL's SpiBus, OutputPin and DelayNs
    let mut lcd = Display::new(Ht1629g::new(), bus, panel::PANEL);
    lcd.init()?;
    lcd.set(panel::VOLTS.fixed(2305, 1)); // 230.5, with no float and no core::fmt
    lcd.set(panel::BATTERY.level(2));
    lcd.flush()?; // sends only what changed
    Ok(())
}

#[test]
fn it_draws_text() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(panel::PANEL);
    let mut lcd = Display::new(Ht1629g::new(), chip.gpio(), panel::PANEL);
    {
        use embedded_graphics::{prelude::*, text::Text};

        Text::new("12.5", Point::zero(), panel::VOLTS).draw(&mut lcd)?;
        lcd.flush()?;
    }
    assert_eq!(chip.visible().as_bytes()[..4], [0x60, 0xDB, 0xB6, 0x00]);
    Ok(())
}

#[test]
fn it_shows_the_reading() {
    let chip = Chip::new(panel::PANEL);
    show(&chip).unwrap();
    assert_eq!(chip.visible().as_bytes()[..6], [0xDA, 0xF2, 0xFD, 0xB6, 0x00, 0x60]);
}

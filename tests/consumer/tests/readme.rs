//! The README's firmware.

use embedded_hal::{delay::DelayNs, spi::SpiDevice};
use segpanel::{Display, Error, bus::Spi, controller::Ht1629g};

mod panel {
    segpanel::include_panel!("panel");
}

fn show<S: SpiDevice>(spi: S, delay: impl DelayNs) -> Result<(), Error<S::Error>> {
    let mut lcd = Display::new(Ht1629g::new(), Spi::new(spi, delay), panel::PANEL);
    lcd.init()?;
    lcd.set(panel::VOLTS.fixed(2305, 1)); // 230.5, with no float and no core::fmt
    lcd.set(panel::BATTERY.level(2));
    lcd.flush() // sends only what changed
}

#[test]
fn it_shows_the_reading() {
    let chip = segpanel::sim::Chip::new(panel::PANEL);
    show(chip.spi_device(4_000_000), chip.delay()).unwrap();
    assert_eq!(chip.visible().as_bytes()[..6], [0xDA, 0xF2, 0xFD, 0xB6, 0x00, 0x60]);
}

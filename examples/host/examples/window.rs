//! Real screen code and the real driver, with a window on the chip model in place of the glass:
//! `cargo run --example window`. The LEDs fade, and the display goes off for a moment.

mod meter {
    segpanel::include_panel!("energy-meter");
}

use segpanel::{
    Display,
    command::Lcd,
    controller::{
        Ht1629g,
        ht1629g::{Led, Leds},
    },
    layout::Layout,
    sim::{Chip, Window},
};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(meter::PANEL);
    let mut window = Window::open(&Layout::load("energy-meter")?)?;
    let mut lcd = Display::new(Ht1629g::new(), chip.gpio(), meter::PANEL);
    lcd.init()?;
    lcd.command(Leds::On)?;
    lcd.command(Led::Led0.level(15))?;

    let banner = meter::LINE.scroll("        THREE-PHASE METER        ")?;
    for (tick, text) in (0_u32..).zip(banner.cycle()) {
        lcd.set(text?);
        lcd.set(meter::L1.fixed(2300 + tick % 7, 1));
        lcd.set(meter::ENERGY.fixed(12_345_678 + tick, 3).max_decimals(3));
        lcd.set(meter::LOAD.level((tick % 25) as u8));
        lcd.flush()?;
        lcd.command(Led::Led1.level((tick % 16) as u8))?;
        lcd.command(if tick % 50 < 46 { Lcd::On } else { Lcd::Off })?;

        window.show(&chip, Duration::from_millis(200))?;
        if !window.is_open() {
            break;
        }
    }
    Ok(())
}

//! A mono font scrolling on a dot-matrix area, in a window: `cargo run --example scroll`.

mod thermostat {
    segpanel::include_panel!("thermostat");
}

use embedded_graphics::{
    mono_font::{MonoTextStyle, iso_8859_1::FONT_5X8},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use segpanel::{
    Display,
    controller::Ht1622,
    layout::Layout,
    sim::{Chip, Window},
};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(thermostat::PANEL);
    let mut window = Window::open(&Layout::load("thermostat")?)?;
    let mut lcd = Display::new(Ht1622::new(), chip.gpio(), thermostat::PANEL);
    lcd.init()?;
    lcd.set(thermostat::TEMPERATURE.fixed(195, 1));
    lcd.set(thermostat::SCALE.select(thermostat::Scale::Celsius));
    lcd.set(thermostat::MODE.select(thermostat::Mode::Heat));
    lcd.set(thermostat::SETPOINT.level(14));

    let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    let text = Text::with_baseline("Heating to 21 °C", Point::zero(), style, Baseline::Top);
    let text_width = text.bounding_box().size.width as i32;
    for x in (-text_width..24).rev().cycle() {
        // Clearing and redrawing costs nothing on the wire: only changes are sent.
        let mut matrix = lcd.matrix(thermostat::INFO);
        matrix.clear(BinaryColor::Off)?;
        text.translate(Point::new(x, 0)).draw(&mut matrix)?;
        lcd.flush()?;

        window.show(&chip, Duration::from_millis(80))?;
        if !window.is_open() {
            break;
        }
    }
    Ok(())
}

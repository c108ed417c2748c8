//! A line on the glass moves a dial's needle, in a window: `cargo run --example dial`.

mod dial {
    segpanel::include_panel!("dial");
}

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Line, PrimitiveStyle},
};
use segpanel::{
    Display,
    controller::Ht1623,
    layout::Layout,
    sim::{Chip, Window},
};
use std::{f32::consts::PI, time::Duration};

const CENTRE: Point = Point::new(150, 150);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(dial::PANEL);
    let mut window = Window::open(&Layout::load("dial")?)?;
    let mut lcd = Display::new(Ht1623::new(), chip.gpio(), dial::PANEL);
    lcd.init()?;

    for percent in (0..100_u8).chain((1..=100).rev()).cycle() {
        let (sin, cos) = (f32::from(percent) / 100.0 * PI).sin_cos();
        let tip = CENTRE - Point::new((115.0 * cos) as i32, (115.0 * sin) as i32);

        // The line is as wide as the needles' probe points are apart, so it always hits one.
        lcd.set(dial::NEEDLE.level(0));
        Line::new(CENTRE, tip)
            .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 11))
            .draw(&mut lcd.glass(dial::GLASS))?;
        lcd.set(dial::VALUE.number(percent));
        lcd.flush()?;

        window.show(&chip, Duration::from_millis(40))?;
        if !window.is_open() {
            break;
        }
    }
    Ok(())
}

//! The glass on an embedded-graphics-simulator display, beside other drawing.
//!
//! `cargo run --example graphics_simulator` writes `target/graphics_simulator.png`. With that
//! crate's SDL feature, the same display goes into its window.

mod panel {
    segpanel::include_panel!("starter");
}

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::Rgb565,
    prelude::*,
    text::Text,
};
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};
use segpanel::{Frame, layout::Layout, sim::Picture};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut frame = Frame::new(panel::PANEL);
    frame.set(panel::READING.fixed(-125, 1));
    frame.set(panel::UNIT.select(panel::Unit::mV));

    let picture = Picture::new(&Layout::load("starter")?);
    let mut display = SimulatorDisplay::<Rgb565>::new(picture.size() + Size::new(40, 70));
    picture.draw(frame, &mut display.translated(Point::new(20, 50)))?;
    Text::new("Front panel", Point::new(20, 32), MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE))
        .draw(&mut display)?;

    let image = display.to_rgb_output_image(&OutputSettings::default());
    image.save_png("target/graphics_simulator.png")?;
    println!("Wrote target/graphics_simulator.png");
    Ok(())
}

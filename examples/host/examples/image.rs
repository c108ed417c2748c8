//! A TGA image on a dot-matrix area.
//!
//! `cargo run --example image` writes `target/image.png`.

mod thermostat {
    segpanel::include_panel!("thermostat");
}

use embedded_graphics::{image::Image, pixelcolor::Gray8, prelude::*};
use segpanel::{Frame, layout::Layout, sim::Picture};
use tinytga::Tga;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut frame = Frame::new(thermostat::PANEL);

    // The bright pixels of a grey image are on.
    let schedule = Tga::<Gray8>::from_slice(include_bytes!("schedule.tga"))
        .map_err(|error| format!("{error:?}"))?;
    Image::new(&schedule, Point::zero())
        .draw(&mut frame.matrix(thermostat::INFO).color_converted())?;
    frame.set(thermostat::TEMPERATURE.fixed(215, 1));

    let picture = Picture::new(&Layout::load("thermostat")?);
    std::fs::write("target/image.png", picture.png(frame)?)?;
    println!("Wrote target/image.png");
    Ok(())
}

//! How long the simulator takes to show a new frame of the energy meter: `cargo bench`.
//!
//! Each round changes the whole frame, flushes it through the driver into the chip model, and
//! draws all of the glass at the size of its window.

use panels::meter;

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use segpanel::{
    Display,
    controller::Ht1629g,
    layout::Layout,
    sim::{Chip, Picture},
};
use std::{convert::Infallible, hint::black_box, time::Instant};

/// A window's pixels. Only whole pictures are drawn on it.
struct Screen(Size, Vec<Rgb888>);

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        self.0
    }
}

impl DrawTarget for Screen {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.fill_contiguous(&self.bounding_box(), pixels.into_iter().map(|pixel| pixel.1))
    }

    fn fill_contiguous<I: IntoIterator<Item = Rgb888>>(
        &mut self,
        _: &Rectangle,
        colours: I,
    ) -> Result<(), Infallible> {
        self.1.clear();
        self.1.extend(colours);
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(meter::PANEL);
    let mut lcd = Display::new(Ht1629g::new(), chip.gpio(), meter::PANEL);
    let picture = Picture::new(&Layout::load("energy-meter")?);
    let start = Instant::now();
    let mut screen = Screen(picture.size(), Vec::new());
    picture.draw(chip.visible(), &mut screen)?;
    println!("first_picture_ms {:.1}", start.elapsed().as_secs_f64() * 1000.0);

    let mut times = Vec::new();
    for _ in 0..200 {
        lcd.clear(BinaryColor::Off)?;
        lcd.flush()?;

        let start = Instant::now();
        lcd.clear(BinaryColor::On)?;
        lcd.flush()?;
        picture.draw(chip.visible(), &mut screen)?;
        black_box(&screen.1);
        times.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    times.sort_by(f64::total_cmp);
    println!("pixels {}x{}", screen.0.width, screen.0.height);
    println!("redraw_median_ms {:.1}", times[times.len() / 2]);
    println!("redraw_slowest_ms {:.1}", times[times.len() - 1]);
    println!("frame_at_60_hz_ms {:.1}", 1000.0 / 60.0);
    Ok(())
}

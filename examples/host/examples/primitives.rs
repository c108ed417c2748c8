//! embedded-graphics primitives on the wiring grid and on the glass.
//!
//! `cargo run --example primitives` writes `target/primitives.png`.

mod meter {
    segpanel::include_panel!("energy-meter");
}

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Line, PrimitiveStyle, Rectangle},
};
use segpanel::{Display, controller::Ht1629g, layout::Layout, sim::Chip, sim::Picture};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(meter::PANEL);
    let mut lcd = Display::new(Ht1629g::new(), chip.gpio(), meter::PANEL);
    lcd.init()?;

    // On the display itself x is the SEG and y the COM. A line along COM0 shows which segments a
    // broken COM1 would leave lit; a rectangle lights all of SEG120 to SEG135.
    let fill = PrimitiveStyle::with_fill(BinaryColor::On);
    Line::new(Point::new(0, 0), Point::new(63, 0))
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
        .draw(&mut lcd)?;
    Rectangle::new(Point::new(120, 0), Size::new(16, 2)).into_styled(fill).draw(&mut lcd)?;

    // Elements are drawn on the same grid.
    meter::L1.fixed(2305, 1).draw(&mut lcd)?;

    // On the glass, coordinates are the layout's: this rectangle covers half of the load bar.
    Rectangle::new(Point::new(18, 296), Size::new(150, 12))
        .into_styled(fill)
        .draw(&mut lcd.glass(meter::GLASS))?;
    lcd.flush()?;

    let picture = Picture::new(&Layout::load("energy-meter")?);
    std::fs::write("target/primitives.png", picture.png(chip.visible())?)?;
    println!("Wrote target/primitives.png");
    Ok(())
}

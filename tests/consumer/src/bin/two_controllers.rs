//! One screen function for an HT1628 and an HT1621, the first of them in a window.

use segpanel::{
    Display,
    layout::Layout,
    sim::{Chip, Window},
};
use std::time::Duration;

mod scale {
    segpanel::include_panel!("scale");
}

mod module {
    segpanel::include_panel!("pdc-6x1");
}

use segpanel::{
    Frame,
    controller::Controller,
    element::{Bar, Field},
};

fn weigh<C: Controller>(frame: &mut Frame<C>, field: Field<C>, battery: Bar<C>, grams: i32) {
    frame.set(field.fixed(grams, 3).max_decimals(3));
    frame.set(battery.level(2));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (front, rear) = (Chip::new(scale::PANEL), Chip::new(module::PANEL));
    let mut first = Display::new(scale::Controller::new(), front.gpio(), scale::PANEL);
    let mut second = Display::new(module::Controller::new(), rear.gpio(), module::PANEL);
    let mut window = Window::open(&Layout::load("scale")?)?;
    for grams in (0..=1250).step_by(50) {
        weigh(first.frame_mut(), scale::WEIGHT, scale::BATTERY, grams);
        weigh(second.frame_mut(), module::READING, module::BATTERY, grams);
        first.flush()?;
        second.flush()?;
        window.show(&front, Duration::from_millis(40))?;
    }
    println!("{} {}", scale::WEIGHT.read(&front.visible()), module::READING.read(&rear.visible()));
    Ok(())
}

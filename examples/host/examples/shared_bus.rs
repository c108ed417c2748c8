//! Two displays on one SPI bus, with embedded-hal-bus: `cargo run --example shared_bus`.

mod module {
    segpanel::include_panel!("pdc-6x1");
}
mod starter {
    segpanel::include_panel!("starter");
}

use core::cell::RefCell;
use embedded_hal_bus::spi::RefCellDevice;
use segpanel::{
    Display,
    bus::Spi,
    controller::{Ht1621, Ht1629g},
    sim::Chip,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let front = Chip::new(starter::PANEL);
    let rear = front.neighbour(module::PANEL);

    // The slower chip sets the clock. Each device needs a real delay: `new_no_delay` would panic.
    let spi = RefCell::new(front.spi_bus(140_000).in_mode_0());
    let device = RefCellDevice::new(&spi, front.cs(), front.delay())?;
    let mut volts = Display::new(Ht1629g::new(), Spi::new(device, front.delay()), starter::PANEL);
    let device = RefCellDevice::new(&spi, rear.cs(), rear.delay())?;
    let mut amps = Display::new(Ht1621::new(), Spi::new(device, rear.delay()), module::PANEL);

    volts.set(starter::READING.fixed(2305, 1));
    amps.set(module::READING.fixed(-1234, 2));
    volts.init()?;
    amps.init()?;

    println!("front: {}", starter::READING.read(&front.visible()));
    println!("rear: {}", module::READING.read(&rear.visible()));
    println!("violations: {}", front.violations().len() + rear.violations().len());
    Ok(())
}

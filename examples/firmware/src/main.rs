//! Firmware to copy: a voltmeter's glass on an HT1629G, driven from a micro:bit's pins.
//!
//! `cargo run --release` runs it in QEMU. To make it yours, replace `panel.toml`, `memory.x` and
//! `board.rs`, and delete `probe.rs` with the lines that use it.
#![no_std]
#![no_main]

mod board;
mod probe;

mod panel {
    segpanel::include_panel!("panel");
}

use cortex_m_semihosting::{debug, hprintln};
use panic_semihosting as _;
use segpanel::{Display, Error, bus::Gpio, controller::Ht1629g};

fn run() -> Result<(), Error> {
    let (cs, clk, data, delay) = board::take();
    let mut lcd = Display::new(Ht1629g::new(), Gpio::new(cs, clk, data, delay), panel::PANEL);

    lcd.init()?;
    // All of the RAM from address 0, the four LEDs dark, then oscillator and LCD on.
    probe::expect(&[&[0; 61], &[0xC0], &[0xD0], &[0xE0], &[0xF0], &[0x83]]);

    lcd.set(panel::VOLTS.fixed(2305, 1));
    lcd.set(panel::UNIT.select(panel::Unit::mV));
    lcd.flush()?;
    probe::expect(&[&[0x00, 0xDA, 0xF2, 0xFD, 0xB6, 0xC0]]);

    // Only the last digit changes, from 5 to 6.
    lcd.set(panel::VOLTS.number(230.56_f32).decimals(1));
    lcd.flush()?;
    probe::expect(&[&[0x03, 0xBE]]);

    lcd.flush()?;
    probe::expect(&[]);
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    run().unwrap();
    hprintln!("The pins carried the expected bits.");
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}

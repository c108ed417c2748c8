//! 4 digits on an HT1629G, in fields of four that all change in each update.
#![no_std]
#![no_main]

use mcu_bench::{bus, input};
use segpanel::{Display, controller::Ht1629g};

mod panel {
    segpanel::include_panel!("digits");
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Display::new(Ht1629g::new(), bus(), panel::PANEL);
    let _ = lcd.init();
    loop {
        let reading = input::hundredths();
        lcd.set(panel::F0.fixed(reading - 18000, 2));
        let _ = lcd.flush();
    }
}

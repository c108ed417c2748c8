//! 40 digits on an HT1629G, in fields of four that all change in each update.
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
        lcd.set(panel::F1.fixed(reading - 18007, 2));
        lcd.set(panel::F2.fixed(reading - 18014, 2));
        lcd.set(panel::F3.fixed(reading - 18021, 2));
        lcd.set(panel::F4.fixed(reading - 18028, 2));
        lcd.set(panel::F5.fixed(reading - 18035, 2));
        lcd.set(panel::F6.fixed(reading - 18042, 2));
        lcd.set(panel::F7.fixed(reading - 18049, 2));
        lcd.set(panel::F8.fixed(reading - 18056, 2));
        lcd.set(panel::F9.fixed(reading - 18063, 2));
        let _ = lcd.flush();
    }
}

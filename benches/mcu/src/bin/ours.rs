//! The job with segpanel.
#![no_std]
#![no_main]

use mcu_bench::{bus, input};
use segpanel::{Display, controller::Ht1621};

mod panel {
    segpanel::include_panel!("pdc-6x1");
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Display::new(Ht1621::new(), bus(), panel::PANEL);
    let _ = lcd.init();
    loop {
        lcd.set(panel::READING.fixed(input::hundredths(), 2));
        lcd.set(panel::BATTERY.level(input::level()));
        let _ = lcd.flush();
    }
}

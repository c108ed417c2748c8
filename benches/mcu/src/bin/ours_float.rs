//! The job with segpanel, for an `f32`.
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
        lcd.set(panel::READING.number(input::volts()).decimals(2));
        lcd.set(panel::BATTERY.level(input::level()));
        let _ = lcd.flush();
    }
}

//! The job with segpanel, through embedded-graphics's `draw`.
#![no_std]
#![no_main]

use mcu_bench::{bus, input};
use segpanel::{Display, controller::Ht1621, prelude::*};

mod panel {
    segpanel::include_panel!("pdc-6x1");
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Display::new(Ht1621::new(), bus(), panel::PANEL);
    let _ = lcd.init();
    loop {
        let _ = panel::READING.fixed(input::hundredths(), 2).draw(&mut lcd);
        let _ = panel::BATTERY.level(input::level()).draw(&mut lcd);
        let _ = lcd.flush();
    }
}

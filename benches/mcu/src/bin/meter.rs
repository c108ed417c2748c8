//! The energy meter: every field, a text, three choices, three bars and an icon in each update.
#![no_std]
#![no_main]

use mcu_bench::{bus, input};
use segpanel::{Display, controller::Ht1629g};

mod meter {
    segpanel::include_panel!("energy-meter");
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Display::new(Ht1629g::new(), bus(), meter::PANEL);
    let _ = lcd.init();
    let mut energy = 12_345_678_i32;
    loop {
        let (reading, level) = (input::hundredths(), input::level());
        energy = energy.wrapping_add(1);
        if let Ok(text) = meter::LINE.text(if reading < 0 { "EXPORT" } else { "IMPORT" }) {
            lcd.set(text);
        }
        lcd.set(meter::L1.fixed(reading, 2).decimals(1));
        lcd.set(meter::L2.fixed(reading - 70, 2).decimals(1));
        lcd.set(meter::L3.fixed(reading + 90, 2).decimals(1));
        lcd.set(meter::ENERGY.fixed(energy, 3));
        lcd.set(meter::COS_PHI.fixed(reading >> 8, 2));
        lcd.set(meter::FREQUENCY.fixed(4280 + (reading >> 5), 2));
        lcd.set(meter::UNIT.select(meter::Unit::V));
        lcd.set(meter::ENERGY_UNIT.select(meter::EnergyUnit::kWh));
        lcd.set(meter::TARIFF.select(meter::Tariff::T1));
        lcd.set(meter::LOAD.level((reading >> 3) as u8 & 15));
        lcd.set(meter::SIGNAL.level(level));
        lcd.set(meter::BATTERY.level(level));
        lcd.set(meter::ALARM.lit(reading > 25_300));
        let _ = lcd.flush();
    }
}

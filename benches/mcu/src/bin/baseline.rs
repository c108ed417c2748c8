//! The job by hand: a digit table, a divide loop and one write.
#![no_std]
#![no_main]

use mcu_bench::{baseline::*, input};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = start();
    loop {
        let reading = input::hundredths();
        let mut ram = [0; 6];
        let mut rest = reading.unsigned_abs();
        for (place, byte) in ram.iter_mut().enumerate() {
            if rest == 0 && place > 2 {
                if reading < 0 {
                    *byte = MINUS;
                }
                break;
            }
            *byte = DIGITS[(rest % 10) as usize];
            rest /= 10;
        }
        ram[1] |= EXTRA;
        show(&mut lcd, ram, input::level());
    }
}

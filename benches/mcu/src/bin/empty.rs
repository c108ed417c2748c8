//! The program above which flash is counted.
#![no_std]
#![no_main]

use mcu_bench::input;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        input::hundredths();
        input::level();
    }
}

//! Holds a symbol as large as an HT1629G display, for `run` to read.
#![no_std]
#![no_main]

use segpanel::{Display, controller::Ht1629g};

const SIZE: usize = size_of::<Display<Ht1629g, mcu_bench::Bus>>();

#[unsafe(no_mangle)]
static DISPLAY_SIZE: [u8; SIZE] = [1; SIZE];

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        core::hint::black_box(&DISPLAY_SIZE);
    }
}

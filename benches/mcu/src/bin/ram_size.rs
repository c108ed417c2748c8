//! Holds a symbol as large as an HT1629G display, for `run` to read.
#![no_std]
#![no_main]

use baseline::more::DISPLAY_BYTES;

#[unsafe(no_mangle)]
static DISPLAY_SIZE: [u8; DISPLAY_BYTES] = [1; DISPLAY_BYTES];

#[cortex_m_rt::entry]
fn main() -> ! {
    // It formats and divides, which shows that the search for such routines is not blind.
    panic!(
        "{}",
        core::hint::black_box(&DISPLAY_SIZE)[0] as u32 / baseline::board::next().energy as u32
    )
}

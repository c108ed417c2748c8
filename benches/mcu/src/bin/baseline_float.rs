//! The job by hand for an `f32`, with `write!`.
#![no_std]
#![no_main]

use core::fmt::{self, Write};
use mcu_bench::{baseline::*, input};

/// Shifts each character in from the right.
struct Glass([u8; 6]);

impl Write for Glass {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.bytes().filter(|&character| character != b'.') {
            let form = DIGITS.get(usize::from(character.wrapping_sub(b'0')));
            let [a, b, c, d, e, _] = self.0;
            self.0 = [*form.unwrap_or(&MINUS), a, b, c, d, e];
        }
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = start();
    loop {
        let mut glass = Glass([0; 6]);
        let _ = write!(glass, "{:.2}", input::volts());
        glass.0[1] |= EXTRA;
        show(&mut lcd, glass.0, input::level());
    }
}

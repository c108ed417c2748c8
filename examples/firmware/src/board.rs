//! Three output pins and a delay on the nRF51. Your HAL has these ready.

use core::convert::Infallible;
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin},
};

const OUT: *const u32 = 0x5000_0504 as _;
const OUTSET: *mut u32 = 0x5000_0508 as _;
const OUTCLR: *mut u32 = 0x5000_050C as _;
const DIRSET: *mut u32 = 0x5000_0518 as _;

// The micro:bit's three large pads.
pub const CS: u32 = 1 << 3;
pub const CLK: u32 = 1 << 2;
pub const DATA: u32 = 1 << 1;

pub struct Pin(u32);

pub struct Delay;

/// Chip select, clock and data as outputs, all high, and the delay.
pub fn take() -> (Pin, Pin, Pin, Delay) {
    write(OUTSET, CS | CLK | DATA);
    write(DIRSET, CS | CLK | DATA);
    (Pin(CS), Pin(CLK), Pin(DATA), Delay)
}

fn write(register: *mut u32, pins: u32) {
    // SAFETY: these are the GPIO port's registers, and each touches only the given pins.
    let (before, after) = unsafe {
        let before = OUT.read_volatile();
        register.write_volatile(pins);
        (before, OUT.read_volatile())
    };
    crate::probe::sample(before, after);
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(OUTCLR, self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(OUTSET, self.0);
        Ok(())
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        // A cycle takes 62.5 ns. Shifts round this up, with no division.
        cortex_m::asm::delay((ns >> 6) + (ns >> 11) + 2);
    }
}

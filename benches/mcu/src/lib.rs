//! The pins, delay and inputs that every program of the benchmark shares: a micro:bit's nRF51.
#![no_std]

pub mod baseline;
#[cfg_attr(feature = "workload", path = "workload.rs")]
pub mod input;

use core::convert::Infallible;
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorType, OutputPin},
};
use segpanel::bus::Gpio;

const OUTSET: *mut u32 = 0x5000_0508 as _;
const OUTCLR: *mut u32 = 0x5000_050C as _;

/// Pin `N` of the GPIO port.
pub struct Pin<const N: u8>;

/// Chip select.
pub const CS: Pin<0> = Pin;
/// The clock.
pub const CLK: Pin<1> = Pin;
/// The data line.
pub const DATA: Pin<2> = Pin;

impl<const N: u8> ErrorType for Pin<N> {
    type Error = Infallible;
}

impl<const N: u8> OutputPin for Pin<N> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        // SAFETY: a write-only register of the nRF51.
        unsafe { OUTCLR.write_volatile(1 << N) };
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        // SAFETY: as above.
        unsafe { OUTSET.write_volatile(1 << N) };
        Ok(())
    }
}

/// A busy wait at 16 MHz, or a stub.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        if cfg!(feature = "delays") {
            for _ in 0..(ns >> 7) + 1 {
                // SAFETY: it does nothing.
                unsafe { core::arch::asm!("nop") };
            }
        }
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(self, ns);
    }

    // The provided method would put a loop and a state machine into the baseline.
    async fn delay_ms(&mut self, ms: u32) {
        DelayNs::delay_ns(self, ms * 1_000_000);
    }
}

/// The bus on those pins.
pub type Bus = Gpio<Delay, Pin<0>, Pin<1>, Pin<2>>;

/// Makes the bus.
#[inline(always)]
pub const fn bus() -> Bus {
    Gpio::new(CS, CLK, DATA, Delay)
}

/// Having its own symbol, it is in a program only if the program can panic.
#[inline(never)]
fn panicked() -> ! {
    loop {
        // SAFETY: it only raises a fault.
        unsafe { core::arch::asm!("udf #0") };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    panicked()
}

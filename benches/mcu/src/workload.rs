//! Inputs for counting instructions: the readings in turn. `run` leaves these functions out of
//! the count, and takes each call for a reading as the start of an update.

use core::{
    hint::black_box,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};
use cortex_m_semihosting::{debug, hprintln};

include!(concat!(env!("OUT_DIR"), "/readings.rs"));

static NEXT: AtomicUsize = AtomicUsize::new(0);

#[inline(always)]
fn next<T: Copy>(table: &[T]) -> T {
    let index = NEXT.load(Relaxed);
    NEXT.store(index + 1, Relaxed);
    match table.get(index) {
        Some(&reading) => black_box(reading),
        None => workload_end(),
    }
}

/// The next reading, in hundredths.
#[inline(never)]
pub fn hundredths() -> i32 {
    next(HUNDREDTHS)
}

/// The next reading.
#[inline(never)]
pub fn volts() -> f32 {
    next(VOLTS)
}

/// The battery's level.
#[inline(never)]
pub fn level() -> u8 {
    black_box(2)
}

/// Prints how much of the stack has lost cortex-m-rt's paint, and ends the emulator.
#[inline(never)]
fn workload_end() -> ! {
    unsafe extern "C" {
        static _stack_end: u32;
        static _stack_start: u32;
    }
    let (mut word, top) = (&raw const _stack_end, &raw const _stack_start);
    // SAFETY: the words from the stack's end to the first used one are RAM.
    while unsafe { word.read_volatile() } == 0xCCCC_CCCC {
        word = word.wrapping_add(1);
    }
    report(top.addr() - word.addr())
}

#[inline(never)]
fn report(stack: usize) -> ! {
    hprintln!("stack {}", stack);
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}

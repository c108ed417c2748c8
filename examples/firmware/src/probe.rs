//! A logic analyser on the port's output register: it checks what the chip would latch.

use crate::board::{CLK, CS, DATA};
use core::sync::atomic::{AtomicU8, AtomicUsize, Ordering::Relaxed};

/// Stands among the bits where chip select fell.
const START: u8 = 2;

static EVENTS: [AtomicU8; 1024] = [const { AtomicU8::new(0) }; 1024];
static COUNT: AtomicUsize = AtomicUsize::new(0);

/// Takes note of a change of the port.
pub fn sample(before: u32, after: u32) {
    let event = if before & !after & CS != 0 {
        START
    } else if !before & after & CLK != 0 && after & CS == 0 {
        u8::from(after & DATA != 0)
    } else {
        return;
    };
    let count = COUNT.load(Relaxed);
    EVENTS[count].store(event, Relaxed);
    COUNT.store(count + 1, Relaxed);
}

/// Panics unless exactly these transactions were sent since the last call.
#[track_caller]
pub fn expect(transactions: &[&[u8]]) {
    let bits = |&byte: &u8| (0..8).rev().map(move |bit| byte >> bit & 1);
    let expected = transactions
        .iter()
        .flat_map(|bytes| [START].into_iter().chain(bytes.iter().flat_map(bits)));
    let seen = EVENTS[..COUNT.load(Relaxed)].iter().map(|event| event.load(Relaxed));
    assert!(seen.eq(expected), "the pins did not carry {transactions:02X?}");
    COUNT.store(0, Relaxed);
}

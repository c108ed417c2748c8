//! What the two hand-written programs share.

use crate::{CLK, CS, DATA, Delay, Pin};
use arbitrary_int::u6;
use core::{
    pin::pin,
    task::{Context, Poll, Waker},
};
use ht1621b::{Config, Ht1621b};

/// The PDC-6X1 has a byte for each digit, from the right: f g e d a b c and an extra segment.
pub const DIGITS: [u8; 10] = [0xBE, 0x06, 0x7C, 0x5E, 0xC6, 0xDA, 0xFA, 0x0E, 0xFE, 0xDE];
/// Stroke g.
pub const MINUS: u8 = 0x40;
/// A point in the first three bytes, and a step of the battery in the others.
pub const EXTRA: u8 = 0x01;

/// The driver on the benchmark's pins.
pub type Lcd = Ht1621b<Pin<0>, Pin<1>, Pin<2>, Delay>;

/// Starts the chip. The crate's constructor is async.
#[inline(always)]
pub fn start() -> Lcd {
    let mut delay = Delay;
    let mut future = pin!(Ht1621b::new(CS, CLK, DATA, Delay, &mut delay, Config::default()));
    loop {
        if let Poll::Ready(lcd) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return lcd;
        }
    }
}

/// Adds the battery and writes the six bytes.
#[inline(always)]
pub fn show(lcd: &mut Lcd, mut ram: [u8; 6], level: u8) {
    for step in 0..3 {
        if level > step {
            ram[3 + usize::from(step)] |= EXTRA;
        }
    }
    lcd.write_bytes(u6::new(0), &ram);
}

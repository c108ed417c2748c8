//! Checks values whose handling could depend on the width of `usize`, and reports on the first UART.
#![no_std]
#![no_main]

use core::hint::black_box;
use segpanel::{Frame, TextError, controller::Ht1629g, element::Field};

mod starter {
    segpanel::include_panel!("starter");
}

mod wide {
    segpanel::include_panel!("wide");
}

/// On both glasses a digit is one byte: a, b, c, d, e, f, g and the point, from the top bit.
const ONE: u8 = 0b0110_0000;
const TWO: u8 = 0b1101_1010;
const FIVE: u8 = 0b1011_0110;
const A: u8 = 0b1110_1110;
const MINUS: u8 = 0b0000_0010;
const POINT: u8 = 0b0000_0001;

fn check(name: &str, holds: bool) {
    print(if holds { "ok " } else { "failed " });
    print(name);
    print("\n");
}

fn check_field(field: Field<Ht1629g>, mut frame: Frame<Ht1629g>) {
    let digits = usize::from(field.digits());
    let ends_with =
        |frame: &Frame<Ht1629g>, bytes: &[u8]| frame.as_bytes()[..digits].ends_with(bytes);

    // In its low 16 bits each is an A, a degree sign or a look-alike.
    for (text, character) in
        [("\u{10041}", '\u{10041}'), ("\u{100B0}", '\u{100B0}'), ("\u{12103}", '\u{12103}')]
    {
        check(
            "wide character",
            field.text(black_box(text)) == Err(TextError::Character(character)),
        );
    }
    let shown = field.text(black_box("A")).map(|text| frame.set(text));
    check("text", shown.is_ok() && frame.as_bytes()[..2] == [A, 0]);

    let minus_12_5 = [MINUS, ONE, TWO | POINT, FIVE];
    frame.set(field.fixed(black_box(-12_499_999_i32), 6).decimals(1));
    check("i32", ends_with(&frame, &minus_12_5));
    frame.set(field.fixed(black_box(1_251_000_000_000_u64), 9).decimals(0));
    check("u64", ends_with(&frame, &[ONE, TWO, FIVE, ONE]));
    frame.set(field.number(black_box(-12.5_f32)).decimals(1));
    check("f32", ends_with(&frame, &minus_12_5));
    frame.set(field.fixed(black_box(52_150_usize), 1).decimals(0));
    check("usize", ends_with(&frame, &[FIVE, TWO, ONE, FIVE]));
    frame.set(field.hex(black_box(0xA125_u32)));
    check("hex", ends_with(&frame, &[A, ONE, TWO, FIVE]));
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_field(starter::READING, Frame::new(starter::PANEL));
    check_field(wide::WIDE, Frame::new(wide::PANEL));
    let mut frame = Frame::new(starter::PANEL);
    check("overflow", !frame.set(starter::READING.number(black_box(65_537_u32))).is_shown());
    stop("end\n")
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    stop("failed with a panic\nend\n")
}

fn print(text: &str) {
    const UCSR0A: *mut u8 = 0xC0 as _;
    const UCSR0B: *mut u8 = 0xC1 as _;
    const UDR0: *mut u8 = 0xC6 as _;
    const UDRE0: u8 = 1 << 5;
    const TXEN0: u8 = 1 << 3;
    for byte in text.bytes() {
        // SAFETY: these are the chip's registers, and nothing else uses them.
        unsafe {
            UCSR0B.write_volatile(TXEN0);
            while UCSR0A.read_volatile() & UDRE0 == 0 {}
            UDR0.write_volatile(byte);
        }
    }
}

fn stop(last_words: &str) -> ! {
    print(last_words);
    loop {
        core::hint::spin_loop();
    }
}

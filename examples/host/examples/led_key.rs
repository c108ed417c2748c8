//! A LED&KEY board in a window: `cargo run --example led_key`. The number keys 1 to 8 are its
//! buttons. Each lights its LED while it is down, and a press adds one to the digit above it.

mod panel {
    segpanel::include_panel!("tm1638-led-key");
}

use panel::*;
use segpanel::{
    Display, Keys,
    bus::{Gpio, OpenDrain},
    layout::Layout,
    sim::{Chip, Window},
};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(PANEL);
    let mut window = Window::open(&Layout::load("tm1638-led-key")?)?;
    let bus = Gpio::new(chip.cs(), chip.clk(), OpenDrain(chip.data()), chip.delay());
    let mut board = Display::new(Controller::new(), bus, PANEL);

    let buttons = [S1, S2, S3, S4, S5, S6, S7, S8];
    let leds = [LED_1, LED_2, LED_3, LED_4, LED_5, LED_6, LED_7, LED_8];
    let mut counts = [0_u32; 8];
    let mut before = Keys::default();
    while window.is_open() {
        let down = board.keys()?;
        let just_pressed = down.without(before);
        before = down;

        for ((button, led), count) in buttons.into_iter().zip(leds).zip(&mut counts) {
            board.set(led.lit(down.contains(button)));
            if just_pressed.contains(button) {
                *count = (*count + 1) % 10;
            }
        }
        let number = counts.iter().fold(0, |number, count| 10 * number + count);
        board.set(MAIN.number(number).zero_padded(8));
        board.flush()?;
        window.show(&chip, Duration::from_millis(20))?;
    }
    Ok(())
}

//! A kitchen timer with a blinking colon, in a window.

use std::time::Duration;

mod panel {
    segpanel::include_panel!("timer");
}

fn screen(frame: &mut panel::Frame, half_seconds: u32) {
    let seconds = half_seconds / 2;
    let time = panel::MAIN.time(seconds / 60, seconds % 60);
    frame.set(time.colons(half_seconds % 2 == 0));
}

#[expect(clippy::items_after_statements, reason = "the manual quotes each import with its use")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use segpanel::{
        layout::Layout,
        sim::{Chip, Window},
    };

    let chip = Chip::new(panel::PANEL);
    let (cs, clk, data, delay) = (chip.cs(), chip.clk(), chip.data(), chip.delay());
    let mut window = Window::open(&Layout::load("timer.toml")?)?;
    let mut wait_half_a_second = || window.show(&chip, Duration::from_millis(500));

    use segpanel::{Display, bus::Gpio};

    let bus = Gpio::new(cs, clk, data, delay);
    let mut lcd = Display::new(panel::Controller::new(), bus, panel::PANEL);
    lcd.init()?;
    for half_seconds in (0..=2 * 180).rev() {
        screen(lcd.frame_mut(), half_seconds);
        lcd.flush()?;
        wait_half_a_second()?;
    }
    Ok(())
}

#[test]
fn the_colon_blinks() {
    let mut frame = panel::Frame::new(panel::PANEL);
    screen(&mut frame, 2 * 65);
    assert_eq!(panel::MAIN.read(&frame), "1:05");

    screen(&mut frame, 2 * 65 + 1);
    assert_eq!(panel::MAIN.read(&frame), "105");
}

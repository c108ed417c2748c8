//! A kitchen timer with a blinking colon, in a window.

mod panel {
    segpanel::include_panel!("timer");
}

fn screen(frame: &mut panel::Frame, half_seconds: u32) {
    let seconds = half_seconds / 2;
    let time = panel::MAIN.time(seconds / 60, seconds % 60);
    frame.set(time.colons(half_seconds % 2 == 0));
}

use segpanel::{
    Display,
    bus::Gpio,
    layout::Layout,
    sim::{Chip, Window},
};
use std::time::Duration;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(panel::PANEL);
    let mut window = Window::open(&Layout::load("timer.toml")?)?;

    let bus = Gpio::new(chip.cs(), chip.clk(), chip.data(), chip.delay());
    let mut lcd = Display::new(panel::Controller::new(), bus, panel::PANEL);
    lcd.init()?;
    for half_seconds in (0..=2 * 180).rev() {
        screen(lcd.frame_mut(), half_seconds);
        lcd.flush()?;
        window.show(&chip, Duration::from_millis(500))?;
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

#[test]
#[expect(clippy::items_after_statements, reason = "the manual quotes the import with its use")]
fn the_time_runs_out_on_any_pins() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(panel::PANEL);
    let (cs, clk, data, delay) = (chip.cs(), chip.clk(), chip.data(), chip.delay());
    let wait_half_a_second = || chip.wait(Duration::from_millis(500));

    use segpanel::{Display, bus::Gpio};

    let bus = Gpio::new(cs, clk, data, delay);
    let mut lcd = Display::new(panel::Controller::new(), bus, panel::PANEL);
    lcd.init()?;
    for half_seconds in (0..=2 * 180).rev() {
        screen(lcd.frame_mut(), half_seconds);
        lcd.flush()?;
        wait_half_a_second();
    }
    assert_eq!(panel::MAIN.read(&chip.visible()), "0:00");
    Ok(())
}

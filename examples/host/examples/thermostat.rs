//! A thermostat's screens, one after another in a window: `cargo run --example thermostat`.

mod panel {
    segpanel::include_panel!("thermostat");
}

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_4X6},
    pixelcolor::BinaryColor,
    prelude::*,
    text::Text,
};
use panel::{Frame, INFO, MODE, Mode, SCALE, SETPOINT, Scale, TEMPERATURE, WIFI};
use segpanel::{
    Display, Error,
    element::Strokes,
    layout::Layout,
    sim::{Chip, Window},
};
use std::{ops::RangeInclusive, time::Duration};

/// What the dial spans, in tenths of a degree.
const DIAL: RangeInclusive<i16> = 50..=290;
const TICKS_OF_A_SCREEN: u8 = 24;

#[derive(Clone, Copy)]
enum Screen {
    Connecting,
    Room,
    Setting,
    Fault,
    LampTest,
}

fn caption(frame: &mut Frame, text: &str) -> Result<(), Error> {
    let style = MonoTextStyle::new(&FONT_4X6, BinaryColor::On);
    Text::new(text, Point::new(0, 5), style).draw(&mut frame.matrix(INFO))?;
    Ok(())
}

fn show(frame: &mut Frame, screen: Screen, tick: u8) -> Result<(), Error> {
    let is_lit = tick % 4 < 2;
    frame.blank();
    match screen {
        Screen::Connecting => {
            let ring = [Strokes::A, Strokes::B, Strokes::C, Strokes::D, Strokes::E, Strokes::F];
            frame.set(TEMPERATURE.strokes(&[ring[usize::from(tick % 6)]; 3])?);
            frame.set(WIFI.lit(is_lit));
            caption(frame, "WAIT")?;
        }
        Screen::Room => {
            let room = 185 + i16::from(tick);
            frame.set(TEMPERATURE.fixed(room, 1));
            frame.set(SCALE.select(Scale::Celsius));
            frame.set(SETPOINT.level(SETPOINT.level_for(room, DIAL)));
            frame.set(MODE.select(Mode::Heat));
            caption(frame, "ROOM")?;
        }
        Screen::Setting => {
            let wanted = 200 + 10 * i16::from(tick / 4);
            if is_lit {
                frame.set(TEMPERATURE.fixed(wanted, 1));
            }
            let needle = SETPOINT.level_for(wanted, DIAL);
            frame.set(SETPOINT.span(needle, needle));
            frame.set(SCALE.select(Scale::Celsius));
            caption(frame, "SET")?;
        }
        Screen::Fault => {
            frame.set(TEMPERATURE.text("Err")?);
            caption(frame, "SENSOR")?;
        }
        Screen::LampTest => frame.clear(BinaryColor::On)?,
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    use Screen::{Connecting, Fault, LampTest, Room, Setting};

    let chip = Chip::new(panel::PANEL);
    let mut window = Window::open(&Layout::load("thermostat")?)?;
    let mut lcd = Display::new(panel::Controller::new(), chip.gpio(), panel::PANEL);
    for screen in [Connecting, Room, Setting, Fault, LampTest].into_iter().cycle() {
        for tick in 0..TICKS_OF_A_SCREEN {
            show(lcd.frame_mut(), screen, tick)?;
            lcd.flush()?;
            window.show(&chip, Duration::from_millis(150))?;
            if !window.is_open() {
                return Ok(());
            }
        }
    }
    Ok(())
}

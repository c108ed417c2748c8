//! The manual's recipes. Each digit is one byte, whose bits are a to g and the point.

use panel::{FLIPPED, Frame, GAUGE, HOURS, MINUTES, ROW, UNIT, VALUE};
use segpanel::{Error, TextError, element::Strokes, prelude::*};

mod panel {
    segpanel::include_panel!("recipes");
}

fn bytes<R>(screen: impl FnOnce(&mut Frame) -> R) -> [u8; 8] {
    let mut frame = Frame::new(panel::PANEL);
    screen(&mut frame);
    frame.as_bytes()[..8].try_into().unwrap()
}

#[derive(Clone, Copy)]
enum Dark {
    Nothing,
    Hours,
    Minutes,
}

fn setting_clock(frame: &mut Frame, hours: u8, minutes: u8, dark: Dark) -> Result<(), TextError> {
    frame.set(VALUE.time(hours, minutes));
    match dark {
        Dark::Nothing => {}
        Dark::Hours => frame.set(HOURS.strokes(&[Strokes::NONE, Strokes::COLON])?),
        Dark::Minutes => frame.set(MINUTES.off()),
    }
    Ok(())
}

#[test]
fn either_half_blinks_and_the_colon_stays() {
    let shown = |dark| bytes(|frame| setting_clock(frame, 0, 5, dark));
    assert_eq!(shown(Dark::Nothing), [0, 0xFC, 0xFC, 0xB6, 0, 0, 0x80, 0]);
    assert_eq!(shown(Dark::Hours), [0, 0, 0xFC, 0xB6, 0, 0, 0x80, 0]);
    assert_eq!(shown(Dark::Minutes), [0, 0xFC, 0, 0, 0, 0, 0x80, 0]);
}

fn temperature(frame: &mut Frame, tenths: i16) -> Result<(), TextError> {
    frame.set(VALUE.fixed(tenths, 1));
    frame.set(UNIT.text("°C")?);
    Ok(())
}

#[test]
fn a_temperature_has_its_unit() {
    assert_eq!(bytes(|frame| temperature(frame, -235)), [0x02, 0xDA, 0xF3, 0xB6, 0xC6, 0x9C, 0, 0]);
}

fn current(frame: &mut Frame, microamperes: i32) -> Result<(), TextError> {
    let (number, unit) = VALUE.auto_range(microamperes, -6, [(-6, "µA"), (-3, "mA"), (0, " A")]);
    frame.set(number);
    frame.set(UNIT.text(unit)?);
    frame.set(GAUGE.level(GAUGE.level_for(microamperes, 0..=2_000_000)));
    Ok(())
}

#[test]
fn the_range_follows_the_reading() -> Result<(), TextError> {
    let mut frame = Frame::new(panel::PANEL);
    for (microamperes, shown, level) in [
        (999, "999µA", 0),
        (1000, "1.000mA", 0),
        (-1000, "-1.00mA", 0),
        (10_000, "10.00mA", 0),
        (1_234_500, "1.235 A", 3),
    ] {
        current(&mut frame, microamperes)?;
        assert_eq!(ROW.read(&frame), shown);
        assert_eq!(GAUGE.read(&frame), Some(level));
    }
    Ok(())
}

fn spinner(frame: &mut Frame, tick: usize) -> Result<(), TextError> {
    let ring = [Strokes::A, Strokes::B, Strokes::C, Strokes::D, Strokes::E, Strokes::F];
    frame.set(UNIT.strokes(&[Strokes::NONE, ring[tick % ring.len()]])?);
    Ok(())
}

#[test]
fn the_spinner_goes_round() {
    let last = [0, 1, 5, 6].map(|tick| bytes(|frame| spinner(frame, tick))[5]);
    assert_eq!(last, [0x80, 0x40, 0x04, 0x80]);
}

fn lamp_test(frame: &mut Frame) -> Result<(), Error> {
    frame.clear(BinaryColor::On)?;
    Ok(())
}

#[test]
fn the_lamp_test_lights_everything() {
    assert_eq!(bytes(lamp_test), [0xFF; 8]);
}

fn count(frame: &mut Frame, count: u16, is_upside_down: bool) {
    let field = if is_upside_down { FLIPPED } else { ROW };
    frame.set(field.number(count));
}

#[test]
fn a_flip_turns_the_digits_and_their_order() {
    assert_eq!(bytes(|frame| count(frame, 17, false)), [0, 0, 0, 0, 0x60, 0xE0, 0, 0]);
    assert_eq!(bytes(|frame| count(frame, 17, true)), [0x1C, 0x0C, 0, 0, 0, 0, 0, 0]);
}

//! The manual's tests on a PC.

mod panel {
    segpanel::include_panel!("starter");
}

fn screen(frame: &mut panel::Frame, decivolts: i16) {
    frame.set(panel::READING.fixed(decivolts, 1));
    frame.set(panel::UNIT.select(panel::Unit::V));
    frame.set(panel::BATTERY.level(2));
}

#[test]
fn a_screen() {
    let mut frame = panel::Frame::new(panel::PANEL);
    screen(&mut frame, 2305);
    assert_eq!(panel::READING.read(&frame), "230.5");
    assert_eq!(panel::UNIT.read(&frame), Some(panel::Unit::V));
    assert_eq!(panel::BATTERY.read(&frame), Some(2));
    assert!(!panel::BELL.read(&frame));
}

#[test]
fn a_whole_display() -> Result<(), Box<dyn std::error::Error>> {
    use segpanel::{Display, bus::Spi, sim::Chip};

    let chip = Chip::new(panel::PANEL);
    let bus = Spi::exclusive(chip.spi_bus(1_000_000), chip.cs(), chip.delay());
    let mut lcd = Display::new(panel::Controller::new(), bus, panel::PANEL);
    screen(lcd.frame_mut(), 2305);
    lcd.flush()?;

    assert_eq!(panel::READING.read(&chip.visible()), "230.5");
    assert!(chip.violations().is_empty());
    Ok(())
}

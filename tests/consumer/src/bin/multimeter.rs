//! A 3½-digit ohmmeter that picks its own unit.

use panel::{READING, UNIT, Unit};
use segpanel::{Display, sim::Chip};

mod panel {
    segpanel::include_panel!("multimeter");
}

fn screen(frame: &mut panel::Frame, milliohms: u64) {
    for (unit, decimals) in [(Unit::Ohm, 3), (Unit::Kohm, 6), (Unit::Mohm, 9)] {
        frame.set(UNIT.select(unit));
        if frame.set(READING.fixed(milliohms, decimals).max_decimals(3)).is_shown() {
            break;
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = Chip::new(panel::PANEL);
    let mut lcd = Display::new(panel::Controller::new(), chip.gpio(), panel::PANEL);
    for milliohms in [1_500, 470_000, 1_999_600, 10_000_000_000, u64::MAX] {
        screen(lcd.frame_mut(), milliohms);
        lcd.flush()?;
        println!("{} {:?}", READING.read(&chip.visible()), UNIT.read(&chip.visible()));
    }
    Ok(())
}

#[test]
fn the_unit_follows_the_reading() {
    let mut frame = panel::Frame::new(panel::PANEL);
    for (milliohms, shown, unit) in [
        (1_500, "1.500", Unit::Ohm),
        (1_999_400, "1999", Unit::Ohm),
        (1_999_600, "2.00", Unit::Kohm),
        (10_000_000_000, "10.00", Unit::Mohm),
    ] {
        screen(&mut frame, milliohms);
        assert_eq!(READING.read(&frame), shown);
        assert_eq!(UNIT.read(&frame), Some(unit));
    }
}

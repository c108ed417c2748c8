//! The README's TM1637 module.

use segpanel::sim::Chip;

use segpanel::{Display, bus::OpenDrain, bus::TwoWire, controller::Tm1637};

mod panel {
    segpanel::include_panel!("tm1637-clock");
}

fn show(chip: &Chip<Tm1637>) -> Result<(), Box<dyn std::error::Error>> {
    let (clk, dio, delay) = (chip.clk(), chip.data(), chip.delay());
    let bus = TwoWire::new(clk, OpenDrain(dio), delay);
    let mut leds = Display::new(Tm1637::new(), bus, panel::PANEL);
    leds.set(panel::MAIN.number(1234));
    leds.flush()?;
    Ok(())
}

#[test]
fn it_shows_the_number() {
    let chip = Chip::new(panel::PANEL);
    show(&chip).unwrap();
    assert_eq!(chip.visible().as_bytes()[..4], [0x60, 0xDA, 0xF2, 0x66]);
}

//! A layout that is loaded at run time, with no generated code: `cargo run --example by_name`.
//!
//! An argument names another layout for the HT1629G, with the same elements as `starter`.

use segpanel::{Display, controller::Ht1629g, layout::Layout, sim::Chip};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let layout = Layout::load(std::env::args().nth(1).unwrap_or("starter".into()))?;
    let panel = layout.panel::<Ht1629g>()?;
    let chip = Chip::new(panel);
    let mut lcd = Display::new(Ht1629g::new(), chip.gpio(), panel);

    layout.field("reading")?.number(lcd.frame_mut(), 230.5)?;
    layout.set(lcd.frame_mut(), "unit", "mV")?;
    lcd.flush()?;

    let shown = chip.visible();
    println!(
        "The glass shows {} {}",
        layout.read(&shown, "reading")?,
        layout.read(&shown, "unit")?
    );
    Ok(())
}

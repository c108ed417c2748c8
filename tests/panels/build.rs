//! Generates the panels, as a user's build script does.

fn main() -> Result<(), segpanel::layout::Error> {
    let shipped = [
        "casio-f91w",
        "clock",
        "dial",
        "energy-meter",
        "grove-alphanumeric",
        "multimeter",
        "pdc-6x1",
        "scale",
        "starter",
        "stm32l476-discovery",
        "thermostat",
        "tm1637-clock",
        "tm1638-led-key",
        "tm1638-qyf",
        "tm1650-four",
    ];
    shipped
        .into_iter()
        .chain(["chain.toml", "irregular.toml", "screens.toml", "wide.toml"])
        .try_for_each(segpanel::build::panel)
}

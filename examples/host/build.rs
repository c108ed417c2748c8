//! Generates the examples' panels. These are shipped layouts, so their names are enough.

fn main() -> Result<(), segpanel::layout::Error> {
    ["dial", "energy-meter", "pdc-6x1", "starter", "thermostat", "tm1638-led-key"]
        .into_iter()
        .try_for_each(segpanel::build::panel)
}

//! Generates the panels of the manual, and one with names that are awkward in Rust.

fn main() -> Result<(), segpanel::layout::Error> {
    for name in ["energy-meter", "multimeter", "pdc-6x1", "scale", "starter"] {
        segpanel::build::panel(format!("../../layouts/{name}.toml"))?;
    }
    segpanel::build::panel("../suite/panels/irregular.toml")?;
    segpanel::build::panel("timer.toml")?;
    segpanel::build::panel("panel.toml")
}

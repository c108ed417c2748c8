//! Generates a panel for the quick painters and one for the general ones.

fn main() -> Result<(), segpanel::layout::Error> {
    segpanel::build::panel("starter")?;
    segpanel::build::panel("../panels/wide.toml")
}

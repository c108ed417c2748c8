//! Generates the panel of a shipped layout. For a glass of your own, name its file.

fn main() -> Result<(), segpanel::layout::Error> {
    println!("cargo:rustc-link-arg-bins=--nmagic");
    println!("cargo:rustc-link-arg-bins=-Tlink.x");
    segpanel::build::panel("energy-meter")
}

//! Generates the panel, and hands the memory map to the linker.

fn main() -> Result<(), segpanel::layout::Error> {
    println!("cargo:rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo:rustc-link-arg-bins=-Tlink.x");
    println!("cargo:rerun-if-changed=memory.x");
    segpanel::build::panel("panel.toml")
}

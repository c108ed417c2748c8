//! Generates the panels, the workload's tables and the memory map.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    segpanel::build::panel("../../layouts/pdc-6x1.toml")?;
    segpanel::build::panel("../../layouts/energy-meter.toml")?;

    // Forty digits, as ten fields of four.
    let mut layout = String::from("format = 1\ncontroller = 'ht1629g'\nduty = '1/2'\n");
    for field in 0..10 {
        let digits = [0, 4, 8, 12].map(|seg| seg + 16 * field);
        layout += &format!(
            "[fields.f{field}]\nkind = '7seg'\ndigits = {digits:?}\npattern = {{ a = [0, 0], \
             b = [0, 1], c = [1, 0], d = [1, 1], e = [2, 0], f = [2, 1], g = [3, 0], dp = [3, 1] }}\n"
        );
    }
    let path = out.join("digits.toml");
    if fs::read_to_string(&path).ok().as_ref() != Some(&layout) {
        fs::write(&path, layout)?;
    }
    segpanel::build::panel(path)?;

    println!("cargo:rerun-if-changed=mains-readings.txt");
    let text = fs::read_to_string("mains-readings.txt")?;
    let volts = text.lines().map(str::parse).collect::<Result<Vec<f32>, _>>()?;
    let hundredths: Vec<i32> = volts.iter().map(|volts| (volts * 100.0).round() as i32).collect();
    let tables = format!(
        "static VOLTS: &[f32] = &{volts:?};\nstatic HUNDREDTHS: &[i32] = &{hundredths:?};\n"
    );
    fs::write(out.join("readings.rs"), tables)?;

    fs::copy("../../examples/firmware/memory.x", out.join("memory.x"))?;
    println!("cargo:rustc-link-search={}", out.display());
    println!("cargo:rustc-link-arg-bins=-Tlink.x");
    Ok(())
}

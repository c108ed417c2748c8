//! Gathers two sets of panels from the folder `RECORD`: the code that a release left in
//! `generated`, and what the crate under test generates from `layouts`.

use std::{
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-env-changed=RECORD");
    let record = PathBuf::from(env::var("RECORD")?);
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo:rerun-if-changed={}", record.display());

    let regenerated = out_dir.join("segpanel");
    if regenerated.exists() {
        fs::remove_dir_all(&regenerated)?;
    }
    for layout in files(&record.join("layouts"), "toml")? {
        segpanel::build::panel(layout)?;
    }
    fs::write(out_dir.join("regenerated.rs"), visitor(&regenerated)?)?;
    fs::write(out_dir.join("released.rs"), visitor(&record.join("generated"))?)?;
    Ok(())
}

/// The files in a folder that have this extension, by name.
fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>, Box<dyn Error>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|found| found == extension) {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

/// A block of Rust that includes each generated file, and passes each element to `run`.
fn visitor(folder: &Path) -> Result<String, Box<dyn Error>> {
    // While a release is being recorded, it has left no code yet.
    let mut code = String::from("let _ = &run;\n");
    for path in files(folder, "rs")? {
        let layout = path.file_stem().unwrap_or_default().to_string_lossy();
        code += &format!("{{\nmod panel {{ include!({path:?}); }}\n");
        for line in fs::read_to_string(&path)?.lines() {
            let Some((name, kind)) = element(line) else { continue };
            let method = kind.to_lowercase();
            code += &format!("run.{method}(\"{layout} {name}\", panel::PANEL, panel::{name});\n");
        }
        code += "}\n";
    }
    Ok(format!("{{\n{code}}}\n"))
}

/// The name and the type of the field, bar or icon that this line declares.
fn element(line: &str) -> Option<(&str, &str)> {
    let (name, rest) = line.strip_prefix("pub const ")?.split_once(": ::segpanel::element::")?;
    let (kind, _) = rest.split_once('<')?;
    ["Field", "Bar", "Icon"].contains(&kind).then_some((name, kind))
}

//! Derives the blocking drivers from the async ones.
//!
//! Code that waits is written once, as ordinary async Rust. Without `async` and `.await`, and with
//! the blocking traits' names, the same lines are the blocking code, with no state machine left
//! for the optimiser to remove.

use std::{env, error::Error, fs, path::Path};

const FOLDERS: [&str; 2] = ["io", "sim/hal/io"];

const REPLACEMENTS: [(&str, &str); 7] = [
    ("async fn", "fn"),
    (".await", ""),
    ("embedded_hal_async", "embedded_hal"),
    ("AsyncBus", "Bus"),
    ("AsyncReadBus", "ReadBus"),
    ("Async", "Blocking"),
    // `include!` takes no inner attributes.
    ("//!", "//"),
];

fn main() -> Result<(), Box<dyn Error>> {
    for folder in FOLDERS {
        println!("cargo:rerun-if-changed=src/{folder}");
        let output = Path::new(&env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?).join(folder);
        fs::create_dir_all(&output)?;
        for entry in fs::read_dir(Path::new("src").join(folder))? {
            let entry = entry?;
            if entry.path().extension().is_some_and(|extension| extension == "rs") {
                let source = fs::read_to_string(entry.path())?;
                let code = REPLACEMENTS.iter().fold(source, |code, (a, b)| code.replace(a, b));
                fs::write(output.join(entry.file_name()), code)?;
            }
        }
    }
    Ok(())
}

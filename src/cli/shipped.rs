//! The layouts built into the program, and `segpanel new`.

use super::{Result, args, output};
use crate::layout::{self, Layout, diagnostic::suggest};
use std::{path::Path, prelude::rust_2024::*};

macro_rules! shipped {
    ($($name:literal)*) => {
        const LAYOUTS: &[(&str, &str)] = &[$(($name, include_str!(concat!("../../layouts/", $name, ".toml")))),*];
    };
}

shipped! {
    "starter" "pdc-6x1" "dm8ba10" "gdc04212" "energy-meter" "thermostat" "scale" "clock" "timer"
    "multimeter" "dial" "ticker" "plotter"
}

fn find(name: &str) -> Option<&'static (&'static str, &'static str)> {
    LAYOUTS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))
}

/// The file at this path or, where there is none, the shipped layout of this name.
pub(super) fn load(path: &Path) -> Result<Layout, layout::Error> {
    match path.to_str().and_then(find).filter(|_| !path.is_file()) {
        Some((name, text)) => Layout::parse_named(name, text),
        None => Layout::load(path),
    }
}

pub(super) fn new(args: &args::New) -> Result {
    let Some(name) = &args.name else {
        let mut list = String::new();
        for (name, text) in LAYOUTS {
            let layout = Layout::parse_named(name, text)?;
            list += &format!(
                "{name:13} {:8} {}\n",
                layout.wiring.controller.to_string(),
                layout.name().unwrap_or_default()
            );
        }
        return output::print(&list);
    };
    let unknown = || {
        format!(
            "no shipped layout is named `{name}`; {}",
            suggest(name, LAYOUTS.iter().map(|&(name, _)| name))
        )
    };
    let (_, text) = find(name.strip_suffix(".toml").unwrap_or(name)).ok_or_else(unknown)?;
    output::save_new(args.output.as_deref(), text)
}

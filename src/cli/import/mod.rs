//! `segpanel import`: text into cells, cells into blocks, blocks into wired labels, labels into
//! elements, and those into TOML.

mod blocks;
mod cells;
mod elements;
mod label;
mod toml;
mod wiring;

use super::{Result, args, lines, output, warn};
use crate::layout::{
    Layout,
    source::{self, Encoding, MAX_TEXT_BYTES, Source},
};
use std::prelude::rust_2024::*;

/// What was assumed, as sentences for the layout's comments.
type Guesses = Vec<String>;

pub(super) fn run(args: &args::Import) -> Result {
    let mut guesses = Guesses::new();
    let source = read(args, &mut guesses)?;
    let mut import = || {
        let table = blocks::find(&source.text, &mut guesses)?;
        let (wiring, labels) = wiring::wire(&table.blocks, args, &mut guesses)?;
        let glass = elements::group(&labels, &args.fields, &mut guesses)?;
        Ok(toml::write(table.title.as_deref(), wiring, &glass, &guesses))
    };
    let text = import().map_err(|why: String| format!("{}: {why}", source.name))?;
    Layout::parse_named("the imported layout", &text)?;
    output::save_new(args.output.as_deref(), &text)
}

/// Unicode, or else a code page.
fn read(args: &args::Import, guesses: &mut Guesses) -> Result<Source, String> {
    let (name, reader) = lines::open(&args.table)?;
    let bytes = source::read_from(&name, reader, MAX_TEXT_BYTES)?;
    if bytes.starts_with(b"PK\x03\x04")
        || bytes.starts_with(b"%PDF")
        || bytes.starts_with(b"\xD0\xCF\x11\xE0")
    {
        return Err(format!(
            "{name} is a spreadsheet or PDF, not text; save the table as CSV, or paste it into a text file"
        ));
    }
    let is_unmarked = Encoding::detect(&bytes) == (Encoding::Utf8, 0) && !bytes.contains(&0);
    let encoding = match args.encoding.filter(|_| is_unmarked) {
        Some(encoding) => encoding,
        None if is_unmarked && std::str::from_utf8(&bytes).is_err() => {
            let guess = "The table is not Unicode, and was read as Windows-1252 (--encoding).";
            warn(guess);
            guesses.push(guess.into());
            encoding_rs::WINDOWS_1252
        }
        None => return Source::decode(&name, &bytes),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
    Ok(Source::new(
        &name,
        &text.ok_or_else(|| format!("{name} is not in the encoding {}", encoding.name()))?,
    ))
}

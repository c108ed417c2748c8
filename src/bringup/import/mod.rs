//! From a pin table to a layout: text into cells, cells into a grid, the grid into wired labels,
//! and labels into elements.

mod assign;
mod cells;
mod columns;
mod grid;
mod label;
mod lettering;
mod marks;
mod named;
mod options;
mod split;
mod wiring;

pub(crate) use lettering::Lettering;
pub(crate) use options::{FieldSplit, Options, Places};

use crate::layout::source::{Encoding, Source};
use options::Remarks;
use std::prelude::rust_2024::*;

/// A layout's text, and the guesses in it that could change a reading.
pub(crate) struct Imported {
    pub(crate) layout: String,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn import(name: &str, bytes: &[u8], options: &Options) -> Result<Imported, String> {
    let mut remarks = Remarks::default();
    let source = decode(name, bytes, options, &mut remarks)?;
    let mut read = || {
        let grid = grid::find(&source.text, &mut remarks)?;
        let (wiring, labels) = wiring::wire(&grid, options, &mut remarks)?;
        let glass = assign::assign(&labels, options, &mut remarks)?;
        let head =
            "Imported from a pin table. Check these guesses against the glass and the board:";
        glass.to_toml(head, &remarks.notes, grid.title.as_deref(), wiring)
    };
    let layout = read().map_err(|why: String| format!("{name}: {why}"))?;
    Ok(Imported {
        layout,
        warnings: remarks.warnings.iter().map(|warning| format!("{name}: {warning}")).collect(),
    })
}

/// Whether a label of just this name comes back as an icon of this name.
pub(super) fn is_plain_icon(name: &str) -> bool {
    let cell = cells::Cell::new(name, 0, 0);
    let is_mark =
        cell.is_blank() || cell.com().is_some() || cell.is_filler() || cell.heading().is_some();
    !is_mark
        && name.chars().all(|c| c.is_ascii_lowercase())
        && label::mark(name).is_none()
        && label::sign(name).is_none()
}

/// Unicode, or else a code page.
fn decode(
    name: &str,
    bytes: &[u8],
    options: &Options,
    remarks: &mut Remarks,
) -> Result<Source, String> {
    if [&b"PK\x03\x04"[..], b"%PDF", b"\xD0\xCF\x11\xE0"]
        .iter()
        .any(|magic| bytes.starts_with(magic))
    {
        return Err(format!(
            "{name} is a spreadsheet or PDF, not text; save the table as CSV, or paste it into a text file"
        ));
    }
    let is_unmarked = Encoding::detect(bytes) == (Encoding::Utf8, 0) && !bytes.contains(&0);
    let in_page = |page: &'static encoding_rs::Encoding| {
        page.decode_without_bom_handling_and_without_replacement(bytes)
    };
    let encoding = match options.encoding.filter(|_| is_unmarked) {
        Some(encoding) => encoding,
        None if !is_unmarked || std::str::from_utf8(bytes).is_ok() => {
            return Source::decode(name, bytes);
        }
        None if in_page(encoding_rs::GBK).is_some_and(|text| label::has_chinese_words(&text)) => {
            remarks.note("The table is in GBK, to judge by its words (--encoding).".into());
            encoding_rs::GBK
        }
        None => {
            remarks.warn(
                "the table is not Unicode, and was read as Windows-1252; --encoding names another"
                    .into(),
            );
            encoding_rs::WINDOWS_1252
        }
    };
    Ok(Source::new(
        name,
        &in_page(encoding)
            .ok_or_else(|| format!("{name} is not in the encoding {}", encoding.name()))?,
    ))
}

//! Finds the blocks of a pin table, whichever way round it is.

use super::{
    Guesses,
    cells::{self, Cell, Numbering, Row},
};
use std::prelude::rust_2024::*;

/// Bounds the work: the largest controller has 240 SEG pins.
const MAX_SIDE: usize = 2000;

/// Pins, and for each COM a cell under each of them.
#[derive(Debug)]
pub(super) struct Block {
    /// What its heading says that the numbers count.
    pub(super) numbering: Option<Numbering>,
    pub(super) pins: Row,
    pub(super) coms: Vec<(u32, Row)>,
}

#[derive(Debug)]
pub(super) struct Table {
    pub(super) title: Option<String>,
    pub(super) blocks: Vec<Block>,
}

/// A header of pin numbers, with the COMs as rows below it.
fn heads_pins(row: &Row) -> bool {
    let numbers = row.iter().filter(|cell| cell.number().is_some()).count();
    let is_named = row.iter().any(|cell| {
        cell.heading().is_some() || cell.number().is_some_and(|(_, numbering)| numbering.is_some())
    });
    let Some(first) = row.iter().position(|cell| !cell.text.is_empty()) else { return false };
    let fits = |cell: &Cell| {
        cell.number().is_some()
            || cell.is_blank()
            || cell.heading().is_some()
            || cell.com().is_some()
    };
    let is_com_row =
        row[first].com().is_some() && row[first].text.contains(|c: char| c.is_ascii_digit());
    numbers >= if is_named { 1 } else { 2 } && !is_com_row && row[first + 1..].iter().all(fits)
}

/// A header of COMs, with the pins as rows below it.
fn heads_coms(row: &Row) -> bool {
    let Some(first) = row.iter().position(|cell| !cell.text.is_empty()) else { return false };
    let fits = |cell: &Cell| cell.com().is_some() || cell.is_blank() || cell.heading().is_some();
    let mut coms: Vec<u32> = row.iter().filter_map(Cell::com).collect();
    coms.dedup();
    let is_named = row.iter().any(|cell| cell.heading().is_some());
    coms.len() >= if is_named { 1 } else { 2 }
        && row[first].number().is_none()
        && row[first + 1..].iter().all(fits)
}

fn text(row: &Row) -> String {
    let words: Vec<&str> =
        row.iter().map(|cell| cell.text.as_str()).filter(|text| !text.is_empty()).collect();
    words.join(" ").trim_start_matches(['#', ' ']).chars().take(80).collect()
}

pub(super) fn find(source: &str, guesses: &mut Guesses) -> Result<Table, String> {
    for separator in [Some(b'|'), Some(b'\t'), Some(b';'), Some(b','), None] {
        let rows = cells::split(source, separator);
        let Some(first) = rows.iter().position(|row| heads_pins(row) || heads_coms(row)) else {
            continue;
        };
        if rows.len() > MAX_SIDE || rows.iter().any(|row| row.len() > MAX_SIDE) {
            return Err(format!(
                "the table is too large: the limit is {MAX_SIDE} rows and {MAX_SIDE} columns"
            ));
        }
        let coms_are_rows = heads_pins(&rows[first]);
        let is_header = if coms_are_rows { heads_pins } else { heads_coms };
        let mut blocks: Vec<Block> = Vec::new();
        for part in rows[first..].chunk_by(|_, next| !is_header(next)) {
            let (mut header, mut body) = (part[0].clone(), part[1..].to_vec());
            if separator.is_none() {
                body = fill_gaps(&mut header, &body, coms_are_rows, guesses)?;
            }
            // Of a row of PIN numbers and a row of SEG numbers, one above the other, SEG counts.
            let above = if blocks.last().is_some_and(|above| above.coms.is_empty()) {
                blocks.pop()
            } else {
                None
            };
            let header = above
                .filter(|above| above.numbering == Some(Numbering::Seg))
                .map_or(header, |above| above.pins);
            blocks.extend(if coms_are_rows {
                by_rows(&header, &body, guesses)?
            } else {
                by_columns(&header, &body, guesses)?
            });
        }
        let title = rows[..first]
            .iter()
            .map(text)
            .find(|title| !title.starts_with("sep=") && !title.is_empty());
        return Ok(Table { title, blocks });
    }
    Err("no header was found; a pin table has a row of PIN or SEG numbers above rows of COMs, or a row of COMs above rows of pins".into())
}

fn skip_note(row: &Row, guesses: &mut Guesses) {
    guesses.push(format!("\"{}\" is a note, and no part of the table.", text(row)));
}

/// Gives pasted rows back the empty cells that pasting lost.
fn fill_gaps(
    header: &mut Row,
    body: &[Row],
    coms_are_rows: bool,
    guesses: &mut Guesses,
) -> Result<Vec<Row>, String> {
    let is_data = |row: &&Row| match coms_are_rows {
        true => row.iter().any(|cell| cell.com().is_some()) || row.len() == header.len(),
        false => row[0].number().is_some() || row.len() == header.len(),
    };
    body.iter().filter(|row| !is_data(row)).for_each(|row| skip_note(row, guesses));
    let body: Vec<&Row> = body.iter().filter(is_data).collect();
    let lacks_corner = if coms_are_rows {
        header[0].number().is_some() && body.iter().all(|row| row[0].com().is_some())
    } else {
        header[0].com().is_some()
    };
    if lacks_corner {
        header.insert(0, Cell::default());
    }

    let is_com = |cell: &&Cell| cell.com().is_some();
    // Positions mean something only if the paste kept its spacing, and then they do in every row.
    let is_aligned = body.iter().all(|row| cells::aligned(header, row).is_some());
    let mut rows = Vec::new();
    for &row in &body {
        let only_coms = row[1..].iter().all(|cell| is_com(&cell) || cell.is_blank());
        if row.len() == header.len() || row.len() < header.len() && !coms_are_rows && only_coms {
            rows.push(Some(row.clone()));
        } else if is_aligned {
            guesses.push(format!(
                "The row of {} has gaps; its cells go by their places under the header.",
                row[0]
            ));
            rows.push(cells::aligned(header, row));
        } else {
            rows.push(None);
        }
    }
    let Some(short) = rows.iter().position(Option::is_none) else {
        return Ok(rows.into_iter().flatten().collect());
    };

    // If each row lacks just the other COMs' own columns, the labels keep their order without them.
    let lacks_com_pins = |row: &&Row| {
        row.len() + body.len() == header.len() + 1 && row[1..].iter().filter(is_com).count() == 1
    };
    if coms_are_rows && body.iter().all(lacks_com_pins) {
        let mut com_pins: Vec<(usize, usize)> = (0..)
            .zip(&body)
            .filter_map(|(index, row)| {
                Some((1 + row[1..].iter().position(|cell| is_com(&cell))?, index))
            })
            .collect();
        com_pins.sort_unstable();
        let spread = |(index, row): (usize, &&Row)| {
            let mut spread: Row = row[..1]
                .iter()
                .chain(row[1..].iter().filter(|cell| !is_com(cell)))
                .cloned()
                .collect();
            for &(place, owner) in com_pins.iter().rev() {
                spread.insert(
                    place,
                    if owner == index { row[place].clone() } else { Cell::default() },
                );
            }
            spread
        };
        guesses.push("The cells missing from the pasted rows are those under the COM pins.".into());
        return Ok(body.iter().enumerate().map(spread).collect());
    }
    let row = body[short];
    Err(format!(
        "the row of {} has {} cells under a header of {}, and their places are unclear; write -- in each empty cell",
        row[0],
        row.len(),
        header.len()
    ))
}

fn cell(row: &Row, index: usize) -> Cell {
    row.get(index).cloned().unwrap_or_default()
}

/// A block whose rows are COMs. Blocks side by side are one: a row has the same COM in all.
fn by_rows(header: &Row, body: &[Row], guesses: &mut Guesses) -> Result<Vec<Block>, String> {
    let is_pin = |index: usize| header.get(index).is_some_and(|pin| pin.number().is_some());
    let mut coms = Vec::new();
    for row in body {
        let (under_pins, outside): (Vec<_>, Vec<_>) = row
            .iter()
            .enumerate()
            .filter(|(_, cell)| !cell.is_blank())
            .partition(|&(index, _)| is_pin(index));
        let mut names = outside
            .iter()
            .chain(&under_pins)
            .filter_map(|(index, cell)| Some((*index, *cell, cell.com()?)));
        let Some((_, _, com)) = names.next() else {
            match under_pins.first() {
                Some((_, label)) => return Err(format!("{label} is in a row that names no COM")),
                None => skip_note(row, guesses),
            }
            continue;
        };
        let is_name_column =
            |index: usize| header.get(index).is_some_and(|heading| heading.heading().is_some());
        if let Some((_, other, _)) =
            names.find(|&(index, _, other)| other != com && is_name_column(index))
        {
            return Err(format!(
                "{other} is in the row of another COM; put the blocks one below the other"
            ));
        }
        if let Some((_, stray)) = outside.iter().find(|(_, cell)| cell.com().is_none()) {
            return Err(format!("{stray} has no pin number above it"));
        }
        coms.push((
            com,
            (0..header.len())
                .map(|index| if is_pin(index) { cell(row, index) } else { Cell::default() })
                .collect(),
        ));
    }
    let numbering = header.iter().find_map(|cell| cell.heading().or_else(|| cell.number()?.1));
    Ok(vec![Block { numbering, pins: header.clone(), coms }])
}

/// The blocks whose columns are COMs: each run of them has its pins to its left.
fn by_columns(header: &Row, body: &[Row], guesses: &mut Guesses) -> Result<Vec<Block>, String> {
    let is_com = |index: &usize| header.get(*index).is_some_and(|cell| cell.com().is_some());
    let (notes, body): (Vec<&Row>, Vec<&Row>) = body.iter().partition(|row| {
        row.iter().filter(|cell| !cell.is_blank()).count() == 1
            && !row[0].is_blank()
            && row[0].number().is_none()
    });
    notes.into_iter().for_each(|row| skip_note(row, guesses));
    let column = |index: usize| body.iter().map(|row| cell(row, index)).collect::<Row>();

    let width = body.iter().map(|row| row.len()).fold(header.len(), usize::max);
    let indices: Vec<usize> = (0..width).collect();
    let mut blocks = Vec::new();
    for run in indices.chunk_by(|left, right| !is_com(left) || is_com(right)) {
        let (coms, others): (Vec<usize>, Vec<usize>) = run.iter().partition(|index| is_com(index));
        let numbering = |index: usize| cell(header, index).heading();
        let pins = others
            .iter()
            .copied()
            .max_by_key(|&index| (numbering(index) == Some(Numbering::Seg), index))
            .filter(|_| !coms.is_empty());
        let unused = run.iter().filter(|&&index| {
            pins.is_none() || !is_com(&index) && Some(index) != pins && numbering(index).is_none()
        });
        if let Some(stray) = unused.flat_map(|&index| column(index)).find(|cell| !cell.is_blank()) {
            return Err(format!("{stray} has no COM above it, or no pin number to its left"));
        }
        let coms = coms
            .into_iter()
            .filter_map(|index| Some((header[index].com()?, column(index))))
            .collect();
        blocks.extend(pins.map(|pins| Block {
            numbering: numbering(pins),
            pins: column(pins),
            coms,
        }));
    }
    Ok(blocks)
}

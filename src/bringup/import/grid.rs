//! Finds the grid of a pin table from its COM and SEG marks, wherever they stand.
//!
//! One reader takes rows of COMs under or over rows of pin numbers. Every other shape is first
//! turned into that one.

use super::{
    cells::{self, Cell, Numbering, Row},
    columns, label,
    options::Remarks,
    split,
};
use std::{
    collections::{BTreeMap, BTreeSet},
    prelude::rust_2024::*,
};

/// Bounds the work: the largest glass has 255 SEGs.
const MAX_SIDE: usize = 2000;
const MAX_CELLS: usize = 200_000;

/// A table's labels by pin and COM, as the table numbers them.
#[derive(Debug, Default)]
pub(super) struct Grid {
    pub(super) title: Option<String>,
    pub(super) labels: BTreeMap<(u32, u32), Cell>,
    pub(super) coms: BTreeSet<u32>,
    pub(super) numbering: Option<Numbering>,
    pub(super) empty_pins: BTreeSet<u32>,
    /// The blank cells under pins.
    pub(super) blanks: Vec<Cell>,
    /// A stroke in a line that was taken for a note, but is plainly a part of the table.
    stray: Option<Cell>,
}

/// A way to read rows. `Ok` with no labels means that the table has another shape.
type Shape = fn(&[Row], &mut Grid, &mut Remarks) -> Result<(), String>;

pub(super) fn find(source: &str, remarks: &mut Remarks) -> Result<Grid, String> {
    let (text, notes) = split::uncommented(source);
    remarks.notes.extend(
        notes.iter().map(|note| format!("\"{note}\" is a note, and no part of the table.")),
    );
    let (mut first_error, mut other_error, mut is_separated) = (None, None, false);
    for separator in [Some(b'|'), Some(b'\t'), Some(b';'), Some(b','), None] {
        let rows = split::split(&text, separator);
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        if rows.len().max(width) > MAX_SIDE || rows.len() * width > MAX_CELLS {
            first_error.get_or_insert(format!("the table is too large: the limit is {MAX_SIDE} rows, {MAX_SIDE} columns and {MAX_CELLS} cells"));
            continue;
        }
        // A comma in a title or a note makes no CSV.
        let split_rows = rows.iter().filter(|row| row.len() > 1).count();
        let is_usual = 2 * split_rows > rows.iter().filter(|row| filled(row).count() > 0).count();
        if split_rows < 2 {
            continue;
        }
        let shapes: [(Shape, bool); 4] = [
            (coms_as_rows, true),
            (coms_as_columns, true),
            (pins_as_columns_turned, true),
            (pin_list, false),
        ];
        for (shape, needs_columns) in shapes.into_iter().filter(|shape| !shape.1 || !is_separated) {
            let (mut grid, mut tried) = (Grid::default(), remarks.clone());
            let rows = if needs_columns && separator.is_none() {
                columns::align(rows.clone(), &mut tried)
            } else {
                Ok(rows.clone())
            };
            let read = rows.and_then(|rows| shape(&rows, &mut grid, &mut tried));
            let stray = grid.stray.take().filter(|_| !grid.labels.is_empty());
            match read.and(
                stray.map_or(Ok(()), |cell| Err(format!("{cell} has no pin number or no COM"))),
            ) {
                Ok(()) if grid.labels.is_empty() => {}
                Ok(()) => {
                    *remarks = tried;
                    return Ok(grid);
                }
                Err(why) if is_usual || separator.is_none() => drop(first_error.get_or_insert(why)),
                Err(why) => drop(other_error.get_or_insert(why)),
            }
        }
        // A grid that has separators is not to be read again as words.
        is_separated |= first_error.is_some() && separator != Some(b'\t');
    }
    Err(first_error.or(other_error).unwrap_or("no grid was found; a pin table has PIN or SEG numbers along one side, COMs along the other, and labels between".into()))
}

fn cell(row: &Row, index: usize) -> Cell {
    row.get(index).cloned().unwrap_or_default()
}

fn turned(rows: &[Row]) -> Vec<Row> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    (0..width).map(|index| rows.iter().map(|row| cell(row, index)).collect()).collect()
}

fn filled(row: &Row) -> impl Iterator<Item = (usize, &Cell)> {
    row.iter().enumerate().filter(|(_, cell)| !cell.is_blank())
}

fn coms_of(row: &Row) -> BTreeSet<u32> {
    row.iter().filter(|cell| !cell.is_bare_com()).filter_map(Cell::com).collect()
}

/// What a row of pin numbers counts, if it is one. Its first cell may be any heading, and so may
/// the cells over columns that have no labels.
fn pin_header(row: &Row) -> Option<Option<Numbering>> {
    let (_, first) = filled(row).next()?;
    let numbers: Vec<Option<Numbering>> =
        row.iter().filter_map(|cell| Some(cell.number()?.1)).collect();
    let numbering = numbers.iter().copied().max()?.or(row.iter().find_map(Cell::heading));
    let is_data = coms_of(row).len() == 1
        && (first.com().is_some() && !first.is_bare_com()
            || numbers.len() == 1 && numbering.is_none());
    let fits = |cell: &Cell| {
        cell.com().is_some()
            || cell.is_filler()
            || cell.heading().is_some()
            || label::is_word(&cell.text)
    };
    let is_enough = numbers.len() > usize::from(numbering.is_none()) && !first.is_address();
    (is_enough
        && !is_data
        && filled(row).skip(1).all(|(_, cell)| fits(cell))
        && !label::is_stroke_like(&first.text))
    .then_some(numbering)
}

/// Rows of COMs in blocks, each with its rows of pin numbers above or below it.
fn coms_as_rows(rows: &[Row], grid: &mut Grid, remarks: &mut Remarks) -> Result<(), String> {
    let is_header: Vec<bool> = rows.iter().map(|row| pin_header(row).is_some()).collect();
    let is_data = |at: usize| {
        !is_header[at]
            && rows[at].iter().any(|cell| cell.com().is_some())
            && filled(&rows[at]).count() > 1
    };
    // Several COMs in a row that has no labels head columns, which is another shape.
    let heads_coms = |row: &Row| {
        coms_of(row).len() > 1
            && !row.iter().any(|cell| label::is_stroke_like(&cell.text) || cell.number().is_some())
    };
    let Some(first_header) =
        is_header.iter().position(|&is| is).filter(|_| !rows.iter().any(heads_coms))
    else {
        return Ok(());
    };
    let are_below = (0..first_header).any(is_data)
        && !(is_header.iter().rposition(|&is| is).unwrap_or(0)..rows.len()).any(is_data);
    let order: Vec<usize> =
        if are_below { (0..rows.len()).rev().collect() } else { (0..rows.len()).collect() };

    let (mut header, mut has_data) = (None::<&Row>, false);
    let mut lost = None;
    for at in order {
        let row = &rows[at];
        if is_header[at] {
            // Of a row of PIN numbers and a row of SEG numbers, one above the other, SEG counts.
            if std::mem::take(&mut has_data)
                || header.is_none_or(|above| pin_header(row) >= pin_header(above))
            {
                header = Some(row);
            }
        } else if let Some((header, com)) =
            header.and_then(|header| Some((header, row_com(header, row)?)))
        {
            has_data = true;
            read_row(header, row, com, grid, remarks)?;
        } else if let Some((_, first)) = filled(row).next() {
            let is_under_pin =
                |index: usize| header.is_none_or(|header| cell(header, index).number().is_some());
            let is_aside = first.is_address()
                || filled(row).skip(1).all(|(_, cell)| cell.is_filler() || cell.com().is_some());
            let is_label = |cell: &Cell| label::is_stroke_like(&cell.text) || has_data && !is_aside;
            let label = filled(row).find(|&(index, cell)| {
                is_under_pin(index) && is_label(cell) && !(is_aside && cell.is_filler())
            });
            match label {
                Some((_, label)) => drop(lost.get_or_insert(format!(
                    "{label} is in a row that names no COM, or has no pin number"
                ))),
                None => skip(row, header.is_none() && !are_below, grid, remarks),
            }
        }
    }
    lost.filter(|_| !grid.coms.is_empty()).map_or(Ok(()), Err)
}

/// Keeps a line that is no part of the grid: as the title, or in a note.
fn skip(row: &Row, is_before: bool, grid: &mut Grid, remarks: &mut Remarks) {
    let strokes: Vec<&Cell> = row.iter().filter(|cell| label::is_stroke_like(&cell.text)).collect();
    if strokes.len() > 1 && 2 * strokes.len() >= filled(row).count() {
        grid.stray.get_or_insert(strokes[0].clone());
    }
    let text = cells::text(row);
    let text = text.trim_start_matches(['#', ' ']);
    if is_before
        && grid.title.is_none()
        && !text.starts_with("sep=")
        && !row.last().is_some_and(Cell::is_filler)
    {
        grid.title = Some(text.chars().take(80).collect());
    } else {
        remarks.note(format!("\"{text}\" is a note, and no part of the table."));
    }
}

/// A row's COM: a mark beside the pins, a number under the heading `COM`, or else the mark under
/// its own pin.
fn row_com(header: &Row, row: &Row) -> Option<u32> {
    let is_pin = |index: usize| cell(header, index).number().is_some();
    let counts_coms = |index: usize| {
        cell(header, index).text.to_uppercase().contains("COM")
            && cell(header, index).com().is_none_or(|_| cell(header, index).is_bare_com())
    };
    let beside = filled(row).filter(|&(index, _)| !is_pin(index)).find_map(|(_, cell)| cell.com());
    let numbered = || {
        filled(row).find_map(|(index, cell)| {
            cell.number()
                .filter(|number| number.1.is_none() && counts_coms(index))
                .map(|number| number.0)
        })
    };
    beside.or_else(numbered).or_else(|| row.iter().find_map(Cell::com))
}

fn read_row(
    header: &Row,
    row: &Row,
    com: u32,
    grid: &mut Grid,
    remarks: &mut Remarks,
) -> Result<(), String> {
    grid.coms.insert(com);
    let heading = pin_header(header).flatten();
    for index in 0..header.len().max(row.len()) {
        let (pin, label) = (cell(header, index), cell(row, index));
        match pin.number() {
            _ if label.com().is_some_and(|other| other != com)
                && (pin.heading().is_some() || pin.text.is_empty()) =>
            {
                return Err(format!(
                    "{label} is in the row of another COM; put the blocks one below the other"
                ));
            }
            _ if label.com().is_some() => {}
            Some((number, _)) if label.is_blank() => {
                grid.empty_pins.insert(number);
                grid.blanks.push(label);
            }
            Some((number, numbering)) => grid.add(number, numbering.or(heading), com, label)?,
            None if label.is_blank() || label.is_filler() || label.heading().is_some() => {}
            None if label::is_note_heading(&pin.text)
                || label.text.split(' ').count() > 2
                || label::is_word(&label.text)
                    && pin.text.is_empty()
                    && label.text.contains(char::is_lowercase) =>
            {
                remarks.note(format!("{label} is a note, and no part of the table."));
            }
            None => return Err(format!("{label} has no pin number")),
        }
    }
    Ok(())
}

impl Grid {
    fn add(
        &mut self,
        pin: u32,
        numbering: Option<Numbering>,
        com: u32,
        label: Cell,
    ) -> Result<(), String> {
        if numbering.is_some_and(|numbering| *self.numbering.get_or_insert(numbering) != numbering)
        {
            return Err(format!(
                "{label} is under a number of another kind; the table mixes PIN and SEG numbers"
            ));
        }
        match self.labels.insert((pin, com), label.clone()) {
            Some(other) => Err(format!("{other} and {label} are both on pin {pin} and COM{com}")),
            None => Ok(()),
        }
    }
}

/// Rows of pins in blocks, each under its header of COMs.
fn coms_as_columns(rows: &[Row], grid: &mut Grid, remarks: &mut Remarks) -> Result<(), String> {
    let is_header = |row: &Row| {
        let has_coms = coms_of(row).len() > 1
            || row.iter().any(|cell| cell.com().is_some())
                && row.iter().any(|cell| cell.heading().is_some());
        has_coms
            && !row.iter().any(|cell| cell.number().is_some() || label::is_stroke_like(&cell.text))
    };
    let Some(first) = rows.iter().position(is_header) else { return Ok(()) };
    let is_note = |row: &&Row| {
        filled(row).count() == 1
            && filled(row)
                .all(|(_, cell)| cell.number().is_none() && !label::is_stroke_like(&cell.text))
    };
    let is_pin_row = |row: &Row| {
        row.iter().any(|cell| label::is_stroke_like(&cell.text)) && filled(row).count() > 1
    };
    let is_below = rows[..first].iter().any(is_pin_row);
    let (before, table) = rows.split_at(if is_below { 0 } else { first });
    let (notes, mut table): (Vec<&Row>, Vec<&Row>) = table.iter().partition(is_note);
    before.iter().for_each(|row| skip(row, true, grid, remarks));
    notes.iter().for_each(|row| skip(row, false, grid, remarks));
    if is_below {
        table.reverse();
    }
    for block in table.chunk_by(|_, next| !is_header(next)) {
        let mut block: Vec<Row> = block.iter().map(|&row| row.clone()).collect();
        // Over an unnamed column, the heading may be on the line of data bits.
        if let [header, second, ..] = &mut block[..] {
            if filled(second).all(|(_, cell)| {
                cell.number().is_none() && (cell.is_filler() || cell.heading().is_some())
            }) {
                header.resize(header.len().max(second.len()), Cell::default());
                header
                    .iter_mut()
                    .zip(&mut *second)
                    .filter(|(over, _)| over.is_blank())
                    .for_each(|(over, under)| std::mem::swap(over, under));
                second.clear();
            }
        }
        let columns: Vec<Row> =
            turned(&block).into_iter().filter(|column| !column[0].is_address()).collect();
        let (notes, columns): (Vec<Row>, Vec<Row>) = columns.into_iter().partition(|column| {
            label::is_note_heading(&column[0].text)
                || column[0].is_blank()
                    && filled(column).all(|(_, cell)| {
                        label::is_word(&cell.text) && cell.text.contains(char::is_lowercase)
                    })
        });
        notes
            .iter()
            .filter(|column| filled(column).next().is_some())
            .for_each(|column| skip(column, false, grid, remarks));
        let before = grid.labels.len();
        coms_as_rows(&columns, grid, remarks)?;
        if let Some(label) = block.iter().flatten().find(|cell| {
            grid.labels.len() == before && before != 0 && label::is_stroke_like(&cell.text)
        }) {
            return Err(format!("{label} has no pin number"));
        }
    }
    Ok(())
}

/// Rows of pins under plain numbers that are headed `COM`.
fn pins_as_columns_turned(
    rows: &[Row],
    grid: &mut Grid,
    remarks: &mut Remarks,
) -> Result<(), String> {
    let (notes, table): (Vec<Row>, Vec<Row>) =
        rows.iter().cloned().partition(|row| filled(row).count() == 1 && row[0].number().is_none());
    notes.iter().for_each(|row| skip(row, true, grid, remarks));
    coms_as_rows(&turned(&table), grid, remarks)
}

/// A list of pins, each with its labels from the lowest COM up: `5  1D/1E/1F/1A`.
fn pin_list(rows: &[Row], grid: &mut Grid, remarks: &mut Remarks) -> Result<(), String> {
    let is_across = rows.iter().any(|row| row.len() > 3 && pin_header(row).is_some());
    let rows = if is_across {
        turned(&rows.iter().filter(|row| row.len() > 1).cloned().collect::<Vec<_>>())
    } else {
        rows.to_vec()
    };
    let parts = |cells: &[Cell]| -> Row {
        let split = |cell: &Cell| {
            cell.text
                .trim_matches(',')
                .split(['/', ','])
                .map(|part| cell.with(part))
                .collect::<Row>()
        };
        let between: Vec<&Cell> =
            cells.iter().filter(|cell| !["", "/", ","].contains(&cell.text.as_str())).collect();
        between.into_iter().flat_map(split).collect()
    };
    let (mut pins, mut order, mut heading) = (Vec::<(Cell, Row)>::new(), Vec::new(), None);
    for row in &rows {
        let Some((start, _)) = filled(row).next().filter(|(_, first)| first.number().is_some())
        else {
            let coms: Vec<u32> = parts(row).iter().filter_map(Cell::com).collect();
            order = if coms.len() > 1 { coms } else { order };
            heading = heading.or(row.iter().find_map(Cell::heading));
            if let Some(label) =
                parts(row).iter().find(|cell| label::is_stroke_like(&cell.text) && !pins.is_empty())
            {
                return Err(format!("{label} has no pin number"));
            }
            skip(row, pins.is_empty() && heading.is_none(), grid, remarks);
            continue;
        };
        // Lists may stand side by side.
        for entry in row[start..].chunk_by(|_, next| {
            next.number().is_none_or(|number| {
                number.1.is_some() && !next.text.to_uppercase().starts_with("SEG")
            })
        }) {
            pins.push((entry[0].clone(), parts(&entry[1..])));
        }
    }
    let is_com_pin = |labels: &Row| labels.len() == 1 && labels[0].com().is_some();
    let declared: BTreeSet<u32> = pins
        .iter()
        .filter(|(_, labels)| is_com_pin(labels))
        .filter_map(|(_, labels)| labels[0].com())
        .collect();
    pins.retain(|(_, labels)| !is_com_pin(labels) && !labels.iter().all(Cell::is_blank));
    if !pins.iter().any(|(_, labels)| labels.iter().any(|cell| label::is_stroke_like(&cell.text))) {
        return Ok(());
    }
    if order.is_empty() {
        remarks.note("Each pin's labels are listed from the lowest COM up (--coms).".into());
        order = if declared.is_empty() {
            (0..pins[0].1.len() as u32).collect()
        } else {
            declared.into_iter().collect()
        };
    }
    grid.coms.extend(&order);
    for (pin, labels) in pins {
        if labels.len() != order.len() {
            return Err(format!(
                "pin {pin} has {} labels for {} COMs; write -- for each that it lacks",
                labels.len(),
                order.len()
            ));
        }
        let (number, numbering) = pin.number().unwrap_or_default();
        for (&com, label) in order.iter().zip(labels).filter(|(_, label)| !label.is_blank()) {
            grid.add(number, numbering.or(heading), com, label)?;
        }
    }
    Ok(())
}

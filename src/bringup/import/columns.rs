//! Gives pasted rows back the empty cells that pasting lost.

use super::{
    cells::{self, Cell, Numbering, Row},
    label,
    options::Remarks,
};
use std::prelude::rust_2024::*;

fn is_mark(cell: &Cell) -> bool {
    cell.com().is_some() || cell.number().is_some()
}

/// Makes one cell of the words before a row's first mark, such as `Glass pin name`.
fn with_one_heading(mut row: Row) -> Row {
    let words = row
        .iter()
        .take_while(|cell| {
            !cell.text.contains(|c: char| c.is_ascii_digit())
                && !cell.is_blank()
                && !cell.is_bare_com()
        })
        .count();
    if words > 1
        && words < row.len()
        && row[words..].iter().all(|cell| is_mark(cell) || cell.is_filler() || cell.is_blank())
    {
        let mut heading = row[0].with(&cells::text(&row[..words]));
        heading.span.end = row[words - 1].span.end;
        row.splice(..words, [heading]);
    }
    row
}

fn is_header(row: &Row) -> bool {
    let marks = row.iter().filter(|cell| is_mark(cell)).count();
    let fits = |cell: &Cell| {
        is_mark(cell)
            || cell.is_blank()
            || cell.is_address()
            || cell.heading().is_some()
            || label::is_word(&cell.text)
    };
    let coms = row.iter().filter(|cell| cell.com().is_some()).count();
    // `3 COM2` is a COM's own pin, and `COM1 S1 S2` has icons.
    let is_data = coms == 1
        && (row[0].com().is_some() && !row[0].is_bare_com()
            || row[0].number().is_some() && row.len() <= 3);
    let has_words = row[1..].iter().any(|cell| {
        !is_mark(cell) && !cell.is_blank() && !cell.is_address() && cell.heading().is_none()
    });
    row[1..].iter().all(fits)
        && !is_data
        && marks >= if row[0].heading().is_some() { 1 } else { 2 }
        && (!has_words || coms >= 2)
}

/// Whether a line is a sentence, and no row of the table.
fn is_prose(row: &Row) -> bool {
    let words = row
        .iter()
        .filter(|cell| label::is_word(&cell.text) && !is_mark(cell) && cell.heading().is_none())
        .count();
    let is_bare = !row
        .iter()
        .any(|cell| is_mark(cell) || cell.is_filler() || label::is_stroke_like(&cell.text));
    !is_header(row)
        && !is_mark(&row[0])
        && row.last().is_none_or(|last| last.com().is_none())
        && (is_bare || 2 * words > row.len())
}

/// The rows with one cell for each column. Lines before the first header come back as single cells.
pub(super) fn align(rows: Vec<Row>, remarks: &mut Remarks) -> Result<Vec<Row>, String> {
    let one_cell = |row: &Row| vec![row[0].with(&cells::text(row))];
    let rows: Vec<Row> = rows.into_iter().map(with_one_heading).collect();
    let mut aligned = Vec::new();
    // A block runs from its headers to the next that follow other rows.
    for block in rows.chunk_by(|row, next| is_header(row) || !is_header(next)) {
        let rank = |row: &&Row| row.iter().filter(|cell| is_mark(cell)).count();
        let Some(header) = block.iter().filter(|row| is_header(row)).max_by_key(rank) else {
            // Rows with no header above them may have one below.
            let width = block.iter().map(Vec::len).max();
            aligned.extend(block.iter().map(|row| {
                if Some(row.len()) == width
                    && row.iter().any(|cell| cell.com().is_some())
                    && !is_prose(row)
                {
                    row.clone()
                } else {
                    one_cell(row)
                }
            }));
            continue;
        };
        let (prose, table): (Vec<&Row>, Vec<&Row>) = block.iter().partition(|row| is_prose(row));
        aligned.extend(spread(header, &table, remarks)?);
        aligned.extend(prose.into_iter().map(one_cell));
    }
    Ok(aligned)
}

fn spread(header: &Row, rows: &[&Row], remarks: &mut Remarks) -> Result<Vec<Row>, String> {
    let body: Vec<&Row> = rows.iter().copied().filter(|row| !is_header(row)).collect();
    let lacks_corner = |row: &Row| {
        is_header(row)
            && is_mark(&row[0])
            && !row[0].is_bare_com()
            && body.iter().all(|row| is_mark(&row[0]))
    };
    let with_corner = |row: &Row| {
        lacks_corner(row)
            .then(Cell::default)
            .into_iter()
            .chain(row.iter().cloned())
            .collect::<Row>()
    };
    let width = with_corner(header).len();
    // In a table with the COMs on top, the row of a COM's own pin has no labels to misplace.
    let is_whole = |row: &Row| {
        row.len() == width
            || row.len() < width
                && row[0].number().is_some()
                && row[1..].iter().all(|cell| cell.com().is_some() || cell.is_blank())
    };
    let Some(short) = rows.iter().find(|row| !is_whole(&with_corner(row))) else {
        return Ok(rows.iter().map(|row| with_corner(row)).collect());
    };
    if let Some(counted) =
        rows.iter().rev().filter(|row| is_header(row)).find_map(|header| by_count(header, &body))
    {
        return Ok(counted);
    }
    if let Some(placed) = rows.iter().map(|row| by_position(header, row)).collect() {
        remarks.note(format!(
            "Pasted cells go by their places under the header of line {}.",
            header[0].line
        ));
        return Ok(placed);
    }
    if let Some(counted) = without_addresses(header, &body) {
        remarks.note("The plain numbers beside the labels are addresses, and are skipped.".into());
        return Ok(counted);
    }
    if let Some(body) = without_com_pins(width, &body) {
        remarks.note("The cells missing from the pasted rows are those under the COM pins.".into());
        return Ok([with_corner(header)].into_iter().chain(body).collect());
    }
    Err(format!(
        "the row of {} has {} cells under a header of {width}, and their places are unclear; write -- in each empty cell",
        short[0],
        short.len()
    ))
}

/// If each row has a COM and a label for each SEG of the header, their order is enough. Places are
/// then no help, since tabs and wide headings move them.
fn by_count(header: &Row, body: &[&Row]) -> Option<Vec<Row>> {
    let is_seg =
        |cell: &&Cell| cell.number().is_some_and(|number| number.1 == Some(Numbering::Seg));
    let head: Row =
        [Cell::default()].into_iter().chain(header.iter().filter(is_seg).cloned()).collect();
    let counted = |row: &&Row| {
        let (coms, labels): (Row, Row) = row.iter().cloned().partition(|cell| cell.com().is_some());
        let row: Row = [coms.first()?.clone()].into_iter().chain(labels).collect();
        (row.len() == head.len() && coms.iter().all(|com| com.com() == row[0].com())).then_some(row)
    };
    let body: Vec<Row> = body.iter().map(counted).collect::<Option<_>>()?;
    (head.len() > 1 && !body.is_empty()).then(|| [vec![head], body].concat())
}

/// A row spread out by position, with a column for each heading and one for each gap beside them.
/// `None` unless each label stands clearly under a heading of its own.
fn by_position(header: &Row, row: &Row) -> Option<Row> {
    let mut spread = vec![Cell::default(); 2 * header.len() + 1];
    for cell in row {
        let mut over = (0..).zip(header).filter(|(_, heading)| {
            heading.span.start < cell.span.end && cell.span.start < heading.span.end
        });
        let gap = 2 * header.iter().filter(|heading| heading.span.end <= cell.span.start).count();
        let is_aside = is_mark(cell)
            || cell.is_filler()
            || cell.heading().is_some()
            || gap == 2 * header.len() && !label::is_stroke_like(&cell.text);
        let index = match (over.next(), over.next()) {
            (Some((index, _)), None) => 2 * index + 1,
            (None, _) if is_aside => gap,
            _ => return None,
        };
        spread[index] = match &spread[index] {
            taken if taken.text.is_empty() => cell.clone(),
            taken if index == 2 * header.len() && label::is_word(&taken.text) => {
                taken.with(&format!("{} {}", taken.text, cell.text))
            }
            _ => return None,
        };
    }
    Some(spread)
}

/// If each pin's row has a label for each COM of the header, apart from numbers, their order is
/// enough. A line of data bits, such as `D3 D2 D1 D0 RAM`, goes with the addresses.
fn without_addresses(header: &Row, body: &[&Row]) -> Option<Vec<Row>> {
    let coms = header.iter().filter(|cell| cell.com().is_some()).cloned();
    let head: Row = [Cell::default()].into_iter().chain(coms).collect();
    let is_bits = |row: &&&Row| {
        row[0].number().is_none()
            && row.iter().all(|cell| cell.is_filler() || label::is_word(&cell.text))
            && 2 * row.iter().filter(|cell| cell.is_filler()).count() > row.len()
    };
    let counted = |row: &&Row| {
        let labels = row[1..].iter().filter(|cell| !matches!(cell.number(), Some((_, None))));
        let row: Row = row[..1].iter().chain(labels).cloned().collect();
        (row[0].number().is_some() && row.len() == head.len()).then_some(row)
    };
    let body: Vec<Row> =
        body.iter().filter(|row| !is_bits(row)).map(counted).collect::<Option<_>>()?;
    (head.len() > 2 && !body.is_empty()).then(|| [vec![head], body].concat())
}

/// If each row lacks just the other COMs' own columns, the labels keep their order without them.
fn without_com_pins(width: usize, body: &[&Row]) -> Option<Vec<Row>> {
    let own_pin = |row: &&Row| {
        let places: Vec<usize> =
            (1..row.len()).filter(|&place| row[place].com().is_some()).collect();
        (row.len() + body.len() == width + 1 && places.len() == 1).then(|| places[0])
    };
    let mut com_pins: Vec<(usize, usize)> =
        body.iter().map(own_pin).collect::<Option<Vec<_>>>()?.into_iter().zip(0..).collect();
    com_pins.sort_unstable();
    let spread = |(index, row): (usize, &&Row)| {
        let mut spread: Row = row[..1]
            .iter()
            .chain(row[1..].iter().filter(|cell| cell.com().is_none()))
            .cloned()
            .collect();
        for &(place, owner) in com_pins.iter().rev() {
            spread.insert(place, if owner == index { row[place].clone() } else { Cell::default() });
        }
        spread
    };
    Some(body.iter().enumerate().map(spread).collect())
}

//! A table's text as rows of cells.

use super::cells::{Cell, Row};
use std::prelude::rust_2024::*;

/// The text with comment marks blanked, so that columns stay in place, and the notes that stood at
/// the ends of its lines.
pub(super) fn uncommented(text: &str) -> (String, Vec<String>) {
    let (mut plain, mut notes) = (String::new(), Vec::new());
    for line in text.lines() {
        let mut line = line.replace(['│', '┃', '║', '｜'], "|").replace("*/", "  ");
        let indent = line.len() - line.trim_start().len();
        let marks = ["///", "//!", "//", "/**", "/*", "* ", "*\t", "# ", "#\t", "## ", "; ", "-- "];
        let is_table_cell = |mark: &str| {
            mark == "-- " && indent > 0 || mark == "; " && line.matches(';').count() > 1
        };
        if let Some(mark) =
            marks.into_iter().find(|mark| line[indent..].starts_with(mark) && !is_table_cell(mark))
        {
            line.replace_range(indent..indent + mark.len(), &" ".repeat(mark.len()));
        }
        let start = line.len() - line.trim_start().len();
        let is_note = |&at: &usize| at > start && line[..at].ends_with([' ', '\t', '|', ',', ';']);
        let hash = line
            .match_indices("# ")
            .filter(|&(at, _)| line[..at].ends_with("  ") && !line[at..].contains(['|', '\t']));
        let note = line
            .match_indices("//")
            .chain(line.match_indices("/*"))
            .chain(hash)
            .map(|(at, _)| at)
            .filter(is_note)
            .min();
        // Slashes alone are blank cells.
        if let Some(at) = note.filter(|&at| line[at..].contains(char::is_alphanumeric)) {
            notes.push(line[at..].trim_matches(['/', '*', '#', ' ']).into());
            line.truncate(at);
        }
        plain += &line;
        plain.push('\n');
    }
    (plain, notes)
}

/// The rows that hold anything, split at a separator or, with none, at spaces.
pub(super) fn split(text: &str, separator: Option<u8>) -> Vec<Row> {
    let lines = (1..).zip(text.lines());
    let rows: Vec<Row> = match separator {
        None => lines.map(|(number, line)| pasted(line, number)).collect(),
        Some(b'|') => lines.map(|(number, line)| markdown(line, number)).collect(),
        Some(separator) => delimited(text, separator),
    };
    // A row of nothing but dashes is a rule, like the one under a Markdown header.
    let is_rule = |c: char| "-:=+|*# ".contains(c) || ('─'..='╿').contains(&c);
    rows.into_iter().filter(|row| row.iter().any(|cell| !cell.text.chars().all(is_rule))).collect()
}

fn markdown(line: &str, number: usize) -> Row {
    let line = line.trim();
    line.strip_prefix('|')
        .unwrap_or(line)
        .split('|')
        .enumerate()
        .map(|(index, text)| Cell::new(text, number, index))
        .collect()
}

fn delimited(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let rows = reader.records().map_while(Result::ok).map(|record| {
        // A record's position is that of the empty lines before it.
        let (line, byte) = record
            .position()
            .map_or((0, 0), |position| (position.line() as usize, position.byte() as usize));
        let line = line
            + text.as_bytes()[byte.min(text.len())..]
                .iter()
                .take_while(|&&byte| byte == b'\n')
                .count();
        record.iter().enumerate().map(|(index, text)| Cell::new(text, line, index)).collect()
    });
    rows.collect()
}

fn pasted(line: &str, number: usize) -> Row {
    // Each word with its columns. A tab goes to the next multiple of 8, and Chinese is twice as wide.
    let (mut words, mut at, mut is_inside) = (Vec::<(usize, usize, String)>::new(), 0, false);
    for c in line.chars() {
        let next = if c == '\t' { at / 8 * 8 + 8 } else { at + 1 + usize::from(c >= '\u{2E80}') };
        match words.last_mut() {
            _ if c.is_whitespace() => {}
            Some((_, end, word)) if is_inside => (*end, _) = (next, word.push(c)),
            _ => words.push((at, next, c.into())),
        }
        (at, is_inside) = (next, !c.is_whitespace());
    }

    let is = |word: &str, keyword: &str| word.eq_ignore_ascii_case(keyword);
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    // `SEG 0 SEG 1` is two cells, but `SEG 0 1` is a heading and two numbers.
    let is_list = |at: usize| words.get(at + 2).is_some_and(|(_, _, word)| is_number(word));
    let mut cells: Row = Vec::new();
    let mut rest = 0..words.len();
    while let Some(first) = rest.next() {
        let word = |ahead: usize| {
            words
                .get(first + ahead)
                .filter(|next| ahead == 0 || words[first + ahead - 1].1 + 1 == next.0)
                .map_or("", |word| word.2.as_str())
        };
        let is_com = |text: &str| text.get(..3).is_some_and(|start| is(start, "COM"));
        let count = match [word(0), word(1), word(2)] {
            [keyword, next, _]
                if ["COM", "PIN", "SEG"].iter().any(|known| is(keyword, known))
                    && !next.is_empty()
                    && is_number(next)
                    && !is_list(first) =>
            {
                2
            }
            [pin, no, _]
                if is(pin, "PIN") && ["no", "no.", "#"].iter().any(|known| is(no, known)) =>
            {
                2
            }
            [pin, "-", com] if is_number(pin) && is_com(com) && first == 0 => 3,
            [com, pin, _] if is_com(com) && pin.starts_with('(') && pin.ends_with(')') => 2,
            _ => 1,
        };
        let text = (0..count).map(word).collect::<Vec<_>>().join(" ");
        let mut cell = Cell::new(&text, number, cells.len());
        cell.span = words[first].0..words[first + count - 1].1;
        cells.push(cell);
        rest.start = first + count;
    }
    cells
}

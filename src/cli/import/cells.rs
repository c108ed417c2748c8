//! A table's text as rows of cells, and what a cell can be.

use std::{fmt, prelude::rust_2024::*};

#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub(super) text: String,
    /// Both from 1.
    line: usize,
    column: usize,
    /// Twice the position of its middle, in characters; for pasted columns.
    middle: usize,
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "`{}` (line {}, column {})",
            self.text.chars().take(40).collect::<String>(),
            self.line,
            self.column
        )
    }
}

/// What the numbers that head a table count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numbering {
    Pin,
    Seg,
}

impl Cell {
    fn new(text: &str, line: usize, index: usize) -> Self {
        // Markdown's emphasis goes, and so do a PDF's wide spaces.
        let plain = text.trim().trim_matches(['*', '`']);
        let text = if plain.is_empty() { text } else { plain };
        Self {
            text: text.split_whitespace().collect::<Vec<_>>().join(" "),
            line,
            column: index + 1,
            middle: 0,
        }
    }

    /// In capitals, without what may stand between a word and its number.
    fn compact(&self) -> String {
        self.text.replace([' ', '_', '-', '.'], "").to_uppercase()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.chars().all(|c| "-–—―_/\\ ".contains(c))
            || ["NC", "N/C", "N/A"].contains(&self.compact().as_str())
    }

    /// The number of a `COM2`; a bare `COM` is 0.
    pub(super) fn com(&self) -> Option<u32> {
        let compact = self.compact();
        match compact.strip_prefix("COMMON").or(compact.strip_prefix("COM"))? {
            "" => Some(0),
            number => number.parse().ok().filter(|&number| number < 1000),
        }
    }

    /// The number of a `7`, `PIN7` or `SEG7`, and which of those it says.
    pub(super) fn number(&self) -> Option<(u32, Option<Numbering>)> {
        // Spreadsheets may save 7 as 7.0.
        let text = self.text.strip_suffix(".0").unwrap_or(&self.text).to_uppercase();
        let (word, number) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let numbering = match word.trim_end_matches([' ', '_', '-']) {
            "" if word.is_empty() => None,
            "PIN" => Some(Numbering::Pin),
            "SEG" | "SEGMENT" => Some(Numbering::Seg),
            _ => return None,
        };
        Some((number.parse().ok().filter(|&number| number < 10_000)?, numbering))
    }

    /// What a heading such as `PIN No.` or `COM/SEG` says that the numbers count.
    pub(super) fn heading(&self) -> Option<Numbering> {
        let compact =
            Some(self.compact()).filter(|text| !text.contains(|c: char| c.is_ascii_digit()))?;
        [("PIN", Numbering::Pin), ("SEG", Numbering::Seg)]
            .into_iter()
            .find(|(word, _)| compact.contains(word))
            .map(|(_, numbering)| numbering)
    }
}

pub(super) type Row = Vec<Cell>;

/// The rows that hold anything, split at a separator or, with none, at spaces.
pub(super) fn split(text: &str, separator: Option<u8>) -> Vec<Row> {
    let rows: Vec<Row> = match separator {
        None => (1..).zip(text.lines()).map(|(number, line)| pasted(line, number)).collect(),
        Some(b'|') => {
            (1..).zip(text.lines()).map(|(number, line)| markdown(line, number)).collect()
        }
        Some(separator) => delimited(text, separator),
    };
    // A row of nothing but dashes is a rule, like the one under a Markdown header.
    rows.into_iter()
        .filter(|row| row.iter().any(|cell| !cell.text.chars().all(|c| "-:=+| ".contains(c))))
        .collect()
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
        let line = line + text.bytes().skip(byte).take_while(|&byte| byte == b'\n').count();
        // The reader leaves the quotes on a cell that has a space before them.
        let unquoted = |text: &'_ str| {
            text.trim()
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .unwrap_or(text)
                .to_owned()
        };
        record
            .iter()
            .enumerate()
            .map(|(index, text)| Cell::new(&unquoted(text), line, index))
            .collect()
    });
    rows.collect()
}

fn pasted(line: &str, number: usize) -> Row {
    let is = |word: &str, keyword: &str| word.eq_ignore_ascii_case(keyword);
    // `SEG 0 SEG 1` is two cells, but `SEG 0 1` is a heading and two numbers.
    let repeated = ["PIN", "SEG"].map(|keyword| {
        (keyword, line.split_whitespace().filter(|word| is(word, keyword)).count() > 1)
    });
    let mut words: Vec<(usize, usize, String)> = Vec::new();
    let mut start = 0;
    for word in line.split(char::is_whitespace) {
        let end = start + word.chars().count();
        let numeric = word.bytes().all(|byte| byte.is_ascii_digit());
        let numbers = |last: &str| {
            is(last, "COM")
                || repeated.iter().any(|&(keyword, repeated)| repeated && is(last, keyword))
        };
        match words.last_mut() {
            _ if word.is_empty() => {}
            Some((_, last_end, last))
                if *last_end + 1 == start
                    && (numeric && numbers(last)
                        || is(last, "PIN") && ["no", "no.", "#"].iter().any(|no| is(word, no))) =>
            {
                *last += &format!(" {word}");
                *last_end = end;
            }
            _ => words.push((start, end, word.into())),
        }
        start = end + 1;
    }
    words
        .iter()
        .enumerate()
        .map(|(index, (start, end, word))| Cell {
            middle: start + end,
            ..Cell::new(word, number, index)
        })
        .collect()
}

/// A pasted row, whose empty cells left no trace, spread out under its header by position. `None`
/// unless each cell stands clearly under a heading of its own.
pub(super) fn aligned(header: &Row, row: &Row) -> Option<Row> {
    let mut spread = vec![Cell::default(); header.len()];
    for cell in row {
        let distance = |heading: &Cell| heading.middle.abs_diff(cell.middle);
        let (index, heading) =
            header.iter().enumerate().min_by_key(|(_, heading)| distance(heading))?;
        let overlaps = distance(heading) < heading.text.chars().count() + cell.text.chars().count()
            || heading.text.is_empty();
        if !overlaps || !spread[index].text.is_empty() {
            return None;
        }
        spread[index] = cell.clone();
    }
    Some(spread)
}

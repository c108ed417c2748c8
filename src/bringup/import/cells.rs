//! What one cell of a table can be.

use super::label;
use std::{fmt, ops::Range, prelude::rust_2024::*};

#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub(super) text: String,
    /// Both from 1.
    pub(super) line: usize,
    column: usize,
    /// The characters of its line that it takes; for pasted columns.
    pub(super) span: Range<usize>,
}

pub(super) type Row = Vec<Cell>;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Numbering {
    Pin,
    Seg,
}

const PIN_WORDS: [&str; 8] = ["PIN", "PAD", "NO", "引脚", "管脚", "脚位", "脚号", "脚"];
const SEG_WORDS: [&str; 4] = ["SEG", "SEGMENT", "段", "段码"];
const COM_WORDS: [&str; 5] = ["COM", "COMMON", "BP", "公共端", "公共"];

impl Cell {
    pub(super) fn new(text: &str, line: usize, index: usize) -> Self {
        // Markdown's emphasis and quotes go, and so do a PDF's wide spaces and wide letters.
        let mut text = text.trim();
        for pair in ["**", "**", "``", "\"\"", "''", "‘’", "“”"] {
            let mut marks = pair.chars();
            let inner = marks
                .next()
                .zip(marks.next())
                .and_then(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
            text = inner.filter(|inner| !inner.is_empty()).unwrap_or(text);
        }
        let narrow = |c: char| {
            char::from_u32(u32::from(c).wrapping_sub(0xFEE0))
                .filter(|_| ('！'..='～').contains(&c))
                .unwrap_or(c)
        };
        let text =
            text.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(narrow).collect();
        Self { text, line, column: index + 1, span: 0..0 }
    }

    /// The same place with another text.
    pub(super) fn with(&self, text: &str) -> Self {
        Self { text: Self::new(text, 0, 0).text, ..self.clone() }
    }

    /// Its runs of letters, in capitals, and of digits.
    fn tokens(&self) -> Vec<String> {
        let upper: Vec<char> = self.text.chars().take(40).flat_map(char::to_uppercase).collect();
        let runs = upper.chunk_by(|a, b| {
            (a.is_alphabetic(), a.is_ascii_digit()) == (b.is_alphabetic(), b.is_ascii_digit())
        });
        runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect()
    }

    /// The number after one of these words, where the rest of the cell is only a pin's number.
    fn numbered(&self, words: &[&str]) -> Option<u32> {
        let tokens = self.tokens();
        let at = tokens.iter().position(|token| words.contains(&token.as_str()))?;
        let is_pin =
            |token: &String| token.parse::<u32>().is_ok() || PIN_WORDS.contains(&token.as_str());
        let is_alone = tokens[..at].iter().chain(&tokens[at + 1..]).all(is_pin)
            && !label::is_qualified(&self.text);
        tokens.get(at + 1)?.parse().ok().filter(|&number| is_alone && number < 10_000)
    }

    pub(super) fn is_blank(&self) -> bool {
        let word = self.text.replace([' ', '.', '/'], "").to_uppercase();
        self.text.chars().all(|c| "-–—―_/\\ ".contains(c))
            || ["NC", "NA", "NONE", "UNUSED", "空", "无", "無", "空脚"].contains(&word.as_str())
    }

    pub(super) fn is_bare_com(&self) -> bool {
        COM_WORDS.contains(&self.text.to_uppercase().as_str())
    }

    /// The number of a `COM2` or a `12 - COM2`; a bare `COM` is 0.
    pub(super) fn com(&self) -> Option<u32> {
        if self.is_bare_com() { Some(0) } else { self.numbered(&COM_WORDS) }
    }

    /// The number of a `7`, `PIN7`, `SEG7` or `S7`, and which of those it says.
    pub(super) fn number(&self) -> Option<(u32, Option<Numbering>)> {
        // Spreadsheets may save 7 as 7.0.
        let plain = self.text.strip_suffix(".0").unwrap_or(&self.text);
        if plain.bytes().all(|byte| byte.is_ascii_digit()) {
            return plain
                .parse()
                .ok()
                .filter(|&number| number < 10_000)
                .map(|number| (number, None));
        }
        let seg = self.numbered(&SEG_WORDS).or_else(|| self.numbered(&["S"]));
        seg.map(|seg| (seg, Some(Numbering::Seg)))
            .or_else(|| Some((self.numbered(&PIN_WORDS)?, Some(Numbering::Pin))))
    }

    /// What a heading such as `PIN No.` or `COM/SEG` says that the numbers count.
    pub(super) fn heading(&self) -> Option<Numbering> {
        let tokens =
            Some(self.tokens()).filter(|_| !self.text.contains(|c: char| c.is_ascii_digit()))?;
        let has = |words: &[&str]| {
            tokens.iter().any(|token| {
                words.iter().any(|word| {
                    token == word
                        || token.strip_suffix(['S', '号']) == Some(word)
                        || token.strip_suffix("NO") == Some(word)
                })
            })
        };
        // `SEG pin` counts SEGs, and `PIN/SEG` might count either.
        match (has(&SEG_WORDS), has(&PIN_WORDS[..2]) || has(&PIN_WORDS[3..])) {
            (true, true) if tokens[0].starts_with("SEG") => Some(Numbering::Seg),
            (_, true) => Some(Numbering::Pin),
            (is_seg, false) => is_seg.then_some(Numbering::Seg),
        }
    }

    /// Whether it heads a row or column of RAM addresses or data bits.
    pub(super) fn is_address(&self) -> bool {
        let words = ["ADDR", "ADDRESS", "RAM", "BYTE", "DATA", "BIT", "NIBBLE", "地址", "数据"];
        self.tokens().first().is_some_and(|first| words.contains(&first.as_str()))
    }

    /// Whether it is what stands beside a grid: an address, a data bit or a microcontroller's pin.
    pub(super) fn is_filler(&self) -> bool {
        let tokens = self.tokens();
        let is_number = |token: &String| token.parse::<u32>().is_ok();
        let hex = self
            .text
            .strip_prefix("0x")
            .or(self.text.strip_suffix(['h', 'H']).filter(|digits| digits.len() == 2));
        match &tokens[..] {
            _ if self.is_address()
                || self.number().is_some()
                || hex.is_some_and(|hex| u32::from_str_radix(hex, 16).is_ok()) =>
            {
                true
            }
            [word, number] => {
                is_number(number)
                    && (["D", "GPIO", "IO"].contains(&word.as_str())
                        || word.len() == 2 && word.starts_with('P'))
            }
            [word, port, number] => word == "P" && is_number(port) && is_number(number),
            _ => false,
        }
    }
}

/// A row's text, for a note.
pub(super) fn text(row: &[Cell]) -> String {
    row.iter()
        .map(|cell| cell.text.as_str())
        .filter(|text| !text.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

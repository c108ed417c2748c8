//! The ways in which one label can be read.

use std::prelude::rust_2024::*;

/// Strokes of one digit, in the maker's letters: `a`, `g1`, `n`, `dp`, `colon`.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) digit: u32,
    pub(super) strokes: Vec<String>,
    /// `1A`, as against `A1`.
    pub(super) number_first: bool,
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// `AD` or `G1G2` as strokes.
fn strokes(letters: &str) -> Option<Vec<String>> {
    match letters {
        "p" | "dp" | "dot" => return Some(vec!["dp".into()]),
        "col" | "colon" => return Some(vec!["colon".into()]),
        _ => {}
    }
    let mut strokes: Vec<String> = Vec::new();
    for c in letters.chars() {
        match (c, strokes.last_mut()) {
            ('a'..='n', _) => strokes.push(c.into()),
            ('1' | '2', Some(last)) if ["a", "d", "g"].contains(&last.as_str()) => last.push(c),
            _ => return None,
        }
    }
    Some(strokes).filter(|strokes| !strokes.is_empty())
}

/// The readings of a label with nothing joined by a sign, the likeliest first.
fn readings(text: &str) -> Vec<Part> {
    let part = |number: &str, letters: &str, number_first| {
        let digit = number.trim_matches(['-', '_']).parse().ok().filter(|&digit| digit < 1000)?;
        Some(Part { digit, strokes: strokes(letters.trim_matches(['-', '_']))?, number_first })
    };
    if text.starts_with(is_digit) {
        let (number, letters) = text.split_at(text.find(|c| !is_digit(c)).unwrap_or(0));
        return Vec::from_iter(part(number, letters, true));
    }
    // `G12` is stroke g of digit 12, or stroke g1 of digit 2.
    let start = text.trim_end_matches(is_digit).len();
    let splits = [start, start + 1].into_iter().filter_map(|at| text.split_at_checked(at));
    splits.filter_map(|(letters, number)| part(number, letters, false)).collect()
}

/// The readings of each of a label's joined parts. A part with no number, as in `1B/C`, takes
/// that of the first that has one.
pub(super) fn parts(label: &str) -> Vec<Vec<Part>> {
    let text = label.to_lowercase();
    let joined = readings(&text.replace(' ', ""));
    if !joined.is_empty() {
        return vec![joined];
    }
    let words: Vec<&str> =
        text.split(['/', ',', '+', '&', ' ']).filter(|word| !word.is_empty()).collect();
    let numbered = words.iter().find_map(|word| readings(word).into_iter().next());
    let inherited = |word: &str| Some(Part { strokes: strokes(word)?, ..numbered.clone()? });
    words
        .iter()
        .map(|word| {
            Some(readings(word))
                .filter(|found| !found.is_empty())
                .unwrap_or_else(|| Vec::from_iter(inherited(word)))
        })
        .collect()
}

/// Whether a label is `COL` or `COL2`, and its number. That may count the colons, not the digits.
pub(super) fn loose_colon(label: &str) -> Option<Option<u32>> {
    let text = label.to_lowercase().replace([' ', '-', '_'], "");
    match text.strip_prefix("colon").or(text.strip_prefix("col")).or(text.strip_prefix(':'))? {
        "" => Some(None),
        number => number.parse().ok().map(Some),
    }
}

/// A label as an element's name.
pub(super) fn name(label: &str) -> String {
    let spelt = |c: char| match c {
        '°' | 'º' => "_deg_".into(),
        '℃' => "_deg_c_".into(),
        '℉' => "_deg_f_".into(),
        '%' => "_percent_".into(),
        '+' => "_plus_".into(),
        'Ω' | '\u{2126}' => "ohm".into(),
        'µ' | 'μ' => "u".into(),
        _ if c.is_ascii_alphanumeric() => c.to_ascii_lowercase().to_string(),
        _ => "_".into(),
    };
    let spelt: String = label.chars().take(32).map(spelt).collect();
    let name: String = spelt
        .split('_')
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_")
        .chars()
        .take(48)
        .collect();
    if name.is_empty() { "icon".into() } else { name }
}

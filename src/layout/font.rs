//! Font files: a character and its strokes on each line.

use super::{
    diagnostic::{Fault, Span, suggest},
    keyword::{DigitKind, Keyword},
    model::Stroke,
    source::Source,
};
use std::{collections::BTreeMap, prelude::rust_2024::*};

/// Each character's strokes: bit n stands for `Stroke(n)`.
pub(crate) type Font = BTreeMap<char, u16>;

/// The built-in font, with a user's file laid over it and each letter in both cases.
pub(crate) fn load(kind: DigitKind, file: Option<&Source>, faults: &mut Vec<Fault>) -> Font {
    let built_in = match kind {
        DigitKind::Seven => include_str!("../../glyphs/7seg.font"),
        DigitKind::Fourteen => include_str!("../../glyphs/14seg.font"),
        DigitKind::Sixteen => include_str!("../../glyphs/16seg.font"),
    };
    let mut font = parse(kind, &Source::new(kind.name(), built_in), faults);
    if let Some(file) = file {
        font.extend(parse(kind, file, faults));
    }
    for (character, strokes) in font.clone() {
        if let Some(other) = other_case(character) {
            font.entry(other).or_insert(strokes);
        }
    }
    font
}

/// The same letter in its other case. Micro has none: its capital would be a Greek Μ.
fn other_case(c: char) -> Option<char> {
    let other = c.to_uppercase().chain(c.to_lowercase()).find(|&other| other != c)?;
    let returns = other.to_uppercase().eq([c]) || other.to_lowercase().eq([c]);
    (returns && c != 'μ').then_some(other)
}

fn parse(kind: DigitKind, source: &Source, faults: &mut Vec<Fault>) -> Font {
    let mut forms: BTreeMap<char, (u16, Span)> = BTreeMap::new();
    let span = |word: &str| {
        let start = word.as_ptr().addr() - source.text.as_ptr().addr();
        start..start + word.len()
    };
    for line in source.text.lines() {
        let mut words = line.split_whitespace().take_while(|word| !word.starts_with('#'));
        let Some(first) = words.next() else { continue };
        let rest: Vec<&str> = words.collect();
        let whole = span(line.trim());
        let mut read = || {
            match (first.to_ascii_lowercase().as_str(), rest.as_slice()) {
                ("format", ["1"]) => return Ok(()),
                ("format", _) => {
                    let fault = Fault::at(whole.clone(), "this segpanel reads fonts of format 1");
                    return Err(fault.hint("upgrade segpanel to a newer version"));
                }
                ("kind", [name]) if DigitKind::parse(name) == Ok(kind) => return Ok(()),
                ("kind", _) => {
                    let fault = Fault::at(
                        whole.clone(),
                        format!("the font is not for a {} field", kind.name()),
                    );
                    return Err(fault.hint("a font serves one kind of field"));
                }
                _ => {}
            }
            let character = character(first).map_err(|hint| {
                Fault::at(span(first), format!("`{first}` cannot be given a form")).hint(hint)
            })?;
            let mut strokes = 0;
            for name in &rest {
                let stroke = kind
                    .stroke(name)
                    .filter(|&stroke| stroke < Stroke::POINT)
                    .ok_or_else(|| {
                        Fault::at(
                            span(name),
                            format!("a {} character has no stroke `{name}`", kind.name()),
                        )
                        .hint(suggest(name, kind.body().iter().copied()))
                    })?;
                strokes |= 1 << stroke.0;
            }
            if strokes == 0 {
                return Err(Fault::at(whole.clone(), format!("`{first}` has no strokes"))
                    .hint("list them after it: `L d e f`"));
            }
            match forms.insert(character, (strokes, span(first))) {
                Some((_, before)) => {
                    Err(Fault::at(span(first), format!("`{first}` has two forms"))
                        .note(before, "the first"))
                }
                None => Ok(()),
            }
        };
        faults.extend(read().err().map(|fault| fault.in_file(source)));
    }
    forms.into_iter().map(|(character, (strokes, _))| (character, strokes)).collect()
}

fn character(word: &str) -> Result<char, &'static str> {
    let code = word.strip_prefix(['U', 'u']).and_then(|rest| rest.strip_prefix('+'));
    let character = match code {
        Some(code) => u32::from_str_radix(code, 16).ok().and_then(char::from_u32),
        None => word.parse().ok(),
    };
    match character {
        None => Err("start the line with one character, or with its code, such as U+0023 for #"),
        Some(' ' | '.' | ',' | ':' | '−') => {
            Err("spaces, points, commas, colons and − follow the rules for text")
        }
        Some(character) => Ok(character),
    }
}

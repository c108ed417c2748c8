//! From TOML to the types of `syntax`, past as many faults as possible.
//!
//! serde stops at its first error. So each error is noted, its key is corrected or taken out, and
//! the rest is read again.

use super::{
    diagnostic::{Fault, MAX_FAULTS, Span, closest, suggest},
    syntax::File,
};
use serde::Deserialize;
use std::{collections::HashSet, mem, prelude::rust_2024::*};
use toml::{
    Spanned,
    de::{DeString, DeTable, DeValue, ValueDeserializer},
};

/// The newest format that this version reads.
const FORMAT: i64 = 1;

/// What could be read of a file.
pub(super) struct Parsed {
    pub(super) file: File,
    /// The top-level keys and the elements that lost a value. Checking them further would only
    /// report the loss.
    pub(super) damaged: HashSet<String>,
}

pub(super) fn parse(text: &str, faults: &mut Vec<Fault>) -> Option<Parsed> {
    let (root, errors) = DeTable::parse_recoverable(text);
    let mut root = Spanned::new(root.span(), DeValue::Table(root.into_inner()));
    fold_case(root.get_mut(), &mut Vec::new());
    if let Some(fault) = root.get_ref().get("format").and_then(wrong_format) {
        faults.push(fault);
        return None;
    }
    if !errors.is_empty() {
        faults.extend(syntax_faults(text, &errors));
        return None;
    }

    let mut damaged = HashSet::new();
    while faults.len() <= MAX_FAULTS {
        let error = match File::deserialize(ValueDeserializer::from(root.clone())) {
            Ok(file) => return Some(Parsed { file, damaged }),
            Err(error) => error,
        };
        let span = error.span().unwrap_or(0..0);
        let known = known_keys(error.message());
        let mut path = Vec::new();
        let found = take_out(root.get_mut(), &span, known.as_deref(), &mut path);
        let key = path.last().map_or("", String::as_str);
        faults.push(match known {
            Some(known) => {
                Fault::at(span, format!("unknown key `{key}`")).hint(suggest(key, known))
            }
            None => {
                damaged.extend(path.get(1).or(path.first()).cloned());
                wrong_value(span, key, error.message())
            }
        });
        if !found {
            break;
        }
    }
    None
}

fn wrong_format(format: &Spanned<DeValue<'_>>) -> Option<Fault> {
    let number = format.get_ref().as_integer()?;
    let fault = |message: String| Fault::at(format.span(), message);
    match i64::from_str_radix(number.as_str(), number.radix()) {
        Ok(FORMAT) => None,
        Ok(..FORMAT) => {
            Some(fault(format!("there is no format {number}")).hint("write `format = 1`"))
        }
        _ => Some(
            fault(format!(
                "the layout is in format {number}, and this segpanel reads format {FORMAT}"
            ))
            .hint("upgrade segpanel to a newer version"),
        ),
    }
}

/// The first error of each line: the later ones follow from it.
fn syntax_faults(text: &str, errors: &[toml::de::Error]) -> Vec<Fault> {
    let mut errors: Vec<_> =
        errors.iter().map(|error| (error.span().unwrap_or(0..0), error.message())).collect();
    errors.sort_by_key(|(span, _)| span.start);
    errors.dedup_by(|later, first| {
        text.get(first.0.start..later.0.start).is_some_and(|between| !between.contains('\n'))
    });
    let fault = |(span, message): (Span, &str)| {
        let hint = match message {
            _ if message.contains("recurs") => {
                "lists and tables nest too deeply: the limit is 80 levels"
            }
            _ if message.contains("duplicate") => "each key and table may stand only once",
            _ => "a layout is TOML: strings take straight quotes, and lists take commas",
        };
        Fault::at(span, format!("not valid TOML: {message}")).hint(hint)
    };
    errors.into_iter().take(MAX_FAULTS + 1).map(fault).collect()
}

/// The keys that serde lists in an "unknown field" error.
fn known_keys(message: &str) -> Option<Vec<&str>> {
    let (_, expected) = message.strip_prefix("unknown field")?.rsplit_once(", expected")?;
    Some(expected.split('`').skip(1).step_by(2).collect())
}

fn wrong_value(span: Span, key: &str, message: &str) -> Fault {
    if let Some((message, hint)) = message.split_once('\n') {
        return Fault::at(span, message).hint(hint);
    }
    let Some((found, expected)) = message.rsplit_once(", expected ") else {
        return Fault::at(span, format!("`{key}`: {message}"));
    };
    let expected = match expected {
        "i64" | "i16" => "a whole number",
        "u8" => "a whole number from 0 to 255",
        "f64" => "a number",
        "a sequence" => "a list in square brackets",
        other => other,
    };
    let found = found
        .split_once(": ")
        .map_or(found, |(_, found)| found)
        .replace("sequence", "a list")
        .replace("map", "a table");
    Fault::at(span, format!("wrong value for `{key}`: found {found}"))
        .hint(format!("write {expected}"))
}

/// Lower-cases every key but the names of elements and options.
fn fold_case(value: &mut DeValue<'_>, path: &mut Vec<String>) {
    match value {
        DeValue::Array(items) => items.iter_mut().for_each(|item| fold_case(item.get_mut(), path)),
        DeValue::Table(table) => {
            let names = path.len() == 1 || path.len() == 3 && path[2] == "options";
            let mut taken: HashSet<String> =
                table.keys().map(|key| key.get_ref().to_string()).collect();
            for (mut key, mut value) in mem::take(table) {
                let lower = key.get_ref().to_ascii_lowercase();
                if !names && taken.insert(lower.clone()) {
                    *key.get_mut() = lower.clone().into();
                }
                path.push(lower);
                fold_case(value.get_mut(), path);
                path.pop();
                table.insert(key, value);
            }
        }
        _ => {}
    }
}

/// Takes out the innermost entry that `span` lies in and leaves its keys in `path`. An unknown key
/// that is close to one of `known` is put back under that name.
fn take_out(
    value: &mut DeValue<'_>,
    span: &Span,
    known: Option<&[&str]>,
    path: &mut Vec<String>,
) -> bool {
    let DeValue::Table(table) = value else { return false };
    let within = |outer: Span| outer.start <= span.start && span.end <= outer.end;
    let mut found = None;
    for (key, value) in table.iter_mut() {
        path.push(key.get_ref().to_string());
        if key.span() != *span && take_out(value.get_mut(), span, known, path) {
            return true;
        }
        // A table's span may cover entries of others, so only its key or exactly its span counts.
        let is_table = value.get_ref().is_table();
        if key.span() == *span || value.span() == *span || !is_table && within(value.span()) {
            found = Some(key.clone());
            break;
        }
        path.pop();
    }
    let Some((key, value)) = found.and_then(|key| table.remove_entry(&key)) else { return false };
    let meant = known.and_then(|known| closest(key.get_ref(), known.iter().copied()));
    if let Some(meant) = meant.filter(|&meant| !table.contains_key(meant)) {
        table.insert(Spanned::new(key.span(), DeString::Owned(meant.into())), value);
    }
    true
}

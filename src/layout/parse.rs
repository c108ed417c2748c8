//! From TOML to typed values with their places, past as many faults as possible.
//!
//! It is written out rather than derived: serde would stop at the first fault, and its macros
//! would take most of a firmware's first build.

use super::{
    diagnostic::{Fault, MAX_FAULTS, Span, closest, suggest},
    keyword::Keyword,
};
use std::{collections::HashSet, ops::Deref, prelude::rust_2024::*};
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

/// The newest format that this version reads.
const FORMAT: i64 = 1;

pub(super) type Toml<'a> = Spanned<DeValue<'a>>;

/// What could be read of a file.
pub(super) struct Parsed<T> {
    pub(super) file: T,
    /// The top-level keys and the elements that lost a value. Checking them further would only
    /// report the loss.
    pub(super) damaged: HashSet<String>,
}

pub(super) fn parse<T: Read>(text: &str, faults: &mut Vec<Fault>) -> Option<Parsed<T>> {
    let (root, errors) = DeTable::parse_recoverable(text);
    let format =
        root.get_ref().iter().find(|(key, _)| key.get_ref().eq_ignore_ascii_case("format"));
    if let Some(fault) = format.and_then(|(_, format)| wrong_format(format)) {
        faults.push(fault);
        return None;
    }
    if !errors.is_empty() {
        faults.extend(syntax_faults(text, &errors));
        return None;
    }
    let mut reader = Reader { faults, path: Vec::new(), damaged: HashSet::new() };
    let file = T::read(&Spanned::new(root.span(), DeValue::Table(root.into_inner())), &mut reader)?;
    Some(Parsed { file, damaged: reader.damaged })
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

/// Collects faults, and knows the keys that lead to the value being read.
pub(super) struct Reader<'a> {
    faults: &'a mut Vec<Fault>,
    path: Vec<String>,
    damaged: HashSet<String>,
}

impl Reader<'_> {
    fn note(&mut self, fault: Fault) {
        if self.faults.len() <= MAX_FAULTS {
            self.faults.push(fault);
        }
    }

    fn lose<T>(&mut self, fault: Fault) -> Option<T> {
        self.damaged.extend(self.path.get(1).or(self.path.first()).cloned());
        self.note(fault);
        None
    }

    fn wrong<T>(&mut self, value: &Toml<'_>, expected: &str) -> Option<T> {
        let found = match value.get_ref() {
            DeValue::String(text) => {
                format!("the string {:?}", text.chars().take(40).collect::<String>())
            }
            DeValue::Integer(number) => format!("the number {number}"),
            DeValue::Float(number) => format!("the number {number}"),
            DeValue::Boolean(on) => on.to_string(),
            DeValue::Datetime(_) => "a date or time".into(),
            DeValue::Array(_) => "a list".into(),
            DeValue::Table(_) => "a table".into(),
        };
        let key = self.path.last().map_or("", String::as_str);
        let fault = Fault::at(value.span(), format!("wrong value for `{key}`: found {found}"));
        self.lose(fault.hint(format!("write {expected}")))
    }

    /// Reads the value under a key.
    pub(super) fn under<T: Read>(&mut self, key: &str, value: &Toml<'_>) -> Option<T> {
        self.path.push(key.into());
        let read = T::read(value, self);
        self.path.pop();
        read
    }

    /// A table's value for each known key, in any letter case. A misspelt key is reported, and
    /// then stands for the one that it is close to.
    pub(super) fn keys<'v, 'a>(
        &mut self,
        value: &'v Toml<'a>,
        known: &[&str],
    ) -> Option<Vec<Option<&'v Toml<'a>>>> {
        let table = match value.get_ref() {
            DeValue::Table(table) => table,
            // Format 1 also takes a list of all the values, such as `columns = [0, 16, 1]`.
            DeValue::Array(list) if list.len() >= known.len() => {
                return Some(list.iter().map(Some).collect());
            }
            _ => return self.wrong(value, &format!("a table, with keys such as `{}`", known[0])),
        };
        let mut entries: Vec<_> = table
            .iter()
            .map(|(key, value)| (key, key.get_ref().to_ascii_lowercase(), value))
            .collect();
        entries.sort_by_key(|(_, lower, _)| !known.contains(&lower.as_str()));
        let mut values = vec![None; known.len()];
        for (key, lower, value) in entries {
            let meant = closest(&lower, known.iter().copied());
            let slot = meant
                .and_then(|meant| known.iter().position(|&known| known == meant))
                .map(|index| &mut values[index]);
            if meant != Some(&lower) {
                self.note(
                    Fault::at(key.span(), format!("unknown key `{}`", key.get_ref()))
                        .hint(suggest(&lower, known.iter().copied())),
                );
            } else if matches!(slot, Some(Some(_))) {
                self.note(
                    Fault::at(key.span(), format!("`{lower}` is given twice"))
                        .hint("letter case does not tell keys apart"),
                );
            }
            slot.map(|slot| slot.get_or_insert(value));
        }
        Some(values)
    }
}

/// A type that a TOML value can be read as.
pub(super) trait Read: Sized {
    /// The value, or `None` after a fault.
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self>;
}

macro_rules! scalars {
    ($($Type:ty, $expected:literal, |$value:ident| $read:expr;)*) => {$(
        impl Read for $Type {
            fn read(toml: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
                let $value = toml.get_ref();
                $read.or_else(|| reader.wrong(toml, $expected))
            }
        }
    )*};
}

fn integer<T: TryFrom<i128>>(value: &DeValue<'_>) -> Option<T> {
    let number = value.as_integer()?;
    i128::from_str_radix(number.as_str(), number.radix()).ok()?.try_into().ok()
}

scalars! {
    i64, "a whole number", |value| integer(value);
    i16, "a whole number", |value| integer(value);
    u8, "a whole number from 0 to 255", |value| integer(value);
    f64, "a number", |value| value.as_float().and_then(|number| number.as_str().parse().ok()).or(integer::<i128>(value).map(|n| n as f64));
    bool, "true or false", |value| value.as_bool();
    String, "a string in quotes", |value| value.as_str().map(String::from);
}

/// A value and its place in the file.
#[derive(Debug)]
pub(super) struct At<T> {
    pub(super) value: T,
    span: Span,
}

impl<T> At<T> {
    pub(super) fn span(&self) -> Span {
        self.span.clone()
    }
}

impl<T> Deref for At<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Read> Read for At<T> {
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
        Some(Self { value: T::read(value, reader)?, span: value.span() })
    }
}

impl<T: Read> Read for Vec<T> {
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
        let list = value
            .get_ref()
            .as_array()
            .or_else(|| reader.wrong(value, "a list in square brackets"))?;
        list.iter().map(|item| T::read(item, reader)).collect()
    }
}

/// A keyword.
#[derive(Debug)]
pub(super) struct Word<K>(pub(super) K);

impl<K: Keyword> Read for Word<K> {
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
        let words = || K::words().map(|word| format!("\"{word}\"")).collect::<Vec<_>>().join(", ");
        let word = value
            .get_ref()
            .as_str()
            .or_else(|| reader.wrong(value, &format!("one of {}", words())))?;
        K::parse(word).map(Self).map_or_else(
            |why| {
                let (message, hint) = why.split_once('\n').unwrap_or((&why, ""));
                reader.lose(Fault::at(value.span(), message).hint(hint))
            },
            Some,
        )
    }
}

/// A table whose keys the user chooses, in the order of the file.
#[derive(Debug)]
pub(super) struct Named<T>(pub(super) Vec<(At<String>, T)>);

impl<T: Read> Read for Named<T> {
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
        let table = value.get_ref().as_table().or_else(|| reader.wrong(value, "a table"))?;
        let entries = table.iter().filter_map(|(key, value)| {
            let name = At { value: key.get_ref().to_string(), span: key.span() };
            reader.under(&name, value).map(|value| (name, value))
        });
        let mut entries: Vec<(At<String>, T)> = entries.collect();
        entries.sort_by_key(|(name, _)| name.span.start);
        Some(Self(entries))
    }
}

/// Whole numbers in lists of any depth. The checks give them their shape.
#[derive(Debug)]
pub(super) enum Nested {
    Number(i64),
    List(Vec<At<Nested>>),
}

impl Read for Nested {
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
        match value.get_ref() {
            DeValue::Integer(_) => i64::read(value, reader).map(Self::Number),
            DeValue::Array(_) => Vec::read(value, reader).map(Self::List),
            _ => reader.wrong(value, "whole numbers, as in the segment [12, 1]"),
        }
    }
}

/// Digits of a field, as `"1-4"`, `"6"` or `6`.
#[derive(Debug)]
pub(super) struct DigitRange(pub(super) String);

impl Read for DigitRange {
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
        let text = value
            .get_ref()
            .as_str()
            .map(String::from)
            .or(integer::<i64>(value.get_ref()).map(|n| n.to_string()));
        text.map(Self).or_else(|| reader.wrong(value, "digits such as \"1-4\" or \"6\""))
    }
}

/// A value with a short form, and a long form that is a table.
#[derive(Debug)]
pub(super) enum ShortOr<T, S = Nested> {
    Short(S),
    Table(T),
}

impl<T: Read, S: Read> Read for ShortOr<T, S> {
    fn read(value: &Toml<'_>, reader: &mut Reader<'_>) -> Option<Self> {
        match value.get_ref() {
            DeValue::Table(_) => T::read(value, reader).map(Self::Table),
            _ => S::read(value, reader).map(Self::Short),
        }
    }
}

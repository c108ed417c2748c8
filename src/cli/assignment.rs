//! The syntax of `--set` and `--number`.

use crate::element::{decimal::Decimal, number::Style};
use std::{fmt, prelude::rust_2024::*};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flag {
    Set,
    Number,
}

/// A value for an element, as typed.
#[derive(Clone, Debug)]
pub(super) struct Assignment {
    pub(super) flag: Flag,
    pub(super) name: String,
    pub(super) value: String,
}

impl Assignment {
    pub(super) fn parse(flag: Flag, text: &str) -> Result<Self, String> {
        let (name, value) =
            text.split_once('=').ok_or_else(|| format!("`{text}` has no `=`: write NAME=VALUE"))?;
        Ok(Self { flag, name: name.into(), value: value.into() })
    }

    /// The options on a line of a frame file; none on a blank line or a comment.
    pub(super) fn parse_line(line: &str) -> Result<Vec<Self>, String> {
        let mut words = shlex::split(line).ok_or("a quote is not closed")?.into_iter();
        let mut assignments = Vec::new();
        while let Some(word) = words.next() {
            let (option, attached) = word
                .split_once('=')
                .map_or((word.as_str(), None), |(option, rest)| (option, Some(rest.into())));
            let flag = match option.to_ascii_lowercase().as_str() {
                "--set" => Flag::Set,
                "--number" => Flag::Number,
                _ => {
                    return Err(format!(
                        "expected --set or --number, and found `{word}`; text with spaces needs quotes"
                    ));
                }
            };
            let text: String = attached
                .or_else(|| words.next())
                .ok_or_else(|| format!("{option} needs NAME=VALUE"))?;
            assignments.push(Self::parse(flag, &text)?);
        }
        Ok(assignments)
    }
}

impl fmt::Display for Assignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "--{} {}={}",
            if self.flag == Flag::Set { "set" } else { "number" },
            self.name,
            self.value
        )
    }
}

/// A `VALUE[:N]`, read exactly.
#[derive(Debug)]
pub(super) struct TypedNumber {
    /// Least significant first; `None` for NaN and infinity.
    digits: Option<Vec<u8>>,
    scale: usize,
    negative: bool,
    pub(super) style: Style,
}

impl TypedNumber {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let invalid = || {
            format!(
                "`{text}` is not a number: write one such as -12.5, or 12.5:2 for two decimals, with no thousands separator"
            )
        };
        let all_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        let (value, places) = match text.split_once(':') {
            Some((_, places)) if places.trim().is_empty() || !all_digits(places.trim()) => {
                return Err(invalid());
            }
            // More places than any field has digits are as impossible as 255.
            Some((value, places)) => (value, Some(places.trim().parse().unwrap_or(u8::MAX))),
            None => (text, None),
        };
        let value = value.trim().to_ascii_lowercase();
        let negative = value.starts_with(['-', '−']);
        let value = value.strip_prefix(['-', '−', '+']).unwrap_or(&value);
        if ["nan", "inf", "infinity"].contains(&value) {
            return Ok(Self { digits: None, scale: 0, negative, style: Style::default() });
        }

        let (mantissa, exponent) = value.split_once('e').unwrap_or((value, "0"));
        let exponent: i16 = exponent.parse().map_err(|_| invalid())?;
        let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
        if !all_digits(whole) || !all_digits(fraction) || whole.len() + fraction.len() == 0 {
            return Err(invalid());
        }
        let scale = fraction.len() as isize - isize::from(exponent);
        let mut digits = vec![0; scale.min(0).unsigned_abs()];
        digits.extend(whole.bytes().chain(fraction.bytes()).rev().map(|digit| digit - b'0'));
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1));
        let scale = scale.max(0).unsigned_abs();
        let decimals = places.unwrap_or(scale.try_into().unwrap_or(u8::MAX));
        Ok(Self {
            digits: Some(digits),
            scale,
            negative,
            style: Style { decimals, at_most: places.is_none(), ..Style::default() },
        })
    }

    pub(super) fn decimal(&self) -> Option<Decimal<&[u8]>> {
        Some(Decimal {
            digits: self.digits.as_deref()?,
            scale: self.scale,
            negative: self.negative,
        })
    }
}

//! Streams a value change dump.
//!
//! The `vcd` crate refuses channel names with spaces, which analysers write, and sets no bound on
//! a word's length or on nesting.

use crate::{cli::lines::Lines, sim::model::Time};
use std::{prelude::rust_2024::*, vec::IntoIter};

const MAX_WIRES: usize = 10_000;
const MAX_DEPTH: usize = 64;
/// The most words kept of a `$…` section.
const MAX_WORDS: usize = 64;

/// A one-bit variable.
#[derive(Debug)]
pub(super) struct Variable {
    pub(super) id: String,
    pub(super) name: String,
    /// The name after its scopes, with dots between.
    pub(super) path: String,
}

#[derive(Debug)]
pub(super) struct Header {
    pub(super) variables: Vec<Variable>,
    /// From sigrok's comment.
    pub(super) sample_period: Option<Time>,
}

#[derive(Debug)]
pub(super) enum Item {
    Time(Time),
    /// An identifier and its level; `None` for unknown.
    Change(String, Option<bool>),
}

pub(super) struct Reader {
    lines: Lines,
    words: IntoIter<String>,
    timescale: Time,
    now: Time,
}

/// A number and its unit, such as `10 ns` or `4 MHz`, as a multiple of the smallest of `units`,
/// each of which is a thousand times the one before.
fn quantity(text: &str, units: &[&str]) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let power = units
        .iter()
        .position(|known| known.eq_ignore_ascii_case(&unit.replace(['µ', 'μ'], "u")))?;
    Some(number.parse::<f64>().ok()? * 1000_f64.powi(power as i32))
        .filter(|value| (1.0..=1e18).contains(value))
}

impl Reader {
    pub(super) fn new(mut lines: Lines) -> Self {
        // Dates and comments come in any code page.
        lines.lossy = true;
        Self { lines, words: IntoIter::default(), timescale: Time::ZERO, now: Time::ZERO }
    }

    fn word(&mut self) -> Result<Option<String>, String> {
        loop {
            if let Some(word) = self.words.next() {
                return Ok(Some(word));
            }
            let Some(line) = self.lines.next()? else { return Ok(None) };
            self.words = line.split_whitespace().map(String::from).collect::<Vec<_>>().into_iter();
        }
    }

    /// The words up to `$end`.
    fn section(&mut self) -> Result<Vec<String>, String> {
        let mut words = Vec::new();
        while let Some(word) = self.word()?.filter(|word| !word.eq_ignore_ascii_case("$end")) {
            words.extend((words.len() < MAX_WORDS).then(|| word.chars().take(128).collect()));
        }
        Ok(words)
    }

    pub(super) fn header(&mut self) -> Result<Header, String> {
        let mut header = Header { variables: Vec::new(), sample_period: None };
        let mut scopes: Vec<String> = Vec::new();
        loop {
            let ended = format!(
                "{} is not a whole VCD file: it has no $enddefinitions; export the capture as a value change dump",
                self.lines.name
            );
            let keyword = self.word()?.ok_or(ended)?.to_ascii_lowercase();
            if keyword == "meta" {
                // sigrok-cli may start with a line of its own.
                self.words = IntoIter::default();
                continue;
            } else if !keyword.starts_with('$') {
                return Err(self.lines.at_line(
                    "this is not a VCD header; export the capture as a value change dump",
                ));
            }
            let words = self.section()?;
            match (keyword.as_str(), words.as_slice()) {
                ("$enddefinitions", _) if self.timescale == Time::ZERO => {
                    return Err(self.lines.at_line("the capture has no $timescale"));
                }
                ("$enddefinitions", _) => return Ok(header),
                ("$timescale", _) => {
                    let unit = quantity(&words.concat(), &["fs", "ps", "ns", "us", "ms", "s"]);
                    self.timescale = Time(unit.ok_or_else(|| {
                        self.lines.at_line("cannot read the $timescale: write one such as `10 ns`")
                    })? as u128);
                }
                ("$comment", [first, .., at, number, unit])
                    if first == "Acquisition" && at == "at" =>
                {
                    let rate = quantity(&format!("{number}{unit}"), &["Hz", "kHz", "MHz", "GHz"]);
                    header.sample_period = rate.map(|hz| Time((1e15 / hz).ceil() as u128));
                }
                ("$scope", _) => scopes.push(words.last().cloned().unwrap_or_default()),
                ("$upscope", _) => drop(scopes.pop()),
                ("$var", [_, width, id, name @ ..]) if width == "1" => {
                    let name = name.join(" ");
                    let path = scopes
                        .iter()
                        .chain([&name])
                        .map(String::as_str)
                        .collect::<Vec<_>>()
                        .join(".");
                    header.variables.push(Variable { id: id.clone(), name, path });
                }
                _ => {}
            }
            if header.variables.len() > MAX_WIRES || scopes.len() > MAX_DEPTH {
                return Err(self.lines.at_line(&format!("the capture is over the limit of {MAX_WIRES} wires in {MAX_DEPTH} levels of scope")));
            }
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Item>, String> {
        let level = |symbol: u8| match symbol {
            b'0' => Some(false),
            // Every such wire has a pull-up.
            b'1' | b'z' | b'Z' => Some(true),
            _ => None,
        };
        while let Some(word) = self.word()? {
            let problem = match word.as_bytes() {
                [b'#', ..] => match word[1..]
                    .parse::<u64>()
                    .map(|ticks| Time(u128::from(ticks) * self.timescale.0))
                {
                    Ok(time) if time >= self.now => {
                        self.now = time;
                        return Ok(Some(Item::Time(time)));
                    }
                    Ok(_) => "time runs backward",
                    Err(_) => "this is not a time",
                },
                &[symbol @ (b'0' | b'1' | b'x' | b'X' | b'z' | b'Z'), _, ..] => {
                    return Ok(Some(Item::Change(word[1..].into(), level(symbol))));
                }
                &[b'b' | b'B' | b'r' | b'R' | b's' | b'S', .., last] => {
                    return Ok(self.word()?.map(|id| Item::Change(id, level(last))));
                }
                [b'$', ..] => {
                    if word.eq_ignore_ascii_case("$comment") {
                        self.section()?;
                    }
                    continue;
                }
                _ => "this is not a value change",
            };
            // A file that was cut off may end in half a word.
            if !(self.lines.was_cut && self.words.len() == 0) {
                return Err(self.lines.at_line(&format!(
                    "{problem}: `{}`",
                    word.chars().take(40).collect::<String>()
                )));
            }
        }
        Ok(None)
    }
}

//! Which of a capture's variables is which wire of the chip.

use super::vcd::Variable;
use crate::sim::model::Wire;
use std::prelude::rust_2024::*;

/// The names that people give each wire. The first is ours, and the second is ours on I2C.
const NAMES: [(Wire, &[&str]); 4] = [
    (Wire::Cs, &["cs", "csb", "ncs", "csn", "ss", "nss"]),
    (Wire::Clk, &["clk", "scl", "wr", "wrb", "nwr", "sck", "sclk", "clock"]),
    (Wire::Data, &["data", "sda", "dio", "dat", "da", "din", "mosi"]),
    (Wire::Rd, &["rd", "rdb", "nrd"]),
];

/// One `WIRE=NAME` of `--map`.
#[derive(Clone, Debug)]
pub(in crate::cli) struct Mapping(Wire, String);

fn wire_named(name: &str) -> Option<Wire> {
    let plain: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    NAMES
        .iter()
        .find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(&plain)))
        .map(|&(wire, _)| wire)
}

pub(in crate::cli) fn mapping(text: &str) -> Result<Mapping, String> {
    let parsed = text
        .split_once('=')
        .and_then(|(wire, name)| Some(Mapping(wire_named(wire)?, name.trim().into())));
    parsed.ok_or_else(|| "write WIRE=NAME, where WIRE is cs, clk, data, rd, scl or sda".into())
}

/// Each wire with its variable's identifier.
pub(super) fn assign(
    variables: &[Variable],
    map: &[Mapping],
    is_i2c: bool,
) -> Result<Vec<(Wire, String)>, String> {
    let advice = || {
        let name = |variable: &'_ Variable| match variables
            .iter()
            .filter(|other| other.name == variable.name)
            .count()
        {
            1 => variable.name.clone(),
            _ => variable.path.clone(),
        };
        let found: Vec<String> = variables.iter().take(64).map(name).collect();
        let example = if is_i2c { "scl=D0,sda=D1" } else { "cs=D0,clk=D1,data=D2" };
        let found = if found.is_empty() {
            "no one-bit wires".into()
        } else {
            format!("the wires {}", found.join(", "))
        };
        format!("the capture has {found}. Say which is which, as in --map {example}")
    };

    let mut assigned: Vec<(Wire, String)> = Vec::new();
    for (wire, names) in
        NAMES.into_iter().filter(|(wire, _)| !is_i2c || matches!(wire, Wire::Clk | Wire::Data))
    {
        let ours = names[usize::from(is_i2c)];
        let wanted =
            map.iter().rfind(|mapping| mapping.0 == wire).map(|mapping| mapping.1.as_str());
        let ids = |matches: &dyn Fn(&Variable) -> bool| {
            let mut ids: Vec<&String> = variables
                .iter()
                .filter(|variable| matches(variable))
                .map(|variable| &variable.id)
                .collect();
            ids.dedup();
            ids
        };
        let name = wanted.unwrap_or(ours);
        let mut found = ids(&|variable| {
            variable.name.eq_ignore_ascii_case(name) || variable.path.eq_ignore_ascii_case(name)
        });
        if found.is_empty() && wanted.is_none() {
            found = ids(&|variable| wire_named(&variable.name) == Some(wire));
        }
        match found[..] {
            [id] if assigned.iter().any(|(_, taken)| taken == id) => {
                return Err(format!("`{name}` is given for two wires; {}", advice()));
            }
            [id] => assigned.push((wire, id.clone())),
            [] if wire == Wire::Rd && wanted.is_none() => {}
            [] => return Err(format!("no wire is named `{name}`; {}", advice())),
            _ => return Err(format!("several wires could be `{name}`; {}", advice())),
        }
    }
    Ok(assigned)
}

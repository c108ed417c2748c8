//! From a table's pins and COMs to the controller's.

use super::{
    Guesses,
    blocks::Block,
    cells::{Cell, Numbering},
};
use crate::{
    Bias, Duty,
    cli::args::Import,
    layout::{controllers::Wiring, model::Segment},
};
use std::{
    collections::{BTreeMap, BTreeSet},
    prelude::rust_2024::*,
};

/// A label and the segment that it names.
pub(super) type Wired<'a> = (&'a Cell, Segment);

/// A table's labels by pin and COM, as the table numbers them.
#[derive(Default)]
struct Grid<'a> {
    labels: BTreeMap<(u32, u32), &'a Cell>,
    coms: BTreeSet<u32>,
    numbering: Option<Numbering>,
    empty_pins: Vec<u32>,
}

fn list(numbers: impl IntoIterator<Item = impl ToString>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(", ")
}

fn grid<'a>(blocks: &'a [Block], guesses: &mut Guesses) -> Result<Grid<'a>, String> {
    let mut grid = Grid::default();
    for block in blocks {
        grid.coms.extend(block.coms.iter().map(|&(com, _)| com));
        for (index, pin) in block.pins.iter().enumerate() {
            let cells = block.coms.iter().map(|(com, row)| (*com, &row[index]));
            let com_pin = cells.clone().find(|(_, cell)| cell.com().is_some());
            let labels: Vec<(u32, &Cell)> = cells
                .clone()
                .filter(|(_, cell)| !cell.is_blank() && cell.com().is_none())
                .collect();
            let Some(&(_, first)) = labels.first() else {
                grid.empty_pins
                    .extend(pin.number().filter(|_| com_pin.is_none()).map(|(number, _)| number));
                continue;
            };
            if let Some((_, com)) = com_pin {
                return Err(format!("{first} is on the same pin as {com}"));
            }
            let (number, numbering) =
                pin.number().ok_or_else(|| format!("{first} has no pin number"))?;
            if let Some(numbering) = numbering.or(block.numbering) {
                if *grid.numbering.get_or_insert(numbering) != numbering {
                    return Err(format!("{pin} mixes PIN and SEG numbers in one table"));
                }
            }
            for (com, label) in labels {
                if let Some(other) = grid.labels.insert((number, com), label) {
                    return Err(format!(
                        "{other} and {label} are both on pin {number} and COM{com}"
                    ));
                }
            }
        }
    }
    let dashes: Vec<&Cell> = blocks
        .iter()
        .flat_map(|block| &block.coms)
        .flat_map(|(_, row)| row)
        .filter(|cell| cell.text == "-")
        .collect();
    if let [dash] = dashes[..] {
        guesses.push(format!(
            "{dash} is an empty cell. If it is a minus sign, make it a field's `minus`."
        ));
    }
    if grid.labels.is_empty() {
        return Err("the table has a header, but no labels under it".into());
    }
    Ok(grid)
}

/// The controller's SEG for each of the table's numbers.
fn segs(grid: &Grid<'_>, args: &Import, guesses: &mut Guesses) -> BTreeMap<u32, u32> {
    let pins: BTreeSet<u32> = grid.labels.keys().map(|&(pin, _)| pin).collect();
    let (low, high) = (pins.first().copied().unwrap_or(0), pins.last().copied().unwrap_or(0));
    let is_seg = grid.numbering == Some(Numbering::Seg);
    let first = args.first_seg.map_or(if is_seg { low } else { 0 }, u32::from);
    let last_step = if is_seg { high - low } else { pins.len() as u32 - 1 };
    let steps = (0..).zip(&pins).map(|(rank, &pin)| (pin, if is_seg { pin - low } else { rank }));
    let segs: BTreeMap<u32, u32> = steps
        .map(|(pin, step)| (pin, first + if args.reverse { last_step - step } else { step }))
        .collect();

    if grid.numbering.is_none() {
        guesses.push("The table's numbers are the glass's pins; head them with SEG if they are the controller's.".into());
    }
    if !is_seg {
        guesses.push(format!(
            "Pins {low} to {high} go to SEG{} to SEG{} (--first-seg, --reverse).",
            segs[&low], segs[&high]
        ));
        let skipped: Vec<&u32> =
            grid.empty_pins.iter().filter(|pin| (low..high).contains(pin)).collect();
        guesses.extend(
            (!skipped.is_empty())
                .then(|| format!("Pins with no segments take no SEG: {}.", list(skipped))),
        );
    }
    segs
}

/// The controller's COM for each of the table's.
fn coms(
    grid: &Grid<'_>,
    args: &Import,
    guesses: &mut Guesses,
) -> Result<BTreeMap<u32, u32>, String> {
    if args.coms.is_empty() {
        let offset = u32::from(!grid.coms.contains(&0));
        guesses.push(format!(
            "The table's COM{offset} goes to COM0, and the others follow in order (--coms)."
        ));
        return Ok(grid.coms.iter().map(|&com| (com, com - offset)).collect());
    }
    if args.coms.len() != grid.coms.len()
        || BTreeSet::from_iter(&args.coms).len() != args.coms.len()
    {
        return Err(format!(
            "--coms needs {} different numbers, one for each of the table's COMs {}",
            grid.coms.len(),
            list(&grid.coms)
        ));
    }
    Ok(grid.coms.iter().copied().zip(args.coms.iter().map(|&com| com.into())).collect())
}

fn drive(coms: u32, args: &Import, guesses: &mut Guesses) -> Result<Wiring, String> {
    let (controller, drives) = (args.controller, args.controller.facts().drives);
    let duty = drives.iter().map(|&(duty, _)| duty).find(|duty| u32::from(duty.coms()) >= coms);
    let duty =
        duty.ok_or_else(|| format!("the glass needs {coms} COMs, more than the {controller} has"))?;
    if u32::from(duty.coms()) != coms {
        guesses.push(format!(
            "The glass uses {coms} COMs, and runs at the {controller}'s nearest duty, {duty}."
        ));
    }
    let biases: Vec<Bias> =
        drives.iter().filter(|&&(known, _)| known == duty).map(|&(_, bias)| bias).collect();
    let bias = match (args.bias, &biases[..]) {
        (Some(bias), _) if biases.contains(&bias) => bias,
        (Some(bias), _) => {
            return Err(format!(
                "the {controller} has no {bias} bias at {duty} duty; it has {}",
                list(biases)
            ));
        }
        (None, &[only]) => only,
        (None, _) => {
            let usual = if duty == Duty::Half { Bias::Half } else { Bias::Third };
            guesses.push(format!("The bias is {usual}, as is usual at {duty} duty (--bias)."));
            usual
        }
    };
    Ok(Wiring { controller, duty, bias })
}

pub(super) fn wire<'a>(
    blocks: &'a [Block],
    args: &Import,
    guesses: &mut Guesses,
) -> Result<(Wiring, Vec<Wired<'a>>), String> {
    let grid = grid(blocks, guesses)?;
    let (segs, coms) = (segs(&grid, args, guesses), coms(&grid, args, guesses)?);
    let wiring = drive(coms.values().max().map_or(1, |last| last + 1), args, guesses)?;
    let count = args.controller.facts().segs;
    let wired = grid.labels.iter().map(|((pin, com), &cell)| match u8::try_from(segs[pin]) {
        Ok(seg) if seg < count => Ok((cell, Segment { seg, com: coms[com] as u8 })),
        _ => Err(format!(
            "{cell} would be on SEG{}, and the {} ends at SEG{}",
            segs[pin],
            args.controller,
            count - 1
        )),
    });
    Ok((wiring, wired.collect::<Result<_, _>>()?))
}

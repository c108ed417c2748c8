//! From a table's pins and COMs to the controller's.

use super::{
    cells::{Cell, Numbering},
    grid::Grid,
    options::{Options, Remarks},
};
use crate::{
    Bias,
    bringup::text::list,
    catalogue::{Segment, Wiring},
};
use std::{
    collections::{BTreeMap, BTreeSet},
    prelude::rust_2024::*,
};

/// A label and the segment that it names.
pub(super) type Wired<'a> = (&'a Cell, Segment);

/// The controller's SEG for each of the table's numbers.
fn segs(grid: &Grid, options: &Options, remarks: &mut Remarks) -> BTreeMap<u32, u32> {
    let pins: BTreeSet<u32> = grid.labels.keys().map(|&(pin, _)| pin).collect();
    let (low, high) = (pins.first().copied().unwrap_or(0), pins.last().copied().unwrap_or(0));
    let is_seg = grid.numbering == Some(Numbering::Seg);
    let first = options.first_seg.map_or(if is_seg { low } else { 0 }, u32::from);
    let last_step = if is_seg { high - low } else { pins.len() as u32 - 1 };
    let steps = (0..).zip(&pins).map(|(rank, &pin)| (pin, if is_seg { pin - low } else { rank }));
    let segs: BTreeMap<u32, u32> = steps
        .map(|(pin, step)| (pin, first + if options.reverse { last_step - step } else { step }))
        .collect();

    if grid.numbering.is_none() {
        remarks.note("The table's numbers are the glass's pins; head them with SEG if they are the controller's.".into());
    }
    if !is_seg {
        remarks.note(format!(
            "Pins {low} to {high} go to SEG{} to SEG{} (--first-seg, --reverse).",
            segs[&low], segs[&high]
        ));
        let skipped: Vec<&u32> = grid
            .empty_pins
            .iter()
            .filter(|pin| (low..high).contains(pin) && !pins.contains(pin))
            .collect();
        remarks.notes.extend(
            (!skipped.is_empty())
                .then(|| format!("Pins with no segments take no SEG: {}.", list(skipped))),
        );
    }
    segs
}

/// The controller's COM for each of the table's.
fn coms(
    grid: &Grid,
    options: &Options,
    remarks: &mut Remarks,
) -> Result<BTreeMap<u32, u32>, String> {
    if options.coms.is_empty() {
        let offset = u32::from(!grid.coms.contains(&0));
        remarks.note(format!(
            "The table's COM{offset} goes to COM0, and the others follow in order (--coms)."
        ));
        return Ok(grid.coms.iter().map(|&com| (com, com - offset)).collect());
    }
    if options.coms.len() != grid.coms.len()
        || BTreeSet::from_iter(&options.coms).len() != options.coms.len()
    {
        return Err(format!(
            "--coms needs {} different numbers, one for each of the table's COMs {}",
            grid.coms.len(),
            list(&grid.coms)
        ));
    }
    Ok(grid.coms.iter().copied().zip(options.coms.iter().map(|&com| com.into())).collect())
}

fn drive(coms: u32, options: &Options, remarks: &mut Remarks) -> Result<Wiring, String> {
    let (controller, drives) = (options.controller, options.controller.drives);
    let duty = drives.iter().map(|&(duty, _)| duty).find(|duty| u32::from(duty.coms()) >= coms);
    let duty =
        duty.ok_or_else(|| format!("the glass needs {coms} COMs, more than the {controller} has"))?;
    if u32::from(duty.coms()) != coms {
        remarks.note(format!(
            "The glass uses {coms} COMs, and runs at the {controller}'s nearest duty, {duty}."
        ));
    }
    let bias = controller.bias_for(duty, options.bias)?;
    if options.bias.is_none()
        && bias != Bias::None
        && drives.iter().any(|&drive| drive.0 == duty && drive.1 != bias)
    {
        remarks.note(format!("The bias is {bias}, as is usual at {duty} duty (--bias)."));
    }
    Ok(Wiring::new(controller, options.chips, duty, bias))
}

pub(super) fn wire<'a>(
    grid: &'a Grid,
    options: &Options,
    remarks: &mut Remarks,
) -> Result<(Wiring, Vec<Wired<'a>>), String> {
    let mut dashes = grid.blanks.iter().filter(|cell| cell.text == "-");
    if let (Some(dash), None) = (dashes.next(), dashes.next()) {
        remarks.note(format!("{dash} is an empty cell. If it is a minus sign, write MINUS there."));
    }
    let (segs, coms) = (segs(grid, options, remarks), coms(grid, options, remarks)?);
    let wiring = drive(coms.values().max().map_or(1, |last| last + 1), options, remarks)?;
    let wired = grid.labels.iter().map(|((pin, com), cell)| match u8::try_from(segs[pin]) {
        Ok(seg) if seg < wiring.segs() => Ok((cell, Segment { seg, com: coms[com] as u8 })),
        _ => Err(format!(
            "{cell} would be on SEG{}, and the {} ends at SEG{}; see --first-seg and --chips",
            segs[pin],
            wiring.chip_names(),
            wiring.segs() - 1
        )),
    });
    Ok((wiring, wired.collect::<Result<_, _>>()?))
}

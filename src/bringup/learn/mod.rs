//! Works out a glass's wiring from RAM images and what the glass showed.

mod advice;
mod examples;
mod solve;

pub(crate) use examples::FieldSpec;

use super::{
    glass::{Glass, Icon},
    lines::Lines,
    text::list,
};
use crate::{
    catalogue::Wiring,
    layout::model::{Digit, Field, Segments, Stroke},
};
use examples::{Examples, Thing};
use solve::{Solution, Verdict};
use std::prelude::rust_2024::*;

/// A layout's text, and what the user should know of it.
pub(crate) struct Learned {
    pub(crate) layout: String,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn learn(lines: Lines, wiring: Wiring, fields: &[FieldSpec]) -> Result<Learned, String> {
    let name = lines.name.clone();
    let mut examples = Examples::read(lines, wiring, fields)?;
    let mut warnings = Vec::new();
    let solution = loop {
        let solution = solve::solve(&examples);
        let Some((index, things)) = solution.worst_line(&examples) else { break solution };
        let things = list(things.iter().take(4).map(|&thing| examples.describe(thing)));
        warnings.push(format!(
            "{name}:{}: this line contradicts the rest about {things}, and is left out",
            examples.lines[index].number
        ));
        examples.lines.remove(index);
    };
    warnings.extend(advice::warnings(&examples, &solution));
    let notes = [warnings.clone(), advice::notes(&examples, &solution)].concat();
    let head = format!(
        "Learned from {} examples.",
        examples.lines.iter().filter(|line| line.shown.iter().any(Option::is_some)).count()
    );
    Ok(Learned {
        layout: glass(&examples, &solution).to_toml(&head, &notes, None, wiring)?,
        warnings,
    })
}

/// What is settled. A field is left out while one of its digits has nothing, since the others
/// would then stand in the wrong places.
fn glass(examples: &Examples<'_>, solution: &Solution) -> Glass {
    let mut glass = Glass::default();
    let blank = |spec: &FieldSpec| Field {
        kind: spec.kind,
        digits: vec![Digit::new(); spec.digits],
        minus: Vec::new(),
        plus: Vec::new(),
        is_turned: false,
    };
    glass.fields = examples
        .fields
        .iter()
        .map(|spec| (spec.name.clone(), (1..=spec.digits as u32).collect(), blank(spec)))
        .collect();
    for (thing, verdict) in examples.things.iter().zip(&solution.verdicts) {
        let (Verdict::Settled(bits) | Verdict::Together(bits)) = verdict else { continue };
        let segments: Segments = bits.iter().map(|&bit| examples.segments[bit]).collect();
        match thing {
            &Thing::Stroke { field, digit, stroke } => {
                drop(glass.fields[field].2.digits[digit].insert(stroke, segments))
            }
            &Thing::Minus(field) => glass.fields[field].2.minus = segments,
            Thing::Icon(name) => {
                glass.icons.push(Icon { name: name.clone(), label: None, segments })
            }
        }
    }
    glass.fields.retain(|(_, _, field)| {
        field.digits.iter().all(|digit| digit.range(..=Stroke::COLON).next().is_some())
    });
    glass
}

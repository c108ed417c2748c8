//! What the examples leave open, and what to show next.

use super::{
    examples::{Examples, Thing, is_tail},
    solve::{Bits, Solution, Verdict},
};
use crate::{bringup::text::list, layout::model::Stroke};
use std::{collections::BTreeMap, prelude::rust_2024::*};

/// Bounds the search for what to show next.
const MAX_WEIGHED: usize = 300;

/// A point, a colon or a minus that was never lit may well not exist.
fn is_open(thing: &Thing, verdict: &Verdict) -> bool {
    match (verdict, thing) {
        (Verdict::Settled(_), _) => false,
        (Verdict::NeverLit, Thing::Stroke { stroke, .. }) => *stroke < Stroke::POINT,
        (Verdict::NeverLit, Thing::Minus(_)) => false,
        _ => true,
    }
}

/// Things as `digit 1: a, f; digit 2: dp`, for each field, and the icons.
fn summary(examples: &Examples<'_>, things: impl Iterator<Item = usize>) -> Vec<String> {
    let mut owners: BTreeMap<usize, BTreeMap<usize, Vec<&str>>> = BTreeMap::new();
    let mut icons = Vec::new();
    for thing in things {
        match &examples.things[thing] {
            &Thing::Stroke { field, digit, stroke } => owners
                .entry(field)
                .or_default()
                .entry(digit + 1)
                .or_default()
                .push(examples.fields[field].kind.stroke_name(stroke)),
            &Thing::Minus(field) => {
                owners.entry(field).or_default().entry(0).or_default().push("the minus")
            }
            Thing::Icon(name) => icons.push(format!("`{name}`")),
        }
    }
    let fields = owners.into_iter().map(|(field, digits)| {
        let digits = digits.into_iter().map(|(digit, names)| {
            if digit == 0 { list(names) } else { format!("digit {digit}: {}", list(names)) }
        });
        format!("`{}` ({})", examples.fields[field].name, digits.collect::<Vec<_>>().join("; "))
    });
    fields.chain((!icons.is_empty()).then(|| format!("the icons {}", list(icons)))).collect()
}

pub(super) fn warnings(examples: &Examples<'_>, solution: &Solution) -> Vec<String> {
    let verdicts = &solution.verdicts;
    let all = || 0..verdicts.len();
    let (lost, open): (Vec<usize>, Vec<usize>) = all()
        .filter(|&thing| is_open(&examples.things[thing], &verdicts[thing]))
        .partition(|&thing| verdicts[thing] == Verdict::Contradicted);
    let mut warnings: Vec<String> = summary(examples, lost.into_iter())
        .into_iter()
        .map(|what| format!("no bit follows {what}; check --field, the controller and the texts"))
        .collect();
    warnings.extend(
        summary(examples, open.iter().copied())
            .into_iter()
            .map(|what| format!("the examples leave open {what}")),
    );
    if !open.is_empty() {
        let next = next_to_show(examples, solution, &open[..open.len().min(MAX_WEIGHED)]);
        warnings.push(format!("what is open is left out, or joined where it has only lit together; to settle the most, show {next} next"));
    }

    let named: Bits = verdicts
        .iter()
        .flat_map(|verdict| candidates(verdict).into_iter().flatten())
        .copied()
        .collect();
    let changed = |&bit: &usize| {
        examples.lines.iter().any(|line| line.lit[bit] != examples.lines[0].lit[bit])
    };
    let nameless: Vec<_> = (0..examples.segments.len())
        .filter(|bit| changed(bit) && !named.contains(bit))
        .map(|bit| examples.segments[bit])
        .collect();
    warnings.extend(
        (!nameless.is_empty())
            .then(|| format!("these bits changed but have no name: {}", list(nameless))),
    );
    warnings
}

/// What is worth a comment in the layout, but needs no action.
pub(super) fn notes(examples: &Examples<'_>, solution: &Solution) -> Vec<String> {
    let unseen = (0..examples.things.len()).filter(|&thing| solution.verdicts[thing] == Verdict::NeverLit && matches!(examples.things[thing], Thing::Stroke { stroke, .. } if stroke >= Stroke::POINT));
    let mut notes: Vec<String> = summary(examples, unseen)
        .into_iter()
        .map(|what| format!("Never seen lit, and so left out: {what}."))
        .collect();

    let mut others = Vec::new();
    for (line, &(thing, numeral)) in
        examples.lines.iter().flat_map(|line| line.tails.iter().map(move |tail| (line, tail)))
    {
        if let (Verdict::Settled(bits), &Thing::Stroke { field, stroke, .. }) =
            (&solution.verdicts[thing], &examples.things[thing])
        {
            let (ours, kind) = (examples.fonts[field][&numeral][0], examples.fields[field].kind);
            if bits.iter().all(|&bit| line.lit[bit]) != (ours >> stroke.0 & 1 != 0) {
                let theirs = kind.strokes().filter(|&(its, _)| {
                    its < Stroke::POINT && (ours >> its.0 & 1 != 0) != is_tail(kind, numeral, its)
                });
                others.push(format!(
                    "`{numeral} {}`",
                    theirs.map(|(_, name)| name).collect::<Vec<_>>().join(" ")
                ));
            }
        }
    }
    others.sort();
    others.dedup();
    notes.extend((!others.is_empty()).then(|| {
        format!(
            "The product's numerals have other tails. For the same, put {} in a font file.",
            list(others)
        )
    }));
    notes
}

fn candidates(verdict: &Verdict) -> Option<&Bits> {
    match verdict {
        Verdict::Settled(bits) | Verdict::Together(bits) | Verdict::Open(bits) => Some(bits),
        Verdict::NeverLit | Verdict::Contradicted => None,
    }
}

/// What one digit, minus or icon could show next.
#[derive(Clone, Copy, Default)]
struct Choice {
    character: char,
    marks: u32,
}

/// The values that part the most pairs of things that might be taken for each other, and show the
/// most in a state that they were never seen in. It improves one digit or icon at a time.
fn next_to_show(examples: &Examples<'_>, solution: &Solution, open: &[usize]) -> String {
    let things = &examples.things;
    let owner: Vec<usize> = open
        .iter()
        .map(|&thing| {
            things.iter().position(|other| other.is_with(&things[thing])).unwrap_or(thing)
        })
        .collect();
    let times = |thing: usize, state: bool| {
        examples.lines.iter().filter(|line| line.shows(thing) == Some(state)).count()
    };
    let rarer: Vec<bool> =
        open.iter().map(|&thing| times(thing, true) <= times(thing, false)).collect();
    let bits = |index: usize| candidates(&solution.verdicts[open[index]]);
    let are_alike = |one: usize, other: usize| {
        bits(one)
            .zip(bits(other))
            .map_or(bits(one) == bits(other), |(one, other)| !one.is_disjoint(other))
    };
    let pairs: Vec<(usize, usize)> = (0..open.len())
        .flat_map(|one| (0..one).map(move |other| (one, other)))
        .filter(|&(one, other)| are_alike(one, other))
        .collect();

    let mut chosen: BTreeMap<usize, Choice> =
        owner.iter().map(|&owner| (owner, Choice { character: '8', marks: 0 })).collect();
    let score = |chosen: &BTreeMap<usize, Choice>| {
        let state = |(index, &thing): (usize, &usize)| {
            let Choice { character, marks } = chosen[&owner[index]];
            let Thing::Stroke { field, stroke, .. } = things[thing] else {
                return Some(marks != 0);
            };
            let strokes =
                examples.fonts[field].get(&character).map_or(0, |forms| u32::from(forms[0]))
                    | marks;
            (!is_tail(examples.fields[field].kind, character, stroke))
                .then_some(strokes >> stroke.0 & 1 != 0)
        };
        let states: Vec<Option<bool>> = open.iter().enumerate().map(state).collect();
        let parted = pairs
            .iter()
            .filter(|&&(one, other)| {
                states[one].zip(states[other]).is_some_and(|(one, other)| one != other)
            })
            .count();
        let shown = states.iter().zip(&rarer).filter(|&(&state, &rarer)| state == Some(rarer));
        3 * parted + 2 * shown.count()
    };
    for owner in chosen.clone().into_keys() {
        let (characters, marks) = match things[owner] {
            Thing::Stroke { field, .. } if examples.fields[field].kind.body().len() > 7 => {
                ("01234578 -KMNRTVWXYZ", [0, 1 << Stroke::POINT.0, 1 << Stroke::COLON.0])
            }
            Thing::Stroke { .. } => {
                (" -9876543210", [1 << Stroke::COLON.0, 1 << Stroke::POINT.0, 0])
            }
            _ => (" ", [1, 1, 0]),
        };
        let choices =
            characters.chars().flat_map(|character| marks.map(|marks| Choice { character, marks }));
        let best = choices.max_by_key(|&choice| {
            chosen.insert(owner, choice);
            (score(&chosen), choice.marks == 0)
        });
        chosen.extend(best.map(|best| (owner, best)));
    }

    let (mut texts, mut values) = (BTreeMap::<usize, Vec<String>>::new(), Vec::new());
    for (&owner, Choice { character, marks }) in &chosen {
        let mut cells = |field: usize| {
            texts.remove(&field).unwrap_or(vec!["8".into(); examples.fields[field].digits])
        };
        let (field, cells) = match &things[owner] {
            &Thing::Stroke { field, digit, .. } => {
                let mut cells = cells(field);
                cells[digit] =
                    format!("{character}{}", ["", ".", ":"][(marks >> Stroke::POINT.0) as usize]);
                (field, cells)
            }
            &Thing::Minus(field) => {
                (field, [vec![if *marks == 0 { "" } else { "-" }.into()], cells(field)].concat())
            }
            Thing::Icon(name) => {
                values.push(format!("--set {name}={}", if *marks == 0 { "off" } else { "on" }));
                continue;
            }
        };
        texts.insert(field, cells);
    }
    let fields = texts.into_iter().map(|(field, cells)| {
        format!("--set \"{}={}\"", examples.fields[field].name, cells.concat())
    });
    fields.chain(values).collect::<Vec<_>>().join(" ")
}

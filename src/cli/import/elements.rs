//! From wired labels to digits, fields and icons.

use super::{
    Guesses,
    cells::Cell,
    label::{self, Part},
    wiring::Wired,
};
use crate::{
    cli::args::FieldSplit,
    layout::{
        keyword::DigitKind,
        model::{Digit, Segment, Stroke},
    },
};
use std::{
    collections::{BTreeMap, BTreeSet, HashSet},
    prelude::rust_2024::*,
};

pub(super) struct Field {
    pub(super) name: String,
    pub(super) kind: DigitKind,
    /// From the left, each with the table's number for it.
    pub(super) digits: Vec<(u32, Digit)>,
}

pub(super) struct Icon {
    pub(super) name: String,
    pub(super) label: String,
    pub(super) segment: Segment,
}

pub(super) struct Glass {
    pub(super) fields: Vec<Field>,
    pub(super) icons: Vec<Icon>,
}

/// A digit's strokes in the maker's letters.
type Lettered<'a> = BTreeMap<String, Vec<Wired<'a>>>;

/// The letters past G, which only 14- and 16-segment digits have.
fn is_inner(stroke: &str) -> bool {
    ("h"..="n").contains(&stroke)
}

/// What the labels as a whole say about which of them are strokes: `L1` or `24H` may be an icon.
struct Census {
    letters: BTreeMap<u32, BTreeSet<String>>,
    number_first: bool,
}

impl Census {
    fn new(labels: &[Wired<'_>]) -> Self {
        let parts: Vec<Part> = labels
            .iter()
            .flat_map(|(cell, _)| label::parts(&cell.text))
            .filter_map(|readings| readings.into_iter().next())
            .collect();
        let outer = || {
            parts.iter().filter(|part| {
                ("a".."h").contains(&part.strokes[0].as_str())
                    && !["dp", "colon"].contains(&part.strokes[0].as_str())
            })
        };
        let number_first = outer().filter(|part| part.number_first).count() * 2 >= outer().count();
        let mut letters: BTreeMap<u32, BTreeSet<String>> = BTreeMap::new();
        for part in parts {
            let strokes = part.strokes.into_iter().filter(|stroke| {
                stroke.len() <= 2
                    && stroke != "dp"
                    && (part.number_first == number_first || !is_inner(stroke))
            });
            letters.entry(part.digit).or_default().extend(strokes);
        }
        // A digit has two strokes at least, and one of them is upright.
        letters.retain(|_, letters| {
            letters.len() >= 2
                && ["b", "c", "e", "f"].iter().any(|&upright| letters.contains(upright))
        });
        Self { letters, number_first }
    }

    fn is_starburst(&self, digit: u32) -> bool {
        self.letters
            .get(&digit)
            .is_some_and(|letters| letters.iter().filter(|stroke| is_inner(stroke)).count() >= 3)
    }

    fn accepts(&self, part: &Part) -> bool {
        let usual = part.number_first == self.number_first;
        let inner_is_stroke = usual && (self.is_starburst(part.digit) || part.strokes == ["h"]);
        self.letters.contains_key(&part.digit)
            && (inner_is_stroke || !part.strokes.iter().any(|stroke| is_inner(stroke)))
    }

    /// The strokes that a label names, or `None` for an icon.
    fn read(&self, cell: &Cell) -> Result<Option<Part>, String> {
        let parts: Vec<Option<Part>> = label::parts(&cell.text)
            .into_iter()
            .map(|readings| readings.into_iter().find(|part| self.accepts(part)))
            .collect();
        let Some(first) = parts.iter().flatten().next() else { return Ok(None) };
        if parts.iter().any(|part| part.as_ref().is_none_or(|part| part.digit != first.digit)) {
            return Err(format!(
                "{cell} joins a stroke of digit {} to something else; keep one of them in the cell",
                first.digit
            ));
        }
        let strokes: BTreeSet<String> =
            parts.iter().flatten().flat_map(|part| part.strokes.clone()).collect();
        Ok(Some(Part { strokes: strokes.into_iter().collect(), ..first.clone() }))
    }
}

pub(super) fn group(
    labels: &[Wired<'_>],
    splits: &[FieldSplit],
    guesses: &mut Guesses,
) -> Result<Glass, String> {
    let census = Census::new(labels);
    let (mut strokes, mut colons, mut others) =
        (Vec::new(), BTreeMap::<_, Vec<Wired<'_>>>::new(), Vec::new());
    for &wired in labels {
        match (label::loose_colon(&wired.0.text), census.read(wired.0)) {
            (Some(number), _) => colons.entry(number).or_default().push(wired),
            (None, part) => match part? {
                Some(part) => strokes.push((part, wired)),
                None => others.push(wired),
            },
        }
    }

    // The table's usual spelling goes first: beside `1A`, an `A1` is an icon.
    strokes.sort_by_key(|(part, _)| part.number_first != census.number_first);
    let mut digits: BTreeMap<u32, Lettered<'_>> = BTreeMap::new();
    for (part, wired) in strokes {
        let digit = digits.entry(part.digit).or_default();
        match part.strokes.iter().find_map(|stroke| Some((stroke, digit.get(stroke)?[0].0))) {
            None => digit.extend(part.strokes.into_iter().map(|stroke| (stroke, vec![wired]))),
            Some((stroke, _)) if part.number_first != census.number_first && stroke != "dp" => {
                others.push(wired)
            }
            Some((stroke, first)) => {
                return Err(format!(
                    "{first} and {} are both stroke {stroke} of digit {}",
                    wired.0, part.digit
                ));
            }
        }
    }
    for (number, digit) in digits.iter_mut().filter(|(number, _)| !census.is_starburst(**number)) {
        match digit.remove("h") {
            Some(h) if !digit.contains_key("dp") => {
                guesses.push(format!("{} is the point of digit {number}.", h[0].0.text));
                digit.insert("dp".into(), h);
            }
            h => others.extend(h.into_iter().flatten()),
        }
    }
    others.extend(place_colons(colons, &mut digits, guesses));
    if digits.values().any(|digit| digit.contains_key("dp")) {
        guesses.push("Each point is to the right of the digit whose number it has.".into());
    }

    let fields = fields(digits, splits, guesses)?;
    others.sort_by_key(|&(_, segment)| segment);
    let icons = icons(&others, &fields, guesses);
    Ok(Glass { fields, icons })
}

/// Puts colons where a clock has them. Gives back those that have no likely place.
fn place_colons<'a>(
    colons: BTreeMap<Option<u32>, Vec<Wired<'a>>>,
    digits: &mut BTreeMap<u32, Lettered<'a>>,
    guesses: &mut Guesses,
) -> Vec<Wired<'a>> {
    let numbers: Vec<u32> = digits.keys().copied().collect();
    let count = colons.len();
    let counts_colons =
        colons.keys().zip(1..).all(|(&number, rank)| number.is_none_or(|number| number == rank))
            && numbers.len() > 2 * count;
    let mut left = Vec::new();
    for (rank, (number, dots)) in colons.into_iter().enumerate() {
        let after = if counts_colons {
            Some(numbers[numbers.len() - 1 - 2 * (count - rank)])
        } else {
            number
        };
        match after
            .and_then(|after| Some((after, digits.get_mut(&after)?)))
            .filter(|(_, digit)| !digit.contains_key("colon"))
        {
            Some((after, digit)) => {
                guesses.push(format!("{} is the colon after digit {after}.", dots[0].0.text));
                digit.insert("colon".into(), dots);
            }
            None => left.extend(dots),
        }
    }
    left
}

fn fields(
    mut digits: BTreeMap<u32, Lettered<'_>>,
    splits: &[FieldSplit],
    guesses: &mut Guesses,
) -> Result<Vec<Field>, String> {
    let mut fields = Vec::new();
    for FieldSplit { name, digits: numbers } in splits {
        let take = |number: &u32| {
            digits.remove_entry(number).ok_or_else(|| {
                format!("--field {name}: the table has no digit {number}, or another field has it")
            })
        };
        fields.push(field(
            name,
            &numbers.iter().map(take).collect::<Result<Vec<_>, _>>()?,
            guesses,
        )?);
    }
    if let Some(first) = digits.keys().next() {
        guesses.push(format!(
            "The digits of `main` run from the left, starting with digit {first} (--field)."
        ));
        fields.push(field("main", &Vec::from_iter(digits), guesses)?);
    }
    Ok(fields)
}

fn field(
    name: &str,
    lettered: &[(u32, Lettered<'_>)],
    guesses: &mut Guesses,
) -> Result<Field, String> {
    let find = |wanted: &[&str]| {
        lettered
            .iter()
            .find_map(|(_, digit)| wanted.iter().find_map(|&stroke| digit.get(stroke)))
            .map(|wired| wired[0].0)
    };
    let kind = match (
        find(&["a1", "a2", "d1", "d2"]),
        find(&["g1", "g2", "h", "i", "j", "k", "l", "m", "n"]),
    ) {
        (Some(_), _) => DigitKind::Sixteen,
        (None, Some(_)) => DigitKind::Fourteen,
        (None, None) => DigitKind::Seven,
    };
    // Makers who skip I go round the digit: H, J, K along the top, and L, M, N back along the bottom.
    let skips_i = match find(&["n"]) {
        Some(cell) if find(&["i"]).is_some() || find(&["g1", "g2"]).is_none() => {
            return Err(format!(
                "{cell}: the place of this stroke is unknown; letter the middle strokes G1 and G2, and the inner ones H, I, J above K, L, M"
            ));
        }
        n => n.is_some(),
    };
    if kind != DigitKind::Seven {
        let order = if skips_i { "H, J, K above N, M, L" } else { "H, I, J above K, L, M" };
        guesses.push(format!("The inner strokes of `{name}` are, from the left, {order}. Makers differ: check with `render --labels`."));
    }

    let mut digits = Vec::new();
    for (number, strokes) in lettered {
        let mut digit = Digit::new();
        for (letter, wired) in strokes {
            let renamed = [("j", "i"), ("k", "j"), ("l", "m"), ("m", "l"), ("n", "k")]
                .into_iter()
                .find(|(theirs, _)| skips_i && theirs == letter);
            let letter = renamed.map_or(letter.as_str(), |(_, ours)| ours);
            // An undivided stroke is both of its halves.
            let halves: Vec<Stroke> = [letter.into(), format!("{letter}1"), format!("{letter}2")]
                .iter()
                .filter_map(|name| kind.stroke(name))
                .collect();
            for stroke in halves {
                if digit
                    .insert(stroke, wired.iter().map(|&(_, segment)| segment).collect())
                    .is_some()
                {
                    return Err(format!(
                        "{} is half of a stroke that digit {number} also has whole",
                        wired[0].0
                    ));
                }
            }
        }
        digits.push((*number, digit));
    }
    Ok(Field { name: name.into(), kind, digits })
}

fn icons(labels: &[Wired<'_>], fields: &[Field], guesses: &mut Guesses) -> Vec<Icon> {
    // Names differ in Rust too, where `-` is `_` and all is in capitals.
    let mut taken: HashSet<String> = fields
        .iter()
        .map(|field| label::name(&field.name))
        .chain(["panel", "glass"].map(String::from))
        .collect();
    let icons = labels.iter().map(|&(cell, segment)| {
        let base = label::name(&cell.text);
        let name = [base.clone()]
            .into_iter()
            .chain((2..).map(|count| format!("{base}_{count}")))
            .find(|name| taken.insert(name.clone()));
        Icon { name: name.unwrap_or(base), label: cell.text.chars().take(64).collect(), segment }
    });
    let icons: Vec<Icon> = icons.collect();
    guesses.extend(
        (!icons.is_empty()).then(|| "Each label that is no part of a digit is an icon.".into()),
    );
    icons
}

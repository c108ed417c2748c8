//! A glass that was imported or learned, as a layout that people can go on editing.

use super::text::{list, one_line};
use crate::{
    Bias,
    catalogue::Wiring,
    layout::{
        art::Art,
        keyword::Keyword,
        model::{Digit, Field, Segment, Segments, Stroke},
    },
};
use std::{collections::BTreeMap, prelude::rust_2024::*};

pub(super) struct Icon {
    pub(super) name: String,
    pub(super) label: Option<String>,
    pub(super) segments: Segments,
}

#[derive(Default)]
pub(super) struct Glass {
    /// Each with its name, and the numbers that its digits had.
    pub(super) fields: Vec<(String, Vec<u32>, Field)>,
    pub(super) icons: Vec<Icon>,
    /// Steps from 1; 0 is the outline.
    pub(super) bars: BTreeMap<String, BTreeMap<usize, Segments>>,
    pub(super) choices: BTreeMap<String, BTreeMap<String, Segments>>,
    /// Dots by row and column.
    pub(super) matrices: BTreeMap<String, BTreeMap<(usize, usize), Segments>>,
}

fn string(text: &str) -> String {
    format!("\"{}\"", one_line(text).replace('\\', "\\\\").replace('"', "\\\""))
}

impl Glass {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let listed = self
            .fields
            .iter()
            .map(|field| &field.0)
            .chain(self.icons.iter().map(|icon| &icon.name));
        listed
            .chain(self.bars.keys())
            .chain(self.choices.keys())
            .chain(self.matrices.keys())
            .map(String::as_str)
    }

    /// `head` and `notes` become its first comment.
    pub(super) fn to_toml(
        &self,
        head: &str,
        notes: &[String],
        title: Option<&str>,
        wiring: Wiring,
    ) -> String {
        let mut text = format!("# {head}\n");
        text.extend(notes.iter().map(|note| format!("# - {}\n", one_line(note))));
        text += "\nformat = 1\n";
        text.extend(title.map(|title| format!("name = {}\n", string(title))));
        text += &format!("controller = \"{}\"\n", wiring.controller.name);
        text.extend((wiring.chips > 1).then(|| format!("chips = {}\n", wiring.chips)));
        text.extend(
            (!wiring.controller.has_leds()).then(|| format!("duty = \"{}\"\n", wiring.duty)),
        );
        text.extend((wiring.bias != Bias::None).then(|| format!("bias = \"{}\"\n", wiring.bias)));
        text.extend(self.fields.iter().map(|(name, numbers, wired)| field(name, numbers, wired)));
        for Icon { name, label, segments: own } in &self.icons {
            text += &format!("\n[icons.{name}]\nsegment = {}\n", segments(own));
            text.extend(label.as_deref().map(|label| match Art::built_in(name) {
                Some(_) if label.is_ascii() => {
                    format!("glyph = \"{name}\" # {}\n", one_line(label))
                }
                _ => format!("label = {}\n", string(label)),
            }));
        }
        for (name, steps) in &self.bars {
            text += &format!("\n[bars.{name}]\n");
            text.extend(steps.get(&0).map(|outline| format!("outline = {}\n", segments(outline))));
            text +=
                &format!("steps = [{}]\n", list(steps.range(1..).map(|(_, step)| segments(step))));
        }
        for (name, options) in &self.choices {
            text += &format!("\n[choices.{name}.options]\n");
            text.extend(
                options.iter().map(|(option, own)| format!("{option} = {}\n", segments(own))),
            );
        }
        for (name, dots) in &self.matrices {
            let (height, width) = dots
                .keys()
                .fold((0, 0), |(height, width), &(y, x)| (height.max(y + 1), width.max(x + 1)));
            let row = |y| {
                list((0..width).map(|x| segments(dots.get(&(y, x)).map_or(&[], Vec::as_slice))))
            };
            text += &format!("\n[matrices.{name}]\nrows = [\n");
            text.extend((0..height).map(|y| format!("  [{}],\n", row(y))));
            text += "]\n";
        }
        text
    }
}

fn segments(segments: &[Segment]) -> String {
    let pairs: Vec<String> =
        segments.iter().map(|Segment { seg, com }| format!("[{seg}, {com}]")).collect();
    if pairs.len() == 1 { pairs.concat() } else { format!("[{}]", pairs.join(", ")) }
}

/// A digit's lowest body SEG, and those of its strokes that lie from there up, relative to it.
fn relative(digit: &Digit, with_point: bool) -> (u8, Digit) {
    let base = digit
        .range(..Stroke::POINT)
        .flat_map(|(_, segments)| segments)
        .map(|segment| segment.seg)
        .min()
        .unwrap_or(0);
    let strokes = digit
        .iter()
        .filter(|&(&stroke, _)| stroke < Stroke::POINT || with_point && stroke == Stroke::POINT);
    let moved = |segments: &[Segment]| {
        segments
            .iter()
            .map(|s| Some(Segment { seg: s.seg.checked_sub(base)?, ..*s }))
            .collect::<Option<_>>()
    };
    (base, strokes.filter_map(|(&stroke, segments)| Some((stroke, moved(segments)?))).collect())
}

fn field(name: &str, numbers: &[u32], field: &Field) -> String {
    // The pattern is the commonest wiring. It has the point only if all its digits have it there.
    let shapes = |with_point| {
        field.digits.iter().map(|digit| relative(digit, with_point)).collect::<Vec<_>>()
    };
    let commonest = |shapes: &[(u8, Digit)]| {
        let counted = shapes.iter().map(|(_, shape)| {
            (shapes.iter().filter(|(_, other)| other == shape).count(), shape.clone())
        });
        counted.max_by_key(|(count, shape)| (*count, shape.len())).unwrap_or_default()
    };
    let with_point = commonest(&shapes(true)).0 == commonest(&shapes(false)).0;
    let shapes = shapes(with_point);
    let pattern =
        Some(commonest(&shapes)).filter(|(count, _)| *count > 1).map(|(_, pattern)| pattern);

    let entry = |(&stroke, list): (&Stroke, &Vec<Segment>)| {
        format!("{} = {}", field.kind.stroke_name(stroke), segments(list))
    };
    let mut text = format!("\n[fields.{name}]\nkind = \"{}\"\ndigits = [\n", field.kind.name());
    for ((number, digit), (base, shape)) in numbers.iter().zip(&field.digits).zip(&shapes) {
        let follows = Some(shape) == pattern.as_ref();
        let own: Vec<String> = digit
            .iter()
            .filter(|(stroke, _)| !(follows && shape.contains_key(stroke)))
            .map(entry)
            .collect();
        let written = match (follows, own.join(", ")) {
            (true, own) if own.is_empty() => base.to_string(),
            (true, own) => format!("{{ base = {base}, {own} }}"),
            (false, own) => format!("{{ {own} }}"),
        };
        text += &format!("  {written}, # digit {number}\n");
    }
    text += "]\n";
    for (key, sign) in [("minus", &field.minus), ("plus", &field.plus)] {
        text.extend((!sign.is_empty()).then(|| format!("{key} = {}\n", segments(sign))));
    }
    if let Some(pattern) = pattern {
        text += &format!("\n[fields.{name}.pattern]\n");
        text.extend(pattern.iter().map(|stroke| entry(stroke) + "\n"));
    }
    text
}

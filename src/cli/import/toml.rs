//! An imported glass as a layout that people can go on editing.

use super::elements::{Field, Glass};
use crate::{
    cli::one_line,
    layout::{
        art::Art,
        controllers::Wiring,
        keyword::Keyword,
        model::{Digit, Segment, Stroke},
    },
};
use std::prelude::rust_2024::*;

fn string(text: &str) -> String {
    format!("\"{}\"", one_line(text).replace('\\', "\\\\").replace('"', "\\\""))
}

pub(super) fn write(
    title: Option<&str>,
    wiring: Wiring,
    glass: &Glass,
    guesses: &[String],
) -> String {
    let mut text = String::from(
        "# Imported from a pin table. Check these guesses against the glass and the board:\n",
    );
    text.extend(guesses.iter().map(|guess| format!("# - {}\n", one_line(guess))));
    text += "\nformat = 1\n";
    text.extend(title.map(|title| format!("name = {}\n", string(title))));
    text += &format!(
        "controller = \"{}\"\nduty = \"{}\"\nbias = \"{}\"\n",
        wiring.controller.name(),
        wiring.duty,
        wiring.bias
    );
    text.extend(glass.fields.iter().map(field));
    for icon in &glass.icons {
        let look = match Art::built_in(&icon.name) {
            Some(_) => format!("glyph = \"{}\" # {}", icon.name, one_line(&icon.label)),
            None => format!("label = {}", string(&icon.label)),
        };
        text +=
            &format!("\n[icons.{}]\nsegment = {}\n{look}\n", icon.name, segments(&[icon.segment]));
    }
    text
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

fn field(field: &Field) -> String {
    // The pattern is the commonest wiring. It has the point only if all its digits have it there.
    let shapes = |with_point| {
        field.digits.iter().map(|(_, digit)| relative(digit, with_point)).collect::<Vec<_>>()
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
    let mut text =
        format!("\n[fields.{}]\nkind = \"{}\"\ndigits = [\n", field.name, field.kind.name());
    for ((number, digit), (base, shape)) in field.digits.iter().zip(&shapes) {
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
    if let Some(pattern) = pattern {
        text += &format!("\n[fields.{}.pattern]\n", field.name);
        text.extend(pattern.iter().map(|stroke| entry(stroke) + "\n"));
    }
    text
}

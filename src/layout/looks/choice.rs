//! The shapes of a choice.
//!
//! Options may share segments, so the shapes are not the options but their parts: for `V` and
//! `mV` they are "m" and "V". A part is the segments that light in the same options, and its text
//! is what those options' labels have in common.

use super::{Body, Item, Looks, Point, Rect, Shape};
use crate::layout::model::{ChoiceOption, Kind, Segment};
use std::{cmp::Reverse, collections::BTreeMap, prelude::rust_2024::*};

const GAP: f32 = 5.0;
/// Stands for a character of a label that another part has taken.
const TAKEN: char = '\0';

struct Part<'a> {
    segments: Vec<Segment>,
    text: String,
    /// Where the text starts in the label of each option that has the part.
    starts: BTreeMap<usize, usize>,
    /// The smallest option that has it, which names it.
    option: &'a ChoiceOption,
    /// That option's looks, unless another of its parts has taken them.
    looks: Option<&'a Looks>,
}

impl Part<'_> {
    fn at(&self) -> Option<Point> {
        self.looks?.at
    }

    fn size(&self) -> Point {
        let natural =
            Body::symbol_size(self.looks.and_then(|looks| looks.glyph.as_deref()), &self.text);
        self.looks.and_then(|looks| looks.size).unwrap_or(natural)
    }

    fn shape(&self, choice: &str, area: Rect) -> Shape {
        let body =
            Body::symbol(self.looks.and_then(|looks| looks.glyph.as_deref()), &self.text, area);
        Shape {
            name: format!("{choice}.{}", self.option.name),
            segments: self.segments.clone(),
            body,
        }
    }
}

fn find(label: &[char], text: &[char]) -> Option<usize> {
    label.windows(text.len()).position(|window| window == text)
}

/// The longest run of characters that is still free in all the labels.
fn common(labels: &[&Vec<char>]) -> Vec<char> {
    let mut best: &[char] = &[];
    for start in 0..labels[0].len() {
        while let Some(run) = labels[0].get(start..=start + best.len()) {
            if run.contains(&TAKEN) || labels.iter().any(|label| find(label, run).is_none()) {
                break;
            }
            best = run;
        }
    }
    best.to_vec()
}

/// The parts, in reading order.
fn parts<'a>(item: &Item<'a>, options: &'a [ChoiceOption]) -> Vec<Part<'a>> {
    let mut owners: BTreeMap<Segment, Vec<usize>> = BTreeMap::new();
    for (index, option) in options.iter().enumerate() {
        option.segments.iter().for_each(|&segment| owners.entry(segment).or_default().push(index));
    }
    let mut groups: BTreeMap<(Reverse<usize>, Vec<usize>), Vec<Segment>> = BTreeMap::new();
    for (segment, owners) in owners {
        groups.entry((Reverse(owners.len()), owners)).or_default().push(segment);
    }

    let label =
        |index: usize| item.looks.options[index].label.as_deref().unwrap_or(&options[index].name);
    let mut labels: Vec<Vec<char>> =
        (0..options.len()).map(|index| label(index).chars().collect()).collect();
    let mut looks: Vec<Option<&Looks>> = item.looks.options.iter().map(Some).collect();
    let mut parts: Vec<Part<'_>> = Vec::new();
    for ((_, owners), segments) in groups {
        let smallest =
            owners.iter().copied().min_by_key(|&index| options[index].segments.len()).unwrap_or(0);
        let text = common(&owners.iter().map(|&index| &labels[index]).collect::<Vec<_>>());
        let mut starts = BTreeMap::new();
        for &index in &owners {
            let start = if text.is_empty() { None } else { find(&labels[index], &text) };
            start
                .into_iter()
                .for_each(|start| labels[index][start..start + text.len()].fill(TAKEN));
            starts.insert(index, start.unwrap_or(usize::MAX));
        }
        let text = Some(String::from_iter(text))
            .filter(|text| !text.trim().is_empty())
            .unwrap_or_else(|| options[smallest].name.clone());

        // Before the first part that follows it in a label; else after the parts of earlier options.
        let follows = |other: &Part<'_>| {
            starts.iter().any(|(option, start)| {
                other.starts.get(option).is_some_and(|theirs| theirs > start)
            })
        };
        let earlier = |other: &Part<'_>| other.starts.keys().next() <= owners.first();
        let place = parts
            .iter()
            .position(follows)
            .unwrap_or_else(|| parts.iter().rposition(earlier).map_or(0, |last| last + 1));
        parts.insert(
            place,
            Part {
                segments,
                text,
                starts,
                option: &options[smallest],
                looks: looks[smallest].take(),
            },
        );
    }
    parts
}

/// The natural size of the row of parts that have no place of their own.
pub(super) fn size(item: &Item<'_>, options: &[ChoiceOption]) -> Point {
    let sizes =
        parts(item, options).into_iter().filter(|part| part.at().is_none()).map(|part| part.size());
    let row = sizes.fold(Point::new(-GAP, 0.0), |row, size| {
        Point::new(row.x + GAP + size.x, row.y.max(size.y))
    });
    Point::new(row.x.max(0.0), row.y)
}

/// Those parts in a row or, in a tall area, a column.
pub(super) fn shapes(item: &Item<'_>, options: &[ChoiceOption], area: Rect) -> Vec<Shape> {
    let row = size(item, options);
    let mut parts = parts(item, options);
    parts.retain(|part| part.at().is_none());
    let column = item.looks.size.is_some() && area.h > area.w;
    let (scale, pitch) = (area.w / row.x, area.h / (parts.len() as f32 - 0.15));
    let mut x = area.x;
    let shapes = parts.iter().enumerate().map(|(index, part)| {
        // A prefix moves up to its unit, so that `k` and `g` read as one word.
        let is_prefix = parts
            .get(index + 1)
            .is_some_and(|next| part.starts.keys().any(|option| next.starts.contains_key(option)));
        let left = if is_prefix { x + GAP * scale } else { x };
        let cell = match column {
            true => Rect::new(area.x, area.y + index as f32 * pitch, area.w, pitch * 0.85),
            false => Rect::new(left, area.y, part.size().x * scale, area.h),
        };
        x += (part.size().x + GAP) * scale;
        part.shape(item.name, cell)
    });
    shapes.collect()
}

/// The parts that have a place of their own; none if the item is no choice.
pub(super) fn placed_shapes(item: &Item<'_>) -> Vec<Shape> {
    let Some(Kind::Choice(options)) = item.kind else { return Vec::new() };
    let placed =
        |part: &Part<'_>| {
            Some(part.shape(
                item.name,
                Rect::new(part.at()?.x, part.at()?.y, part.size().x, part.size().y),
            ))
        };
    parts(item, options).iter().filter_map(placed).collect()
}

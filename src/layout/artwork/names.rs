//! The names by which a drawing's shapes are segments.

use crate::layout::{
    diagnostic::closest,
    element::Element,
    model::{Segment, Segments},
};
use std::{
    collections::{BTreeMap, BTreeSet},
    prelude::rust_2024::*,
};

/// What a shape lights up with.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Target {
    pub(super) name: String,
    pub(super) segments: Segments,
}

pub(super) struct Names {
    /// Each name with all of its segments, in the layout's order. Those of parts come last.
    all: Vec<Target>,
    /// How many names of whole elements each segment has.
    uses: BTreeMap<Segment, usize>,
}

/// `seg12com1`, with or without marks between its words.
fn by_wiring(name: &str) -> Option<Segment> {
    let name: String = name.to_ascii_lowercase().chars().filter(|c| !"-_. ".contains(*c)).collect();
    let (seg, com) = name.strip_prefix("seg")?.split_once("com")?;
    Some(Segment { seg: seg.parse().ok()?, com: com.parse().ok()? })
}

impl Names {
    pub(super) fn new(elements: &[Element]) -> Self {
        let (wholes, parts): (Vec<_>, Vec<_>) =
            elements.iter().partition(|element| element.whole.is_none());
        let targets = |elements: Vec<&Element>| -> Vec<Target> {
            let named = elements.into_iter().flat_map(|element| element.kind.named(&element.name));
            named.map(|(name, segments)| Target { name, segments: segments.clone() }).collect()
        };
        let (mut all, mut uses) = (targets(wholes), BTreeMap::new());
        all.iter()
            .flat_map(|target| &target.segments)
            .for_each(|&segment| *uses.entry(segment).or_default() += 1);
        all.extend(targets(parts));
        Self { all, uses }
    }

    /// What a shape with these labels and this `data-seg` and `data-com` is.
    pub(super) fn find(&self, labels: &[&str], data: Option<Segment>) -> Option<Target> {
        let named = labels.iter().find_map(|label| {
            let alike = |target: &&Target| target.name.eq_ignore_ascii_case(label);
            self.all
                .iter()
                .find(|target| target.name == *label)
                .or_else(|| self.all.iter().find(alike))
        });
        let wired = labels.iter().find_map(|label| by_wiring(label)).or(data);
        match (named, wired) {
            // A name outlasts a change of wiring, and so comes first. Wiring picks one of its segments.
            (Some(named), Some(wired)) if named.segments.contains(&wired) => {
                Some(Target { name: named.name.clone(), segments: vec![wired] })
            }
            (Some(named), _) => {
                let own: Segments = named
                    .segments
                    .iter()
                    .copied()
                    .filter(|segment| self.uses.get(segment) == Some(&1))
                    .collect();
                Some(if own.is_empty() {
                    named.clone()
                } else {
                    Target { name: named.name.clone(), segments: own }
                })
            }
            (None, wired) => {
                Some(Target { name: self.name_of(wired?)?.into(), segments: vec![wired?] })
            }
        }
    }

    fn name_of(&self, segment: Segment) -> Option<&str> {
        self.all
            .iter()
            .find(|target| target.segments.contains(&segment))
            .map(|target| target.name.as_str())
    }

    /// A warning for a shape that is no segment, if it seems meant to be one.
    pub(super) fn near_miss(&self, labels: &[&str], data: Option<Segment>) -> Option<String> {
        let plain = |name: &str| {
            name.chars()
                .filter(char::is_ascii_alphanumeric)
                .collect::<String>()
                .to_ascii_lowercase()
        };
        let near = labels.iter().find_map(|label| {
            let names = || {
                self.all
                    .iter()
                    .map(|target| target.name.as_str())
                    .filter(|name| name.len().abs_diff(label.len()) < 4)
            };
            let best = names()
                .find(|name| plain(name) == plain(label))
                .or_else(|| closest(label, names()))?;
            Some(format!(
                "`{label}` names no segment, and is drawn as background; did you mean `{best}`?"
            ))
        });
        let wired = labels.iter().find_map(|label| by_wiring(label)).or(data);
        wired
            .map(|segment| format!("no element has {segment}, so its shape is drawn as background"))
            .or(near)
    }

    /// A warning that names the segments with no shape.
    pub(super) fn missing(&self, drawn: &BTreeSet<Segment>) -> Option<String> {
        let missing = self.uses.keys().filter(|segment| !drawn.contains(segment));
        let names: Vec<String> = missing
            .filter_map(|&segment| Some(format!("{} ({segment})", self.name_of(segment)?)))
            .collect();
        (!names.is_empty()).then(|| format!("there is no shape for {}", names.join(", ")))
    }
}

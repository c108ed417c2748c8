//! What happens in a capture, as lines of text.

use crate::{
    cli::values,
    layout::{Layout, model::Segment},
    sim::model::{Event, Time},
    table,
};
use std::prelude::rust_2024::*;

pub(super) struct Listing<'a> {
    layout: &'a Layout,
    /// The image bits of each element.
    bits: Vec<Vec<usize>>,
    /// The controller's segments that no element uses, with their bits.
    unknown: Vec<(Segment, usize)>,
    image: Vec<u8>,
}

pub(super) fn line(time: Time, kind: &str, text: &str) -> String {
    format!("{time:>16}  {kind:9}  {text}\n")
}

impl<'a> Listing<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        let wiring = layout.wiring;
        let bits: Vec<Vec<usize>> = layout
            .elements
            .iter()
            .map(|element| {
                element.kind.segments().into_iter().map(|segment| wiring.bit(segment)).collect()
            })
            .collect();
        let facts = wiring.controller.facts();
        // An HT1621 has RAM for four COMs at any duty.
        let coms = (wiring.image_len() * 8 / usize::from(facts.segs)) as u8;
        let all = (0..facts.segs).flat_map(|seg| (0..coms).map(move |com| Segment { seg, com }));
        let unknown = all
            .map(|segment| (segment, wiring.bit(segment)))
            .filter(|(_, bit)| !bits.iter().flatten().any(|used| used == bit))
            .collect();
        Self { layout, bits, unknown, image: vec![0; wiring.image_len()] }
    }

    pub(super) fn event(&self, time: Time, event: &Event) -> String {
        match event {
            Event::Command { code, name } => line(time, "command", &format!("{code:02X} {name}")),
            Event::Write { address, cells } => {
                let width = self.layout.wiring.controller.facts().unit_bits / 4;
                let cells: Vec<String> =
                    cells.iter().map(|cell| format!("{cell:0width$X}")).collect();
                line(time, "write", &format!("at {address:02X}: {}", cells.join(" ")))
            }
            Event::Read { address } => line(time, "read", &format!("at {address:02X}")),
            Event::Violation(violation) => {
                line(time, "violation", &format!("{}: {}", violation.rule(), violation.message))
            }
        }
    }

    /// The elements that differ from the last image, and the unknown segments if they do.
    pub(super) fn changes(&mut self, time: Time, image: Vec<u8>) -> String {
        let before = std::mem::replace(&mut self.image, image);
        let changed = |bit: usize| table::bit(&before, bit) != table::bit(&self.image, bit);
        let mut text = String::new();
        for (element, _) in self
            .layout
            .elements
            .iter()
            .zip(&self.bits)
            .filter(|(_, bits)| bits.iter().any(|&bit| changed(bit)))
        {
            text += &line(
                time,
                "shows",
                &format!(
                    "{} = {}",
                    element.name,
                    values::read(self.layout.wiring, &element.kind, &self.image)
                ),
            );
        }
        if self.unknown.iter().any(|&(_, bit)| changed(bit)) {
            let lit: Vec<String> = self
                .unknown
                .iter()
                .filter(|&&(_, bit)| table::bit(&self.image, bit))
                .map(|(segment, _)| segment.to_string())
                .collect();
            text += &line(
                time,
                "unknown",
                &format!(
                    "lit, but not in the layout: {}",
                    if lit.is_empty() { "none".into() } else { lit.join(", ") }
                ),
            );
        }
        text
    }
}

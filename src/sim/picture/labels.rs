//! The labels that give each segment's SEG and COM.

use super::{
    scene::{Electrode, Scene},
    typeface::PRINT,
};
use crate::layout::geometry::{Outline, Point, Rect};
use std::prelude::rust_2024::*;

/// The height of a label, in the layout's units.
const LARGEST: f32 = 8.0;
const SMALLEST: f32 = 1.5;

pub(super) struct Label {
    pub(super) text: Outline,
    /// The plate behind the text.
    pub(super) plate: Rect,
}

/// A label for each segment, as large as its neighbours allow.
pub(super) fn labels(scene: &Scene) -> Vec<Label> {
    let text = |electrode: &Electrode| {
        PRINT.line(&format!("{},{}", electrode.segment.seg, electrode.segment.com))
    };
    let texts: Vec<(Outline, f32)> = scene.electrodes.iter().map(text).collect();
    let mut taken: Vec<Rect> =
        scene.electrodes.iter().flat_map(|electrode| electrode.boxes.clone()).collect();
    taken.extend(scene.prints.iter().map(|print| print.outline.bounds()));
    let mut middles = Vec::new();
    for (electrode, (_, width)) in scene.electrodes.iter().zip(&texts) {
        let beside =
            electrode.is_symbol.then(|| free_place(scene, electrode, *width, &taken)).flatten();
        taken.extend(beside);
        middles.push(beside.map_or(electrode.anchor, |area| area.point(0.5, 0.5)));
    }

    let size = |(index, (_, width)): (usize, &(Outline, f32))| {
        let at = middles[index];
        let others = middles.iter().enumerate().filter(|&(other, _)| other != index);
        let room = others.map(|(_, other)| {
            ((other.x - at.x).abs() / (width + 0.3)).max((other.y - at.y).abs() / 1.15)
        });
        // Each neighbour allows the height at which the two just clear, across or down.
        room.fold(LARGEST, f32::min).max(SMALLEST)
    };
    let sizes: Vec<f32> = texts.iter().enumerate().map(size).collect();
    // A dense glass is looked at enlarged, and large labels would then only hide its strokes.
    let largest = 2.0 * sizes.iter().copied().fold(LARGEST, f32::min);

    let label = |(index, (text, width)): (usize, &(Outline, f32))| {
        let (at, size) = (middles[index], sizes[index].min(largest));
        let area = Rect::new(at.x - width * size / 2.0, at.y - size / 2.0, width * size, size);
        let text = text.map(|p| Point::new(area.x + p.x * size, area.y + p.y * size));
        Label { text, plate: area.inset(-0.05 * size) }
    };
    texts.iter().enumerate().map(label).collect()
}

/// A place next to a segment that covers nothing, for a label so many times as wide as it is high.
fn free_place(scene: &Scene, electrode: &Electrode, width: f32, taken: &[Rect]) -> Option<Rect> {
    let shape = electrode.boxes.first()?.inset(-1.0);
    let middle = shape.point(0.5, 0.5);
    let places = [LARGEST, 0.6 * LARGEST].into_iter().flat_map(|h| {
        let w = width * h;
        let (x, y) = (middle.x - w / 2.0, middle.y - h / 2.0);
        let corners = [(x, shape.bottom()), (x, shape.y - h), (shape.right(), y), (shape.x - w, y)];
        corners.map(|(x, y)| Rect::new(x, y, w, h))
    });
    let is_on_glass = |area: &Rect| {
        area.x >= 0.0
            && area.y >= 0.0
            && area.right() <= scene.size.x
            && area.bottom() <= scene.size.y
    };
    places.filter(is_on_glass).find(|area| !taken.iter().any(|other| other.overlaps(*area)))
}

/// The pixels for each unit at which the smallest label can be read.
#[cfg(feature = "window")]
pub(crate) fn legible_scale(scene: &Scene) -> f32 {
    const LEGIBLE_PIXELS: f32 = 11.0;
    LEGIBLE_PIXELS / labels(scene).iter().map(|label| label.plate.h).fold(LARGEST, f32::min)
}

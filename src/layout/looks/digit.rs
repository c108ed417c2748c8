//! The strokes of 7-, 14- and 16-segment digits.

use super::{Outline, Point, Rect, Shape};
use crate::layout::{
    keyword::DigitKind,
    model::{Digit, Field, Segment, Stroke},
};
use std::prelude::rust_2024::*;

const HEIGHT: f32 = 64.0;
/// How far the top leans right, as a share of the height.
const SLANT: f32 = 0.09;
/// A separate minus, as a share of the pitch.
const MINUS_WIDTH: f32 = 0.55;

fn pitches(field: &Field) -> f32 {
    field.digits.len() as f32 + if field.minus.is_empty() { 0.0 } else { MINUS_WIDTH }
}

pub(super) fn size(field: &Field) -> Point {
    let pitch = if field.kind == DigitKind::Seven { 47.0 } else { 54.0 };
    Point::new(pitches(field) * pitch + SLANT * HEIGHT, HEIGHT)
}

pub(super) fn shapes(name: &str, field: &Field, area: Rect) -> Vec<Shape> {
    let lean = (SLANT * area.h).min(area.w / 4.0);
    let pitch = (area.w - lean) / pitches(field);
    let cell = Cell::new(field.kind, pitch, area.h);
    let place = |outline: Outline, x: f32| {
        outline.map(|p| Point::new(area.x + x + p.x + lean * (1.0 - p.y / area.h), area.y + p.y))
    };

    let (mut shapes, mut x) = (Vec::new(), 0.0);
    if !field.minus.is_empty() {
        let bar = cell.across(0.0, pitch * MINUS_WIDTH - cell.gap * 3.0, area.h / 2.0);
        shapes.push(Shape::new(format!("{name}.minus"), &field.minus, place(bar, 0.0)));
        x = pitch * MINUS_WIDTH;
    }
    for (index, digit) in field.digits.iter().enumerate() {
        for (stroke, segments, outline) in cell.strokes(field.kind, digit) {
            shapes.push(Shape::new(
                format!("{name}[{index}].{stroke}"),
                &segments,
                place(outline, x),
            ));
        }
        x += pitch;
    }
    shapes
}

/// The measures of one upright digit at the origin.
struct Cell {
    pitch: f32,
    width: f32,
    height: f32,
    /// Half a stroke's thickness.
    half: f32,
    gap: f32,
}

impl Cell {
    fn new(kind: DigitKind, pitch: f32, height: f32) -> Self {
        let (width, thickness) = match kind {
            DigitKind::Seven => (0.75 * pitch, (0.125 * height).min(0.17 * pitch)),
            _ => (0.8 * pitch, (0.092 * height).min(0.11 * pitch)),
        };
        Self { pitch, width, height, half: thickness / 2.0, gap: thickness * 0.11 }
    }

    /// A stroke with bevelled ends, along the centre line from `from` to `to`.
    fn across(&self, from: f32, to: f32, y: f32) -> Outline {
        let (from, to, half) = (from + self.gap, to - self.gap, self.half);
        let corners = [
            (from, y),
            (from + half, y - half),
            (to - half, y - half),
            (to, y),
            (to - half, y + half),
            (from + half, y + half),
        ];
        Outline::polygon(corners.map(|(x, y)| Point::new(x, y)))
    }

    fn down(&self, from: f32, to: f32, x: f32) -> Outline {
        self.across(from, to, x).map(|p| Point::new(p.y, p.x))
    }

    /// The upper half of the centre stroke: flat under `a`, pointed at the middle.
    fn stem(&self) -> Outline {
        let (x, half) = (self.width / 2.0, self.half * 0.9);
        let (top, tip) = (2.0 * self.half + 1.4 * self.gap, self.height / 2.0 - self.gap);
        let corners = [
            (x - half, top),
            (x + half, top),
            (x + half, tip - half),
            (x, tip),
            (x - half, tip - half),
        ];
        Outline::polygon(corners.map(|(x, y)| Point::new(x, y)))
    }

    /// The upper left diagonal.
    fn diagonal(&self) -> Outline {
        let clear = self.half + 1.4 * self.gap;
        let start = self.half + clear;
        let room = Rect::new(
            start,
            start,
            self.width / 2.0 - clear - start,
            self.height / 2.0 - clear - start,
        );
        let (across, down) = (0.3, 0.3);
        let corners = [
            (0.0, 0.0),
            (across, 0.0),
            (1.0, 1.0 - down),
            (1.0, 1.0),
            (1.0 - across, 1.0),
            (0.0, down),
        ];
        Outline::polygon(corners.map(|(across, down)| room.point(across, down)))
    }

    fn body(&self, name: &str) -> Outline {
        let (left, centre, right) = (self.half, self.width / 2.0, self.width - self.half);
        let (top, middle, bottom) = (self.half, self.height / 2.0, self.height - self.half);
        let mirrored = |name| self.body(name).map(|p| Point::new(self.width - p.x, p.y));
        let flipped = |name| self.body(name).map(|p| Point::new(p.x, self.height - p.y));
        match name {
            "a" => self.across(left, right, top),
            "a1" => self.across(left, centre, top),
            "g" => self.across(left, right, middle),
            "g1" => self.across(left, centre, middle),
            "d" => self.across(left, right, bottom),
            "f" => self.down(top, middle, left),
            "h" => self.diagonal(),
            "i" => self.stem(),
            "a2" => mirrored("a1"),
            "b" => mirrored("f"),
            "g2" => mirrored("g1"),
            "j" => mirrored("h"),
            "c" => flipped("b"),
            "d1" => flipped("a1"),
            "d2" => flipped("a2"),
            "e" => flipped("f"),
            "k" => flipped("h"),
            "l" => flipped("i"),
            _ => flipped("j"),
        }
    }

    /// A dot in the gap to the right, at this share of the height.
    fn dot(&self, down: f32) -> Outline {
        let radius = (self.half * 1.1).min((self.pitch - self.width) * 0.38);
        Outline::disc(
            Point::new(
                (self.width + self.pitch) / 2.0,
                radius + down * (self.height - 2.0 * radius),
            ),
            radius,
        )
    }

    fn strokes(
        &self,
        kind: DigitKind,
        digit: &Digit,
    ) -> Vec<(&'static str, Vec<Segment>, Outline)> {
        let mut strokes = Vec::new();
        for (&stroke, segments) in digit {
            let name = kind.stroke_name(stroke);
            let mut add =
                |segments: &[Segment], outline| strokes.push((name, segments.to_vec(), outline));
            match stroke {
                Stroke::POINT => add(segments, self.dot(1.0)),
                Stroke::COLON => {
                    let point = digit.get(&Stroke::POINT).map_or(&[][..], Vec::as_slice);
                    let own: Vec<Segment> = segments
                        .iter()
                        .copied()
                        .filter(|segment| !point.contains(segment))
                        .collect();
                    match own.len() {
                        0 => add(segments, self.dot(0.28).with(self.dot(0.72))),
                        // The point is the lower dot.
                        count if count < segments.len() => add(&own, self.dot(0.4)),
                        _ => add(&own, self.dot(0.28).with(self.dot(0.72))),
                    }
                }
                _ => add(segments, self.body(name)),
            }
        }
        strokes
    }
}

//! The digits and signs of a field, in a row.

use super::{Body, Item, Looks, Outline, Point, Rect, Shape, digit::Cell, text_width};
use crate::layout::{
    keyword::DigitKind,
    model::{Digit, Field, Segment, Stroke},
};
use std::{ops::Range, prelude::rust_2024::*};

const HEIGHT: f32 = 64.0;
/// How far the top leans right, as a share of the height.
const SLANT: f32 = 0.09;
/// A separate sign, and the room for a turned point before the first digit, as shares of the pitch.
const SIGN_WIDTH: f32 = 0.55;
const TURNED_MARGIN: f32 = 0.25;
/// What a colon adds to its digit's pitch, as a share of that. The field stays as wide as without.
const COLON_ROOM: f32 = 0.18;

fn pitch(field: &Field) -> f32 {
    if field.kind == DigitKind::Seven { 47.0 } else { 54.0 }
}

fn sign_width(field: &Field) -> f32 {
    if field.minus.is_empty() && field.plus.is_empty() { 0.0 } else { SIGN_WIDTH }
}

/// How many pitches these digits take.
fn pitches(digits: &[Digit]) -> f32 {
    let colons = digits.iter().filter(|digit| digit.contains_key(&Stroke::COLON)).count();
    digits.len() as f32 + colons as f32 * COLON_ROOM
}

/// The first part that gives a digit a place or a size of its own.
fn own_part(looks: &Looks, digit: usize) -> Option<&(Range<usize>, Looks)> {
    let mut parts = looks.parts.iter().filter(|(_, looks)| looks.at.or(looks.size).is_some());
    parts.find(|(digits, _)| digits.contains(&digit))
}

/// What stands in a field's row.
#[derive(Default)]
struct Row {
    /// The signs and margins, in pitches.
    margins: f32,
    /// The digits that have the field's own size.
    plain: Vec<Digit>,
    /// The width of the parts that have a size of their own, but no place.
    sized: f32,
}

impl Row {
    fn of(looks: &Looks, field: &Field) -> Self {
        let margins = sign_width(field) + if field.is_turned { TURNED_MARGIN } else { 0.0 };
        let mut row = Self { margins, ..Self::default() };
        for (index, digit) in field.digits.iter().enumerate() {
            match own_part(looks, index) {
                None => row.plain.push(digit.clone()),
                Some((digits, Looks { at: None, size: Some(size), .. })) => {
                    row.sized += size.x / digits.len() as f32
                }
                Some(_) => {}
            }
        }
        row
    }
}

pub(super) fn size(looks: &Looks, field: &Field) -> Point {
    let Row { margins, plain, sized } = Row::of(looks, field);
    Point::new((margins + plain.len() as f32) * pitch(field) + sized + SLANT * HEIGHT, HEIGHT)
}

/// Moves a shape of an upright cell into its area, leaning.
fn placed(outline: &Outline, area: Rect, lean: f32) -> Outline {
    outline.map(|p| Point::new(area.x + p.x + lean * (1.0 - p.y / area.h), area.y + p.y))
}

pub(super) fn shapes(item: &Item<'_>, field: &Field, area: Rect) -> Vec<Shape> {
    let lean = |area: Rect| (SLANT * area.h).min(area.w / 4.0);
    let row = Row::of(item.looks, field);
    let row_pitch =
        (area.w - lean(area) - row.sized).max(0.1) / (row.margins + pitches(&row.plain)).max(0.1);
    let mut x =
        area.x + row_pitch * if field.is_turned { TURNED_MARGIN } else { sign_width(field) };

    let mut shapes = Vec::new();
    for (index, digit) in field.digits.iter().enumerate() {
        let own_pitches = pitches(std::slice::from_ref(digit));
        let (cell, lean) = match own_part(item.looks, index) {
            Some((digits, Looks { at: Some(at), size, .. })) => {
                let usual_pitch = row_pitch.min(pitch(field) * area.h / HEIGHT);
                let size = size
                    .unwrap_or(Point::new(digits.len() as f32 * usual_pitch + lean(area), area.h));
                let whole = Rect::new(at.x, at.y, size.x, size.y);
                let pitch = (whole.w - lean(whole)) / pitches(&field.digits[digits.clone()]);
                let before = pitches(&field.digits[digits.start..index]);
                (Rect { x: at.x + before * pitch, w: pitch, ..whole }, lean(whole))
            }
            part => {
                let size = match part {
                    Some((digits, Looks { size: Some(size), .. })) => {
                        Point::new(size.x / pitches(&field.digits[digits.clone()]), size.y)
                    }
                    _ => Point::new(row_pitch, area.h),
                };
                let cell = Rect::new(x, area.bottom() - size.y, size.x, size.y);
                x += size.x * own_pitches;
                (cell, lean(area) * size.y / area.h)
            }
        };
        let mut measures = Cell::new(field.kind, cell.w, cell.h);
        measures.extra = cell.w * (own_pitches - 1.0);
        for (stroke, segments, outline) in measures.strokes(field.kind, digit) {
            shapes.push(Shape::new(
                format!("{}.{}.{stroke}", item.name, index + 1),
                &segments,
                placed(&outline, cell, lean),
            ));
        }
        let starting = item.looks.parts.iter().filter(|(digits, _)| digits.start == index);
        for text in starting.filter_map(|(_, looks)| looks.label.as_deref()) {
            let y = if cell.y >= 16.0 { cell.y - 16.0 } else { cell.bottom() + 4.0 };
            let body = Body::Text {
                text: text.into(),
                area: Rect::new(cell.x, y, text_width(text, 12.0), 12.0),
                centred: false,
            };
            shapes.push(Shape { name: item.name.into(), segments: Vec::new(), body });
        }
    }
    let sign_area =
        Rect { x: if field.is_turned { x } else { area.x }, w: row_pitch * SIGN_WIDTH, ..area };
    let signs = signs(field, &Cell::new(field.kind, row_pitch, area.h), sign_area);
    let signs = signs.into_iter().filter(|(_, segments, _)| !segments.is_empty());
    shapes.splice(
        ..0,
        signs.map(|(sign, segments, outline)| {
            Shape::new(
                format!("{}.{sign}", item.name),
                &segments,
                placed(&outline, sign_area, lean(area)),
            )
        }),
    );
    shapes
}

/// A plus that shares the minus adds only its upright. One that does not stands above the minus.
fn signs(field: &Field, cell: &Cell, area: Rect) -> [(&'static str, Vec<Segment>, Outline); 2] {
    let (width, middle) = (area.w - cell.gap * 3.0, area.h / 2.0);
    let own: Vec<Segment> =
        field.plus.iter().copied().filter(|segment| !field.minus.contains(segment)).collect();
    let has_bar = own.len() == field.plus.len();
    let y = if has_bar && !field.minus.is_empty() { middle - area.h * 0.3 } else { middle };
    let arm = |from: f32, to: f32| {
        Outline::from(Rect::new(
            width / 2.0 - cell.half * 0.8,
            y + from,
            cell.half * 1.6,
            to - from,
        ))
    };
    let (near, far) = (cell.half + cell.gap, (width / 2.0).max(cell.half * 2.5));
    let upright = arm(-far, -near).with(arm(near, far));
    let plus = if has_bar { upright.with(cell.across(0.0, width, y)) } else { upright };
    [("minus", field.minus.clone(), cell.across(0.0, width, middle)), ("plus", own, plus)]
}

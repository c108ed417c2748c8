//! The digits and signs of a field, in a row.

use super::{Body, Item, Looks, Outline, Point, Rect, Shape, digit::Cell, text_width};
use crate::layout::{
    keyword::DigitKind,
    model::{Field, Segment},
};
use std::prelude::rust_2024::*;

const HEIGHT: f32 = 64.0;
/// How far the top leans right, as a share of the height.
const SLANT: f32 = 0.09;
/// A separate sign, and the room for a turned point before the first digit, as shares of the pitch.
const SIGN_WIDTH: f32 = 0.55;
const TURNED_MARGIN: f32 = 0.25;

fn pitch(field: &Field) -> f32 {
    if field.kind == DigitKind::Seven { 47.0 } else { 54.0 }
}

fn sign_width(field: &Field) -> f32 {
    if field.minus.is_empty() && field.plus.is_empty() { 0.0 } else { SIGN_WIDTH }
}

/// The first part that gives a digit a place or a size of its own, with its number of digits and
/// the digit's index among them.
fn own_looks(looks: &Looks, digit: usize) -> Option<(&Looks, f32, f32)> {
    let mut parts = looks.parts.iter().filter(|(_, looks)| looks.at.or(looks.size).is_some());
    let (digits, looks) = parts.find(|(digits, _)| digits.contains(&digit))?;
    Some((looks, digits.len() as f32, (digit - digits.start) as f32))
}

/// The row's width: the pitches of its plain digits, and what its parts with a size take.
fn widths(looks: &Looks, field: &Field) -> (f32, f32) {
    let margins = sign_width(field) + if field.is_turned { TURNED_MARGIN } else { 0.0 };
    (0..field.digits.len()).fold((margins, 0.0), |(pitches, sized), digit| {
        match own_looks(looks, digit) {
            None => (pitches + 1.0, sized),
            Some((Looks { at: None, size: Some(size), .. }, count, _)) => {
                (pitches, sized + size.x / count)
            }
            Some(_) => (pitches, sized),
        }
    })
}

pub(super) fn size(looks: &Looks, field: &Field) -> Point {
    let (pitches, sized) = widths(looks, field);
    Point::new(pitches * pitch(field) + sized + SLANT * HEIGHT, HEIGHT)
}

/// Moves a shape of an upright cell into its area, leaning.
fn placed(outline: &Outline, area: Rect, lean: f32) -> Outline {
    outline.map(|p| Point::new(area.x + p.x + lean * (1.0 - p.y / area.h), area.y + p.y))
}

pub(super) fn shapes(item: &Item<'_>, field: &Field, area: Rect) -> Vec<Shape> {
    let lean = |area: Rect| (SLANT * area.h).min(area.w / 4.0);
    let (pitches, sized) = widths(item.looks, field);
    let row_pitch = (area.w - lean(area) - sized).max(0.1) / pitches.max(0.1);
    let mut x =
        area.x + row_pitch * if field.is_turned { TURNED_MARGIN } else { sign_width(field) };

    let mut shapes = Vec::new();
    for (index, digit) in field.digits.iter().enumerate() {
        let (cell, lean) = match own_looks(item.looks, index) {
            Some((Looks { at: Some(at), size, .. }, count, place)) => {
                let size = size.unwrap_or(Point::new(
                    count * row_pitch.min(pitch(field) * area.h / HEIGHT) + lean(area),
                    area.h,
                ));
                let whole = Rect::new(at.x, at.y, size.x, size.y);
                let pitch = (whole.w - lean(whole)) / count;
                (Rect { x: at.x + place * pitch, w: pitch, ..whole }, lean(whole))
            }
            own => {
                let size = own.and_then(|(looks, count, _)| {
                    Some(Point::new(looks.size?.x / count, looks.size?.y))
                });
                let size = size.unwrap_or(Point::new(row_pitch, area.h));
                x += size.x;
                (
                    Rect::new(x - size.x, area.bottom() - size.y, size.x, size.y),
                    lean(area) * size.y / area.h,
                )
            }
        };
        for (stroke, segments, outline) in
            Cell::new(field.kind, cell.w, cell.h).strokes(field.kind, digit)
        {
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

//! A glass's own drawing, from SVG.
//!
//! Nothing of the file is passed on but coordinates, colours and the words of its texts.

mod clean;
mod flatten;
mod limits;
mod names;

pub(crate) use limits::MAX_FILE_BYTES;

use super::{
    element::Element,
    geometry::{Outline, Point},
    looks::{Body, Drawing, Shape, Tint},
    model::Segment,
};
use flatten::Piece;
use names::Names;
use std::{collections::BTreeSet, prelude::rust_2024::*};

/// A drawing whose longer side has fewer or more pixels than this is scaled to [`USUAL_SIDE`].
const SIDES: std::ops::RangeInclusive<f32> = 64.0..=2000.0;
const USUAL_SIDE: f32 = 600.0;

/// The drawing, fitted into `size` if there is one, and what the user should know of it.
pub(crate) fn read(
    bytes: &[u8],
    elements: &[Element],
    size: Option<Point>,
) -> Result<(Drawing, Vec<String>), String> {
    let (text, mut warnings) = limits::text(bytes)?;
    let names = Names::new(elements);
    let clean = clean::clean(&text, &names)?;
    let options = usvg::Options {
        image_href_resolver: usvg::ImageHrefResolver {
            resolve_data: Box::new(|_, _, _| None),
            resolve_string: Box::new(|_, _| None),
        },
        ..usvg::Options::default()
    };
    let tree = usvg::Tree::from_str(&clean.svg, &options).map_err(|error| error.to_string())?;

    let page = Point::new(tree.size().width(), tree.size().height());
    let longer = page.x.max(page.y);
    let scale = if SIDES.contains(&longer) { 1.0 } else { USUAL_SIDE / longer };
    let size = size.unwrap_or(Point::new(page.x * scale, page.y * scale));
    let pieces = flatten::flatten(&tree, &clean.marks, size)?;
    let shapes = shapes(pieces, size);

    warnings.extend(clean.warnings);
    let drawn: BTreeSet<Segment> = shapes.iter().flat_map(|shape| shape.segments.clone()).collect();
    warnings.extend(names.missing(&drawn));
    Ok((Drawing { size, shapes }, warnings))
}

fn lightness([red, green, blue]: [u8; 3]) -> f32 {
    (0.3 * f32::from(red) + 0.59 * f32::from(green) + 0.11 * f32::from(blue)) / 255.0
}

/// Joins the pieces of each name, and makes the rest printed matter.
fn shapes(pieces: Vec<Piece<'_>>, size: Point) -> Vec<Shape> {
    let (named, printed): (Vec<_>, Vec<_>) =
        pieces.into_iter().partition(|piece| piece.target.is_some());
    let mut shapes: Vec<Shape> = Vec::new();
    for (target, body) in named.into_iter().filter_map(|piece| Some((piece.target?, piece.body))) {
        let same = shapes
            .iter_mut()
            .rfind(|shape| shape.name == target.name && shape.segments == target.segments);
        match (same.map(|shape| &mut shape.body), body) {
            (Some(Body::Outline(whole)), Body::Outline(more)) => whole.0.extend(more.0),
            (_, body) => shapes.push(Shape {
                name: target.name.clone(),
                segments: target.segments.clone(),
                body,
            }),
        }
    }

    // The theme stands in for the paper: what lies under most segments, or under the whole page.
    let middles: Vec<Point> =
        shapes.iter().map(|shape| shape.body.extent().bounds().point(0.5, 0.5)).collect();
    let page: Vec<Point> = (0..9_u8)
        .map(|n| {
            Point::new(
                size.x * (0.1 + 0.4 * f32::from(n % 3)),
                size.y * (0.1 + 0.4 * f32::from(n / 3)),
            )
        })
        .collect();
    let is_paper = |outline: &Outline| {
        let samples = middles.iter().step_by(middles.len().div_ceil(16).max(1));
        let covered = samples.clone().filter(|&&middle| outline.contains(middle)).count();
        2 * covered > samples.count().max(2) || page.iter().all(|&point| outline.contains(point))
    };
    let mut paper = 1.0;
    for Piece { body, colour, opacity, .. } in printed {
        let chroma = colour.into_iter().max().unwrap_or(0) - colour.into_iter().min().unwrap_or(0);
        let contrast = (lightness(colour) - paper).abs() / f32::max(paper, 1.0 - paper);
        let tint = if chroma > 64 { Tint::Own(colour) } else { Tint::Ink(contrast) };
        match body {
            Body::Outline(outline) if is_paper(&outline) => {
                paper += opacity * (lightness(colour) - paper)
            }
            Body::Outline(outline) => shapes.push(Shape {
                name: String::new(),
                segments: Vec::new(),
                body: Body::Print { outline, tint, opacity },
            }),
            body => shapes.push(Shape { name: String::new(), segments: Vec::new(), body }),
        }
    }
    shapes
}

//! A parsed drawing as polygons on the glass.

use super::{clean::Mark, names::Target};
use crate::layout::{
    geometry::{Outline, Point, Rect, curve},
    looks::Body,
};
use std::{collections::HashMap, prelude::rust_2024::*};
use usvg::{
    FillRule, Group, Node, Paint, Transform,
    tiny_skia_path::{self as skia, PathSegment},
};

const MAX_CORNERS: usize = 500_000;
/// A line thinner than this, around a segment, is a plotter's way to draw an area.
const HAIRLINE: f32 = 0.75;

/// One fill or one stroke.
pub(super) struct Piece<'a> {
    pub(super) target: Option<&'a Target>,
    pub(super) body: Body,
    pub(super) colour: [u8; 3],
    pub(super) opacity: f32,
}

/// What a group hands down to its children.
#[derive(Clone, Copy)]
struct Context<'a> {
    transform: Transform,
    clip: Rect,
    opacity: f32,
    target: Option<&'a Target>,
}

struct Flattener<'a> {
    marks: &'a HashMap<String, Mark>,
    pieces: Vec<Piece<'a>>,
    corners: usize,
}

/// The page is centred in `size`, as large as fits.
pub(super) fn flatten<'a>(
    tree: &usvg::Tree,
    marks: &'a HashMap<String, Mark>,
    size: Point,
) -> Result<Vec<Piece<'a>>, String> {
    let page = Rect::new(0.0, 0.0, size.x, size.y)
        .fit(Point::new(tree.size().width(), tree.size().height()));
    let scale = page.w / tree.size().width();
    let context = Context {
        transform: Transform::from_row(scale, 0.0, 0.0, scale, page.x, page.y),
        clip: page,
        opacity: 1.0,
        target: None,
    };
    let mut flattener = Flattener { marks, pieces: Vec::new(), corners: 0 };
    flattener.group(tree.root(), context)?;
    Ok(flattener.pieces)
}

fn colour(paint: &Paint) -> [u8; 3] {
    let stops = match paint {
        Paint::Color(colour) => return [colour.red, colour.green, colour.blue],
        Paint::LinearGradient(gradient) => gradient.stops(),
        Paint::RadialGradient(gradient) => gradient.stops(),
        Paint::Pattern(_) => &[],
    };
    stops.first().map_or([0; 3], |stop| colour(&Paint::Color(stop.color())))
}

fn polygons(path: &skia::Path, transform: Transform) -> Outline {
    let at = |mut point: skia::Point| {
        transform.map_point(&mut point);
        Point::new(point.x.clamp(-1e6, 1e6), point.y.clamp(-1e6, 1e6))
    };
    let mut contours: Vec<Vec<Point>> = Vec::new();
    for segment in path.segments() {
        let controls = match segment {
            PathSegment::MoveTo(start) => {
                contours.push(vec![at(start)]);
                continue;
            }
            PathSegment::LineTo(end) => vec![at(end)],
            PathSegment::QuadTo(control, end) => vec![at(control), at(end)],
            PathSegment::CubicTo(first, second, end) => vec![at(first), at(second), at(end)],
            PathSegment::Close => continue,
        };
        let Some(contour) = contours.last_mut() else { continue };
        let length: f32 =
            contour.last().zip(controls.first()).map_or(0.0, |(from, to)| from.distance(*to))
                + controls.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f32>();
        curve(
            contour,
            &controls,
            if controls.len() == 1 { 1 } else { (2.0 * length.sqrt()).clamp(2.0, 32.0) as u8 },
        );
    }
    contours.retain(|contour| {
        contour.len() > 2 && contour.iter().all(|point| point.x.is_finite() && point.y.is_finite())
    });
    Outline(contours)
}

impl<'a> Flattener<'a> {
    fn named(&self, id: &str, context: Context<'a>) -> Context<'a> {
        Context {
            target: self.marks.get(id).and_then(|mark| mark.target.as_ref()).or(context.target),
            ..context
        }
    }

    fn group(&mut self, group: &Group, context: Context<'a>) -> Result<(), String> {
        let mut context = self.named(group.id(), context);
        context.transform = context.transform.pre_concat(group.transform());
        context.opacity *= group.opacity().get();
        if let Some(clip) = group.clip_path() {
            // A clip counts as the box around its shapes.
            let corners = clip.root().children().iter().filter_map(|shape| {
                let own = if let Node::Group(group) = shape {
                    group.transform()
                } else {
                    Transform::identity()
                };
                shape
                    .bounding_box()
                    .transform(context.transform.pre_concat(clip.transform()).pre_concat(own))
            });
            let corners = corners.flat_map(|area| {
                [Point::new(area.left(), area.top()), Point::new(area.right(), area.bottom())]
            });
            context.clip =
                Outline::from(Outline::polygon(corners).bounds()).within(context.clip).bounds();
        }
        group.children().iter().try_for_each(|child| match child {
            Node::Group(group) => self.group(group, context),
            Node::Path(path) => self.path(path, self.named(path.id(), context)),
            Node::Image(_) | Node::Text(_) => Ok(()),
        })
    }

    fn path(&mut self, path: &usvg::Path, context: Context<'a>) -> Result<(), String> {
        let Context { transform, clip, opacity, target } = context;
        let area = polygons(path.data(), transform);
        if let Some(text) = self.marks.get(path.id()).and_then(|mark| mark.text.clone()) {
            let body = Body::Text { text, area: area.bounds(), centred: true };
            let is_shown = path.is_visible() && !area.within(clip).0.is_empty();
            self.pieces.extend(is_shown.then_some(Piece { target, body, colour: [0; 3], opacity }));
            return Ok(());
        }
        let scale = (transform.sx * transform.sy - transform.kx * transform.ky).abs().sqrt();
        let is_closed = path.data().segments().any(|segment| segment == PathSegment::Close)
            || area.0.iter().any(|contour| {
                contour
                    .first()
                    .zip(contour.last())
                    .is_some_and(|(first, last)| first.distance(*last) < 0.1)
            });
        let is_plotted = target.is_some()
            && is_closed
            && path.stroke().is_none_or(|stroke| stroke.width().get() * scale < HAIRLINE);

        let mut outlines = Vec::new();
        match path.fill() {
            Some(fill) if path.is_visible() => outlines.push((
                area.wound(fill.rule() == FillRule::EvenOdd),
                colour(fill.paint()),
                fill.opacity().get(),
            )),
            None if is_plotted => outlines.push((area.wound(true), [0; 3], 1.0)),
            _ => {}
        }
        if let Some(stroke) = path.stroke().filter(|_| path.is_visible()) {
            let stroked = path.data().stroke(&stroke.to_tiny_skia(), scale.clamp(0.01, 100.0));
            outlines.extend(stroked.map(|stroked| {
                (
                    polygons(&stroked, transform).upright(),
                    colour(stroke.paint()),
                    stroke.opacity().get(),
                )
            }));
        }
        for (outline, colour, own) in outlines {
            let outline = outline.within(clip);
            self.corners += outline.0.iter().map(Vec::len).sum::<usize>();
            if self.corners > MAX_CORNERS {
                return Err(format!("it is too detailed: the limit is {MAX_CORNERS} corners"));
            } else if !outline.0.is_empty() {
                self.pieces.push(Piece {
                    target,
                    body: Body::Outline(outline),
                    colour,
                    opacity: opacity * own,
                });
            }
        }
        Ok(())
    }
}

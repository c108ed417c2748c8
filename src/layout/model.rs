//! A checked layout's elements.

use super::{diagnostic::Span, keyword::DigitKind, lower::FieldTables};
use std::{collections::BTreeMap, fmt, prelude::rust_2024::*};

/// A crossing of a SEG and a COM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Segment {
    pub(crate) seg: u8,
    pub(crate) com: u8,
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SEG{} COM{}", self.seg, self.com)
    }
}

/// Segments that light together.
pub(crate) type Segments = Vec<Segment>;

/// A part of a digit: an index into its kind's [`body`](DigitKind::body), or a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Stroke(pub(crate) u8);

impl Stroke {
    pub(crate) const POINT: Self = Self(16);
    pub(crate) const COLON: Self = Self(17);
}

impl DigitKind {
    /// The names of the strokes that make characters.
    pub(crate) fn body(self) -> &'static [&'static str] {
        match self {
            Self::Seven => &["a", "b", "c", "d", "e", "f", "g"],
            Self::Fourteen => {
                &["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m"]
            }
            Self::Sixteen => &[
                "a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "i", "j", "k", "l",
                "m",
            ],
        }
    }

    /// Every stroke with its name.
    pub(crate) fn strokes(self) -> impl Iterator<Item = (Stroke, &'static str)> {
        let body = (0..).map(Stroke).zip(self.body().iter().copied());
        body.chain([(Stroke::POINT, "dp"), (Stroke::COLON, "colon")])
    }

    pub(crate) fn stroke(self, name: &str) -> Option<Stroke> {
        self.strokes().find(|(_, known)| known.eq_ignore_ascii_case(name)).map(|(stroke, _)| stroke)
    }

    pub(crate) fn stroke_name(self, stroke: Stroke) -> &'static str {
        self.strokes().find(|&(known, _)| known == stroke).map_or("", |(_, name)| name)
    }
}

/// The strokes that a digit has. None has an empty list.
pub(crate) type Digit = BTreeMap<Stroke, Segments>;

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) kind: DigitKind,
    /// From the left.
    pub(crate) digits: Vec<Digit>,
    pub(crate) minus: Segments,
    pub(crate) tables: FieldTables,
}

#[derive(Clone, Debug)]
pub(crate) struct Bar {
    pub(crate) outline: Segments,
    pub(crate) steps: Vec<Segments>,
}

#[derive(Clone, Debug)]
pub(crate) struct ChoiceOption {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) segments: Segments,
}

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    pub(crate) width: usize,
    /// Row by row. A dot with no segment is a hole.
    pub(crate) dots: Vec<Segments>,
}

impl Matrix {
    pub(crate) fn height(&self) -> usize {
        self.dots.len() / self.width
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Field(Box<Field>),
    Icon(Segments),
    Bar(Bar),
    Choice(Vec<ChoiceOption>),
    Matrix(Matrix),
}

impl Kind {
    /// Each segment that the element uses, once.
    #[cfg(feature = "cli")]
    pub(crate) fn segments(&self) -> std::collections::BTreeSet<Segment> {
        let sets: Vec<&Segments> = match self {
            Self::Field(field) => {
                field.digits.iter().flat_map(Digit::values).chain([&field.minus]).collect()
            }
            Self::Icon(segments) => vec![segments],
            Self::Bar(bar) => bar.steps.iter().chain([&bar.outline]).collect(),
            Self::Choice(options) => options.iter().map(|option| &option.segments).collect(),
            Self::Matrix(matrix) => matrix.dots.iter().collect(),
        };
        sets.into_iter().flatten().copied().collect()
    }
}

pub(crate) const MAX_NAME: usize = 64;

/// Whether an element or option may have this name: a TOML bare key.
pub(crate) fn is_name(name: &str) -> bool {
    (1..=MAX_NAME).contains(&name.len())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) kind: Kind,
}

//! Format 1 as serde types. Their doc comments are the JSON Schema's descriptions.
//!
//! Required keys are `Option`s too, so that a missing one does not hide other faults.

use super::{
    controllers::ControllerKind,
    diagnostic::Span,
    keyword::{Align, BarShape, DigitKind, Keyword, Theme},
};
use crate::{Bias, Duty};
use serde::{
    Deserialize, Deserializer,
    de::{self, MapAccess, SeqAccess, Visitor, value::MapAccessDeserializer},
};
use std::{fmt, marker::PhantomData, ops::Deref, prelude::rust_2024::*};

/// A value and its place in the file.
#[derive(Debug)]
pub(crate) struct At<T> {
    pub(crate) value: T,
    span: Span,
}

impl<T> At<T> {
    pub(crate) fn span(&self) -> Span {
        self.span.clone()
    }
}

impl<T> Deref for At<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for At<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let spanned = toml::Spanned::deserialize(deserializer)?;
        Ok(Self { span: spanned.span(), value: spanned.into_inner() })
    }
}

/// A keyword.
#[derive(Debug)]
pub(crate) struct Word<K>(pub(crate) K);

impl<'de, K: Keyword> Deserialize<'de> for Word<K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let word = String::deserialize(deserializer).map_err(|_| {
            let words: Vec<String> = K::words().map(|word| format!("\"{word}\"")).collect();
            de::Error::custom(format!(
                "the {} must be a string\nwrite one of {}",
                K::WHAT,
                words.join(", ")
            ))
        })?;
        K::parse(&word).map(Self).map_err(de::Error::custom)
    }
}

/// A table whose keys the user chooses, in the order of the file.
#[derive(Debug)]
pub(crate) struct Named<T>(pub(crate) Vec<(At<String>, T)>);

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for Entries<T> {
            type Value = Named<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a table")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Named<T>, A::Error> {
                let mut entries: Vec<(At<String>, T)> = Vec::new();
                while let Some(entry) = map.next_entry()? {
                    entries.push(entry);
                }
                entries.sort_by_key(|(name, _)| name.span.start);
                Ok(Named(entries))
            }
        }

        deserializer.deserialize_map(Entries(PhantomData))
    }
}

/// Whole numbers in lists of any depth. The checks give them their shape, with better messages
/// than serde could.
#[derive(Debug)]
pub(crate) enum Nested {
    Number(i64),
    List(Vec<At<Nested>>),
}

/// A value with a short form, made of numbers, and a long form, a table.
#[derive(Debug)]
pub(crate) enum ShortOr<T> {
    Short(Nested),
    Table(T),
}

/// Reads a [`ShortOr`]; with `tables` off, only its short form.
struct Forms<T> {
    tables: bool,
    table: PhantomData<T>,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Forms<T> {
    type Value = ShortOr<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("whole numbers, as in the segment [12, 1]")
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<ShortOr<T>, E> {
        Ok(ShortOr::Short(Nested::Number(number)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<ShortOr<T>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = seq.next_element()? {
            items.push(item);
        }
        Ok(ShortOr::Short(Nested::List(items)))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<ShortOr<T>, A::Error> {
        if !self.tables {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &self));
        }
        T::deserialize(MapAccessDeserializer::new(map)).map(ShortOr::Table)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for ShortOr<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Forms { tables: true, table: PhantomData })
    }
}

impl<'de> Deserialize<'de> for Nested {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.deserialize_any(Forms::<Self> { tables: false, table: PhantomData })? {
            ShortOr::Short(nested) | ShortOr::Table(nested) => Ok(nested),
        }
    }
}

/// Stroke names and their segments. A digit's table may also hold `base`.
pub(crate) type Strokes = Named<At<Nested>>;

/// A segpanel layout: a segment LCD glass and its wiring.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "cli", schemars(title = "segpanel layout", extend("required" = ["format", "controller"])))]
pub(crate) struct File {
    /// The version of the layout format.
    #[cfg_attr(feature = "cli", schemars(extend("const" = 1)))]
    pub(crate) format: Option<At<i64>>,
    /// A title for people.
    pub(crate) name: Option<String>,
    /// The chip that drives the glass.
    pub(crate) controller: Option<At<Word<ControllerKind>>>,
    /// The duty; optional where the controller leaves no choice.
    pub(crate) duty: Option<At<Word<Duty>>>,
    /// The bias; optional where the controller leaves no choice.
    pub(crate) bias: Option<At<Word<Bias>>>,
    /// The least width and height of the glass, in the units of `at`.
    pub(crate) size: Option<At<Pair>>,
    /// The colours in pictures.
    pub(crate) theme: Option<Word<Theme>>,
    /// Rows of characters.
    pub(crate) fields: Option<Named<Field>>,
    /// Symbols that are on or off.
    pub(crate) icons: Option<Named<Icon>>,
    /// Bar graphs and gauges.
    pub(crate) bars: Option<Named<Bar>>,
    /// Options of which one shows at a time, such as units.
    pub(crate) choices: Option<Named<Choice>>,
    /// Dot-matrix areas.
    pub(crate) matrices: Option<Named<Matrix>>,
    /// Text and artwork printed on the glass, always visible.
    pub(crate) legends: Option<Named<Legend>>,
}

/// Two numbers. A list, because serde would drop a third from an array without a word.
#[derive(Debug, Deserialize)]
#[serde(transparent)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema), schemars(inline))]
pub(crate) struct Pair(
    #[cfg_attr(feature = "cli", schemars(length(equal = 2)))] pub(crate) Vec<f64>,
);

/// The optional looks of an element.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Looks<'a> {
    pub(crate) at: Option<&'a At<Pair>>,
    pub(crate) size: Option<&'a At<Pair>>,
    pub(crate) glyph: Option<&'a At<String>>,
    pub(crate) label: Option<&'a At<String>>,
}

/// Declares tables with the keys of [`Looks`]; serde's `flatten` would lose their places.
macro_rules! with_looks {
    ($($(#[$doc:meta])* $Table:ident requires $required:tt { $($(#[$key_doc:meta])* $key:ident: $Type:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(Debug, Deserialize)]
        #[serde(deny_unknown_fields, expecting = "a table")]
        #[cfg_attr(feature = "cli", derive(schemars::JsonSchema), schemars(transform = super::schema::requires(&$required)))]
        pub(crate) struct $Table {
            $($(#[$key_doc])* pub(crate) $key: Option<$Type>,)*
            /// The top left corner, [x, y]. Without it the element is placed automatically.
            at: Option<At<Pair>>,
            /// The extent, [width, height].
            size: Option<At<Pair>>,
            /// A built-in shape's name, or the path of a TGA image.
            glyph: Option<At<String>>,
            /// Printed text.
            label: Option<At<String>>,
        }

        impl $Table {
            pub(crate) fn looks(&self) -> Looks<'_> {
                Looks { at: self.at.as_ref(), size: self.size.as_ref(), glyph: self.glyph.as_ref(), label: self.label.as_ref() }
            }
        }
    )*};
}

with_looks! {
    /// A row of characters.
    Field requires ["kind", "digits"] {
        /// The strokes that a digit is made of.
        kind: Word<DigitKind>,
        /// From the left: a base SEG for the pattern, or a table of an optional `base` and absolute strokes.
        #[cfg_attr(feature = "cli", schemars(with = "Option<Vec<super::schema::Digit>>"))]
        digits: At<Vec<At<ShortOr<Strokes>>>>,
        /// Each stroke's segment, with the SEG relative to a digit's base.
        #[cfg_attr(feature = "cli", schemars(with = "Option<super::schema::Pattern>"))]
        pattern: Strokes,
        /// A separate minus sign.
        minus: At<Nested>,
        /// Where text goes. Numbers always go right.
        align: Word<Align>,
        /// The text shown for a number that does not fit; by default, dashes.
        overflow: At<String>,
        /// The path of a font file that adds or replaces characters.
        font: At<String>,
        /// The only characters that text needs besides digits and signs; the font is cut to them.
        characters: At<String>,
    }

    /// A symbol that is on or off.
    Icon requires ["segment"] {
        /// The icon's segment.
        segment: At<Nested>,
    }

    /// A bar graph or gauge.
    Bar requires ["steps"] {
        /// The steps' segments, lowest first.
        steps: At<Vec<At<Nested>>>,
        /// A segment that is lit whenever a level is set, 0 included.
        outline: At<Nested>,
        /// How the steps are laid out.
        shape: Word<BarShape>,
        /// Where an arc starts and ends, in degrees clockwise from the top.
        angles: At<Pair>,
        /// The share of an arc's radius that its steps take.
        thickness: At<f64>,
    }

    /// Options of which one shows at a time, or none.
    Choice requires ["options"] {
        /// Each option's segment, or a table of its `segment` and looks.
        options: Named<At<ShortOr<Icon>>>,
    }

    /// A dot-matrix area.
    Matrix requires [] {
        /// Each dot's segment, row by row; [] is a hole.
        rows: At<Vec<At<Vec<At<Nested>>>>>,
        /// In place of `rows`: one column's dots from the top, with the SEG relative to its base.
        pattern: At<Vec<At<Nested>>>,
        /// The bases of the columns that repeat the `pattern`.
        columns: At<Columns>,
    }

    /// Text or artwork printed on the glass.
    Legend requires [] {}
}

/// Evenly wired columns, from the left.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table such as { base = 0, count = 16 }")]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
pub(crate) struct Columns {
    /// The first column's base SEG.
    pub(crate) base: i16,
    /// The number of columns.
    pub(crate) count: u8,
    /// From one base to the next; by default, the number of SEGs that the pattern spans.
    pub(crate) step: Option<i16>,
}

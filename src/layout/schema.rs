//! The JSON Schema of the types in `syntax` that serde reads by hand.

use super::{
    keyword::{DigitKind, Keyword},
    syntax::{At, File, Named, Nested, ShortOr, Word},
};
use schemars::{
    JsonSchema, Schema, SchemaGenerator, generate::SchemaSettings, json_schema,
    transform::RecursiveTransform,
};
use std::{borrow::Cow, prelude::rust_2024::*};

/// The schema of a layout file, in draft 7, which TOML editors read.
pub(crate) fn generate() -> String {
    // TOML has no null: an optional key is simply left out.
    let no_null = RecursiveTransform(|schema: &mut Schema| {
        if let Some(types) = schema.get_mut("type").and_then(|types| types.as_array_mut()) {
            types.retain(|name| name != "null");
        }
        if let Some(forms) = schema.get_mut("anyOf").and_then(|forms| forms.as_array_mut()) {
            forms.retain(|form| form["type"] != "null");
        }
    });
    let generator = SchemaSettings::draft07().with_transform(no_null).into_generator();
    format!("{:#}\n", generator.into_root_schema_for::<File>().as_value())
}

pub(super) fn requires(keys: &'static [&'static str]) -> impl FnMut(&mut Schema) {
    move |schema| {
        if !keys.is_empty() {
            schema.insert("required".into(), keys.into());
        }
    }
}

/// Stands for a field's `pattern`.
pub(super) struct Pattern;

/// Stands for an item of a field's `digits`.
pub(super) struct Digit;

fn strokes(generator: &mut SchemaGenerator) -> Schema {
    let mut strokes = json_schema!({});
    for (_, name) in DigitKind::ALL.iter().flat_map(|(_, kind)| kind.strokes()) {
        strokes.insert(name.into(), generator.subschema_for::<Nested>().into());
    }
    strokes
}

/// A pattern for the words in any letter case.
fn any_case(words: &[&str]) -> String {
    let letter = |c: char| match c.is_ascii_lowercase() {
        true => format!("[{c}{}]", c.to_ascii_uppercase()),
        false => c.to_string(),
    };
    let words: Vec<String> = words.iter().map(|word| word.chars().map(letter).collect()).collect();
    format!("^({})$", words.join("|"))
}

macro_rules! schemas {
    ($([$($generics:tt)*] $Type:ty, $name:literal, inline $inline:literal, |$generator:pat_param| $schema:expr;)*) => {$(
        impl<$($generics)*> JsonSchema for $Type {
            fn inline_schema() -> bool {
                $inline
            }

            fn schema_name() -> Cow<'static, str> {
                $name.into()
            }

            fn json_schema($generator: &mut SchemaGenerator) -> Schema {
                $schema
            }
        }
    )*};
}

schemas! {
    [T: JsonSchema] At<T>, "At", inline true, |generator| generator.subschema_for::<T>();
    [K: Keyword] Word<K>, "Word", inline true, |_| {
        let words: Vec<&str> = K::words().collect();
        json_schema!({ "type": "string", "anyOf": [{ "enum": words }, { "pattern": any_case(&words) }] })
    };
    [T: JsonSchema] Named<T>, "Named", inline true, |generator| json_schema!({
        "type": "object",
        "propertyNames": { "pattern": "^[A-Za-z0-9_-]+$" },
        "additionalProperties": generator.subschema_for::<T>(),
    });
    [T: JsonSchema] ShortOr<T>, "ShortOr", inline true, |generator| json_schema!({
        "anyOf": [generator.subschema_for::<Nested>(), generator.subschema_for::<T>()],
    });
    [] Nested, "Segment", inline false, |_| {
        let pair = json_schema!({ "type": "array", "items": { "type": "integer" }, "minItems": 2, "maxItems": 2 });
        json_schema!({
            "description": "[seg, com], counted from 0, or a list of them that light together.",
            "anyOf": [pair, { "type": "array", "items": pair }],
        })
    };
    [] Pattern, "Pattern", inline false, |generator| json_schema!({
        "type": "object", "properties": strokes(generator), "additionalProperties": false,
    });
    [] Digit, "Digit", inline false, |generator| {
        let base = json_schema!({ "description": "The SEG that the pattern starts from.", "type": "integer" });
        let mut keys = strokes(generator);
        keys.insert("base".into(), base.clone().into());
        json_schema!({ "anyOf": [base, { "type": "object", "properties": keys, "additionalProperties": false }] })
    };
}

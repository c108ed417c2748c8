//! The wiring of a field's digits.

use super::{
    Checker,
    segments::{User, Written},
};
use crate::layout::{
    diagnostic::{Fault, Span, suggest},
    keyword::{DigitKind, Keyword},
    model::{Digit, Stroke},
    parse::{At, Nested, ShortOr},
    syntax::Strokes,
};
use std::{collections::BTreeMap, prelude::rust_2024::*};

type WrittenStrokes = BTreeMap<Stroke, Vec<Written>>;

impl Checker<'_> {
    pub(super) fn strokes(
        &mut self,
        kind: DigitKind,
        table: &Strokes,
        has_base: bool,
    ) -> WrittenStrokes {
        let mut strokes = WrittenStrokes::new();
        for (name, value) in
            table.0.iter().filter(|(name, _)| !(has_base && name.eq_ignore_ascii_case("base")))
        {
            let Some(stroke) = kind.stroke(name) else {
                let known = kind.strokes().map(|(_, name)| name).chain(has_base.then_some("base"));
                let fault = Fault::at(
                    name.span(),
                    format!("a {} digit has no stroke `{}`", kind.name(), name.value),
                );
                self.fail::<()>(fault.hint(suggest(name, known)));
                continue;
            };
            let written = self.written(value, value.span()).unwrap_or_default();
            if strokes.insert(stroke, written).is_some() {
                self.fail::<()>(
                    Fault::at(name.span(), format!("stroke `{}` is given twice", name.value))
                        .hint("letter case does not tell strokes apart"),
                );
            }
        }
        strokes
    }

    fn base(&mut self, value: &Nested, span: Span) -> Option<(i64, Span)> {
        match value {
            Nested::Number(base) => Some((*base, span)),
            Nested::List(_) => {
                let hint =
                    "write a SEG number, such as 4, or a table, such as { base = 4, dp = [2, 0] }";
                self.fail(Fault::at(span, "this is not a digit's base").hint(hint))
            }
        }
    }

    pub(super) fn digit(
        &mut self,
        name: String,
        kind: DigitKind,
        pattern: Option<&WrittenStrokes>,
        written: &At<ShortOr<Strokes>>,
    ) -> Option<Digit> {
        let faults_before = self.faults.len();
        let (base, own) = match &written.value {
            ShortOr::Short(base) => (Some(self.base(base, written.span())?), WrittenStrokes::new()),
            ShortOr::Table(table) => {
                let mut bases = table.0.iter().filter(|(key, _)| key.eq_ignore_ascii_case("base"));
                let base = bases.next();
                self.faults
                    .extend(bases.map(|(key, _)| Fault::at(key.span(), "`base` is given twice")));
                (
                    base.and_then(|(_, base)| self.base(base, base.span())),
                    self.strokes(kind, table, true),
                )
            }
        };
        if let (Some((_, span)), None) = (&base, pattern) {
            let hint = "add a `pattern` to the field, or give the digit its own strokes: { a = [0, 0], … }";
            return self.fail(
                Fault::at(
                    span.clone(),
                    format!("{name} has a base, but the field has no `pattern`"),
                )
                .hint(hint),
            );
        }

        let inherited = pattern
            .filter(|_| base.is_some())
            .into_iter()
            .flatten()
            .filter(|(stroke, _)| !own.contains_key(stroke));
        let strokes = inherited
            .map(|stroke| (stroke, base.clone()))
            .chain(own.iter().map(|stroke| (stroke, None)));
        let mut digit = Digit::new();
        for ((&stroke, segments), base) in strokes {
            let name = format!("stroke `{}` of {name}", kind.stroke_name(stroke));
            digit.insert(
                stroke,
                self.claim(segments, &User { name, group: Some(written.span().start), base }),
            );
            // One wrong base would otherwise be reported for each of its strokes.
            if self.faults.len() > faults_before {
                return None;
            }
        }
        digit.retain(|_, segments| !segments.is_empty());
        if digit.is_empty() && self.faults.len() == faults_before {
            return self.fail(
                Fault::at(written.span(), format!("{name} has no strokes"))
                    .hint("give it a `base`, or strokes such as a = [0, 0]"),
            );
        }
        Some(digit)
    }
}

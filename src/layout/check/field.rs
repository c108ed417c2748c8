//! Fields: their digits, fonts and overflow marks.

use super::{
    Checked, Checker,
    segments::{User, Written},
};
use crate::{
    layout::{
        diagnostic::{Fault, Span, suggest},
        font::{self, Font},
        keyword::{Align, DigitKind, Keyword},
        lower::FieldTables,
        model::{Digit, Field, Kind, Stroke},
        source::Source,
        syntax::{self, At, Nested, ShortOr, Strokes},
    },
    table::MAX_DIGITS,
};
use std::{collections::BTreeMap, prelude::rust_2024::*};

type WrittenStrokes = BTreeMap<Stroke, Vec<Written>>;

impl Checker<'_> {
    pub(super) fn field(&mut self, name: &At<String>, table: &syntax::Field) -> Checked {
        let looks = self.looks(table.looks());
        let faults_before = self.faults.len();
        let kind = self.required(table.kind.as_ref(), name, "kind = \"7seg\"");
        let written = self.required(table.digits.as_ref(), name, "digits = [0, 2, 4]");
        let (kind, written) = (kind?.0, written?);
        if !(1..=MAX_DIGITS).contains(&written.len()) {
            let fault =
                Fault::at(written.span(), format!("`{}` has {} digits", name.value, written.len()));
            return self.fail(fault.hint(format!("a field has 1 to {MAX_DIGITS}")));
        }

        let pattern = table.pattern.as_ref().map(|pattern| self.strokes(kind, pattern, false));
        let digits: Vec<Digit> = (0..)
            .zip(written.iter())
            .filter_map(|(index, digit)| {
                self.digit(
                    format!("digit {index} of `{}`", name.value),
                    kind,
                    pattern.as_ref(),
                    digit,
                )
            })
            .collect();
        let user = User::alone(format!("the minus of `{}`", name.value));
        let minus = table
            .minus
            .as_ref()
            .map(|minus| self.segments(minus, minus.span(), &user))
            .unwrap_or_default();
        let font = self.font(kind, table.font.as_ref());

        // What the glass can show is known only once its wiring is sound.
        let wiring = self
            .wiring
            .filter(|_| self.faults.len() == faults_before && !self.has_enough_faults())?;
        let right = table.align.as_ref().is_some_and(|align| align.0 == Align::Right);
        let mut tables = FieldTables::new(wiring, kind, &digits, &minus, &font, right);
        if let Some(mark) = &table.overflow {
            if let Err(error) = tables.set_overflow(wiring, mark) {
                let fault = Fault::at(
                    mark.span(),
                    format!("`{}` cannot show its overflow mark: {error}", name.value),
                );
                self.faults.push(
                    fault.hint("choose a text that the field can show, or leave it out for dashes"),
                );
            }
        }
        if let Some(characters) = &table.characters {
            tables.set_font(&self.cut(font, characters));
        }
        Some((Some(Kind::Field(Box::new(Field { kind, digits, minus, tables }))), looks))
    }

    fn strokes(&mut self, kind: DigitKind, table: &Strokes, has_base: bool) -> WrittenStrokes {
        let mut strokes = WrittenStrokes::new();
        for (name, value) in table.0.iter().filter(|(name, _)| !(has_base && name.value == "base"))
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

    fn digit(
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
                let base = table.0.iter().find(|(key, _)| key.value == "base");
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

    fn font(&mut self, kind: DigitKind, path: Option<&At<String>>) -> Font {
        let file =
            path.and_then(|path| match self.file(path).and_then(|file| Source::read(&file)) {
                Ok(source) => Some(source),
                Err(why) => self.fail(
                    Fault::at(path.span(), why)
                        .hint("a font is a UTF-8 file, at a path relative to the layout"),
                ),
            });
        font::load(kind, file.as_ref(), &mut self.faults)
    }

    /// The font cut to the declared characters, the digits and the minus.
    fn cut(&mut self, mut font: Font, characters: &At<String>) -> Font {
        if let Some(missing) =
            characters.chars().find(|c| !font.contains_key(c) && !" .,:−".contains(*c))
        {
            let fault =
                Fault::at(characters.span(), format!("the font has no character {missing:?}"));
            self.faults.push(fault.hint("take it out, or give it a form in a `font` file"));
        }
        font.retain(|&c, _| c == '-' || c.is_ascii_digit() || characters.contains(c));
        font
    }
}

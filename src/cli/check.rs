//! `segpanel check`.

use super::{Failure, Result, args, one_line, output, report, say, shipped, wants_colour};
use crate::layout::{Layout, keyword::Keyword, model::Kind};
use annotate_snippets::Level;
use std::{io, prelude::rust_2024::*};

pub(super) fn run(args: &args::Check) -> Result {
    let mut result = Ok(());
    for path in &args.layouts {
        match shipped::load(path) {
            Ok(layout) => {
                // Names that clash in Rust stop only code generation.
                if let Err(clashes) = crate::build::generate(&layout) {
                    say(clashes.render(&Level::WARNING, wants_colour(&io::stderr())));
                }
                match output::print(&summary(&layout)) {
                    // The exit status still has to tell of the other layouts.
                    Ok(()) | Err(Failure::ClosedPipe) => {}
                    failed => return failed,
                }
            }
            Err(error) => {
                report(&error.into());
                result = Err(Failure::Reported);
            }
        }
    }
    result
}

fn summary(layout: &Layout) -> String {
    let wiring = layout.wiring;
    let used: usize = layout.elements.iter().map(|element| element.kind.segments().len()).sum();
    let available = usize::from(wiring.controller.facts().segs) * usize::from(wiring.duty.coms());
    let mut text = format!(
        "{}: ok: {used} of {available} segments used; {}, {} duty, {} bias, {} bytes\n",
        one_line(&layout.source.name),
        wiring.controller,
        wiring.duty,
        wiring.bias,
        wiring.image_len(),
    );
    let width = layout.elements.iter().map(|element| element.name.len()).max().unwrap_or(0);
    for element in &layout.elements {
        let (kind, detail) = match &element.kind {
            Kind::Field(field) => {
                ("field", format!("{} × {}", field.digits.len(), field.kind.name()))
            }
            Kind::Icon(_) => ("icon", "on, off".into()),
            Kind::Bar(bar) => ("bar", format!("0 to {}", bar.steps.len())),
            Kind::Choice(options) => (
                "choice",
                options.iter().map(|option| option.name.as_str()).collect::<Vec<_>>().join(", "),
            ),
            Kind::Matrix(matrix) => ("matrix", format!("{} × {}", matrix.width, matrix.height())),
        };
        text += &format!("  {kind:6}  {:width$}  {detail}\n", element.name);
    }
    text
}

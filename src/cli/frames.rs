//! The frames that a command's values make.

use super::{Result, args::Values, assignment::Assignment, lines::Lines, values, warn};
use crate::{element::Fit, layout::Layout};
use std::prelude::rust_2024::*;

/// The next line of a frame file that holds values.
pub(super) fn next_frame(lines: &mut Lines) -> Result<Option<Vec<Assignment>>, String> {
    while let Some(line) = lines.next()? {
        let assignments = Assignment::parse_line(&line).map_err(|why| lines.at_line(&why))?;
        if !assignments.is_empty() {
            return Ok(Some(assignments));
        }
    }
    Ok(None)
}

/// Writes values, and warns of overflows. `locate` adds the place to a message.
pub(super) fn apply(
    layout: &Layout,
    image: &mut [u8],
    assignments: &[Assignment],
    locate: impl Fn(&str) -> String,
) -> Result<(), String> {
    for assignment in assignments {
        let fit = values::apply(layout, image, assignment)
            .map_err(|why| locate(&format!("{assignment}: {why}")))?;
        if fit == Fit::Overflow {
            warn(&locate(&format!(
                "{assignment}: overflow: the field cannot show this number that way, and shows its overflow mark"
            )));
        }
    }
    Ok(())
}

/// Calls `each` with every frame as it is read, and whether the next may be slow to come. The
/// options' values lie under the first frame, or are the only one. Gives the last.
pub(super) fn for_each(
    layout: &Layout,
    values: &Values,
    mut each: impl FnMut(&[u8], bool) -> Result,
) -> Result<Vec<u8>> {
    let mut image = vec![0; layout.wiring.image_len()];
    apply(layout, &mut image, &values.assignments, str::to_owned)?;
    let mut any = false;
    for path in &values.frames {
        let mut lines = Lines::open(path)?;
        while let Some(assignments) = next_frame(&mut lines)? {
            apply(layout, &mut image, &assignments, |message| lines.at_line(message))?;
            each(&image, lines.is_live)?;
            any = true;
        }
    }
    if !any {
        if !values.frames.is_empty() {
            warn("the frame files hold no frames");
        }
        each(&image, false)?;
    }
    Ok(image)
}

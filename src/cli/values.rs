//! Values by name, into an image and back out of it.

use super::assignment::{Assignment, Flag, TypedNumber};
use crate::{
    element::{Fit, Reading, number},
    layout::{
        Layout,
        controllers::Wiring,
        diagnostic::suggest,
        lower,
        model::{Element, Kind, Matrix},
    },
    table::{self, Keys},
};
use embedded_graphics::{
    mock_display::MockDisplay,
    mono_font::{MonoTextStyle, iso_8859_1::FONT_5X7},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use std::prelude::rust_2024::*;

/// The element of this name or, failing that, the only one whose name differs just in case.
pub(super) fn element<'a>(layout: &'a Layout, name: &str) -> Result<&'a Element, String> {
    let alike: Vec<&Element> =
        layout.elements.iter().filter(|element| element.name.eq_ignore_ascii_case(name)).collect();
    let found = alike.iter().find(|element| element.name == name || alike.len() == 1).copied();
    found.ok_or_else(|| {
        format!(
            "the layout has no element `{name}`; {}",
            suggest(name, layout.elements.iter().map(|element| element.name.as_str()))
        )
    })
}

/// Writes one value. After an error the image is as it was.
pub(super) fn apply(
    layout: &Layout,
    image: &mut [u8],
    assignment: &Assignment,
) -> Result<Fit, String> {
    let Element { name, kind, .. } = element(layout, &assignment.name)?;
    let value = assignment.value.as_str();
    let is_off = value.is_empty() || value.eq_ignore_ascii_case("off");
    let keys = match (assignment.flag, kind) {
        (Flag::Number, Kind::Field(field)) => {
            let (typed, tables) = (TypedNumber::parse(value)?, &field.tables);
            return Ok(number::write(
                &tables.digits(),
                tables.decimal(),
                image,
                typed.decimal(),
                typed.style,
            ));
        }
        (Flag::Number, _) => {
            return Err(format!("`{name}` is no field, so it takes --set and not --number"));
        }
        (Flag::Set, Kind::Field(field)) => {
            return field
                .tables
                .write_text(image, value)
                .map(|()| Fit::Shown)
                .map_err(|error| error.to_string());
        }
        (Flag::Set, Kind::Matrix(matrix)) => {
            return write_matrix(layout.wiring, matrix, image, value).map(|()| Fit::Shown);
        }
        // An option may itself be called `off`.
        (Flag::Set, Kind::Choice(options)) => match options
            .iter()
            .position(|option| option.name == value)
        {
            Some(key) => Keys::Only(key as u8),
            None if is_off => Keys::NONE,
            None => {
                let known = options.iter().map(|option| option.name.as_str()).chain(["off"]);
                return Err(format!("`{name}` has no option `{value}`; {}", suggest(value, known)));
            }
        },
        _ if is_off => Keys::NONE,
        (Flag::Set, Kind::Icon(_)) if value.eq_ignore_ascii_case("on") => Keys::Below(1),
        (Flag::Set, Kind::Icon(_)) => return Err(format!("`{name}` is an icon: write on or off")),
        (Flag::Set, Kind::Bar(bar)) => match value.parse::<u8>() {
            Ok(level) if usize::from(level) <= bar.steps.len() => Keys::Below(level + 1),
            _ => {
                return Err(format!(
                    "`{name}` is a bar: write a level from 0 to {}, or off",
                    bar.steps.len()
                ));
            }
        },
    };
    keys.light(image, &lower::pieces(layout.wiring, kind));
    Ok(Fit::Shown)
}

/// A matrix takes rows of `#` and `.` with `/` between them, or else text in a 5 × 7 font.
fn write_matrix(
    wiring: Wiring,
    matrix: &Matrix,
    image: &mut [u8],
    value: &str,
) -> Result<(), String> {
    let mut lit: Vec<(usize, usize)> = Vec::new();
    if value.chars().all(|c| "#./".contains(c)) {
        for (y, row) in value.split('/').enumerate() {
            lit.extend(row.match_indices('#').map(|(x, _)| (x, y)));
        }
    } else {
        for (index, character) in value.chars().enumerate() {
            if character.is_control() || character > 'ÿ' {
                return Err(format!("the matrix font has no character {character:?}"));
            }
            let (mut cell, text) = (MockDisplay::new(), character.to_string());
            let Ok(_) = Text::with_baseline(
                &text,
                Point::zero(),
                MonoTextStyle::new(&FONT_5X7, BinaryColor::On),
                Baseline::Top,
            )
            .draw(&mut cell);
            let dots = (0..5).flat_map(|x| (0..7).map(move |y| (x, y)));
            lit.extend(
                dots.filter(|&(x, y)| cell.get_pixel(Point::new(x as i32, y as i32)).is_some())
                    .map(|(x, y)| (5 * index + x, y)),
            );
        }
    }
    let (width, height) = (matrix.width, matrix.height());
    if lit.iter().any(|&(x, y)| x >= width || y >= height) {
        return Err(format!("it does not fit in {width} × {height} dots"));
    }
    let dots = matrix
        .dots
        .iter()
        .map(|dot| (dot, false))
        .chain(lit.iter().map(|(x, y)| (&matrix.dots[y * width + x], true)));
    for (dot, on) in dots {
        dot.iter().for_each(|&segment| table::put_bit(image, wiring.bit(segment), on));
    }
    Ok(())
}

/// What an element shows, as `--set` would take it; text is in quotes.
pub(super) fn read(wiring: Wiring, kind: &Kind, image: &[u8]) -> String {
    let pieces = lower::pieces(wiring, kind);
    let shows = |keys: Keys| {
        let mut expected = image.to_vec();
        keys.light(&mut expected, &pieces);
        expected == image
    };
    let value = match kind {
        Kind::Field(field) => {
            Some(format!("{:?}", Reading::new(&field.tables.digits(), &field.tables.font(), image)))
        }
        Kind::Matrix(matrix) => {
            let dot = |dot: &Vec<_>| {
                if dot.iter().any(|&segment| table::bit(image, wiring.bit(segment))) {
                    '#'
                } else {
                    '.'
                }
            };
            Some(
                matrix
                    .dots
                    .chunks(matrix.width)
                    .map(|row| row.iter().map(dot).collect())
                    .collect::<Vec<String>>()
                    .join("/"),
            )
        }
        _ if shows(Keys::NONE) => Some("off".into()),
        Kind::Icon(_) => shows(Keys::Below(1)).then(|| "on".into()),
        Kind::Bar(bar) => (0..=bar.steps.len())
            .find(|&level| shows(Keys::Below(level as u8 + 1)))
            .map(|level| level.to_string()),
        Kind::Choice(options) => (0..options.len())
            .find(|&key| shows(Keys::Only(key as u8)))
            .map(|key| options[key].name.clone()),
    };
    value.unwrap_or_else(|| {
        let lit =
            kind.segments().into_iter().filter(|&segment| table::bit(image, wiring.bit(segment)));
        format!(
            "no value; lit are {}",
            lit.map(|segment| segment.to_string()).collect::<Vec<_>>().join(", ")
        )
    })
}

//! `segpanel render`.

use super::{Result, args, frames, output, shipped, wants_colour};
use crate::{
    layout::Layout,
    sim::{
        Picture,
        picture::{scene::Palette, terminal::terminal},
    },
};
use std::{
    io,
    path::{Path, PathBuf},
    prelude::rust_2024::*,
};

/// A picture file to write.
pub(super) struct Target<'a> {
    path: &'a Path,
    is_svg: bool,
}

impl<'a> Target<'a> {
    pub(super) fn new(path: &'a Path) -> Result<Self> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "png" || extension == "svg" => {
                Ok(Self { path, is_svg: extension == "svg" })
            }
            _ => Err(format!(
                "cannot tell the format of {}: end its name with .png or .svg",
                path.display()
            )
            .into()),
        }
    }

    pub(super) fn save(&self, picture: &Picture, image: &[u8], inputs: &[&PathBuf]) -> Result {
        let bytes = if self.is_svg {
            picture.svg(image).into_bytes()
        } else {
            picture.png(image).map_err(|error| error.to_string())?
        };
        output::save(Some(self.path), inputs, &bytes)
    }
}

impl args::Style {
    pub(super) fn applied_to(&self, picture: Picture) -> Picture {
        self.theme.into_iter().fold(picture.with_labels(self.labels), Picture::with_theme)
    }
}

pub(super) fn run(args: &args::Render) -> Result {
    let target = args.output.as_deref().map(Target::new).transpose()?;
    let layout = shipped::load(&args.layout)?;
    let image = frames::for_each(&layout, &args.values, |_, _| Ok(()))?;
    let scale = args.scale.unwrap_or(if args.style.labels { 3.0 } else { 2.0 });
    let picture = args.style.applied_to(Picture::new(&layout)).with_scale(scale);
    match target {
        Some(target) => target.save(&picture, &image, &[&args.layout]),
        None => output::print(&in_terminal(&layout, &picture, &image)),
    }
}

fn in_terminal(layout: &Layout, picture: &Picture, image: &[u8]) -> String {
    let columns = terminal_size::terminal_size_of(io::stdout()).map_or(100, |(width, _)| width.0);
    let mut text = terminal(
        layout,
        image,
        columns,
        wants_colour(&io::stdout()).then(|| Palette::of(picture.theme)),
    );
    // The labels would not fit between the dots, so they come as a list.
    for electrode in picture.scene.electrodes.iter().filter(|_| picture.wiring_labels) {
        text += &format!("{:13} {}\n", electrode.segment.to_string(), electrode.name);
    }
    text
}

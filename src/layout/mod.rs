//! Layouts: a glass described in TOML.

pub(crate) mod art;
mod check;
pub(crate) mod controllers;
pub(crate) mod diagnostic;
pub(crate) mod font;
pub(crate) mod keyword;
pub(crate) mod looks;
pub(crate) mod lower;
pub(crate) mod model;
mod parse;
#[cfg(feature = "cli")]
pub(crate) mod schema;
pub(crate) mod source;
mod syntax;

pub use diagnostic::Error;
pub use keyword::Theme;

use controllers::Wiring;
use looks::Drawing;
use model::Element;
use source::Source;
use std::{
    path::{Path, PathBuf},
    prelude::rust_2024::*,
};

/// A layout that has passed every check, with its fonts and artwork loaded.
///
/// ```
/// let layout = segpanel::layout::Layout::parse(
///     r#"
///     format = 1
///     name = "A bell"
///     controller = "ht1622"
///     icons.bell.segment = [0, 7]
///     "#,
/// )?;
/// assert_eq!(layout.name(), Some("A bell"));
/// # Ok::<(), segpanel::layout::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Layout {
    pub(crate) source: Source,
    name: Option<String>,
    pub(crate) wiring: Wiring,
    theme: Theme,
    /// In the order of the file.
    pub(crate) elements: Vec<Element>,
    pub(crate) drawing: Drawing,
    /// The fonts and images that it names.
    pub(crate) files: Vec<PathBuf>,
}

impl Layout {
    /// Reads a layout file. The paths in it are relative to the file.
    ///
    /// # Errors
    ///
    /// With every fault found in it, its fonts and its images.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let source = Source::read(path).map_err(Error::plain)?;
        check::layout(source, path.parent().unwrap_or(Path::new("")))
    }

    /// Reads a layout from its text. The paths in it are relative to the working directory.
    ///
    /// # Errors
    ///
    /// With every fault found in it, its fonts and its images.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_named("layout", text)
    }

    pub(crate) fn parse_named(name: &str, text: &str) -> Result<Self, Error> {
        check::layout(Source::decode(name, text.as_bytes()).map_err(Error::plain)?, Path::new(""))
    }

    /// The layout's `name`.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The layout's `theme`.
    pub fn theme(&self) -> Theme {
        self.theme
    }
}

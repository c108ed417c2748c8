//! The key `artwork`.

use super::Checker;
use crate::layout::{
    diagnostic::Fault, element::Element, geometry::Point, looks::Drawing, parse::At,
};
use std::prelude::rust_2024::*;

impl Checker<'_> {
    /// The drawing and its warnings.
    #[cfg(feature = "artwork")]
    pub(super) fn artwork(
        &mut self,
        path: &At<String>,
        elements: &[Element],
        size: Option<Point>,
    ) -> Option<(Drawing, Vec<Fault>)> {
        use crate::layout::{artwork, shipped, source};
        let name = &path.value;
        let bytes = match shipped::FILES
            .iter()
            .find(|(known, _)| known == name)
            .filter(|_| self.folder.is_none())
        {
            Some((_, text)) => Ok(text.as_bytes().to_vec()),
            None => self.file(name).and_then(|path| source::read(&path, artwork::MAX_FILE_BYTES)),
        };
        match bytes.and_then(|bytes| {
            artwork::read(&bytes, elements, size).map_err(|why| format!("cannot use {name}: {why}"))
        }) {
            Ok((drawing, warnings)) => Some((
                drawing,
                warnings
                    .iter()
                    .map(|warning| Fault::at(path.span(), format!("in {name}, {warning}")))
                    .collect(),
            )),
            Err(why) => self.fail(
                Fault::at(path.span(), why)
                    .hint("artwork is an SVG file, and its path is relative to the layout file"),
            ),
        }
    }

    #[cfg(not(feature = "artwork"))]
    pub(super) fn artwork(
        &mut self,
        path: &At<String>,
        _: &[Element],
        _: Option<Point>,
    ) -> Option<(Drawing, Vec<Fault>)> {
        let fault = Fault::at(
            path.span(),
            "this layout has artwork, and segpanel was built without its feature `artwork`",
        );
        self.fail(
            fault.hint("in Cargo.toml, add \"artwork\" beside the feature \"build\" or \"sim\""),
        )
    }
}

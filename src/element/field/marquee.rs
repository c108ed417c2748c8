//! A text that runs through a field for ever.

use super::Field;
use crate::{
    controller::Controller,
    element::text::{Clusters, Text},
};
use core::iter::Cycle;

/// The endless steps of a running text, from [`Field::marquee`].
#[derive(Clone, Debug)]
pub struct Marquee<'a, C> {
    pub(super) field: Field<C>,
    /// From the next step's first digit on.
    pub(super) clusters: Cycle<Clusters<'a>>,
}

impl<C: Controller> Iterator for Marquee<'_, C> {
    type Item = Text<C>;

    fn next(&mut self) -> Option<Text<C>> {
        let content = self.field.text_tables().compose_clusters(self.clusters.clone());
        self.clusters.next();
        Some(Text::new(self.field.table.digits, content))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

#[cfg(feature = "defmt")]
impl<C: Controller> defmt::Format for Marquee<'_, C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Marquee({})", self.clone().next());
    }
}

//! A text that moves through a field.

use super::Field;
use crate::{
    TextError,
    controller::Controller,
    element::text::{Place, Text},
};
use core::ops::Range;

/// The steps of a scrolling text, from [`Field::scroll`]. Use `cycle` to repeat them.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll<'a, C> {
    pub(super) field: Field<C>,
    pub(super) text: &'a str,
    pub(super) steps: Range<usize>,
}

impl<C: Controller> Iterator for Scroll<'_, C> {
    type Item = Result<Text<C>, TextError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        let place = Place::Scrolled(self.steps.nth(n)?);
        Some(self.field.compose(place, self.text))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.steps.size_hint()
    }
}

impl<C: Controller> ExactSizeIterator for Scroll<'_, C> {}

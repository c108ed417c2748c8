//! A field as a target for `write!`.

use super::Field;
use crate::{TextError, controller::Controller, element::value::Value};
use core::fmt;

/// A field as a target for `write!`, from [`Frame::field`](crate::Frame::field).
#[derive(Debug)]
pub struct FieldWriter<'a, C: Controller> {
    image: &'a mut C::Image,
    field: Field<C>,
}

#[cfg(feature = "defmt")]
impl<C: Controller> defmt::Format for FieldWriter<'_, C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "FieldWriter({=[u8]:02X})", self.image.as_ref());
    }
}

impl<'a, C: Controller> FieldWriter<'a, C> {
    pub(crate) fn new(image: &'a mut C::Image, field: Field<C>) -> Self {
        Self { image, field }
    }

    /// Replaces the field with the formatted text. `write!` calls this.
    ///
    /// # Errors
    ///
    /// If the glass cannot show the text exactly. The frame then stays as it was.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), TextError> {
        self.field.format(arguments)?.write(self.image.as_mut());
        Ok(())
    }
}

//! Where a text comes from.

use crate::TextError;
use core::fmt;

/// A `&str` or `format_args!`. It can be read more than once.
pub(crate) trait Source: Copy {
    /// Hands on the text, in one part or in several.
    fn read(self, take: impl FnMut(&str) -> Result<(), TextError>) -> Result<(), TextError>;
}

impl Source for &str {
    #[inline(always)]
    fn read(self, mut take: impl FnMut(&str) -> Result<(), TextError>) -> Result<(), TextError> {
        take(self)
    }
}

impl Source for fmt::Arguments<'_> {
    fn read(self, take: impl FnMut(&str) -> Result<(), TextError>) -> Result<(), TextError> {
        /// Keeps the error that `fmt::Write` cannot carry.
        struct Writer<F> {
            take: F,
            error: TextError,
        }

        impl<F: FnMut(&str) -> Result<(), TextError>> fmt::Write for Writer<F> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                (self.take)(text).map_err(|error| {
                    self.error = error;
                    fmt::Error
                })
            }
        }

        let mut writer = Writer { take, error: TextError::Format };
        fmt::write(&mut writer, self).map_err(|_| writer.error)
    }
}

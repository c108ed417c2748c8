//! A text's characters, one by one, so that no text needs a buffer.

use crate::TextError;
use core::fmt;

/// What turns characters into digits.
pub(crate) trait Composer {
    /// Takes the character of this code.
    fn push(&mut self, code: u32) -> Result<(), TextError>;
}

/// Characters that stand for one or two others, as in [`Extras`](crate::table::Extras).
type Aliases<'a> = &'a [(u16, u8, u8)];

/// A text that hands its characters to a composer, as often as it is asked.
pub(crate) trait Feed: Copy {
    fn feed(self, aliases: Aliases<'_>, composer: &mut impl Composer) -> Result<(), TextError>;
}

impl Feed for &str {
    #[inline(always)]
    fn feed(self, aliases: Aliases<'_>, composer: &mut impl Composer) -> Result<(), TextError> {
        let (mut bytes, mut second) = (self.as_bytes(), 0);
        loop {
            let mut code = core::mem::take(&mut second);
            if code == 0 {
                let Some((&first, rest)) = bytes.split_first() else { return Ok(()) };
                (code, bytes) = (first.into(), rest);
                if !first.is_ascii() {
                    code = finish_char(code, &mut bytes);
                    if let Some(alias) = aliases.iter().find(|alias| u32::from(alias.0) == code) {
                        (code, second) = (alias.1.into(), alias.2.into());
                    } else if code == u32::from('−') {
                        code = '-'.into();
                    }
                }
            }
            composer.push(code)?;
        }
    }
}

impl Feed for fmt::Arguments<'_> {
    fn feed(self, aliases: Aliases<'_>, composer: &mut impl Composer) -> Result<(), TextError> {
        /// Keeps the error that `fmt::Write` cannot carry.
        struct Adapter<'a, C>(Aliases<'a>, &'a mut C, TextError);

        impl<C: Composer> fmt::Write for Adapter<'_, C> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                text.feed(self.0, self.1).map_err(|error| {
                    self.2 = error;
                    fmt::Error
                })
            }
        }

        let mut adapter = Adapter(aliases, composer, TextError::Format);
        fmt::write(&mut adapter, self).map_err(|_| adapter.2)
    }
}

/// The code of valid UTF-8 that starts with this byte, in a third of the flash that `chars` takes.
#[inline(always)]
fn finish_char(mut code: u32, bytes: &mut &[u8]) -> u32 {
    let mut lead = 0x80;
    // Each further byte has a 1 of its own after the first byte's top bit.
    while let ([next, rest @ ..], true) = (*bytes, code & lead >> 1 != 0) {
        (code, lead, *bytes) = ((code ^ lead) << 6 | u32::from(next & 0x3F), lead << 5, rest);
    }
    code ^ lead
}

#[inline(always)]
pub(super) fn character(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Where a text goes in its field.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// From this digit on.
    From(u8),
    Right,
    /// Scrolled left by this many digits, and cut to the field.
    Scrolled(usize),
}

impl Place {
    #[inline(always)]
    pub(crate) const fn aligned(right: bool) -> Self {
        if right { Self::Right } else { Self::From(0) }
    }
}

//! A row of characters.

use super::{
    Hex, Integer, Number, Numeric, Reading, Value,
    sealed::Sealed,
    text::{self, Composer, Feed, Place},
};
use crate::{
    Frame, TextError,
    controller::Controller,
    table::{self, Digits, Font},
};
use core::{fmt, marker::PhantomData, ops::Range};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

/// A row of 7-, 14- or 16-segment characters. Each value replaces the whole field.
///
/// ```
/// # mod panel { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/panels/starter.rs")); }
/// use panel::READING;
///
/// let mut frame = segpanel::Frame::new(panel::PANEL);
/// frame.set(READING.fixed(2305, 1));
/// assert_eq!(READING.read(&frame), "230.5");
///
/// frame.set(READING.number(0.126_f32).decimals(2));
/// assert_eq!(READING.read(&frame), "0.13");
///
/// write!(frame.field(READING), "E{:02}", 7)?;
/// assert_eq!(READING.read(&frame), "E07");
/// # Ok::<(), segpanel::TextError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Field<C> {
    table: &'static table::Field<'static>,
    controller: PhantomData<C>,
}

// The methods are always inlined so that each leaves a reference to only the tables that it uses:
// a program that shows no text then links no font.
impl<C: Controller> Field<C> {
    #[doc(hidden)]
    pub const fn from_table(table: &'static table::Field<'static>) -> Self {
        Self { table, controller: PhantomData }
    }

    /// The number of digits.
    #[inline(always)]
    pub const fn digits(self) -> u8 {
        self.table.digits.count
    }

    /// An integer with no decimals, or a float with as many as fit.
    #[inline(always)]
    pub const fn number<N: Numeric>(self, value: N) -> Number<C, N> {
        Number::new(self.table.digits, self.table.decimal, value, 0)
    }

    /// A fixed-point number, `value` / 10^`decimals`: `fixed(2305, 1)` is 230.5.
    #[inline(always)]
    pub const fn fixed<I: Integer>(self, value: I, decimals: u8) -> Number<C, I> {
        Number::new(self.table.digits, self.table.decimal, value, decimals)
    }

    /// An integer in hexadecimal. A negative one gets a minus.
    #[inline(always)]
    pub const fn hex<I: Integer>(self, value: I) -> Number<C, Hex<I>> {
        Number::new(self.table.digits, self.table.hex, Hex(value), 0)
    }

    /// Nothing: every segment of the field off.
    #[inline(always)]
    pub const fn off(self) -> Text<C> {
        Text { digits: self.table.digits, image: C::BLANK }
    }

    /// A text. `.`, `,` and `:` light the point or colon of the character before them.
    ///
    /// # Errors
    ///
    /// If the glass cannot show the text exactly.
    #[inline(always)]
    pub fn text(self, text: &str) -> Result<Text<C>, TextError> {
        self.compose(&|composer| composer.push_str(text))
    }

    /// A text from `format_args!`. See also [`Frame::field`].
    ///
    /// # Errors
    ///
    /// If the glass cannot show the text exactly.
    #[inline(always)]
    pub fn format(self, arguments: fmt::Arguments<'_>) -> Result<Text<C>, TextError> {
        self.compose(&|composer| {
            let mut adapter = Adapter { composer, error: TextError::Format };
            fmt::write(&mut adapter, arguments).map_err(|_| adapter.error)
        })
    }

    /// The steps of a long text moving left, from its start at the left edge to its end at the
    /// right edge. Put spaces around the text to run it in and out.
    ///
    /// ```
    /// # mod panel { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/panels/starter.rs")); }
    /// let mut frame = segpanel::Frame::new(panel::PANEL);
    /// for (step, shown) in panel::READING.scroll("3.14159")?.zip(["3.141", "1415", "4159"]) {
    ///     frame.set(step?);
    ///     assert_eq!(panel::READING.read(&frame), shown);
    /// }
    /// # Ok::<(), segpanel::TextError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the font lacks a character. A step is an error if its digits cannot show it exactly.
    #[inline(always)]
    pub fn scroll(self, text: &str) -> Result<Scroll<'_, C>, TextError> {
        let table::Field { digits, font, .. } = *self.table;
        let cells = text::paint(digits, font, &mut [], Place::Scrolled(usize::MAX), &|composer| {
            composer.push_str(text)
        })?;
        let steps = 0..cells.saturating_sub(digits.count.into()).saturating_add(1);
        Ok(Scroll { field: self, text, steps })
    }

    /// What the field shows in a frame.
    pub fn read(self, frame: &Frame<C>) -> Reading<'_> {
        Reading::new(self.table.digits, self.table.font, frame.as_bytes())
    }

    #[inline(always)]
    fn compose(self, feed: Feed<'_>) -> Result<Text<C>, TextError> {
        Text::new(self.table.digits, self.table.font, Place::aligned(self.table.right), feed)
    }
}

/// Keeps the error that `fmt::Write` cannot carry.
struct Adapter<'a, 'b> {
    composer: &'a mut Composer<'b>,
    error: TextError,
}

impl fmt::Write for Adapter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.composer.push_str(text).map_err(|error| {
            self.error = error;
            fmt::Error
        })
    }
}

/// A text that its [`Field`] can show exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use = "a value shows nothing until it is passed to `set` or drawn"]
pub struct Text<C: Controller> {
    digits: &'static Digits<'static>,
    /// The text on an otherwise blank glass.
    image: C::Image,
}

impl<C: Controller> Text<C> {
    fn new(
        digits: &'static Digits<'static>,
        font: &Font<'_>,
        place: Place,
        feed: Feed<'_>,
    ) -> Result<Self, TextError> {
        let mut image = C::BLANK;
        text::paint(digits, font, image.as_mut(), place, feed)?;
        Ok(Self { digits, image })
    }
}

#[cfg(feature = "defmt")]
impl<C: Controller> defmt::Format for Text<C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Text({=[u8]:02X})", self.image.as_ref());
    }
}

impl<C: Controller> Sealed for Text<C> {}

impl<C: Controller> Value<C> for Text<C> {
    type Outcome = ();

    fn write(&self, image: &mut [u8]) {
        self.erase(image);
        for (byte, lit) in image.iter_mut().zip(self.image.as_ref()) {
            *byte |= lit;
        }
    }

    fn erase(&self, image: &mut [u8]) {
        self.digits.erase(image);
    }
}

impl<C: Controller> Drawable for Text<C> {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        super::draw::<C, _, _>(self, self.digits.grid, target)
    }
}

/// The steps of a scrolling text, from [`Field::scroll`]. Use `cycle` to repeat them.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scroll<'a, C> {
    field: Field<C>,
    text: &'a str,
    steps: Range<usize>,
}

impl<C: Controller> Iterator for Scroll<'_, C> {
    type Item = Result<Text<C>, TextError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        let place = Place::Scrolled(self.steps.nth(n)?);
        let table = self.field.table;
        Some(Text::new(table.digits, table.font, place, &|composer| composer.push_str(self.text)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.steps.size_hint()
    }
}

impl<C: Controller> ExactSizeIterator for Scroll<'_, C> {}

/// A field as a target for `write!`, from [`Frame::field`].
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FieldWriter<'a, C: Controller> {
    frame: &'a mut Frame<C>,
    field: Field<C>,
}

impl<'a, C: Controller> FieldWriter<'a, C> {
    pub(crate) fn new(frame: &'a mut Frame<C>, field: Field<C>) -> Self {
        Self { frame, field }
    }

    /// Replaces the field with the formatted text. `write!` calls this.
    ///
    /// # Errors
    ///
    /// If the glass cannot show the text exactly. The frame then stays as it was.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), TextError> {
        self.frame.set(self.field.format(arguments)?);
        Ok(())
    }
}

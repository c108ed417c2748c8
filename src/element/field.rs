//! A row of characters.

use super::{
    characters::{Feed, Place},
    decimal::{Hex, Integer, Numeric},
    digits::Tables,
    number::Number,
    painter::Painter,
    plain_text::{Plain, PlainText},
    strokes::{self, Strokes},
    text,
    value::{self, Sealed, Value},
};
use crate::{
    TextError,
    bits::{self, Aligned},
    controller::Controller,
    table::{self, Digits, Extras, Piece},
};
use core::{fmt, marker::PhantomData, ops::Range};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

/// A row of 7-, 14- or 16-segment characters. Each value replaces the whole field.
///
/// ```
/// # use panels::starter as panel;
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
    extras: &'static Extras<'static>,
    /// Present if its text can take the quick way.
    plain: Option<Plain>,
    painter: Painter,
    controller: PhantomData<C>,
}

// The methods are always inlined so that each leaves a reference to only the tables that it uses:
// a program that shows no text then links no font.
impl<C: Controller> Field<C> {
    #[doc(hidden)]
    pub const fn from_table(table: &'static table::Field<'static>) -> Self {
        Self::new(table, &Extras::NONE)
    }

    #[doc(hidden)]
    pub const fn with(self, extras: &'static Extras<'static>) -> Self {
        Self::new(self.table, extras)
    }

    const fn new(table: &'static table::Field<'static>, extras: &'static Extras<'static>) -> Self {
        let plain = Plain::of(Tables { digits: table.digits, font: table.font, extras });
        let painter = Painter::of(table.digits, extras);
        Self { table, extras, plain, painter, controller: PhantomData }
    }

    #[inline(always)]
    pub(crate) const fn tables(self) -> Tables<'static> {
        Tables { digits: self.table.digits, font: self.table.font, extras: self.extras }
    }

    /// The number of digits.
    #[inline(always)]
    pub const fn digits(self) -> u8 {
        self.table.digits.count
    }

    /// An integer with no decimals, or a float with as many as fit.
    #[inline(always)]
    pub const fn number<N: Numeric>(self, value: N) -> Number<C, N> {
        Number::new(self.table.digits, self.extras, self.table.decimal, self.painter, value, 0)
    }

    /// A fixed-point number, `value` / 10^`decimals`: `fixed(2305, 1)` is 230.5.
    #[inline(always)]
    pub const fn fixed<I: Integer>(self, value: I, decimals: u8) -> Number<C, I> {
        Number::new(
            self.table.digits,
            self.extras,
            self.table.decimal,
            self.painter,
            value,
            decimals,
        )
    }

    /// An integer in hexadecimal. A negative one gets a minus.
    #[inline(always)]
    pub const fn hex<I: Integer>(self, value: I) -> Number<C, Hex<I>> {
        Number::new(self.table.digits, self.extras, self.table.hex, self.painter, Hex(value), 0)
    }

    /// Nothing: every segment of the field off.
    #[inline(always)]
    pub const fn off(self) -> Text<C> {
        self.showing(Content::Off)
    }

    #[inline(always)]
    const fn showing(self, content: Content<C>) -> Text<C> {
        Text { digits: self.table.digits, content }
    }

    /// A text. `.`, `,` and `:` light the point or colon of the character before them.
    ///
    /// # Errors
    ///
    /// If the glass cannot show the text exactly.
    #[inline(always)]
    pub fn text(self, text: &str) -> Result<Text<C>, TextError> {
        self.compose(Place::aligned(self.table.right), text)
    }

    /// A text from `format_args!`. See also [`Frame::field`](crate::Frame::field).
    ///
    /// # Errors
    ///
    /// If the glass cannot show the text exactly.
    #[inline(always)]
    pub fn format(self, arguments: fmt::Arguments<'_>) -> Result<Text<C>, TextError> {
        self.compose(Place::aligned(self.table.right), arguments)
    }

    /// Raw strokes for each digit, from the left. Further digits are blank.
    ///
    /// ```
    /// # use panels::starter as panel;
    /// use segpanel::element::Strokes;
    ///
    /// let mut frame = segpanel::Frame::new(panel::PANEL);
    /// frame.set(panel::READING.strokes(&[Strokes::D | Strokes::G, Strokes::NONE, Strokes::G])?);
    /// assert_eq!(panel::READING.read(&frame), "= -");
    /// # Ok::<(), segpanel::TextError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a digit cannot show exactly its strokes, or there are too many.
    #[inline(always)]
    pub fn strokes(self, digits: &[Strokes]) -> Result<Text<C>, TextError> {
        let mut image = Aligned(C::BLANK);
        strokes::paint(self.table.digits, self.extras.order, image.0.as_mut(), digits)?;
        Ok(self.showing(Content::Painted(image)))
    }

    /// The steps of a long text moving left, from its start at the left edge to its end at the
    /// right edge. Put spaces around the text to run it in and out.
    ///
    /// ```
    /// # use panels::starter as panel;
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
        let beyond = Place::Scrolled(usize::MAX / 2);
        let cells = match self.plain {
            Some(plain) => PlainText::compose(self.tables(), plain, beyond, text)?.1,
            None => text::paint(self.tables(), &mut [], beyond, text)?,
        };
        let steps = 0..cells.saturating_sub(self.digits().into()).saturating_add(1);
        Ok(Scroll { field: self, text, steps })
    }

    #[inline(always)]
    fn compose(self, place: Place, feed: impl Feed) -> Result<Text<C>, TextError> {
        if let Some(plain) = self.plain {
            let (text, _) = PlainText::compose(self.tables(), plain, place, feed)?;
            return Ok(self.showing(Content::Plain(text, plain)));
        }
        let mut image = Aligned(C::BLANK);
        text::paint(self.tables(), image.0.as_mut(), place, feed)?;
        Ok(self.showing(Content::Painted(image)))
    }
}

/// A text that its [`Field`] can show exactly.
#[derive(Clone, Copy, Debug)]
#[must_use = "a value shows nothing until it is passed to `set` or drawn"]
pub struct Text<C: Controller> {
    digits: &'static Digits<'static>,
    content: Content<C>,
}

/// With a constant field, the optimiser keeps only the variant that it has.
#[derive(Clone, Copy, Debug)]
#[repr(u32)]
enum Content<C: Controller> {
    Off,
    Plain(PlainText, Plain),
    /// The text on an otherwise blank glass.
    Painted(Aligned<C::Image>),
}

impl<C: Controller> Text<C> {
    /// The text on an otherwise blank glass.
    #[inline(always)]
    fn image(&self) -> C::Image {
        let mut image = C::BLANK;
        self.write(image.as_mut());
        image
    }
}

impl<C: Controller> PartialEq for Text<C> {
    fn eq(&self, other: &Self) -> bool {
        let place = |text: &Self| (text.digits.extent, text.digits.grid);
        place(self) == place(other) && self.image().as_ref() == other.image().as_ref()
    }
}

impl<C: Controller> Eq for Text<C> {}

#[cfg(feature = "defmt")]
impl<C: Controller> defmt::Format for Text<C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Text({=[u8]:02X})", self.image().as_ref());
    }
}

impl<C: Controller> Sealed for Text<C> {}

impl<C: Controller> Value<C> for Text<C> {
    type Outcome = ();

    #[inline(always)]
    fn write(&self, image: &mut [u8]) {
        match self.content {
            Content::Off => self.digits.erase(image),
            Content::Plain(text, plain) => text.write(self.digits, plain, image),
            Content::Painted(own) => merge(image, self.digits.extent, own.0.as_ref()),
        }
    }
}

/// Copies the bits of `extent` from another image.
fn merge(image: &mut [u8], extent: &[Piece], from: &[u8]) {
    for piece in extent {
        if let Some(&lit) = from.get(usize::from(piece.byte)) {
            bits::store(image, piece.byte, piece.mask, lit);
        }
    }
}

impl<C: Controller> Drawable for Text<C> {
    type Color = BinaryColor;
    type Output = ();

    #[inline(always)]
    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        value::draw::<C, _>(self.image().as_ref(), self.digits.extent, self.digits.grid, target)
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
        Some(self.field.compose(place, self.text))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.steps.size_hint()
    }
}

impl<C: Controller> ExactSizeIterator for Scroll<'_, C> {}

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

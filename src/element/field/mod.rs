//! A row of characters.

mod scroll;
mod writer;

pub use scroll::Scroll;
pub use writer::FieldWriter;

use super::{
    number::{Hex, Integer, Number, NumberTables, Numeric},
    text::{Content, Place, Source, Strokes, Text, TextTables},
};
use crate::{
    TextError,
    controller::Controller,
    table::{self, Extras, NumberPainter, TextPainter, legacy},
};
use core::{fmt, marker::PhantomData};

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
    number_painter: NumberPainter<'static>,
    text_painter: TextPainter,
    controller: PhantomData<C>,
}

// Once a method is inlined, it refers to only the tables that it uses: a program that shows no text
// then links no font.
impl<C: Controller> Field<C> {
    /// For generated code.
    #[doc(hidden)]
    pub const fn from_tables(
        table: &'static table::Field<'static>,
        extras: &'static Extras<'static>,
        number_painter: NumberPainter<'static>,
        text_painter: TextPainter,
    ) -> Self {
        Self { table, extras, number_painter, text_painter, controller: PhantomData }
    }

    /// For code that an earlier release generated.
    #[doc(hidden)]
    pub const fn from_table(table: &'static table::Field<'static>) -> Self {
        Self::from_legacy_tables(table, &Extras::NONE)
    }

    /// For code that an earlier release generated.
    #[doc(hidden)]
    pub const fn with(self, extras: &'static Extras<'static>) -> Self {
        Self::from_legacy_tables(self.table, extras)
    }

    const fn from_legacy_tables(
        table: &'static table::Field<'static>,
        extras: &'static Extras<'static>,
    ) -> Self {
        let number_painter = legacy::number_painter(extras);
        Self::from_tables(table, extras, number_painter, legacy::text_painter(table, extras))
    }

    #[inline(always)]
    const fn number_tables(self, words: &'static [u16]) -> NumberTables<'static> {
        let Self { table, extras, number_painter: painter, .. } = self;
        let plus_strokes = match legacy::lacks_extras(extras) {
            true => legacy::plus_strokes(table.font),
            false => extras.plus_strokes,
        };
        NumberTables { digits: table.digits, extras, words, plus_strokes, painter }
    }

    pub(crate) const fn text_tables(self) -> TextTables<'static> {
        let Self { table, extras, text_painter: painter, .. } = self;
        TextTables { digits: table.digits, font: table.font, extras, painter }
    }

    /// The number of digits.
    pub const fn digits(self) -> u8 {
        self.table.digits.count
    }

    /// An integer with no decimals, or a float with as many as fit.
    #[inline(always)]
    pub const fn number<N: Numeric>(self, value: N) -> Number<C, N> {
        Number::new(self.number_tables(self.table.decimal), value, 0)
    }

    /// A fixed-point number, `value` / 10^`decimals`: `fixed(2305, 1)` is 230.5.
    #[inline(always)]
    pub const fn fixed<I: Integer>(self, value: I, decimals: u8) -> Number<C, I> {
        Number::new(self.number_tables(self.table.decimal), value, decimals)
    }

    /// An integer in hexadecimal. A negative one gets a minus.
    #[inline(always)]
    pub const fn hex<I: Integer>(self, value: I) -> Number<C, Hex<I>> {
        Number::new(self.number_tables(self.table.hex), Hex(value), 0)
    }

    /// Nothing: every segment of the field off.
    pub const fn off(self) -> Text<C> {
        Text::new(self.table.digits, Content::Blank)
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
    /// If a digit cannot show exactly its strokes, there are too many, or the field's code was
    /// generated before this method existed.
    #[inline(always)]
    pub fn strokes(self, digits: &[Strokes]) -> Result<Text<C>, TextError> {
        Ok(Text::new(self.table.digits, self.text_tables().compose_strokes(digits)?))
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
    pub fn scroll(self, text: &str) -> Result<Scroll<'_, C>, TextError> {
        // Scrolled out of sight, the text is only measured.
        let (_, needed) = self.text_tables().compose::<C>(Place::Scrolled(usize::MAX), text)?;
        let last_step = needed.saturating_sub(self.digits().into());
        Ok(Scroll { field: self, text, steps: 0..last_step.saturating_add(1) })
    }

    #[inline(always)]
    fn compose(self, place: Place, text: impl Source) -> Result<Text<C>, TextError> {
        let (content, _) = self.text_tables().compose(place, text)?;
        Ok(Text::new(self.table.digits, content))
    }
}

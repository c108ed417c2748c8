//! The named parts of a glass, and the values that they show.
//!
//! Generated code holds a constant for each element of the layout. An element's methods make a
//! [`Value`], which goes into a frame with `set`, or onto any wiring grid with `draw`:
//!
//! ```
//! # mod panel { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/panels/starter.rs")); }
//! use segpanel::{Frame, prelude::*};
//!
//! let mut frame = Frame::new(panel::PANEL);
//! frame.set(panel::READING.text("HELP")?);
//! frame.set(panel::BELL.on());
//! panel::UNIT.select(panel::Unit::mV).draw(&mut frame)?;
//! # Ok::<(), segpanel::Error>(())
//! ```

mod area;
pub(crate) mod decimal;
mod field;
mod indicator;
pub(crate) mod number;
pub(crate) mod reading;
pub(crate) mod text;

pub(crate) use area::clipped_points;
pub use area::{Glass, GlassTarget, Matrix, MatrixTarget};
pub use decimal::{Hex, Integer, Numeric};
pub use field::{Field, FieldWriter, Scroll, Text};
pub use indicator::{Bar, Choice, Icon, Indication};
pub use number::{Fit, Number};
pub use reading::Reading;

use crate::{controller::Controller, table::Grid};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

mod sealed {
    pub trait Sealed {}
}

/// What an element on controller `C` is to show: a [`Number`], a [`Text`] or an [`Indication`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a value for a frame of the `{C}`",
    note = "make one from an element of this controller's layout, such as `VOLTS.fixed(2305, 1)`, `BELL.on()` or `LINE.text(\"HI\")?`"
)]
pub trait Value<C>: sealed::Sealed {
    /// What writing it reports: a [`Fit`] for numbers, else nothing.
    type Outcome;

    #[doc(hidden)]
    fn write(&self, image: &mut [u8]) -> Self::Outcome;

    /// Switches off every segment of the element.
    #[doc(hidden)]
    fn erase(&self, image: &mut [u8]);
}

/// Draws each segment of a value's element once, on a wiring grid.
fn draw<C: Controller, V: Value<C>, D: DrawTarget<Color = BinaryColor>>(
    value: &V,
    grid: Grid,
    target: &mut D,
) -> Result<V::Outcome, D::Error> {
    let (mut lit, mut foreign) = (C::BLANK, C::BLANK);
    let outcome = value.write(lit.as_mut());
    foreign.as_mut().fill(0xFF);
    value.erase(foreign.as_mut());
    for (index, (&lit, &foreign)) in lit.as_ref().iter().zip(foreign.as_ref()).enumerate() {
        if foreign != 0xFF {
            target.draw_iter((0..8).filter(|bit| foreign & (0x80 >> bit) == 0).map(|bit| {
                let place = (index as i32 * 8 + bit) ^ i32::from(grid.swap);
                let seg = place >> grid.shift;
                let point = Point::new(seg, place - (seg << grid.shift));
                Pixel(point, BinaryColor::from(lit & (0x80 >> bit) != 0))
            }))?;
        }
    }
    Ok(outcome)
}

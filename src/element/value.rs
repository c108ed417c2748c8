//! What all values share.

use crate::{
    Duty,
    controller::Controller,
    table::{BY_COMS, Grid, Piece},
};
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

pub trait Sealed {}

/// What an element on controller `C` is to show: a [`Number`](super::Number), a
/// [`Text`](super::Text) or an [`Indication`](super::Indication).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a value for a frame of the `{C}`",
    note = "make one from an element of this controller's layout, such as `VOLTS.fixed(2305, 1)`, `BELL.on()` or `LINE.text(\"HI\")?`"
)]
pub trait Value<C>: Sealed {
    /// What writing it reports: a [`Fit`](super::Fit) for numbers, else nothing.
    type Outcome;

    #[doc(hidden)]
    fn write(&self, image: &mut [u8]) -> Self::Outcome;
}

#[inline(always)]
const fn duty(grid: Grid) -> Duty {
    match if grid.shift == BY_COMS { grid.swap } else { 1 << (grid.shift % 8) } {
        1 => Duty::Static,
        2 => Duty::Half,
        3 => Duty::Third,
        4 => Duty::Quarter,
        6 => Duty::Sixth,
        8 => Duty::Eighth,
        _ => Duty::Sixteenth,
    }
}

/// Draws each segment of these pieces on a wiring grid, as it is in `image`.
#[inline(always)]
pub(super) fn draw<C: Controller, D: DrawTarget<Color = BinaryColor>>(
    image: &[u8],
    pieces: &[Piece],
    grid: Grid,
    target: &mut D,
) -> Result<(), D::Error> {
    draw_pieces::<C, D>(image, pieces, duty(grid), target)
}

fn draw_pieces<C: Controller, D: DrawTarget<Color = BinaryColor>>(
    image: &[u8],
    pieces: &[Piece],
    duty: Duty,
    target: &mut D,
) -> Result<(), D::Error> {
    for piece in pieces {
        let lit = image.get(usize::from(piece.byte)).map_or(0, |&byte| byte);
        let (mask, byte) = (piece.mask, usize::from(piece.byte));
        let pixels = (0..8).filter(|bit| mask & 0x80 >> bit != 0).map(|bit| {
            let (seg, com) = C::segment(duty, 8 * byte + bit % 8);
            Pixel(Point::new(seg as i32, com as i32), (lit & 0x80 >> bit != 0).into())
        });
        target.draw_iter(pixels)?;
    }
    Ok(())
}

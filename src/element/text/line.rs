//! A field as a line of digits, on which embedded-graphics can draw text anywhere.

use super::{TextTables, lossy::Cluster};
use crate::{
    controller::Controller,
    element::{cursor::light, value},
};
use core::ops::Range;
use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

impl TextTables<'_> {
    /// Draws a cluster in each digit from `x` on, as far as those are within the field.
    pub(crate) fn draw_clusters<C: Controller, D: DrawTarget<Color = BinaryColor>>(
        self,
        x: i32,
        clusters: impl Iterator<Item = Cluster>,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let first = u8::try_from(x.max(0)).unwrap_or(u8::MAX);
        let hidden = usize::try_from(x.min(0).unsigned_abs()).unwrap_or(usize::MAX);
        let mut clusters = clusters.skip(hidden).peekable();

        let mut image = C::BLANK;
        let mut covered = first..first;
        let mut would_misread = false;
        for digit in first..self.digits.count {
            let Some(cluster) = clusters.next() else { break };
            let has_its_punctuation = self.paint_cluster(image.as_mut(), digit, cluster);
            would_misread |= !has_its_punctuation && cluster.is_between_numerals(clusters.peek());
            if self.loses_a_figure(digit, cluster) {
                let has_a_sign_for_it =
                    digit == 0 && cluster == Cluster::DASH && !self.digits.minus.is_empty();
                if has_a_sign_for_it {
                    light(image.as_mut(), self.digits.minus);
                } else {
                    would_misread = true;
                }
            }
            covered.end += 1;
        }
        if would_misread {
            image = C::BLANK;
            for digit in covered.clone() {
                self.paint_cluster(image.as_mut(), digit, Cluster::DASH);
            }
        }
        self.draw_digits::<C, D>(image.as_ref(), covered, target)
    }

    /// Draws some digits as they are in `image`.
    fn draw_digits<C: Controller, D: DrawTarget<Color = BinaryColor>>(
        self,
        image: &[u8],
        digits: Range<u8>,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let duty = self.digits.grid.duty();
        // The separate signs go with the first digit, or an old minus would negate the new text.
        if digits.contains(&0) {
            value::draw::<C, D>(image, self.digits.minus, duty, target)?;
            value::draw::<C, D>(image, self.extras.plus, duty, target)?;
        }
        for digit in digits {
            value::draw::<C, D>(image, self.digits.cursor_at(digit).pieces(), duty, target)?;
        }
        Ok(())
    }
}

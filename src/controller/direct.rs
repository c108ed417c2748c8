//! A microcontroller's own LCD pins.

use super::traits::{Controller, Framing};
use crate::{Bias, Duty, bus::Word};

/// A microcontroller's own LCD peripheral: up to 64 SEG × 8 COM.
///
/// There is no bus and no `Display`. Your HAL sets up pins, duty, bias and contrast, and a
/// [`Frame`](crate::Frame) gives it the bits: [`com_word`](crate::Frame::com_word) or
/// [`seg_bytes`](crate::Frame::seg_bytes). The image is the COMs' words, each lowest byte first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Direct;

/// Static duty, and every other with every bias.
const DRIVES: [(Duty, Bias); 21] = {
    let duties = [Duty::Half, Duty::Third, Duty::Quarter, Duty::Sixth, Duty::Eighth];
    let biases = [Bias::None, Bias::Half, Bias::Third, Bias::Quarter];
    let (mut drives, mut index) = ([(Duty::Static, Bias::Static); 21], 0);
    while index < 20 {
        drives[index + 1] = (duties[index / 4], biases[index % 4]);
        index += 1;
    }
    drives
};

impl Controller for Direct {
    type Image = [u8; 64];
    type Link = ();

    const BLANK: [u8; 64] = [0; 64];
    const SEGS: u8 = 64;
    const DRIVES: &'static [(Duty, Bias)] = &DRIVES;
    const FRAMING: Framing = Framing::bytes(0);

    fn addresses(duty: Duty) -> u8 {
        8 * duty.coms()
    }

    fn bit(_: Duty, seg: u8, com: u8) -> usize {
        64 * usize::from(com) + usize::from(seg ^ 7)
    }

    fn segment(_: Duty, bit: usize) -> (usize, usize) {
        ((bit % 64) ^ 7, bit / 64)
    }

    fn link(&self) {}

    fn write_header(_: u8) -> Word {
        Word::new(0, 0)
    }

    fn before_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::empty()
    }

    fn after_ram(&self) -> impl Iterator<Item = Word> {
        core::iter::empty()
    }
}

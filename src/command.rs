//! Commands that several controllers share, for [`Display::command`](crate::Display::command).
//!
//! A chip's own commands are beside it in [`controller`](crate::controller). A command that a chip
//! lacks does not compile:
//!
//! ```compile_fail,E0277
//! # use segpanel::{bus::*, controller::*, Display};
//! fn beep(lcd: &mut Display<Ht1628, impl Bus<ThreeWire>>) {
//!     lcd.command(ht162x::Tone::Khz2);
//! }
//! ```

use crate::bus::Word;

/// A command that controller `C` has.
#[diagnostic::on_unimplemented(message = "the `{C}` has no command `{Self}`")]
pub trait Command<C> {
    /// Notes the new setting in the controller, for a refresh to send again, and returns the
    /// transaction that makes it.
    fn encode(self, controller: &mut C) -> Word;

    /// Whether other settings must follow it. The display then sends all of the controller's
    /// [`after_ram`](crate::controller::Controller::after_ram) in its place.
    fn needs_settings(&self) -> bool {
        false
    }
}

/// Shows or blanks the glass. RAM is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Lcd {
    /// The glass shows the RAM, as after `init`.
    On,
    /// The glass is blank.
    Off,
}

/// Runs or stops the system oscillator, which the glass needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Oscillator {
    /// Running, as after `init`.
    On,
    /// Stopped.
    Off,
}

/// Enters or leaves the state of least current. RAM is kept and can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Power {
    /// LCD and oscillator on, and the HT1629G's LEDs as they were.
    Active,
    /// LCD, oscillator and LEDs off. An HT162x on an external clock keeps running.
    Standby,
}

/// The logic supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 3 V to 3.3 V.
    V3,
    /// 5 V.
    V5,
}

/// Runs the chip on its own RC oscillator, as after `init` where it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct InternalClock;

/// Runs the chip on the clock at its OSCI or OSCIN pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ExternalClock;

/// Runs the chip on a 32.768 kHz crystal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CrystalClock;

/// Overrides the layout's bias, on a chip whose commands set it, to compare the contrast.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BiasLevel {
    /// 1/2.
    Half,
    /// 1/3.
    Third,
}

/// Blinks the whole glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Blink {
    /// Steady, the default.
    Off,
    /// 0.5 Hz.
    HalfHz,
    /// 1 Hz.
    Hz1,
    /// 2 Hz.
    Hz2,
}

impl Blink {
    /// The code of chips that count 2 Hz, 1 Hz and 0.5 Hz as 1, 2 and 3.
    pub(crate) const fn fastest_first(self) -> u8 {
        (self as u8).wrapping_neg() & 0b11
    }
}

/// How bright an LED chip's digits are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Brightness(pub(crate) u8);

impl Brightness {
    /// A level from 0, which is the dimmest and **not dark**, to 15; more counts as 15. A chip with
    /// eight levels takes every two as one.
    pub const fn new(level: u8) -> Self {
        Self(if level > 15 { 15 } else { level })
    }
}

//! Pin-level models of the controllers.
//!
//! They are written from the datasheets and share no map, code or constant with the drivers, so
//! that each checks the other. A chip's file has its RAM map, its limits, its settings at power-on
//! and its protocol; the other files know no chip.

mod bank;
mod chip;
pub(crate) mod ht1629g;
pub(crate) mod ht162x;
pub(crate) mod ht16c2x;
pub(crate) mod ht16k33;
pub(crate) mod ht9b92;
mod keypad;
pub(crate) mod max7219;
pub(crate) mod pcf8576;
mod ram;
mod report;
mod status;
mod three_wire;
pub(crate) mod titan;
pub(crate) mod tm1650;
mod two_wire;

pub(crate) use bank::Model;
pub(crate) use chip::{Maker, Setup, Wire};
pub use report::Violation;
pub(crate) use report::{Event, Switch, Time};
pub use status::{ClockSource, Status};

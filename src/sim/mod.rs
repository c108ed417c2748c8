//! The simulator: chip models for tests, pictures of the glass, and a window.

#[cfg(feature = "cli")]
pub(crate) mod bench;
pub(crate) mod board;
pub(crate) mod chip;
pub mod hal;
pub(crate) mod picture;
mod vcd;
#[cfg(feature = "window")]
pub(crate) mod window;

pub use crate::model::{ClockSource, Status, Violation};
pub use chip::{Chip, Modelled};
pub use picture::Picture;
#[cfg(feature = "window")]
pub use window::{Window, WindowError};

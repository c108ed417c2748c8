//! The simulator: chip models for tests, pictures of the glass, and a window.

pub(crate) mod board;
pub(crate) mod chip;
pub mod hal;
pub(crate) mod model;
pub(crate) mod picture;
mod vcd;
#[cfg(feature = "window")]
pub(crate) mod window;

pub use chip::{Chip, Modelled};
pub use model::{ClockSource, Status, Violation};
pub use picture::Picture;
#[cfg(feature = "window")]
pub use window::{Window, WindowError};

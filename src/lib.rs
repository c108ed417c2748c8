//! Segment LCDs, described once in TOML and written by name.
//!
//! A *layout* says how a glass is wired to its controller. `segpanel::build::panel`, called from a
//! `build.rs`, turns it into a constant for each [`element`]. Firmware writes values into those,
//! and [`Display::flush`] sends the chip only what changed.
//!
//! ```
//! # use panels::starter as panel;
//! use segpanel::{Display, bus::Spi, controller::Ht1629g};
//! # let chip = segpanel::sim::Chip::new(panel::PANEL);
//! # let (spi, cs, delay) = (chip.spi_bus(4_000_000).in_mode_0(), chip.cs(), chip.delay());
//!
//! let mut lcd = Display::new(Ht1629g::new(), Spi::exclusive(spi, cs, delay), panel::PANEL);
//! lcd.init()?;
//! lcd.set(panel::READING.fixed(2305, 1));
//! lcd.set(panel::UNIT.select(panel::Unit::V));
//! lcd.flush()?;
//!
//! // Here the pins are those of a chip model.
//! assert_eq!(panel::READING.read(&chip.visible()), "230.5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In the examples, `panel` is a module made with [`include_panel!`] from the shipped layout
//! `starter`. The manual is in the package's `docs` folder. The drivers are tested against chip
//! models and an emulator; nothing has run on real hardware.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | none | Frames, elements and blocking drivers: `no_std`, no allocation, no `unsafe` |
//! | `embedded-graphics` (default) | A field as the style of embedded-graphics' `Text` |
//! | `async` | `Display::into_async`, over embedded-hal-async |
//! | `defmt` | `defmt::Format` on the `no_std` types and on generated enums |
//! | `build` | `layout` and `build`: code generation for a `build.rs`, and values by name |
//! | `artwork` | Layouts with an SVG drawing, for `build` and `sim` |
//! | `sim` | `sim`: chip models for tests, traces and pictures |
//! | `window` | `sim::Window` |
//! | `cli` | The `segpanel` command |
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "build")]
#[macro_use]
extern crate std;

mod bits;
pub mod bus;
pub mod command;
pub mod controller;
mod display;
pub mod element;
mod error;
mod frame;
#[cfg(feature = "async")]
mod io;
mod keys;
mod mode;
mod panel;

/// What the build script makes of `io`.
mod blocking {
    include!(concat!(env!("OUT_DIR"), "/io/mod.rs"));
}

#[cfg(feature = "cli")]
mod bringup;
#[cfg(feature = "build")]
pub mod build;
#[cfg(feature = "build")]
mod catalogue;
#[cfg(feature = "build")]
pub mod layout;
#[cfg(feature = "sim")]
mod model;
#[cfg(feature = "sim")]
pub mod sim;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod table;

#[cfg(feature = "async")]
pub use display::AsyncDisplay;
pub use display::Display;
pub use error::{Error, LengthError, TextError};
pub use frame::Frame;
pub use keys::{Key, Keys};
#[cfg(feature = "async")]
pub use mode::Async;
pub use mode::Blocking;
pub use panel::{Bias, Duty, Panel};

/// The embedded-graphics names that drawing with `draw` needs.
pub mod prelude {
    pub use embedded_graphics_core::{Drawable, draw_target::DrawTarget, pixelcolor::BinaryColor};
}

/// Includes the code that `segpanel::build::panel` generated for a layout.
///
/// The argument is the layout's file name without `.toml`. Give each panel a module of its own:
/// `mod meter { segpanel::include_panel!("meter"); }`.
#[macro_export]
macro_rules! include_panel {
    ($name:literal) => {
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "include_panel! needs a build.rs that calls segpanel::build::panel"
            ),
            "/segpanel/",
            $name,
            ".rs"
        ));
    };
}

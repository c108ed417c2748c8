//! Segment LCDs, described once in TOML and written by name.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "build")]
#[macro_use]
extern crate std;

#[macro_use]
mod mode;

pub mod bus;
pub mod command;
pub mod controller;
mod display;
pub mod element;
mod error;
mod frame;
mod panel;

#[cfg(feature = "build")]
pub mod build;
#[cfg(feature = "build")]
pub mod layout;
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
pub use error::{Error, TextError};
pub use frame::Frame;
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

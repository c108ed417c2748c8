//! Blocking and async code from one source.
//!
//! Code that waits is written once, in a macro whose optional arguments are the keywords `async`
//! and `await`. `in_both_modes!` expands it into two modules that give the same names to the
//! blocking and the async traits.

/// Marks a [`Display`](crate::Display) whose methods block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Blocking {}

/// Marks a [`Display`](crate::Display) whose methods are async.
#[cfg(feature = "async")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Async {}

pub(crate) mod blocking {
    pub(crate) use super::Blocking as Mode;
    pub(crate) use crate::bus::{Bus, ReadBus, gpio::blocking::modify};
    pub(crate) use embedded_hal::{self as hal, delay::DelayNs};
}

#[cfg(feature = "async")]
pub(crate) mod asynch {
    pub(crate) use super::Async as Mode;
    pub(crate) use crate::bus::{AsyncBus as Bus, AsyncReadBus as ReadBus, gpio::asynch::modify};
    pub(crate) use embedded_hal_async::{self as hal, delay::DelayNs};
}

macro_rules! in_both_modes {
    ($source:ident) => {
        pub(crate) mod blocking {
            use super::*;
            use crate::mode::blocking::*;
            $source!();
        }

        #[cfg(feature = "async")]
        pub(crate) mod asynch {
            use super::*;
            use crate::mode::asynch::*;
            $source!(async await);
        }
    };
}

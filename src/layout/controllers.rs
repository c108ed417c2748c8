//! The controller types, chosen by name at run time.

use super::{keyword::Keyword, model::Segment};
use crate::{Bias, Duty, controller::Controller, table::Grid};

/// A [`Controller`]'s constants as values.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(crate) type_name: &'static str,
    pub(crate) segs: u8,
    pub(crate) drives: &'static [(Duty, Bias)],
    pub(crate) unit_bits: usize,
    addresses: fn(Duty) -> u8,
    bit: fn(Duty, u8, u8) -> usize,
}

/// A controller type that a layout can name.
#[cfg_attr(not(feature = "sim"), expect(dead_code))]
pub trait Known {
    const KIND: ControllerKind;
}

macro_rules! controllers {
    ($($Chip:ident $name:literal)*) => {
        /// A controller that a layout can name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ControllerKind {
            $($Chip,)*
        }

        impl Keyword for ControllerKind {
            const WHAT: &'static str = "controller";
            const ALL: &'static [(&'static str, Self)] = &[$(($name, Self::$Chip),)*];
        }

        $(impl Known for crate::controller::$Chip {
            const KIND: ControllerKind = ControllerKind::$Chip;
        })*

        impl ControllerKind {
            pub(crate) fn facts(self) -> Facts {
                match self {
                    $(Self::$Chip => facts::<crate::controller::$Chip>(stringify!($Chip)),)*
                }
            }
        }
    };
}

controllers! {
    Ht1629g "ht1629g"
    Ht1628 "ht1628"
    Ht1620 "ht1620"
    Ht1621 "ht1621"
    Ht1622 "ht1622"
    Ht16220 "ht16220"
    Ht1623 "ht1623"
    Ht1625 "ht1625"
    Ht1626 "ht1626"
    Ht9b92 "ht9b92"
}

fn facts<C: Controller>(type_name: &'static str) -> Facts {
    Facts {
        type_name,
        segs: C::SEGS,
        drives: C::DRIVES,
        unit_bits: C::FRAMING.unit_bits,
        addresses: C::addresses,
        bit: C::bit,
    }
}

/// As printed on the chip.
impl core::fmt::Display for ControllerKind {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(&self.name().to_uppercase())
    }
}

/// A controller and how it drives the glass: a [`Panel`](crate::Panel) at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wiring {
    pub(crate) controller: ControllerKind,
    pub(crate) duty: Duty,
    pub(crate) bias: Bias,
}

impl Wiring {
    pub(crate) fn bit(self, segment: Segment) -> usize {
        (self.controller.facts().bit)(self.duty, segment.seg, segment.com)
    }

    pub(crate) fn image_len(self) -> usize {
        let facts = self.controller.facts();
        (usize::from((facts.addresses)(self.duty)) * facts.unit_bits).div_ceil(8)
    }

    pub(crate) fn grid(self) -> Grid {
        let [swap, next] = [0, 1].map(|seg| self.bit(Segment { seg, com: 0 }));
        Grid { shift: (next ^ swap).trailing_zeros() as u8, swap: swap as u8 }
    }
}

//! The I2C address of a chip whose pins choose it.

use crate::Panel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Address {
    /// The chip's usual one, which a layout's `address` replaces.
    Usual(u8),
    /// One that the program or the layout gave.
    Given(u8),
}

impl Address {
    #[inline(always)]
    pub(super) const fn get(self) -> u8 {
        let (Self::Usual(address) | Self::Given(address)) = self;
        address
    }

    /// Takes the layout's address, unless the program gave one.
    #[inline(always)]
    pub(super) fn configure<C>(&mut self, panel: Panel<C>) {
        if let (Self::Usual(_), Some(address)) = (*self, panel.address) {
            *self = Self::Given(address.get());
        }
    }
}

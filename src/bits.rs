//! Single bits of a RAM image, counted from the top of its first byte.

/// Sets one bit of the image, if it exists.
#[inline(always)]
pub(crate) fn put(image: &mut [u8], bit: usize, on: bool) {
    if let Some(byte) = image.get_mut(bit / 8) {
        let mask = 0x80 >> (bit % 8);
        *byte = if on { *byte | mask } else { *byte & !mask };
    }
}

/// Reads one bit of the image; beyond its end all are off.
pub(crate) fn get(image: &[u8], bit: usize) -> bool {
    image.get(bit / 8).is_some_and(|byte| byte & (0x80 >> (bit % 8)) != 0)
}

/// `byte` with the bits under `mask` taken from `bits`.
#[inline(always)]
pub(crate) const fn replace(byte: u8, mask: u8, bits: u8) -> u8 {
    byte ^ (byte ^ bits) & mask
}

/// Replaces the bits under `mask` in one byte of the image, if it exists.
#[inline(always)]
pub(crate) fn store(image: &mut [u8], byte: u8, mask: u8, bits: u8) {
    if let Some(byte) = image.get_mut(usize::from(byte)) {
        *byte = replace(*byte, mask, bits);
    }
}

/// An image on a word boundary, so that four bytes can be compared at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub(crate) struct Aligned<I>(pub(crate) I);

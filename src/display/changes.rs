//! The addresses at which two RAM images differ.

use crate::controller::Controller;

/// The addresses of one write. They go on at 0 after the last.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) start: usize,
    pub(super) len: usize,
}

/// The first address from `from` on at which the images differ, or else one past their end.
pub(super) fn first_change<C: Controller>([wanted, held]: [&C::Image; 2], from: usize) -> usize {
    let (wanted, held) = (wanted.as_ref(), held.as_ref());
    let shift = usize::from(C::FRAMING.unit_bits == 4);
    let mut index = from >> shift;
    while let (Some(wanted), Some(held)) = (wanted.get(index), held.get(index)) {
        let changed = wanted ^ held;
        if changed != 0 {
            let address = index << shift;
            if shift == 0 || changed > 0x0F && address >= from {
                return address;
            } else if changed & 0x0F != 0 {
                return address + 1;
            }
        }
        index += 1;
    }
    index << shift
}

/// Copies a run of a RAM of `size` addresses, with the bits of `flip` inverted.
///
/// Copying only what was sent is quicker than copying the image, and links no `memcpy`.
pub(super) fn copy<C: Controller>(
    from: &C::Image,
    to: &mut C::Image,
    run: Run,
    size: usize,
    flip: u8,
) {
    let shift = usize::from(C::FRAMING.unit_bits == 4);
    let mut address = run.start;
    for _ in 0..run.len {
        if C::FRAMING.wraps && address == size {
            address = 0;
        }
        let mask = if shift == 0 { 0xFF } else { 0xF0 >> (4 * (address & 1)) };
        let index = address >> shift;
        if let (Some(from), Some(to)) = (from.as_ref().get(index), to.as_mut().get_mut(index)) {
            *to ^= (*to ^ from ^ flip) & mask;
        }
        address += 1;
    }
}

//! Inputs for measuring flash: registers, whose values the optimiser cannot know.

const REGISTERS: *const u32 = 0x4000_7500 as _;

#[inline(always)]
fn read(register: usize) -> u32 {
    // SAFETY: programs built with these inputs are measured, and never run.
    unsafe { REGISTERS.add(register).read_volatile() }
}

/// The next reading, in hundredths.
#[inline(always)]
pub fn hundredths() -> i32 {
    read(0) as i32
}

/// The next reading.
#[inline(always)]
pub fn volts() -> f32 {
    f32::from_bits(read(0))
}

/// The battery's level.
#[inline(always)]
pub fn level() -> u8 {
    read(1) as u8
}

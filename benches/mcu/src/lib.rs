//! The same jobs with segpanel and by hand, on one emulated board.
#![no_std]

pub mod board;
#[forbid(unsafe_code)]
pub mod expert;
#[forbid(unsafe_code)]
pub mod more;
#[forbid(unsafe_code)]
pub mod ours;

/// The values of one update, as `run` packs them.
#[repr(C)]
pub struct Input {
    /// In hundredths. The small glass shows only this and `battery`.
    pub reading: i32,
    /// In hundredths, to be rounded to tenths.
    pub phases: [i32; 3],
    /// In thousandths.
    pub energy: i32,
    /// In hundredths.
    pub cos_phi: i32,
    /// In hundredths.
    pub frequency: i32,
    pub load: u8,
    pub signal: u8,
    pub battery: u8,
    /// 0 for T1, 1 for T2, and else T3.
    pub tariff: u8,
    pub alarm: bool,
    pub tamper: bool,
    pub export: bool,
}

impl Input {
    /// The meter's status line.
    pub fn status(&self) -> &'static str {
        if self.export { "EXPORT" } else { "IMPORT" }
    }
}

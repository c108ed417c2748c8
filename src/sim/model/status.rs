//! A modelled chip's settings.

use crate::{
    Bias, Duty,
    command::Supply,
    controller::{
        ht9b92::{AllPixels, Blink, Current, Waveform},
        ht162x::Tone,
    },
    layout::controllers::ControllerKind,
};

/// Where a chip's clock comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClockSource {
    /// Its RC oscillator.
    Internal,
    /// A clock at its pin.
    External,
    /// A crystal.
    Crystal,
}

macro_rules! status {
    ($($(#[$doc:meta])* $name:ident: $Type:ty = $default:expr,)*) => {
        /// What a modelled chip has been told. A setting that the chip lacks stays at its default.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Status {
            $(pub(super) $name: $Type,)*
        }

        impl Status {
            const DEFAULT: Self = Self { $($name: $default,)* };

            $(
                $(#[$doc])*
                pub fn $name(&self) -> $Type {
                    self.$name
                }
            )*
        }
    };
}

status! {
    /// Whether the display is on.
    lcd_on: bool = false,
    /// Whether the system oscillator runs.
    oscillator_on: bool = false,
    /// The clock source.
    clock: ClockSource = ClockSource::Internal,
    /// The number of COMs driven.
    coms: u8 = 4,
    /// The bias, on the chips whose commands set it.
    bias: Option<Bias> = None,
    /// The frame rate, on the chips whose commands set it.
    frame_rate_hz: Option<u8> = None,
    /// HT1629G: the supply that the oscillator is trimmed for.
    supply: Supply = Supply::V5,
    /// HT1629G: whether the LEDs are on.
    leds_on: bool = false,
    /// HT1629G: each LED's level, in sixteenths.
    led_levels: [u8; 4] = [0; 4],
    /// HT162x: the buzzer.
    tone: Tone = Tone::Off,
    /// HT162x: whether the time base's output is on.
    time_base_on: bool = false,
    /// HT162x: whether the watchdog's output is on.
    watchdog_on: bool = false,
    /// HT162x: whether the IRQ pin is on.
    irq_on: bool = false,
    /// HT162x: the time base's frequency.
    rate_hz: u8 = 128,
    /// HT9B92: the drive waveform.
    waveform: Waveform = Waveform::A,
    /// HT9B92: the current mode.
    current: Current = Current::Normal,
    /// HT9B92: the blinking.
    blink: Blink = Blink::Off,
    /// HT9B92: the override of all pixels.
    all_pixels: AllPixels = AllPixels::Normal,
}

impl Status {
    pub(super) fn at_power_on(controller: ControllerKind, duty: Duty) -> Self {
        let status = Self { coms: duty.coms(), ..Self::DEFAULT };
        match controller {
            ControllerKind::Ht1629g => Self { frame_rate_hz: Some(100), ..status },
            ControllerKind::Ht9b92 => {
                Self { frame_rate_hz: Some(80), bias: Some(Bias::Third), ..status }
            }
            ControllerKind::Ht1620 => Self { clock: ClockSource::Crystal, coms: 4, ..status },
            ControllerKind::Ht1621 => Self { coms: 4, ..status },
            ControllerKind::Ht16220 => Self { clock: ClockSource::Crystal, ..status },
            _ => status,
        }
    }
}

//! Sets seeded values in every element of some layouts, and hashes what comes of them.
//!
//! The hashes are on record, so a change to the values means recording every release again.
#![no_std]

mod values;

use core::fmt::{self, Debug, Write};
use segpanel::{
    Frame, Panel, TextError,
    controller::Controller,
    element::{Bar, Field, Fit, Icon, Number, Numeric, Text},
    prelude::*,
};
use values::Random;

/// Runs the code that the release generated.
pub fn released(run: &mut Run) {
    include!(concat!(env!("OUT_DIR"), "/released.rs"))
}

/// Runs the code that the crate under test generates from the same layouts.
pub fn regenerated(run: &mut Run) {
    include!(concat!(env!("OUT_DIR"), "/regenerated.rs"))
}

/// The values of each kind that an element gets.
const ROUNDS: u32 = 300;

/// Hashes images and outcomes, and prints a line for each element and kind of value.
pub struct Run {
    print: fn(fmt::Arguments<'_>),
    is_verbose: bool,
    /// FNV-1a.
    hash: u32,
}

impl Write for Run {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.add(text.as_bytes());
        Ok(())
    }
}

impl Run {
    /// A verbose run also prints each outcome and image.
    pub fn new(print: fn(fmt::Arguments<'_>), is_verbose: bool) -> Self {
        Self { print, is_verbose, hash: 0 }
    }

    fn add(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.hash = (self.hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        }
    }

    fn note(&mut self, outcome: impl Debug, image: &[u8]) {
        let _ = write!(self, "{outcome:?}");
        self.add(image);
        if self.is_verbose {
            (self.print)(format_args!("{outcome:?} {image:02X?}"));
        }
    }

    /// Repeats a step on a frame that starts with every segment on, so that stale bits show.
    fn repeat<C: Controller>(
        &mut self,
        title: [&str; 2],
        panel: Panel<C>,
        step: &dyn Fn(&mut Self, &mut Frame<C>, &mut Random),
    ) {
        let mut random = Random::seeded(title[0]);
        let mut frame = Frame::new(panel);
        let Ok(()) = frame.clear(BinaryColor::On);
        self.hash = 0x811C_9DC5;
        for _ in 0..ROUNDS {
            step(self, &mut frame, &mut random);
        }
        (self.print)(format_args!("{} {} {:08X}", title[0], title[1], self.hash));
    }

    /// Numbers of every type and style, and texts.
    pub fn field<C: Controller>(&mut self, name: &str, panel: Panel<C>, field: Field<C>) {
        self.repeat([name, "numbers"], panel, &|run, frame, random| {
            let value = random.integer();
            let scale = random.places();
            let float = random.float();
            let fit = match random.below(10) {
                0..3 => set_styled(frame, field.fixed(value as i32, scale), random),
                3 => set_styled(frame, field.fixed(value as u32, scale), random),
                4 => set_styled(frame, field.fixed(value, scale), random),
                5 => set_styled(frame, field.hex(value as i32), random),
                6..9 => set_styled(frame, field.number(float as f32), random),
                _ => set_styled(frame, field.number(float), random),
            };
            run.note(fit, frame.as_bytes());
        });
        self.repeat([name, "texts"], panel, &|run, frame, random| {
            let mut buffer = [0; 256];
            let text = random.text(&mut buffer, field.digits());
            match random.below(8) {
                0 => match field.scroll(text) {
                    Ok(steps) => steps.for_each(|step| run.text(frame, field, step)),
                    Err(error) => run.text(frame, field, Err(error)),
                },
                1 => run.text(frame, field, field.format(format_args!("{text}"))),
                #[cfg(feature = "51d35db")]
                2 => run.text(frame, field, field.strokes(&random.strokes())),
                _ => run.text(frame, field, field.text(text)),
            }
        });
    }

    fn text<C: Controller>(
        &mut self,
        frame: &mut Frame<C>,
        field: Field<C>,
        text: Result<Text<C>, TextError>,
    ) {
        let outcome = text.map(|text| frame.set(text));
        self.note((outcome, field.read(frame)), frame.as_bytes());
    }

    /// Levels, some of them above the highest.
    pub fn bar<C: Controller>(&mut self, name: &str, panel: Panel<C>, bar: Bar<C>) {
        self.repeat([name, "levels"], panel, &|run, frame, random| {
            let level = random.below(u32::from(bar.steps()) + 3) as u8;
            frame.set(match random.below(4) {
                0 => bar.off(),
                #[cfg(feature = "51d35db")]
                1 => bar.span(level, random.below(u32::from(bar.steps()) + 3) as u8),
                _ => bar.level(level),
            });
            run.note(bar.read(frame), frame.as_bytes());
        });
    }

    /// On and off.
    pub fn icon<C: Controller>(&mut self, name: &str, panel: Panel<C>, icon: Icon<C>) {
        self.repeat([name, "states"], panel, &|run, frame, random| {
            frame.set([icon.on(), icon.off(), icon.lit(false)][random.below(3) as usize]);
            run.note(icon.read(frame), frame.as_bytes());
        });
    }
}

/// Sets a number in a random style.
fn set_styled<C: Controller, N: Numeric>(
    frame: &mut Frame<C>,
    number: Number<C, N>,
    random: &mut Random,
) -> Fit {
    let mut number = match random.below(3) {
        0 => number.decimals(random.places()),
        1 => number.max_decimals(random.places()),
        _ => number,
    };
    if random.below(3) == 0 {
        number = number.zero_padded(random.below(11) as u8);
    }
    #[cfg(feature = "51d35db")]
    let number = number.plus(random.below(4) == 0);
    frame.set(number.colons(random.below(4) == 0))
}

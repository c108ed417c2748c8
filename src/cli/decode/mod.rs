//! `segpanel decode`.

mod listing;
mod vcd;
mod wires;

pub(super) use wires::{Mapping, mapping};

use super::{
    Result,
    args::{self, DecodeFormat},
    lines::Lines,
    output::{Output, hex_line},
    render::Target,
    shipped, warn,
};
use crate::{
    layout::controllers::ControllerKind,
    sim::{
        Picture,
        model::{Event, Model, Time, Wire},
    },
};
use listing::Listing;
use std::prelude::rust_2024::*;
use vcd::{Item, Reader};

pub(super) fn run(args: &args::Decode) -> Result {
    let target = args.output.as_deref().map(Target::new).transpose()?;
    let layout = shipped::load(&args.layout)?;
    let wiring = layout.wiring;
    let mut reader = Reader::new(Lines::open(&args.capture)?);
    let header = reader.header()?;
    let is_i2c = wiring.controller == ControllerKind::Ht9b92;
    let wires = wires::assign(&header.variables, &args.map, is_i2c)?;

    let mut replay = Replay {
        model: Model::new(wiring.controller, wiring.duty, args.supply, Time::ZERO),
        listing: (args.format == DecodeFormat::List).then(|| Listing::new(&layout)),
        output: Output::open(None, &[])?,
        levels: [true; 4],
        pending: false,
        first: None,
        now: Time::ZERO,
        sample_period: header.sample_period,
        step: Time::ZERO,
        writes: 0,
        violations: 0,
    };
    while let Some(item) = reader.next()? {
        match item {
            Item::Time(time) if time > replay.now => {
                replay.settle()?;
                replay.now = time;
            }
            Item::Change(id, Some(level)) => {
                if let Some(&(wire, _)) = wires.iter().find(|(_, known)| *known == id) {
                    (replay.levels[wire as usize], replay.pending) = (level, true);
                }
            }
            _ => {}
        }
    }
    let image = replay.finish()?;
    target.map_or(Ok(()), |target| {
        target.save(&Picture::new(&layout), &image, &[&args.layout, &args.capture])
    })
}

struct Replay<'a> {
    model: Model,
    listing: Option<Listing<'a>>,
    output: Output,
    /// By [`Wire`], with the changes of this instant.
    levels: [bool; 4],
    pending: bool,
    /// The time of the first sample.
    first: Option<Time>,
    now: Time,
    sample_period: Option<Time>,
    /// The greatest common divisor of the edges' times: the resolution, if the file states none.
    step: Time,
    writes: u64,
    violations: u64,
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Replay<'_> {
    fn note(&mut self, text: &str) -> Result {
        match self.listing {
            Some(_) => self.output.write(listing::line(self.now, "note", text)),
            None => {
                warn(text);
                Ok(())
            }
        }
    }

    /// Gives the chip the changes of one instant.
    fn settle(&mut self) -> Result {
        if !std::mem::take(&mut self.pending) {
            return Ok(());
        }
        let levels = self.levels;
        let level = |wire: Wire| levels[wire as usize];
        let Some(first) = self.first else {
            self.first = Some(self.now);
            self.model.join(level);
            return if self.model.is_idle() {
                Ok(())
            } else {
                self.note("the capture starts in the middle of a transaction, which is skipped")
            };
        };
        self.step = Time(gcd(self.now.since(first).0, self.step.0));
        self.model.set_resolution(self.sample_period.unwrap_or(self.step));

        // Edges in one sample came in an unknown order. Take the one that a working bus has:
        // selects and clocks fall, then data changes, then they rise.
        let falling = [Wire::Cs, Wire::Clk, Wire::Rd].into_iter().filter(|&wire| !level(wire));
        let rising = [Wire::Rd, Wire::Clk, Wire::Cs].into_iter().filter(|&wire| level(wire));
        for wire in falling.chain([Wire::Data]).chain(rising) {
            self.model.set(self.now, wire, level(wire));
        }
        self.list()
    }

    fn list(&mut self) -> Result {
        let writes_before = self.writes;
        for (time, event) in self.model.take_events() {
            self.writes += u64::from(matches!(event, Event::Write { .. }));
            self.violations += u64::from(matches!(event, Event::Violation(_)));
            if let Some(listing) = &self.listing {
                self.output.write(listing.event(time, &event))?;
            }
        }
        match &mut self.listing {
            Some(listing) if self.writes > writes_before => {
                self.output.write(listing.changes(self.now, self.model.image()))
            }
            _ => Ok(()),
        }
    }

    fn finish(mut self) -> Result<Vec<u8>> {
        self.settle()?;
        let was_busy = self.model.stop();
        self.list()?;
        if was_busy {
            self.note("the capture ends in the middle of a transaction")?;
        }
        if self.writes == 0 {
            self.note("the capture writes no RAM; check the controller and --map")?;
        }
        let image = self.model.image();
        if self.listing.is_some() {
            self.output.write(format!(
                "writes: {}\nviolations: {}\nimage: ",
                self.writes, self.violations
            ))?;
        } else if self.violations > 0 {
            warn(&format!(
                "violations of timing or protocol: {}; --format list shows them",
                self.violations
            ));
        }
        self.output.write(hex_line(&image))?;
        self.output.finish().map(|()| image)
    }
}

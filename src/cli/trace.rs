//! `segpanel trace`.

use super::{Result, args, frames, output::Output, shipped, warn};
use crate::{
    Display, Panel,
    bus::{Bus, I2c},
    controller::*,
    layout::{Layout, controllers::ControllerKind},
    sim::{Chip, Modelled, hal::BusError},
};
use std::prelude::rust_2024::*;

pub(super) fn run(args: &args::Trace) -> Result {
    let layout = shipped::load(&args.layout)?;
    macro_rules! by_controller {
        ($($Chip:ident)*) => {
            match layout.wiring.controller {
                $(ControllerKind::$Chip => {
                    let controller = args.supply.map_or($Chip::new(), |supply| $Chip::new().with_supply(supply));
                    trace(args, &layout, controller, Chip::gpio)
                })*
                ControllerKind::Ht9b92 => trace(args, &layout, Ht9b92::new(), |chip| I2c::new(chip.i2c(400_000), chip.delay())),
            }
        };
    }
    by_controller!(Ht1629g Ht1628 Ht1620 Ht1621 Ht1622 Ht16220 Ht1623 Ht1625 Ht1626)
}

fn trace<C: Modelled, B: Bus<C::Link, Error = BusError>>(
    args: &args::Trace,
    layout: &Layout,
    controller: C,
    bus: impl FnOnce(&Chip<C>) -> B,
) -> Result {
    let inputs: Vec<_> = args.values.frames.iter().chain([&args.layout]).collect();
    let mut output = Output::open(Some(&args.vcd), &inputs)?;
    let panel = Panel::unchecked(layout.wiring.duty, layout.wiring.bias);
    let chip = args.supply.into_iter().fold(Chip::new(panel), Chip::with_supply);
    chip.start_trace();

    let mut lcd = Display::new(controller, bus(&chip), panel);
    lcd.init().map_err(|error| error.to_string())?;
    frames::for_each(layout, &args.values, |image, _| {
        lcd.frame_mut().load(image);
        lcd.flush().map_err(|error| error.to_string())?;
        output.write(chip.take_trace())
    })?;
    chip.violations().iter().for_each(|violation| warn(&violation.to_string()));
    output.finish()
}

//! Generated panels. `codegen.rs` checks that they are current.

#[path = "../../../examples/panels/clock.rs"]
pub mod clock;
#[path = "../../../examples/panels/dial.rs"]
pub mod dial;
pub mod irregular;
#[path = "../../../examples/panels/energy_meter.rs"]
pub mod meter;
#[path = "../../../examples/panels/multimeter.rs"]
pub mod multimeter;
#[path = "../../../examples/panels/pdc_6x1.rs"]
pub mod pdc;
pub mod scale;
#[path = "../../../examples/panels/starter.rs"]
pub mod starter;
#[path = "../../../examples/panels/thermostat.rs"]
pub mod thermostat;
pub mod wide;

//! The wires between a host and its chips, in virtual time.

use super::{
    hal::BusError,
    model::{Event, Model, Time, Violation, Wire},
    vcd::Trace,
};
use crate::{command::Supply, layout::controllers::Wiring};
use std::{
    prelude::rust_2024::*,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

/// The most violations kept for a chip, so that a long run with one fault stays small.
const MAX_VIOLATIONS: usize = 1000;

#[derive(Debug)]
pub(super) struct Socket {
    pub(super) model: Model,
    pub(super) violations: Vec<Violation>,
    pub(super) supply: Supply,
    cs: bool,
}

/// Chips that share the clock, data and RD wires, each with a chip select of its own.
#[derive(Debug)]
pub(super) struct Board {
    pub(super) now: Time,
    pub(super) sockets: Vec<Socket>,
    clk: bool,
    rd: bool,
    /// What the host does to the data line: false pulls it low.
    data: bool,
    pub(super) has_rd: bool,
    pub(super) pulses: u64,
    /// The operations that still succeed before one fails.
    pub(super) fail_after: Option<u64>,
    random: fastrand::Rng,
    /// The trace, and the chip whose select it shows.
    trace: Option<(Trace, usize)>,
}

/// One chip's place on a shared board.
#[derive(Clone, Debug)]
pub(crate) struct Handle {
    board: Arc<Mutex<Board>>,
    pub(super) socket: usize,
}

impl Handle {
    pub(crate) fn new(wiring: Wiring) -> Self {
        // A fixed seed: the RAM is garbage, but a failing test fails the same way again.
        let random = fastrand::Rng::with_seed(0x1629);
        let board = Board {
            now: Time::ZERO,
            sockets: Vec::new(),
            clk: true,
            rd: true,
            data: true,
            has_rd: false,
            pulses: 0,
            fail_after: None,
            random,
            trace: None,
        };
        Self { board: Arc::new(Mutex::new(board)), socket: 0 }.add(wiring)
    }

    /// Powers on another chip on the same board.
    pub(super) fn add(&self, wiring: Wiring) -> Self {
        let mut board = self.lock();
        let model = Model::new(wiring.controller, wiring.duty, Supply::V3, board.now);
        board.sockets.push(Socket { model, violations: Vec::new(), supply: Supply::V3, cs: true });
        let socket = board.sockets.len() - 1;
        board.power_cycle(socket);
        Self { board: self.board.clone(), socket }
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Asks this handle's chip, at the present time.
    pub(super) fn model<R>(&self, ask: impl FnOnce(&Model, Time) -> R) -> R {
        let board = self.lock();
        ask(&board.sockets[self.socket].model, board.now)
    }

    pub(super) fn set(&self, wire: Wire, level: bool) {
        self.lock().set(self.socket, wire, level);
    }

    pub(super) fn wait_ns(&self, ns: u128) {
        let mut board = self.lock();
        board.now = Time(board.now.0.saturating_add(Time::from_ns(ns).0));
    }

    /// Counts a bus operation, which fails if it is the one chosen to.
    pub(super) fn operation(&self) -> Result<(), BusError> {
        let mut board = self.lock();
        let left = board.fail_after;
        board.fail_after = left.and_then(|left| left.checked_sub(1));
        if left == Some(0) { Err(BusError::Injected) } else { Ok(()) }
    }

    /// The host reads the data line.
    pub(super) fn sample(&self) -> bool {
        let mut board = self.lock();
        let now = board.now;
        board.sockets.iter_mut().for_each(|socket| socket.model.sampled(now));
        board.collect();
        board.data_line()
    }
}

impl Board {
    pub(super) fn power_cycle(&mut self, socket: usize) {
        let Socket { model, supply, cs, .. } = &mut self.sockets[socket];
        *model = model.power_cycled(*supply, self.now);
        model.randomise(&mut self.random);
        for (wire, level) in
            [(Wire::Clk, self.clk), (Wire::Data, self.data), (Wire::Rd, self.rd), (Wire::Cs, *cs)]
        {
            model.set(self.now, wire, level);
        }
    }

    /// The line is pulled up, and low if anything drives it low.
    fn data_line(&self) -> bool {
        self.data && self.sockets.iter().all(|socket| socket.model.output() != Some(false))
    }

    fn set(&mut self, socket: usize, wire: Wire, level: bool) {
        let slot = match wire {
            Wire::Cs => &mut self.sockets[socket].cs,
            Wire::Clk => &mut self.clk,
            Wire::Data => &mut self.data,
            Wire::Rd => &mut self.rd,
        };
        let rose = !std::mem::replace(slot, level) && level;
        self.pulses += u64::from(rose && matches!(wire, Wire::Clk | Wire::Rd));
        for (index, Socket { model, .. }) in self.sockets.iter_mut().enumerate() {
            if wire != Wire::Cs || index == socket {
                model.set(self.now, wire, level);
            }
            if !self.data {
                model.pulled_low();
            }
        }
        self.collect();

        let line = self.data_line();
        if let Some((trace, traced)) = &mut self.trace {
            if wire != Wire::Data && (wire != Wire::Cs || socket == *traced) {
                trace.set(self.now.ns(), wire, level);
            }
            trace.set(self.now.ns(), Wire::Data, line);
        }
    }

    fn collect(&mut self) {
        for Socket { model, violations, .. } in &mut self.sockets {
            for (_, event) in model.take_events() {
                if let (Event::Violation(violation), ..MAX_VIOLATIONS) = (event, violations.len()) {
                    violations.push(violation);
                }
            }
        }
    }

    pub(super) fn start_trace(&mut self, socket: usize) {
        let (cs, data) = (self.sockets[socket].cs, self.data_line());
        let three_wire = [
            (Wire::Cs, "cs", cs),
            (Wire::Clk, "clk", self.clk),
            (Wire::Data, "data", data),
            (Wire::Rd, "rd", self.rd),
        ];
        let i2c = [(Wire::Clk, "scl", self.clk), (Wire::Data, "sda", data)];
        let wires = if self.sockets[socket].model.is_i2c() {
            &i2c[..]
        } else {
            &three_wire[..3 + usize::from(self.has_rd)]
        };
        self.trace = Some((Trace::new(self.now.ns(), wires), socket));
    }

    pub(super) fn take_trace(&mut self) -> String {
        self.trace.as_mut().map(|(trace, _)| trace.take(self.now.ns())).unwrap_or_default()
    }
}

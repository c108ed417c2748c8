//! A simulated delay.

use crate::sim::board::Handle;
use std::time::Duration;

/// A delay in virtual time. By default it waits exactly as long as it is asked to.
#[derive(Clone, Debug)]
pub struct Delay {
    handle: Handle,
    tick_ns: u128,
    rounds_down: bool,
    misreads_ns: bool,
}

impl Delay {
    pub(crate) fn new(handle: &Handle) -> Self {
        Self { handle: handle.clone(), tick_ns: 1, rounds_down: false, misreads_ns: false }
    }

    /// A delay that rounds up to ticks but counts the one that is running, and so ends up to a
    /// tick early, as embassy-time's does.
    #[must_use]
    pub fn with_tick(self, tick: Duration) -> Self {
        Self { tick_ns: tick.as_nanos().max(1), ..self }
    }

    /// A delay that rounds down to microseconds, and for none waits the 71 minutes that its counter
    /// takes to wrap, as nrf-hal's `Timer` does.
    #[must_use]
    pub fn rounding_down(self) -> Self {
        Self { rounds_down: true, ..self }
    }

    /// A delay whose `delay_ns` waits that many microseconds, as the timers of stm32f1xx-hal do.
    #[must_use]
    pub fn misreading_nanoseconds(self) -> Self {
        Self { misreads_ns: true, ..self }
    }

    pub(super) fn wait_ns(&self, ns: u32) {
        self.wait(u128::from(ns) * if self.misreads_ns { 1000 } else { 1 });
    }

    pub(super) fn wait(&self, ns: u128) {
        let ns = match ns / 1000 {
            _ if !self.rounds_down => ns,
            0 => 1000 << 32,
            us => 1000 * us,
        };
        let running = self.handle.lock().now.ns() % self.tick_ns;
        self.handle.wait_ns(ns.next_multiple_of(self.tick_ns).saturating_sub(running));
    }
}

//! The methods of a display that use the bus, blocking and async.

use super::{
    Display, Trust,
    changes::{self, Run},
    plan::{Costs, Plan},
};
use crate::{
    Error, Frame,
    bus::{Cells, Gpio, Packet, RdRead, TwoWayPin, Word},
    command::Command,
    controller::{Controller, Readable},
    table,
};
use core::{marker::PhantomData, mem};
use embedded_hal::digital::OutputPin;

/// What a command writes of the RAM.
const NO_RUN: Run = Run { start: 0, len: 0 };

/// A nibble between wire order and the datasheets' D3 to D0.
fn mirrored(nibble: u8) -> u8 {
    nibble.reverse_bits() >> 4
}

macro_rules! source {
    ($($async:ident $await:ident)?) => {
        struct Wiring<C, B>(PhantomData<fn(C, B)>);

        impl<C: Controller, B: Bus<C::Link>> Costs for Wiring<C, B> {
            type Chip = C;
            const WHOLE_BYTES: bool = B::WHOLE_BYTES;
            const PREFIX_BITS: u8 = B::PREFIX_BITS;
        }

        // Each method names the bus's error as a parameter of its own. With `B::Error` in its place,
        // the compiler reports an unsuitable bus as a missing method and drops the trait's advice.
        impl<C: Controller, B> Display<C, B, Mode> {
            /// Starts the chip: resets it if it can be reset, sends the settings, writes all of
            /// the frame and only then switches the display on.
            ///
            /// # Errors
            ///
            /// If the bus fails.
            #[inline(always)]
            pub $($async)? fn init<E>(&mut self) -> Result<(), Error<E>>
            where
                B: Bus<C::Link, Error = E>,
            {
                self.trust = Trust::None;
                self.flush()$(.$await)?
            }

            /// Brings the chip up to date with the fewest clock pulses: none if nothing changed.
            ///
            /// Before [`init`](Self::init), after an error and after a dropped future, it does all
            /// that `init` does.
            ///
            /// # Errors
            ///
            /// If the bus fails.
            #[inline(always)]
            pub $($async)? fn flush<E>(&mut self) -> Result<(), Error<E>>
            where
                B: Bus<C::Link, Error = E>,
            {
                synchronise(self)$(.$await)?.map_err(Error::Bus)
            }

            /// Sends all settings and all of the frame again, without blanking the glass. Call it
            /// now and then to recover from a brown-out or a static discharge.
            ///
            /// # Errors
            ///
            /// If the bus fails.
            pub $($async)? fn refresh<E>(&mut self) -> Result<(), Error<E>>
            where
                B: Bus<C::Link, Error = E>,
            {
                if self.trust == Trust::Full {
                    self.trust = Trust::Doubtful;
                }
                self.flush()$(.$await)?
            }

            /// Sends a command, and remembers its setting for every later refresh.
            ///
            /// Before [`init`](Self::init) or after an error, it first starts the chip with the
            /// new setting in place.
            ///
            /// # Errors
            ///
            /// If the bus fails. The next `flush` then makes the setting.
            pub $($async)? fn command<E>(&mut self, command: impl Command<C>) -> Result<(), Error<E>>
            where
                B: Bus<C::Link, Error = E>,
            {
                let word = command.encode(&mut self.controller);
                if self.trust != Trust::Full {
                    self.flush()$(.$await)??;
                }
                self.trust = Trust::None;
                send(&mut self.bus, &self.controller, &self.frame, word, NO_RUN)$(.$await)?.map_err(Error::Bus)?;
                self.trust = Trust::Full;
                Ok(())
            }
        }

        /// The only call of the bus, so that the optimiser fits the bus to this controller.
        $($async)? fn send<C: Controller, B: Bus<C::Link>>(
            bus: &mut B,
            controller: &C,
            frame: &Frame<C>,
            head: Word,
            run: Run,
        ) -> Result<(), B::Error> {
            let cells = Cells {
                image: frame.image.as_ref(),
                bits: C::FRAMING.unit_bits,
                next: run.start,
                left: run.len,
                wrap: Wiring::<C, B>::CUTS.then_some(C::addresses(frame.panel.duty()).into()),
            };
            bus.send(controller.link(), Packet::write(head, cells))$(.$await)?
        }

        $($async)? fn synchronise<C: Controller, B: Bus<C::Link>>(display: &mut Display<C, B, Mode>) -> Result<(), B::Error> {
            let Display { frame, held, trust, controller, bus, .. } = display;
            let before = mem::replace(trust, Trust::None);
            let size = C::addresses(frame.panel.duty()).into();
            if let (Some((reset, wait_us)), Trust::None) = (C::RESET, before) {
                bus.wait_us(wait_us)$(.$await)??;
                send(bus, controller, frame, reset, NO_RUN)$(.$await)??;
                bus.wait_us(wait_us)$(.$await)??;
            }
            if before != Trust::Full {
                for word in controller.before_ram() {
                    send(bus, controller, frame, word, NO_RUN)$(.$await)??;
                }
                // Every address then counts as changed.
                changes::copy::<C>(&frame.image, held, Run { start: 0, len: size }, size, 0xFF);
            }
            let mut plan = Plan::<Wiring<C, B>>::new([&frame.image, held], size);
            while let Some(run) = plan.next([&frame.image, held]) {
                send(bus, controller, frame, C::write_header(run.start as u8), run)$(.$await)??;
                changes::copy::<C>(&frame.image, held, run, size, 0);
            }
            if before != Trust::Full {
                for word in controller.after_ram() {
                    send(bus, controller, frame, word, NO_RUN)$(.$await)??;
                }
            }
            *trust = Trust::Full;
            Ok(())
        }

        impl<C: Controller, B> Display<C, B, Mode> {
            /// Reads all of the chip's RAM.
            ///
            /// # Errors
            ///
            /// If the bus fails.
            pub $($async)? fn read<E>(&mut self) -> Result<Frame<C>, Error<E>>
            where
                C: Readable,
                B: ReadBus<C::ReadLink, Error = E>,
            {
                let mut frame = Frame::new(self.frame.panel);
                let (link, bits) = (self.controller.read_link(), frame.panel.bits());
                let before = mem::replace(&mut self.trust, Trust::None);
                self.bus.read(link, C::read_header(), frame.image.as_mut(), bits)$(.$await)?.map_err(Error::Bus)?;
                self.trust = before;
                Ok(frame)
            }

            /// Tells whether the chip's RAM holds what was last flushed. If not, the next `flush`
            /// is a [`refresh`](Self::refresh).
            ///
            /// # Errors
            ///
            /// If the bus fails.
            pub $($async)? fn verify<E>(&mut self) -> Result<bool, Error<E>>
            where
                C: Readable,
                B: ReadBus<C::ReadLink, Error = E>,
            {
                let frame = self.read()$(.$await)??;
                if self.trust == Trust::Full && frame.image != self.held {
                    self.trust = Trust::Doubtful;
                }
                Ok(self.trust == Trust::Full)
            }
        }

        impl<C, E, D: DelayNs, CS, CLK, DATA, RD> Display<C, Gpio<D, CS, CLK, DATA, RD>, Mode>
        where
            C: Readable<ReadLink = RdRead>,
            CS: OutputPin<Error = E>,
            CLK: OutputPin<Error = E>,
            DATA: TwoWayPin<Error = E>,
            RD: OutputPin<Error = E>,
        {
            /// Read-modify-write: replaces the nibble at a RAM address, D3 to D0, with what
            /// `change` makes of it, in one transaction. The frame takes the new nibble too.
            ///
            /// # Errors
            ///
            /// If the bus fails, or the chip has no such address.
            pub $($async)? fn modify(&mut self, address: u8, change: impl FnOnce(u8) -> u8) -> Result<(), Error<E>> {
                if address >= C::addresses(self.frame.panel.duty()) {
                    return Err(Error::Address(address));
                }
                let (link, header) = (self.controller.read_link(), C::write_header(address));
                let before = mem::replace(&mut self.trust, Trust::None);
                let nibble = modify(&mut self.bus, link, header, |nibble| mirrored(change(mirrored(nibble))))
                    $(.$await)?
                    .map_err(Error::Bus)?;
                for (bit, on) in (usize::from(address) * 4..).zip(Word::new(nibble.into(), 4)) {
                    table::put_bit(self.frame.image.as_mut(), bit, on);
                    table::put_bit(self.held.as_mut(), bit, on);
                }
                self.trust = before;
                Ok(())
            }
        }
    };
}

in_both_modes!(source);

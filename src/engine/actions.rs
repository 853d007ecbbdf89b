//! Calls the strategy, and carries out what it chose.

use super::interest::Pending;
use super::packet::{Flags, Kind, Packet};
use super::{Engine, Mode};
use crate::events::{Detail, EventKind, Subject};
use crate::network::Face;
use crate::strategy::{Action, Interest, Message, Role, Router, Strategy};
use crate::units::END_OF_TIME;
use crate::{Error, NodeId, Time};

/// Past this a run would spend hours on rounds of messages that nothing uses.
const MOST_IDLE_TIMERS: u64 = 5_000_000;

impl Engine {
    #[inline(always)]
    fn call<R>(&mut self, subject: Subject, hook: impl FnOnce(&mut dyn Strategy, &mut Router) -> R) -> R {
        let mut router = Router {
            world: &self.world,
            subject,
            actions: &mut self.actions,
            random: &mut self.strategy_random,
            listener: &mut self.listener,
            failure: &mut self.failure,
        };
        hook(&mut *self.strategy, &mut router)
    }

    /// Calls a hook that has no Interest to forward.
    #[inline(always)]
    pub(super) fn notify<R>(&mut self, subject: Subject, hook: impl FnOnce(&mut dyn Strategy, &mut Router) -> R) -> R {
        let result = self.call(subject, hook);
        if !self.actions.is_empty() {
            self.carry_out_all(subject, false);
        }
        result
    }

    /// Lets the strategy forward an Interest. A request that it leaves alone goes on as a plain Interest.
    #[inline(always)]
    pub(super) fn consult(
        &mut self,
        pending: &mut Pending,
        hook: impl FnOnce(&mut dyn Strategy, &mut Router, &Interest),
    ) {
        if self.world.routes.next(pending.packet.node, pending.packet.origin) == Face::NONE {
            return self.drop_unroutable(pending);
        }
        self.call(pending.packet.subject(), |strategy, router| hook(strategy, router, &pending.view()));
        self.forward_as_chosen(pending);
    }

    fn forward_as_chosen(&mut self, pending: &mut Pending) {
        let subject = pending.packet.subject();
        let carries_request = pending.role == Role::Request;
        let mut is_settled = !carries_request;
        for index in 0..self.actions.len() {
            let action = self.actions[index];
            match action {
                Action::Forward { face, .. } if !self.is_own_face(subject, face) => {}
                Action::Forward { face, role, header } => {
                    // Only one Interest carries the request; what a probe sends stays a probe.
                    let role = match role {
                        Role::Request if !carries_request => pending.role,
                        Role::Request if is_settled => Role::Copy,
                        role => role,
                    };
                    is_settled |= role == Role::Request;
                    self.forward(pending, face, role, header);
                }
                Action::Defer { delay, header } => {
                    is_settled = true;
                    self.defer(pending, delay, header);
                }
                Action::Abandon => {
                    is_settled = true;
                    // The consumer still waits, and takes Data that comes for another's sake.
                    if pending.packet.source.face().is_none() {
                        self.enter_pit(pending);
                    }
                }
                action => self.carry_out(subject, action, false),
            }
        }
        self.actions.clear();
        if !is_settled {
            pending.role = Role::Plain;
            if self.is_held_back(pending) {
                self.enter_pit(pending);
            } else {
                self.forward_plain(pending);
            }
        }
    }

    fn defer(&mut self, pending: &mut Pending, delay: Time, header: u64) {
        let time = self.world.now.saturating_add(delay);
        if self.enter_pit(pending).is_some() && time < self.deadline(pending) {
            self.queue.push(time, Packet { kind: Kind::Resume(pending.role), header, ..pending.packet });
        }
    }

    #[inline(never)]
    fn carry_out_all(&mut self, subject: Subject, is_periodic: bool) {
        for index in 0..self.actions.len() {
            self.carry_out(subject, self.actions[index], is_periodic);
        }
        self.actions.clear();
    }

    fn carry_out(&mut self, subject: Subject, action: Action, is_periodic: bool) {
        let packet = |kind: Kind| Packet {
            name: subject.name,
            request: subject.request as u32,
            flags: Flags::NONE.with(Flags::MEASURED, subject.measured),
            ..Packet::reminder(kind, subject.node, 0)
        };
        match action {
            Action::Message { face, is_search, name, body: [header, note] } => {
                if self.is_own_face(subject, face) {
                    let kind = match (is_search, is_periodic) {
                        (true, _) => Kind::Search,
                        (_, true) => Kind::Periodic,
                        _ => Kind::Control,
                    };
                    let before = self.in_flight;
                    self.send(self.mode, face, Packet { name, header, note, ..packet(kind) }, Time::MAX);
                    self.periodic_in_flight += (self.in_flight - before) * u32::from(kind == Kind::Periodic);
                }
            }
            Action::Timer { delay, token } => {
                self.queue
                    .push(self.world.now + delay.min(END_OF_TIME), Packet { header: token, ..packet(Kind::Timer) });
            }
            Action::Begin(ticket) => self.schedule_begin(ticket, self.world.now),
            _ => self.refuse("forwards an Interest where it has none: that is for on_interest and on_resume".into()),
        }
    }

    #[inline(always)]
    fn is_own_face(&mut self, subject: Subject, face: Face) -> bool {
        let is_own = self.world.routes.faces.range(subject.node).contains(&face.0);
        if !is_own {
            self.refuse_face(subject.node);
        }
        is_own
    }

    #[cold]
    fn refuse_face(&mut self, node: NodeId) {
        self.refuse(format!("sends on a face that is not one of node \"{}\"", self.world.network.name(node)));
    }

    #[cold]
    fn refuse(&mut self, message: String) {
        self.failure.get_or_insert(Error::new("strategy", message));
    }

    pub(super) fn receive_message(&mut self, packet: Packet) {
        let Some(from) = packet.source.face() else { return };
        let message = Message { name: packet.name, from, body: [packet.header, packet.note] };
        self.notify(packet.subject(), |strategy, router| strategy.on_message(router, &message));
    }

    /// What a timer sends is measured if the warm-up is over by then.
    pub(super) fn fire_timer(&mut self, packet: Packet) {
        let subject = Subject { measured: self.tally.is_measuring(), ..packet.subject() };
        self.call(subject, |strategy, router| strategy.on_timer(router, packet.header));
        self.carry_out_all(subject, true);
        self.idle_timers += 1;
        if self.idle_timers == MOST_IDLE_TIMERS.max(100 * self.world.nodes.len() as u64) {
            self.refuse(format!(
                "its timers fired {} times with no request between; raise its interval_s, or shorten the pauses in \
                 the demand or the time-outs",
                self.idle_timers
            ));
        }
    }

    #[inline(always)]
    pub(super) fn explain(&mut self, mode: Mode, packet: &Packet, text: &str) {
        if mode.has(Mode::HEARD) {
            self.note(packet.subject(), text);
        }
    }

    #[cold]
    pub(super) fn note(&mut self, subject: Subject, text: &str) {
        self.listener.emit(Detail::Words, self.world.now, subject, || EventKind::Note { text: text.into() });
    }
}

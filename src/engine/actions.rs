//! Calls the strategy, and carries out what it chose.

use super::event::Event;
use super::interest::Pending;
use super::packet::{Flags, InterestPacket, MessagePacket};
use super::{Engine, Mode};
use crate::events::{Detail, EventKind, NackReason, PacketKind, Subject};
use crate::network::Face;
use crate::strategy::{Action, Interest, Message, Needs, Role, Router, Strategy};
use crate::units::END_OF_TIME;
use crate::{Error, NodeId, Time};

/// Past this a run would spend hours on rounds of messages that nothing uses.
const MOST_IDLE_TIMERS: u64 = 5_000_000;

impl Engine {
    /// Its actions are left on the desk, above any of a call that is still being carried out.
    #[inline(always)]
    pub(super) fn call<R>(&mut self, subject: Subject, hook: impl FnOnce(&mut dyn Strategy, &mut Router) -> R) -> R {
        hook(&mut *self.strategy, &mut Router::new(&self.world, subject, &mut self.desk))
    }

    /// Calls a hook that has no Interest to forward.
    #[inline(always)]
    pub(super) fn notify<R>(&mut self, subject: Subject, hook: impl FnOnce(&mut dyn Strategy, &mut Router) -> R) -> R {
        let earlier = self.desk.actions.len();
        let result = self.call(subject, hook);
        if self.desk.actions.len() > earlier {
            self.carry_out_from(earlier, subject, false);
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
        let InterestPacket { node, producer, role, .. } = pending.packet;
        if !self.needs.has(Needs::UNROUTED) && self.world.routes.next(node, producer) == Face::NONE {
            return self.drop_unroutable(pending);
        }
        let (subject, interest, earlier) = (pending.packet.subject(), pending.view(), self.desk.actions.len());
        self.call(subject, |strategy, router| hook(strategy, router, &interest));
        let carries_request = role == Role::Request;
        let mut is_settled = !carries_request;
        for index in earlier..self.desk.actions.len() {
            let Action::Forward { face, role: chosen, header } = self.desk.actions.as_slice()[index] else {
                is_settled |= self.keep_here(pending, index);
                continue;
            };
            if self.is_own_face(subject, face) {
                // Only one Interest carries the request; what a probe sends stays a probe.
                let role = match chosen {
                    Role::Request if !carries_request => role,
                    Role::Request if is_settled => Role::Copy,
                    chosen => chosen,
                };
                is_settled |= role == Role::Request;
                self.forward(pending, face, role, header);
            }
        }
        self.desk.actions.truncate(earlier);
        if is_settled {
            self.turn_down(pending, NackReason::NoRoute);
        } else {
            self.go_on_plainly(pending);
        }
    }

    #[inline(never)]
    fn go_on_plainly(&mut self, pending: &mut Pending) {
        pending.packet.role = Role::Plain;
        if self.is_held_back(pending) {
            self.enter_pit(pending);
        } else {
            self.forward_plain(pending);
        }
    }

    /// Carries out an action that forwards nothing. Returns whether it settles what becomes of the Interest.
    #[inline(never)]
    fn keep_here(&mut self, pending: &mut Pending, index: usize) -> bool {
        let action = self.desk.actions[index];
        match action {
            Action::Defer { delay, header } => self.defer(pending, delay, header),
            // The consumer still waits, and takes Data that comes for another's sake.
            Action::Abandon if pending.packet.source.face().is_none() => _ = self.enter_pit(pending),
            Action::Abandon => {}
            Action::Reject(reason) => {
                self.tally.count_drop(None, pending.packet.is_measured());
                self.turn_down(pending, reason);
            }
            action => {
                self.carry_out(pending.packet.subject(), action, false);
                return false;
            }
        }
        true
    }

    fn defer(&mut self, pending: &mut Pending, delay: Time, header: u64) {
        let time = self.world.now.saturating_add(delay);
        if let Some(slot) = self.enter_pit(pending).filter(|_| time < self.deadline(pending)) {
            if self.mode.has(Mode::NACKS) {
                self.records[slot as usize].deferred += 1;
            }
            self.hold(pending.packet.attempt);
            self.queue.push(time, Event::Resume(InterestPacket { header, ..pending.packet }));
        }
    }

    #[inline(never)]
    pub(super) fn carry_out_from(&mut self, first: usize, subject: Subject, is_periodic: bool) {
        for index in first..self.desk.actions.len() {
            self.carry_out(subject, self.desk.actions[index], is_periodic);
        }
        self.desk.actions.truncate(first);
    }

    #[inline]
    pub(super) fn carry_out(&mut self, subject: Subject, action: Action, is_periodic: bool) {
        match action {
            Action::Message { face, .. } | Action::Data { face, .. } if !self.is_own_face(subject, face) => {}
            Action::Message { face, is_search, name, body } => {
                let kind = if is_search { PacketKind::Search } else { PacketKind::Control };
                let sent = self.transmit(self.mode, face, kind, Subject { name, ..subject }, Time::MAX);
                let Some((arrival, end)) = sent else { return };
                let (node, from, is_periodic) = (end.neighbour, end.opposite, is_periodic && !is_search);
                let (request, flags) = (subject.request as u32, Flags::NONE.with(Flags::MEASURED, subject.measured));
                self.periodic_in_flight += u32::from(is_periodic);
                let message = MessagePacket { name, body, node, from, request, flags, is_periodic };
                self.queue.push(arrival, Event::Message(message));
            }
            Action::Data { face, header } => self.send_spare_data(subject, face, header),
            Action::Evict(name) => self.evict(subject, name),
            Action::Timer { delay, token } => {
                self.queue.push(self.world.now + delay.min(END_OF_TIME), Event::Timer { subject, token });
            }
            Action::Begin(ticket) => self.queue.push(self.world.now, Event::Begin(ticket)),
            _ => self.refuse("forwards an Interest where it has none: that is for on_interest and on_resume".into()),
        }
    }

    #[inline]
    pub(super) fn is_own_face(&mut self, subject: Subject, face: Face) -> bool {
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
    pub(super) fn refuse(&mut self, message: String) {
        self.fail(Error::new("strategy", message));
    }

    /// Ends the run after this slice. The first error counts.
    #[cold]
    pub(super) fn fail(&mut self, error: Error) {
        self.desk.failure.get_or_insert(error);
    }

    pub(super) fn receive_message(&mut self, packet: MessagePacket) {
        self.periodic_in_flight -= u32::from(packet.is_periodic);
        let message = Message { name: packet.name, from: packet.from, body: packet.body };
        self.notify(packet.subject(), |strategy, router| strategy.on_message(router, &message));
    }

    /// What a timer sends is measured if the time is.
    pub(super) fn fire_timer(&mut self, subject: Subject, token: u64) {
        let is_over = self.arrivals.is_exhausted() || self.arrivals.is_sequential && self.downloads.is_empty();
        let subject = Subject { measured: self.tally.is_measuring() && !(is_over && self.is_still()), ..subject };
        self.call(subject, |strategy, router| strategy.on_timer(router, token));
        self.carry_out_from(0, subject, true);
        self.idle_timers += 1;
        if self.idle_timers == MOST_IDLE_TIMERS.max(100 * self.world.nodes.len() as u64) {
            self.refuse(format!(
                "its timers fired {} times with no request between; raise its interval_s, or shorten the pauses in \
                 the demand or the time-outs",
                self.idle_timers
            ));
        }
    }

    #[inline]
    pub(super) fn emit(&mut self, detail: Detail, subject: Subject, kind: EventKind) {
        self.desk.listener.emit(detail, self.world.now, subject, || kind);
    }

    #[inline(always)]
    pub(super) fn explain(&mut self, mode: Mode, subject: Subject, text: &str) {
        if mode.has(Mode::HEARD) {
            self.note(subject, text);
        }
    }

    #[cold]
    pub(super) fn note(&mut self, subject: Subject, text: &str) {
        self.desk.listener.emit(Detail::Words, self.world.now, subject, || EventKind::Note { text: text.into() });
    }
}

//! The Interest pipeline: loops, the cache, the PIT, and then the strategy.

use super::event::Event;
use super::packet::{Flags, InterestPacket, Source};
use super::pit::{Rank, Waiter};
use super::{Engine, Mode};
use crate::Time;
use crate::events::{Detail, NackReason, Subject};
use crate::network::Face;
use crate::strategy::{Interest, Lookup, Needs, Role};

/// The bits of a router's mark for one nonce.
const SEEN_REQUEST: u32 = 1;
const SEEN_DETOUR: u32 = 2;
const SEEN_PROBE: u32 = 4;

/// An Interest that is being handled at a router.
pub(super) struct Pending {
    pub mode: Mode,
    pub packet: InterestPacket,
    /// `None` once it is in the PIT, or has been turned down.
    pub waiter: Option<Waiter>,
    pub entry: Option<u32>,
    pub is_first_copy: bool,
}

impl Pending {
    #[inline]
    pub fn new(mode: Mode, packet: InterestPacket) -> Self {
        let (waiter, flags) = (Some(Waiter::of(&packet)), packet.flags.with(Flags::MISSED, false));
        Self { mode, packet: InterestPacket { flags, ..packet }, waiter, entry: None, is_first_copy: true }
    }

    #[inline]
    pub fn view(&self) -> Interest {
        let InterestPacket { name, producer, hops, header, source, flags, role, .. } = self.packet;
        Interest {
            name,
            producer,
            from: source.face(),
            hops,
            role,
            header,
            on_detour: flags.has(Flags::DETOUR),
            is_first_copy: self.is_first_copy,
            is_retry: flags.has(Flags::RETRY),
        }
    }
}

impl Engine {
    #[inline(always)]
    pub(super) fn receive_interest(&mut self, mode: Mode, mut packet: InterestPacket) {
        let mut is_producer = packet.node == packet.producer;
        if mode.has(Mode::TIMELINE) && self.timeline.has_moves() {
            (packet.producer, is_producer) = self.locate_producer(packet.name, packet.node);
        }
        if mode.has(Mode::NFD) {
            return self.receive_as_nfd(packet.spilled(), is_producer);
        }
        if !mode.has(Mode::STRATEGY) {
            packet.role = Role::Plain;
        }
        let mut pending = Pending::new(mode, packet);
        let mut lookup = Lookup::Use;
        if packet.role != Role::Plain {
            let Some(chosen) = self.admit(&mut pending) else { return };
            lookup = chosen;
        }
        if mode.has(Mode::STRATEGY) && self.needs.has(Needs::CHOSEN_CACHES) {
            match pending.packet.role {
                Role::Plain => lookup = Lookup::Skip,
                _ => is_producer &= !pending.packet.flags.has(Flags::DETOUR),
            }
        }
        if is_producer || lookup == Lookup::Use && self.look_up(mode, &mut pending.packet) {
            return self.answer(&pending, !is_producer);
        }
        pending.entry = self.pit.find(packet.node, packet.name, pending.packet.flags);
        if pending.entry.is_some() && self.is_held_back(&mut pending) {
            self.explain(mode, packet.subject(), "waits here: this chunk has been asked for already");
            self.enter_pit(&mut pending);
        } else if !mode.has(Mode::STRATEGY) || pending.packet.role == Role::Plain {
            self.forward_plain(&mut pending);
        } else {
            self.consult(&mut pending, |strategy, router, interest| strategy.on_interest(router, interest));
        }
    }

    /// Shows an Interest to the strategy and checks its nonce. `None` drops it.
    #[inline(always)]
    fn admit(&mut self, pending: &mut Pending) -> Option<Lookup> {
        let (mut interest, subject) = (pending.view(), pending.packet.subject());
        let lookup = self.notify(subject, |strategy, router| strategy.on_arrival(router, &mut interest));
        let packet = &mut pending.packet;
        packet.header = interest.header;
        packet.flags = packet.flags.with(Flags::DETOUR, interest.on_detour);
        self.has_detours |= interest.on_detour;
        let request_bit = if interest.on_detour { SEEN_DETOUR } else { SEEN_REQUEST };
        let (own_bit, duplicate_bits) = match packet.role {
            Role::Copy => (SEEN_PROBE, u32::MAX),
            Role::Probe => (SEEN_PROBE, SEEN_PROBE),
            Role::Request | Role::Plain => (request_bit, request_bit),
        };
        let mark = self.attempts[packet.attempt].seen.at(packet.node);
        let seen = std::mem::replace(mark, *mark | own_bit);
        pending.is_first_copy = seen == 0;
        if seen & duplicate_bits == 0 {
            return Some(lookup);
        }
        if packet.role != Role::Request {
            self.explain(pending.mode, subject, "dropped: a copy of this Interest has been here already");
            self.turn_down(pending, NackReason::Duplicate);
            return None;
        }
        packet.role = Role::Plain;
        self.explain(pending.mode, subject, "came round in a loop, so it goes on as a plain Interest");
        Some(Lookup::Use)
    }

    #[inline(always)]
    pub(super) fn is_held_back(&mut self, pending: &mut Pending) -> bool {
        let Some(entry) = pending.entry.map(|slot| *self.pit.entry(slot)) else { return false };
        let packet = &mut pending.packet;
        if !self.forwarding.aggregation || packet.flags.has(Flags::RETRY) || entry.sent_until <= self.world.now {
            return false;
        }
        // Two requests that crossed on a link would each wait for the other.
        if packet.role == Role::Request && entry.sent == Rank::Request && packet.source == entry.sent_on {
            let text = "met a request going the other way, so it goes on as a plain Interest";
            self.explain(pending.mode, packet.subject(), text);
            packet.role = Role::Plain;
        }
        entry.sent >= rank(packet.role)
    }

    #[inline(always)]
    pub(super) fn forward_plain(&mut self, pending: &mut Pending) {
        let InterestPacket { node, producer, header, .. } = pending.packet;
        let face = self.world.routes.next(node, producer);
        if face == Face::NONE || pending.mode.has(Mode::LINKS) && !self.world.routes.is_usable(face) {
            return self.drop_unroutable(pending);
        }
        if pending.mode.has(Mode::HEARD) && self.desk.listener.wants(Detail::Words) {
            self.explain_next_hop(pending.packet.subject(), face);
        }
        self.forward(pending, face, Role::Plain, header);
    }

    #[cold]
    fn explain_next_hop(&mut self, subject: Subject, face: Face) {
        let text = format!("by the FIB to {}", self.world.network.name(self.world.routes.faces.end(face).neighbour));
        self.note(subject, &text);
    }

    #[inline(always)]
    pub(super) fn drop_unroutable(&mut self, pending: &mut Pending) {
        self.tally.count_drop(None, pending.packet.is_measured());
        self.explain(pending.mode, pending.packet.subject(), "dropped: there is no route to the producer");
        self.turn_down(pending, NackReason::NoRoute);
    }

    #[inline(always)]
    pub(super) fn forward(&mut self, pending: &mut Pending, face: Face, role: Role, header: u64) {
        let Some(slot) = self.enter_pit(pending) else { return };
        let deadline = self.deadline(pending);
        let entry = self.pit.entry(slot);
        if rank(role) >= entry.sent || entry.sent_until <= self.world.now {
            (entry.sent, entry.sent_on, entry.sent_until) = (rank(role), Source::of_face(face), deadline);
        }
        if pending.mode.has(Mode::NACKS) {
            self.record_sending(slot, face, self.nonce(&pending.packet));
        }
        let packet = InterestPacket { role, header, entry_behind: slot, ..pending.packet };
        self.send_interest(pending.mode, face, packet, deadline);
    }

    #[inline(always)]
    pub(super) fn send_interest(&mut self, mode: Mode, face: Face, packet: InterestPacket, deadline: Time) {
        let Some((arrival, end)) = self.transmit(mode, face, packet.shown_as(), packet.subject(), deadline) else {
            return;
        };
        if mode.has(Mode::TIMEOUTS) {
            self.hold(packet.attempt);
        }
        let (node, source) = (end.neighbour, Source::of_face(end.opposite));
        self.prepare_look_up(node, packet.name);
        self.queue.push(arrival, Event::Interest(InterestPacket { node, source, hops: packet.hops + 1, ..packet }));
    }

    /// Records who waits, once. `None` if the PIT is full.
    #[inline(always)]
    pub(super) fn enter_pit(&mut self, pending: &mut Pending) -> Option<u32> {
        let Some(waiter) = pending.waiter else { return pending.entry };
        let (mode, attempt) = (pending.mode, pending.packet.attempt);
        let is_new = pending.entry.is_none();
        let slot = match pending.entry {
            Some(slot) => {
                self.join_entry(slot, pending.packet.spilled(), waiter);
                slot
            }
            None => self.open_entry(pending, waiter)?,
        };
        if mode.has(Mode::TIMEOUTS) && is_new {
            self.hold(attempt);
            self.attempts[attempt].entries.push(slot);
        }
        if mode.has(Mode::NACKS) {
            self.record_waiting(slot, is_new, waiter, self.nonce(&pending.packet));
        }
        (pending.waiter, pending.entry) = (None, Some(slot));
        pending.entry
    }

    #[inline(always)]
    pub(super) fn open_entry(&mut self, pending: &mut Pending, waiter: Waiter) -> Option<u32> {
        let node = &mut self.world.nodes[pending.packet.node as usize];
        let limit = self.forwarding.pit_limit.filter(|_| pending.mode.has(Mode::TIMEOUTS));
        if limit.is_some_and(|limit| node.pit_entries >= limit) {
            self.tally.count_drop(None, pending.packet.is_measured());
            self.explain(pending.mode, pending.packet.subject(), "dropped: the PIT is full");
            self.turn_down(pending, NackReason::Congestion);
            return None;
        }
        node.pit_entries += 1;
        node.pit_peak = node.pit_peak.max(node.pit_entries);
        self.tally.over_time.peaks.pit = self.tally.over_time.peaks.pit.max(node.pit_entries);
        Some(self.pit.insert(&pending.packet, waiter))
    }

    #[inline(never)]
    fn join_entry(&mut self, slot: u32, packet: InterestPacket, waiter: Waiter) {
        self.pit.add_waiter(slot, waiter);
        let entry = self.pit.entry(slot);
        if packet.flags.has(Flags::MISSED) {
            (entry.flags, entry.note) = (entry.flags | Flags::MISSED, packet.note);
        }
        let deadline = |attempt: u32| self.attempts[attempt].deadline;
        if self.mode.has(Mode::TIMEOUTS) && deadline(packet.attempt) > deadline(entry.expires_with) {
            let earlier = std::mem::replace(&mut entry.expires_with, packet.attempt);
            self.hold(packet.attempt);
            self.attempts[packet.attempt].entries.push(slot);
            self.let_go(earlier);
        }
    }

    #[inline]
    pub(super) fn deadline(&self, pending: &Pending) -> Time {
        if pending.mode.has(Mode::TIMEOUTS) { self.attempts[pending.packet.attempt].deadline } else { Time::MAX }
    }

    /// Goes on with an Interest that the strategy put off, unless its Data has come meanwhile.
    pub(super) fn resume_interest(&mut self, packet: InterestPacket) {
        let entry = self.pit.find(packet.node, packet.name, packet.flags);
        if let Some(slot) = entry.filter(|_| self.attempts[packet.attempt].fetch.is_some()) {
            if self.mode.has(Mode::NACKS) {
                self.record_resuming(slot);
            }
            let mut pending = Pending { mode: self.mode, packet, waiter: None, entry, is_first_copy: false };
            self.consult(&mut pending, |strategy, router, interest| strategy.on_resume(router, interest));
        }
        self.let_go(packet.attempt);
    }
}

#[inline]
fn rank(role: Role) -> Rank {
    match role {
        Role::Plain => Rank::Plain,
        Role::Request => Rank::Request,
        Role::Copy | Role::Probe => Rank::Probe,
    }
}

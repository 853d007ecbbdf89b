//! The Interest pipeline: loops, the cache, the PIT, and then the strategy.

use super::packet::{Flags, Kind, Packet, Source};
use super::pit::{Rank, Waiter};
use super::{Engine, Mode};
use crate::Time;
use crate::cache::Visit;
use crate::events::{Detail, EventKind, Subject};
use crate::network::Face;
use crate::strategy::{Interest, Lookup, Role};

/// The bits of a router's mark for one nonce.
const SEEN_REQUEST: u32 = 1;
const SEEN_DETOUR: u32 = 2;
const SEEN_PROBE: u32 = 4;

/// An Interest that is being handled at a router.
pub(super) struct Pending {
    pub mode: Mode,
    pub packet: Packet,
    pub role: Role,
    /// `None` once it is in the PIT.
    pub waiter: Option<Waiter>,
    pub entry: Option<u32>,
    pub is_first_copy: bool,
}

impl Pending {
    #[inline(always)]
    pub fn view(&self) -> Interest {
        let Packet { name, origin: producer, hops, header, source, flags, .. } = self.packet;
        let (role, is_first_copy) = (self.role, self.is_first_copy);
        Interest {
            name,
            producer,
            from: source.face(),
            hops,
            role,
            header,
            on_detour: flags.has(Flags::DETOUR),
            is_first_copy,
        }
    }
}

impl Engine {
    #[inline(never)]
    pub(super) fn receive_interest(&mut self, packet: Packet, role: Role) {
        self.handle_interest(self.mode, packet, role);
    }

    #[inline(always)]
    pub(super) fn handle_interest(&mut self, mode: Mode, packet: Packet, role: Role) {
        let mut pending =
            Pending { mode, packet, role, waiter: Some(Waiter::of(&packet)), entry: None, is_first_copy: true };
        let lookup = match role {
            Role::Plain => Lookup::Use,
            _ => match self.admit(&mut pending) {
                Some(lookup) => lookup,
                None => return,
            },
        };
        let is_producer = packet.node == packet.origin;
        if is_producer {
            self.world.nodes[packet.node as usize].counters[usize::from(packet.is_measured())].produced += 1;
            self.explain(pending.mode, &packet, "the producer answers");
        }
        pending.packet.flags = pending.packet.flags.with(Flags::MISSED, false);
        if is_producer || lookup == Lookup::Use && self.look_up(mode, &mut pending.packet) {
            return self.answer(&pending, !is_producer);
        }
        pending.entry = self.pit.find(&pending.packet);
        if pending.entry.is_some() && self.is_held_back(&mut pending) {
            self.explain(pending.mode, &packet, "waits here: this chunk has been asked for already");
            self.enter_pit(&mut pending);
        } else if role == Role::Plain || pending.role == Role::Plain {
            self.forward_plain(&mut pending);
        } else {
            self.consult(&mut pending, |strategy, router, interest| strategy.on_interest(router, interest));
        }
    }

    /// Shows an Interest to the strategy and checks its nonce. `None` drops it.
    #[inline(always)]
    fn admit(&mut self, pending: &mut Pending) -> Option<Lookup> {
        let mut interest = pending.view();
        let mut lookup =
            self.notify(pending.packet.subject(), |strategy, router| strategy.on_arrival(router, &mut interest));
        let packet = &mut pending.packet;
        packet.header = interest.header;
        packet.flags = packet.flags.with(Flags::DETOUR, interest.on_detour);
        let request_bit = if interest.on_detour { SEEN_DETOUR } else { SEEN_REQUEST };
        let (own_bit, duplicate_bits) = match pending.role {
            Role::Copy => (SEEN_PROBE, u32::MAX),
            Role::Probe => (SEEN_PROBE, SEEN_PROBE),
            Role::Request | Role::Plain => (request_bit, request_bit),
        };
        let mark = self.attempts[packet.slot].seen.at(packet.node);
        let seen = std::mem::replace(mark, *mark | own_bit);
        pending.is_first_copy = seen == 0;
        if seen & duplicate_bits != 0 {
            if pending.role != Role::Request {
                self.explain(pending.mode, packet, "dropped: a copy of this Interest has been here already");
                return None;
            }
            self.explain(pending.mode, packet, "came round in a loop, so it goes on as a plain Interest");
            (pending.role, lookup) = (Role::Plain, Lookup::Use);
        }
        Some(lookup)
    }

    #[inline(always)]
    fn look_up(&mut self, mode: Mode, packet: &mut Packet) -> bool {
        let is_placed = mode.has(Mode::TIMELINE) && self.world.is_placed(packet.node, packet.name);
        let (key, whole_contents) = (self.cache_key(mode, packet.name), mode.has(Mode::WHOLE_CONTENTS));
        let node = &mut self.world.nodes[packet.node as usize];
        let (is_stored, capacity) = match &mut node.store {
            None if !is_placed => return false,
            None => (false, 0),
            // The policy counts a whole content once, at its first chunk.
            Some(store) if key != packet.name => (store.holds(key), store.capacity()),
            Some(store) => (store.look_up(key), store.capacity()),
        };
        let hit = is_stored || is_placed;
        let counters = &mut node.counters[usize::from(packet.is_measured())];
        counters.lookups += 1;
        counters.hits += u64::from(hit);
        if mode.has(Mode::HEARD) {
            self.listener.emit(Detail::Packets, self.world.now, packet.subject(), || EventKind::Lookup { hit });
        }
        if !hit {
            self.tally.remote_misses += u64::from(packet.is_measured() && packet.hops > 0);
            if !whole_contents || packet.flags.has(Flags::LAST_CHUNK) {
                packet.flags = packet.flags | Flags::MISSED;
                if mode.has(Mode::DECISION) {
                    self.decision.on_miss(&Visit { node: packet.node, capacity, name: key }, &mut packet.note);
                }
            }
        }
        hit
    }

    #[inline(always)]
    pub(super) fn is_held_back(&mut self, pending: &mut Pending) -> bool {
        let Some(entry) = pending.entry.map(|slot| *self.pit.entry(slot)) else { return false };
        if !self.forwarding.aggregation || pending.packet.flags.has(Flags::RETRY) || entry.sent_until <= self.world.now
        {
            return false;
        }
        // Two requests that crossed on a link would each wait for the other.
        if pending.role == Role::Request && entry.sent == Rank::Request && pending.packet.source == entry.sent_on {
            self.explain(
                pending.mode,
                &pending.packet,
                "met a request going the other way, so it goes on as a plain Interest",
            );
            pending.role = Role::Plain;
        }
        entry.sent >= rank(pending.role)
    }

    #[inline(always)]
    pub(super) fn forward_plain(&mut self, pending: &mut Pending) {
        let Packet { node, origin, header, .. } = pending.packet;
        match self.world.routes.next(node, origin) {
            Face::NONE => self.drop_unroutable(pending),
            face => {
                if pending.mode.has(Mode::HEARD) && self.listener.wants(Detail::Words) {
                    self.explain_next_hop(pending.packet.subject(), face);
                }
                self.forward(pending, face, Role::Plain, header);
            }
        }
    }

    #[cold]
    fn explain_next_hop(&mut self, subject: Subject, face: Face) {
        let text = format!("by the FIB to {}", self.world.network.name(self.world.routes.faces.end(face).neighbour));
        self.note(subject, &text);
    }

    #[inline(always)]
    pub(super) fn drop_unroutable(&mut self, pending: &Pending) {
        let packet = &pending.packet;
        self.tally.count_drop(None, packet.is_measured());
        self.explain(pending.mode, packet, "dropped: there is no route to the producer");
    }

    #[inline(always)]
    pub(super) fn forward(&mut self, pending: &mut Pending, face: Face, role: Role, header: u64) {
        let Some(slot) = self.enter_pit(pending) else { return };
        let deadline = self.deadline(pending);
        let entry = self.pit.entry(slot);
        if rank(role) >= entry.sent || entry.sent_until <= self.world.now {
            (entry.sent, entry.sent_on, entry.sent_until) = (rank(role), Source::of_face(face), deadline);
        }
        self.send(pending.mode, face, Packet { kind: Kind::Interest(role), header, ..pending.packet }, deadline);
    }

    /// Records who waits, once. `None` if the PIT is full.
    #[inline(always)]
    pub(super) fn enter_pit(&mut self, pending: &mut Pending) -> Option<u32> {
        let Some(waiter) = pending.waiter.take() else { return pending.entry };
        let (packet, deadline) = (&pending.packet, self.deadline(pending));
        let slot = if let Some(slot) = pending.entry {
            self.pit.add_waiter(slot, waiter.source, waiter.request, waiter.flags);
            let entry = self.pit.entry(slot);
            entry.expires = entry.expires.max(deadline);
            if packet.flags.has(Flags::MISSED) {
                (entry.flags, entry.note) = (entry.flags | Flags::MISSED, packet.note);
            }
            slot
        } else {
            let node = &mut self.world.nodes[packet.node as usize];
            let limit = self.forwarding.pit_limit.filter(|_| pending.mode.has(Mode::TIMEOUTS));
            if limit.is_some_and(|limit| node.pit_entries >= limit) {
                self.tally.count_drop(None, packet.is_measured());
                self.explain(pending.mode, packet, "dropped: the PIT is full");
                return None;
            }
            node.pit_entries += 1;
            node.pit_peak = node.pit_peak.max(node.pit_entries);
            self.pit.insert(packet, waiter, deadline)
        };
        if pending.mode.has(Mode::TIMEOUTS) {
            self.attempts[packet.slot].entries.push(slot);
        }
        pending.entry = Some(slot);
        pending.entry
    }

    #[inline(always)]
    pub(super) fn deadline(&self, pending: &Pending) -> Time {
        if pending.mode.has(Mode::TIMEOUTS) { self.attempts[pending.packet.slot].deadline } else { Time::MAX }
    }

    /// Goes on with an Interest that the strategy put off, unless its Data has come meanwhile.
    pub(super) fn resume_interest(&mut self, packet: Packet, role: Role) {
        let entry = self.pit.find(&packet);
        if entry.is_some() && self.attempts[packet.slot].fetch.is_some() {
            let mut pending = Pending { mode: self.mode, packet, role, waiter: None, entry, is_first_copy: false };
            self.consult(&mut pending, |strategy, router, interest| strategy.on_resume(router, interest));
        }
    }
}

#[inline(always)]
fn rank(role: Role) -> Rank {
    match role {
        Role::Plain => Rank::Plain,
        Role::Request => Rank::Request,
        Role::Copy | Role::Probe => Rank::Probe,
    }
}

//! The Data pipeline: back along the PIT entries, and into the caches that want it.

use super::interest::Pending;
use super::packet::{Flags, Kind, Packet};
use super::pit::{Entry, Waiter};
use super::{Engine, Mode};
use crate::cache::{Insertion, Offer, Visit};
use crate::events::{Detail, EventKind, Subject};
use crate::strategy::Data;
use crate::{Name, NodeId, Time};

impl Engine {
    /// Answers an Interest from this node's cache or producer.
    #[inline(always)]
    pub(super) fn answer(&mut self, pending: &Pending, from_cache: bool) {
        let (mode, interest, Some(waiter)) = (pending.mode, &pending.packet, pending.waiter) else { return };
        let header = if mode.has(Mode::STRATEGY) {
            let view = pending.view();
            self.notify(interest.subject(), |strategy, router| strategy.on_answer(router, &view))
        } else {
            0
        };
        let flags = interest.flags.only(Flags::LAST_CHUNK).with(Flags::FROM_CACHE, from_cache);
        let data = Packet { kind: Kind::Data, header, origin: interest.node, slot: 0, hops: 0, flags, ..*interest };
        self.deliver(mode, &data, waiter);
    }

    #[inline(always)]
    pub(super) fn receive_data(&mut self, mode: Mode, mut data: Packet) {
        let Some(slot) = self.pit.find(&data) else { return self.receive_unsolicited(data.spilled()) };
        let entry = self.pit.remove(slot);
        self.close_entry(&entry);
        if entry.flags.has(Flags::MISSED) && (!mode.has(Mode::DECISION) || self.is_admitted(&mut data, entry.note)) {
            self.store(mode, data.subject());
        }
        if mode.has(Mode::STRATEGY) {
            data.header = self.show_data(data.spilled(), Some(entry.first)).0;
        }
        self.deliver_onward(mode, &data, entry.first);
        while let Some(waiter) = self.waiters.pop() {
            self.deliver_to_another(data.spilled(), waiter);
        }
    }

    /// Leaves the waiters after the first in `self.waiters`.
    #[inline(always)]
    pub(super) fn close_entry(&mut self, entry: &Entry) {
        self.pit.take_others(entry, &mut self.waiters);
        self.world.nodes[entry.node as usize].pit_entries -= 1;
    }

    #[inline(never)]
    fn receive_unsolicited(&mut self, data: Packet) {
        let mode = self.mode;
        let completes_entry = !self.world.whole_contents || data.flags.has(Flags::LAST_CHUNK);
        if mode.has(Mode::STRATEGY) && self.show_data(data, None).1 && completes_entry {
            self.store(mode, data.subject());
        }
        self.explain(mode, &data, "this Data goes no further: nobody here waits for it");
    }

    /// Returns the Data's new header, and whether the strategy wants it stored although nobody waits for it.
    #[inline(never)]
    fn show_data(&mut self, packet: Packet, first: Option<Waiter>) -> (u64, bool) {
        let Some(from) = packet.source.face() else { return (packet.header, false) };
        let face_of = |waiter: &Waiter| waiter.source.face().filter(|_| !came_from(&packet, waiter));
        let first_face = first.as_ref().and_then(face_of);
        let mut faces = Vec::new();
        let downstream = if self.waiters.is_empty() {
            first_face.as_slice()
        } else {
            faces = std::mem::take(&mut self.downstream);
            faces.clear();
            faces.extend(first_face.into_iter().chain(self.waiters.iter().rev().filter_map(face_of)));
            &faces
        };
        let mut data = Data {
            name: packet.name,
            from,
            hops: packet.hops,
            header: packet.header,
            from_cache: packet.flags.has(Flags::FROM_CACHE),
            is_awaited: first.is_some(),
            downstream,
            store_anyway: false,
        };
        self.notify(packet.subject(), |strategy, router| strategy.on_data(router, &mut data));
        let answer = (data.header, data.store_anyway);
        if faces.capacity() > 0 {
            self.downstream = faces;
        }
        answer
    }

    #[inline(always)]
    fn is_admitted(&mut self, data: &mut Packet, note: u64) -> bool {
        let (Some(store), Some(face)) = (&self.world.nodes[data.node as usize].store, data.source.face()) else {
            return false;
        };
        let visit = Visit { node: data.node, capacity: store.capacity(), name: self.world.cache_key(data.name) };
        let offer = Offer {
            note,
            from: self.world.routes.faces.end(face).neighbour,
            hops: data.hops,
            caches_passed: data.slot,
            copied: data.flags.has(Flags::COPIED),
            from_cache: data.flags.has(Flags::FROM_CACHE),
        };
        data.slot += 1;
        let is_admitted = self.decision.admits(&visit, &offer, &mut self.decision_random);
        data.flags = data.flags.with(Flags::COPIED, offer.copied || is_admitted);
        is_admitted
    }

    #[inline(always)]
    fn store(&mut self, mode: Mode, subject: Subject) {
        let key = self.cache_key(mode, subject.name);
        let Some(store) = &mut self.world.nodes[subject.node as usize].store else { return };
        if let Insertion::Stored { evicted } = store.insert(key) {
            if mode.has(Mode::HEARD) {
                self.listener.emit(Detail::Packets, self.world.now, subject, || EventKind::Store);
            }
            if mode.has(Mode::ORACLE) {
                evicted.inspect(|&name| self.report_cache_change(subject, name, false));
                self.report_cache_change(subject, key, true);
            }
        }
    }

    #[inline(always)]
    pub(super) fn cache_key(&self, mode: Mode, name: Name) -> Name {
        if mode.has(Mode::WHOLE_CONTENTS) { self.world.cache_key(name) } else { name }
    }

    pub(super) fn report_cache_change(&mut self, subject: Subject, name: Name, is_held: bool) {
        if self.mode.has(Mode::ORACLE) {
            self.notify(subject, |strategy, router| strategy.on_cache_change(router, name, is_held));
        }
    }

    #[inline(always)]
    fn deliver_onward(&mut self, mode: Mode, data: &Packet, waiter: Waiter) {
        if !came_from(data, &waiter) {
            self.deliver(mode, data, waiter);
        }
    }

    /// Out of line, to keep the usual case of one waiter small.
    #[inline(never)]
    fn deliver_to_another(&mut self, data: Packet, waiter: Waiter) {
        self.deliver_onward(self.mode, &data, waiter);
    }

    #[inline(always)]
    fn deliver(&mut self, mode: Mode, data: &Packet, waiter: Waiter) {
        match waiter.source.face() {
            Some(face) => {
                let flags = data.flags.with(Flags::MEASURED | Flags::DETOUR, false) | waiter.flags;
                self.send(mode, face, Packet { flags, request: waiter.request, ..*data }, Time::MAX);
            }
            None => self.satisfy(waiter.source.fetch(), data.spilled()),
        }
    }

    pub(super) fn is_on_route(&self, consumer: NodeId, producer: NodeId, node: NodeId) -> bool {
        let routes = &self.world.routes;
        consumer == node || routes.path(consumer, producer).any(|face| routes.faces.end(face).neighbour == node)
    }
}

/// Data never goes back the way it came, unless that is the other leg of a detour.
#[inline(always)]
fn came_from(data: &Packet, waiter: &Waiter) -> bool {
    waiter.source == data.source && waiter.flags.only(Flags::DETOUR) == data.flags.only(Flags::DETOUR)
}

//! The Data pipeline: back along the PIT entries, and into the caches that want it.

use super::Engine;
use super::interest::Pending;
use super::packet::{Flags, Kind, Packet};
use super::pit::{Entry, Waiter};
use crate::cache::{Insertion, Offer, Visit};
use crate::metrics::{Detail, EventKind, Subject};
use crate::strategy::Data;
use crate::{Name, NodeId, Time};

impl Engine {
    /// Answers an Interest from this node's cache or producer.
    #[inline]
    pub(super) fn answer(&mut self, pending: &Pending, from_cache: bool) {
        let (interest, Some(waiter)) = (&pending.packet, pending.waiter) else { return };
        let header = if self.is_plain {
            0
        } else {
            self.notify(interest.subject(), |strategy, router| strategy.on_answer(router, &pending.view()))
        };
        let flags = interest.flags.only(Flags::LAST_CHUNK).with(Flags::FROM_CACHE, from_cache);
        let data = Packet { kind: Kind::Data, header, origin: interest.node, slot: 0, hops: 0, flags, ..*interest };
        self.deliver(&data, waiter);
    }

    #[inline]
    pub(super) fn receive_data(&mut self, mut data: Packet) {
        let Some(slot) = self.pit.find(&data) else { return self.receive_unsolicited(data) };
        let entry = self.remove_entry(slot);
        if entry.flags.has(Flags::MISSED) {
            self.offer(&mut data, entry.note);
        }
        if !self.is_plain {
            self.show_data(&mut data, Some(entry.first));
        }
        self.deliver_onward(&data, entry.first);
        while let Some(waiter) = self.waiters.pop() {
            self.deliver_to_another(&data, waiter);
        }
    }

    /// Leaves the waiters after the first in `self.waiters`.
    #[inline]
    pub(super) fn remove_entry(&mut self, slot: u32) -> Entry {
        let entry = self.pit.remove(slot, &mut self.waiters);
        self.world.nodes[entry.node as usize].pit_entries -= 1;
        entry
    }

    #[inline(never)]
    fn receive_unsolicited(&mut self, mut data: Packet) {
        let completes_entry = !self.world.whole_contents || data.flags.has(Flags::LAST_CHUNK);
        if !self.is_plain && self.show_data(&mut data, None) && completes_entry {
            self.store(data.subject());
        }
        self.explain(&data, || "this Data goes no further: nobody here waits for it".into());
    }

    /// Returns whether the strategy wants the Data stored although nobody waits for it.
    fn show_data(&mut self, packet: &mut Packet, first: Option<Waiter>) -> bool {
        let Some(from) = packet.source.face() else { return false };
        let mut downstream = std::mem::take(&mut self.downstream);
        downstream.clear();
        let waiters = first.iter().chain(self.waiters.iter().rev());
        downstream
            .extend(waiters.filter(|waiter| !came_from(packet, waiter)).filter_map(|waiter| waiter.source.face()));
        let mut data = Data {
            name: packet.name,
            from,
            hops: packet.hops,
            header: packet.header,
            from_cache: packet.flags.has(Flags::FROM_CACHE),
            is_awaited: first.is_some(),
            downstream: &downstream,
            store_anyway: false,
        };
        self.notify(packet.subject(), |strategy, router| strategy.on_data(router, &mut data));
        packet.header = data.header;
        let store_anyway = data.store_anyway;
        self.downstream = downstream;
        store_anyway
    }

    #[inline]
    fn offer(&mut self, data: &mut Packet, note: u64) {
        let (Some(store), Some(face)) = (&self.world.nodes[data.node as usize].store, data.source.face()) else {
            return;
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
        if self.decision.admits(&visit, &offer, &mut self.decision_random) {
            data.flags = data.flags | Flags::COPIED;
            self.store(data.subject());
        }
    }

    #[inline]
    fn store(&mut self, subject: Subject) {
        let key = self.world.cache_key(subject.name);
        let Some(store) = &mut self.world.nodes[subject.node as usize].store else { return };
        if let Insertion::Stored { evicted } = store.insert(key) {
            self.listener.emit(Detail::Packets, self.world.now, subject, || EventKind::Store);
            if self.is_oracle {
                evicted.inspect(|&name| self.report_cache_change(subject, name, false));
                self.report_cache_change(subject, key, true);
            }
        }
    }

    pub(super) fn report_cache_change(&mut self, subject: Subject, name: Name, is_held: bool) {
        if self.is_oracle {
            self.notify(subject, |strategy, router| strategy.on_cache_change(router, name, is_held));
        }
    }

    #[inline]
    fn deliver_onward(&mut self, data: &Packet, waiter: Waiter) {
        if !came_from(data, &waiter) {
            self.deliver(data, waiter);
        }
    }

    /// Out of line, to keep the usual case of one waiter small.
    #[inline(never)]
    fn deliver_to_another(&mut self, data: &Packet, waiter: Waiter) {
        self.deliver_onward(data, waiter);
    }

    #[inline]
    fn deliver(&mut self, data: &Packet, waiter: Waiter) {
        match waiter.source.face() {
            Some(face) => {
                let flags = data.flags.with(Flags::MEASURED | Flags::DETOUR, false) | waiter.flags;
                self.send(face, Packet { flags, request: waiter.request, ..*data }, Time::MAX);
            }
            None => self.satisfy(waiter, data),
        }
    }

    pub(super) fn is_on_route(&self, consumer: NodeId, producer: NodeId, node: NodeId) -> bool {
        let routes = &self.world.routes;
        consumer == node || routes.path(consumer, producer).any(|face| routes.faces.end(face).neighbour == node)
    }
}

/// Data never goes back the way it came, unless that is the other leg of a detour.
#[inline]
fn came_from(data: &Packet, waiter: &Waiter) -> bool {
    waiter.source == data.source && waiter.flags.only(Flags::DETOUR) == data.flags.only(Flags::DETOUR)
}

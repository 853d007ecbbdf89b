//! The caches' part in the pipelines: look-ups, what is stored, and what goes stale.

use super::event::Event;
use super::packet::{DataPacket, Flags, InterestPacket};
use super::pit::Waiter;
use super::{Engine, Mode};
use crate::cache::{Insertion, Offer, Slot, Visit};
use crate::events::{Detail, EventKind, Subject};
use crate::strategy::Keep;
use crate::{Name, NodeId};

impl Engine {
    #[inline(always)]
    pub(super) fn look_up(&mut self, mode: Mode, packet: &mut InterestPacket) -> bool {
        let is_placed = mode.has(Mode::TIMELINE) && self.world.is_placed(packet.node, packet.name);
        let (key, now) = (self.cache_key(mode, packet.name), self.world.now);
        let node = &mut self.world.nodes[packet.node as usize];
        let (is_stored, capacity) = match &mut node.store {
            None if !is_placed => return false,
            None => (false, 0),
            // The policy counts a whole content once, at its first chunk.
            Some(store) if key != packet.name => (store.holds(key, now), store.capacity()),
            Some(store) if mode.has(Mode::FRESHNESS) && store.find(key).is_some() && !store.holds(key, now) => {
                (false, store.capacity())
            }
            Some(store) => (store.look_up(key), store.capacity()),
        };
        let hit = is_stored || is_placed;
        let counters = &mut node.counters[usize::from(packet.is_measured())];
        counters.lookups += 1;
        counters.hits += u64::from(hit);
        if mode.has(Mode::HEARD) {
            self.emit(Detail::Packets, packet.subject(), EventKind::Lookup { hit });
        }
        let visit = || Visit { node: packet.node, capacity, name: key };
        let is_decided_here = !mode.has(Mode::WHOLE_CONTENTS) || packet.flags.has(Flags::LAST_CHUNK);
        if !hit {
            self.tally.remote_misses += u64::from(packet.is_measured() && packet.hops > 0);
            if is_decided_here {
                if mode.has(Mode::DECISION) {
                    let mut note = packet.note;
                    self.decision.on_miss(&visit(), &mut note);
                    packet.note = note;
                }
                packet.flags = packet.flags | Flags::MISSED;
            }
        } else if mode.has(Mode::DECISION) && is_stored && is_decided_here {
            self.decision.on_hit(&visit());
        }
        hit
    }

    #[inline]
    fn cache_key(&self, mode: Mode, name: Name) -> Name {
        if mode.has(Mode::WHOLE_CONTENTS) { self.world.cache_key(name) } else { name }
    }

    /// Offers awaited Data to the cache. `note` is that of its Interest, if that looked here and missed.
    #[inline(always)]
    pub(super) fn offer(&mut self, mode: Mode, data: &mut DataPacket, note: Option<u64>, first: Waiter) {
        let is_wanted = match note {
            Some(note) if mode.has(Mode::DECISION) => self.is_admitted(mode, data, note),
            _ => note.is_some(),
        };
        if mode.has(Mode::CAREFUL_STORE) {
            self.offer_with_care(data.spilled(), Some(first), is_wanted, mode.has(Mode::KEEPING));
        } else if is_wanted && let Some(store) = &mut self.world.nodes[data.node as usize].store {
            // Its Interest missed here. Only the other leg of a detour can have brought the chunk since.
            if !(mode.has(Mode::STRATEGY) && self.has_detours && store.find(data.name).is_some()) {
                store.insert_absent(data.name);
            }
        }
    }

    #[inline(always)]
    fn is_admitted(&mut self, mode: Mode, data: &mut DataPacket, note: u64) -> bool {
        let (Some(store), Some(face)) = (&self.world.nodes[data.node as usize].store, data.source.face()) else {
            return false;
        };
        let visit = Visit { node: data.node, capacity: store.capacity(), name: self.cache_key(mode, data.name) };
        let offer = Offer {
            note,
            from: self.world.routes.faces.end(face).neighbour,
            hops: data.hops,
            caches_passed: data.caches_passed,
            copied: data.flags.has(Flags::COPIED),
            from_cache: data.flags.has(Flags::FROM_CACHE),
        };
        data.caches_passed += 1;
        let is_admitted = self.decision.admits(&visit, &offer, &mut self.decision_random);
        data.flags = data.flags.with(Flags::COPIED, offer.copied || is_admitted);
        is_admitted
    }

    #[inline(never)]
    pub(super) fn offer_with_care(
        &mut self,
        data: DataPacket,
        first: Option<Waiter>,
        is_wanted: bool,
        asks_strategy: bool,
    ) {
        if self.world.nodes[data.node as usize].store.is_none() {
            return;
        }
        let chunks =
            if self.world.whole_contents { self.world.network.contents.chunks(data.name.content()) } else { 1 };
        let whole =
            if chunks > 1 { self.assemblies.add(data.node, data.name, chunks, is_wanted) } else { Some(is_wanted) };
        let Some(is_wanted) = whole else { return };
        let keep = if asks_strategy && !self.world.holds(data.node, data.name) {
            self.show_data(&data, first, |strategy, router, data| strategy.keep(router, data))
        } else {
            None
        };
        match keep.unwrap_or(Keep::AsConfigured) {
            Keep::AsConfigured if is_wanted => self.store(data.subject(), None),
            Keep::AsConfigured | Keep::No => {}
            Keep::Yes => self.store(data.subject(), None),
            Keep::InPlaceOf(victim) => self.store(data.subject(), Some(victim)),
        }
    }

    fn store(&mut self, subject: Subject, victim: Option<Name>) {
        let (key, now) = (self.world.cache_key(subject.name), self.world.now);
        let victim = victim.map(|victim| self.world.cache_key(victim));
        let store = self.world.nodes[subject.node as usize].store.as_mut();
        let Some(store) = store.filter(|store| store.freshness.as_ref().is_none_or(|clock| !clock.is_nil())) else {
            return;
        };
        let insertion = match victim {
            Some(victim) => store.replace(victim, key),
            None => store.insert(key),
        };
        let (slot, mut evicted, mut is_gained) = match insertion {
            Insertion::Stored { slot, evicted } => (slot, evicted, true),
            Insertion::Held(slot) if store.freshness.is_some() => (slot, None, false),
            _ => return,
        };
        if let Some(clock) = &mut store.freshness {
            let was_held = clock.renew(slot, now);
            evicted = evicted.filter(|_| was_held);
            if !is_gained {
                is_gained = !was_held;
                store.look_up(key);
            }
            self.watch_freshness(subject.node, slot);
        }
        self.emit(Detail::Packets, subject, EventKind::Store);
        evicted.inspect(|&name| self.report_cache_change(subject, name, false));
        if is_gained {
            self.report_cache_change(subject, key, true);
        }
    }

    fn watch_freshness(&mut self, node: NodeId, slot: Slot) {
        let clock = self.world.nodes[node as usize].store.as_mut().and_then(|store| store.freshness.as_mut());
        let is_followed = self.mode.has(Mode::WATCHED) || self.mode.has(Mode::KEEPING);
        if let Some(time) = clock.filter(|_| is_followed).and_then(|clock| clock.wants_reminder(slot)) {
            self.queue.push(time.max(self.world.now), Event::Staleness { node, slot });
        }
    }

    pub(super) fn check_staleness(&mut self, node: NodeId, slot: Slot) {
        let Some(store) = &mut self.world.nodes[node as usize].store else { return };
        let (name, Some(clock)) = (store.name_at(slot), &mut store.freshness) else { return };
        let is_stale = clock.take_reminder(slot, self.world.now);
        match name {
            Some(_) if !is_stale => self.watch_freshness(node, slot),
            Some(name) if self.mode.has(Mode::KEEPING) => self.evict(self.at(node), name),
            Some(name) if clock.withdraw(slot) => self.report_cache_change(self.at(node), name, false),
            _ => {}
        }
    }

    pub(super) fn evict(&mut self, subject: Subject, name: Name) {
        let key = self.world.cache_key(name);
        let Some(store) = &mut self.world.nodes[subject.node as usize].store else { return };
        if store.remove(key).is_some_and(|slot| store.freshness.as_mut().is_none_or(|clock| clock.withdraw(slot))) {
            self.report_cache_change(subject, key, false);
        }
    }

    pub(super) fn wipe_cache(&mut self, node: NodeId) {
        self.assemblies.wipe(node);
        let empty = super::build::new_store(&self.scenario, &self.world.network, node);
        let Some(mut lost) = std::mem::replace(&mut self.world.nodes[node as usize].store, empty) else { return };
        for slot in lost.slots() {
            let name = lost.name_at(slot).filter(|_| lost.freshness.as_mut().is_none_or(|clock| clock.withdraw(slot)));
            name.inspect(|&name| self.report_cache_change(self.at(node), name, false));
        }
    }

    pub(super) fn report_cache_change(&mut self, subject: Subject, name: Name, is_held: bool) {
        if self.mode.has(Mode::WATCHED) {
            self.notify(subject, |strategy, router| strategy.on_cache_change(router, name, is_held));
        }
    }
}

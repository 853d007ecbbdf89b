//! The Data pipeline: back along the PIT entries, and into the caches that want it.

use super::event::Event;
use super::interest::Pending;
use super::packet::{DataPacket, Flags, Source};
use super::pit::{Entry, Waiter};
use super::{Engine, Mode};
use crate::events::{PacketKind, Subject};
use crate::strategy::{Data, Router, Strategy};
use crate::{Face, Time};

impl Engine {
    /// Answers an Interest from this node's cache or producer.
    #[inline(always)]
    pub(super) fn answer(&mut self, pending: &Pending, from_cache: bool) {
        let (mode, interest, Some(waiter)) = (pending.mode, &pending.packet, pending.waiter) else { return };
        if !from_cache {
            self.world.nodes[interest.node as usize].counters[usize::from(interest.is_measured())].produced += 1;
            if mode.has(Mode::CLASSES) {
                self.tally.classes[usize::from(interest.class)].produced += u64::from(interest.is_measured());
            }
            self.explain(mode, interest.subject(), "the producer answers");
        }
        let header = if mode.has(Mode::STRATEGY) {
            let view = pending.view();
            self.notify(interest.subject(), |strategy, router| strategy.on_answer(router, &view))
        } else {
            0
        };
        self.deliver(mode, &fresh_data(interest.subject(), header, from_cache), waiter);
    }

    #[inline(always)]
    pub(super) fn receive_data(&mut self, mode: Mode, mut data: DataPacket) {
        let Some(slot) = self.pit.find(data.node, data.name, data.flags) else {
            return self.receive_unsolicited(data.spilled());
        };
        let entry = self.close_entry(mode, slot);
        let first = if mode.has(Mode::NFD) { self.take_unexpired(slot, data.source) } else { entry.first };
        self.offer(mode, &mut data, entry.flags.has(Flags::MISSED).then_some(entry.note), first);
        if mode.has(Mode::STRATEGY) {
            data.header = self.pass_data(data.spilled(), Some(first)).0;
        }
        self.deliver_onward(mode, &data, first);
        while let Some(waiter) = self.waiters.pop() {
            self.deliver_to_another(data.spilled(), waiter);
        }
    }

    /// Leaves the waiters after the first in `self.waiters`.
    #[inline(always)]
    pub(super) fn close_entry(&mut self, mode: Mode, slot: u32) -> Entry {
        let entry = self.pit.remove(slot);
        self.pit.take_others(&entry, &mut self.waiters);
        self.world.nodes[entry.node as usize].pit_entries -= 1;
        if mode.has(Mode::TIMEOUTS) && !mode.has(Mode::NFD) {
            self.let_go(entry.expires_with);
        }
        entry
    }

    #[inline(never)]
    fn receive_unsolicited(&mut self, data: DataPacket) {
        let mode = self.mode;
        if mode.has(Mode::KEEPING) {
            self.offer_with_care(data, None, false, true);
        }
        if mode.has(Mode::STRATEGY) && self.pass_data(data, None).1 {
            self.offer_with_care(data, None, true, false);
        }
        self.explain(mode, data.subject(), "this Data goes no further: nobody here waits for it");
    }

    /// Returns the Data's new header, and whether the strategy wants it stored although nobody waits for it.
    #[inline(always)]
    fn pass_data(&mut self, packet: DataPacket, first: Option<Waiter>) -> (u64, bool) {
        let answer = self.show_data(&packet, first, |strategy, router, data| {
            strategy.on_data(router, data);
            (data.header, data.store_anyway)
        });
        answer.unwrap_or((packet.header, false))
    }

    /// Calls a hook with Data that has come from a neighbour. `first` and `self.waiters` wait for it.
    #[inline(always)]
    pub(super) fn show_data<R>(
        &mut self,
        packet: &DataPacket,
        first: Option<Waiter>,
        hook: impl FnOnce(&mut dyn Strategy, &mut Router, &mut Data) -> R,
    ) -> Option<R> {
        let face_of = |waiter: &Waiter| waiter.source.face().filter(|_| !came_from(packet, waiter));
        let first_face = first.as_ref().and_then(face_of);
        let downstream = if self.waiters.is_empty() {
            first_face.as_slice()
        } else {
            self.downstream.clear();
            self.downstream.extend(first_face.into_iter().chain(self.waiters.iter().rev().filter_map(face_of)));
            &self.downstream
        };
        let mut data = Data {
            name: packet.name,
            from: packet.source.face()?,
            hops: packet.hops,
            header: packet.header,
            from_cache: packet.flags.has(Flags::FROM_CACHE),
            is_awaited: first.is_some(),
            downstream,
            store_anyway: false,
        };
        let (subject, earlier) = (packet.subject(), self.desk.actions.len());
        let answer = hook(&mut *self.strategy, &mut Router::new(&self.world, subject, &mut self.desk), &mut data);
        if self.desk.actions.len() > earlier {
            self.in_hand = Some(*packet);
            self.carry_out_from(earlier, subject, false);
            self.in_hand = None;
        }
        Some(answer)
    }

    /// Sends Data that nobody has asked this router for.
    pub(super) fn send_spare_data(&mut self, subject: Subject, face: Face, header: u64) {
        let Subject { node, name, .. } = subject;
        let data = match self.in_hand {
            Some(data) => DataPacket { header, flags: data.flags.with(Flags::DETOUR, false), ..data },
            None if self.world.holds(node, name) => fresh_data(subject, header, true),
            None => return self.refuse(format!("sends Data for {name}, which its router does not have")),
        };
        self.send_data(
            self.mode,
            face,
            DataPacket { flags: data.flags.with(Flags::MEASURED, subject.measured), ..data },
        );
    }

    #[inline(always)]
    fn deliver_onward(&mut self, mode: Mode, data: &DataPacket, waiter: Waiter) {
        if !came_from(data, &waiter) {
            self.deliver(mode, data, waiter);
        }
    }

    /// Out of line, to keep the usual case of one waiter small.
    #[inline(never)]
    fn deliver_to_another(&mut self, data: DataPacket, waiter: Waiter) {
        self.deliver_onward(self.mode, &data, waiter);
    }

    #[inline(always)]
    fn deliver(&mut self, mode: Mode, data: &DataPacket, waiter: Waiter) {
        match waiter.source.face() {
            Some(face) => {
                let flags = data.flags.with(Flags::MEASURED | Flags::DETOUR, false) | waiter.flags;
                let (request, likely_entry) = (waiter.request, waiter.entry_behind);
                self.send_data(mode, face, DataPacket { flags, request, likely_entry, ..*data });
            }
            None => self.satisfy(waiter.source.fetch(), data.spilled()),
        }
    }

    #[inline(always)]
    fn send_data(&mut self, mode: Mode, face: Face, mut data: DataPacket) {
        let Some((arrival, end)) = self.transmit(mode, face, PacketKind::Data, data.subject(), Time::MAX) else {
            return;
        };
        if mode.has(Mode::AIMD) && self.is_congested(face, data.subject()) {
            data.flags = data.flags | Flags::MARKED;
        }
        let (node, source) = (end.neighbour, Source::of_face(end.opposite));
        self.queue.push(arrival, Event::Data(DataPacket { node, source, hops: data.hops + 1, ..data }));
    }
}

/// Data as it leaves the node that serves it.
#[inline]
fn fresh_data(Subject { node, name, request, .. }: Subject, header: u64, from_cache: bool) -> DataPacket {
    let (request, flags) = (request as u32, Flags::NONE.with(Flags::FROM_CACHE, from_cache));
    DataPacket {
        name,
        header,
        node,
        source: Source::NOWHERE,
        served_by: node,
        caches_passed: 0,
        likely_entry: 0,
        request,
        hops: 0,
        flags,
    }
}

/// Data never goes back the way it came, unless that is the other leg of a detour.
#[inline]
fn came_from(data: &DataPacket, waiter: &Waiter) -> bool {
    waiter.source == data.source && waiter.flags.only(Flags::DETOUR) == data.flags.only(Flags::DETOUR)
}

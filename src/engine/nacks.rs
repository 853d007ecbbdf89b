//! Nacks, and the records of who asked and who was asked that they and NFD's pipelines need beside a PIT entry.

use super::event::Event;
use super::interest::Pending;
use super::packet::{Flags, NackPacket, Nonce};
use super::pit::Waiter;
use super::{Engine, Mode};
use crate::events::{Detail, EventKind, NackReason, PacketKind, Subject};
use crate::strategy::{Nack, Upstream};
use crate::{Face, Time};

/// NFD's pipelines keep one record for each face. Ours keep one for each Interest, as a probe that is turned down says
/// nothing of a request that went the same way.
#[derive(Clone, Default)]
pub(super) struct Records {
    pub ins: Vec<InRecord>,
    pub outs: Vec<(Upstream, Nonce)>,
    /// Interests that the strategy has put off, and may yet send.
    pub deferred: u32,
    /// When the next [`Event::Expiry`] for this place in the PIT comes.
    pub reminder: Option<Time>,
}

#[derive(Clone, Copy)]
pub(super) struct InRecord {
    pub waiter: Waiter,
    pub nonce: Nonce,
    pub expires: Time,
}

impl Records {
    pub fn heap_bytes(&self) -> usize {
        self.ins.capacity() * size_of::<InRecord>() + self.outs.capacity() * size_of::<(Upstream, Nonce)>()
    }
}

impl Engine {
    pub(super) fn clear_records(&mut self, slot: u32) {
        self.records.resize(self.records.len().max(slot as usize + 1), Records::default());
        let records = &mut self.records[slot as usize];
        records.ins.clear();
        records.outs.clear();
        records.deferred = 0;
    }

    pub(super) fn record_waiting(&mut self, slot: u32, is_new: bool, waiter: Waiter, nonce: Nonce) {
        if is_new {
            self.clear_records(slot);
        }
        let (now, expires) = (self.world.now, self.attempts[nonce.attempt].deadline);
        let Records { ins, outs, .. } = &mut self.records[slot as usize];
        // An entry that retries keep alive would otherwise grow without end.
        if ins.len() == ins.capacity() {
            ins.retain(|record| record.expires > now);
            outs.retain(|(upstream, _)| upstream.expires > now);
        }
        ins.push(InRecord { waiter, nonce, expires });
    }

    pub(super) fn record_sending(&mut self, slot: u32, face: Face, nonce: Nonce) {
        let (sent, expires) = (self.world.now, self.attempts[nonce.attempt].deadline);
        self.records[slot as usize].outs.push((Upstream { face, sends: 1, sent, expires, nack: None }, nonce));
    }

    pub(super) fn record_resuming(&mut self, slot: u32) {
        let records = &mut self.records[slot as usize];
        records.deferred = records.deferred.saturating_sub(1);
    }

    /// Tells the sender, unless the Interest waits in the PIT and so has other hopes.
    #[inline(always)]
    pub(super) fn turn_down(&mut self, pending: &mut Pending, reason: NackReason) {
        if let Some(waiter) = pending.waiter.take()
            && pending.mode.has(Mode::NACKS)
        {
            self.send_nack(pending.packet.subject(), waiter, self.nonce(&pending.packet), reason);
        }
    }

    pub(super) fn send_nack(&mut self, at: Subject, waiter: Waiter, nonce: Nonce, reason: NackReason) {
        let subject = Subject { request: waiter.request.into(), measured: waiter.flags.has(Flags::MEASURED), ..at };
        let Some(face) = waiter.source.face() else {
            self.tally.nacked += u64::from(subject.measured);
            return self.emit(Detail::Packets, subject, EventKind::Nacked { reason });
        };
        if let Some((arrival, end)) = self.transmit(self.mode, face, PacketKind::Nack(reason), subject, Time::MAX) {
            let Waiter { request, flags, .. } = waiter;
            let nack =
                NackPacket { name: at.name, node: end.neighbour, from: end.opposite, request, nonce, flags, reason };
            self.queue.push(arrival, Event::Nack(nack));
        }
    }

    pub(super) fn receive_nack(&mut self, packet: NackPacket) {
        let (NackPacket { name, from, nonce, reason, .. }, subject, now) = (packet, packet.subject(), self.world.now);
        let Some(slot) = self.pit.find(packet.node, name, packet.flags) else { return };
        let mut outs = self.records[slot as usize].outs.iter_mut();
        let Some((refused, _)) = outs.find(|(out, sent)| (out.face, *sent) == (from, nonce) && out.nack.is_none())
        else {
            return;
        };
        refused.nack = Some(reason);
        let passes_on = !self.mode.has(Mode::STRATEGY)
            || self.notify(subject, |strategy, router| strategy.on_nack(router, &Nack { name, from, reason }));

        let records = &mut self.records[slot as usize];
        let is_nfd = self.mode.has(Mode::NFD);
        let outs = || records.outs.iter().map(|(upstream, _)| upstream);
        let mildest = outs().filter_map(|upstream| upstream.nack).fold(reason, NackReason::min);
        let is_hopeless = records.deferred == 0 && outs().all(|out| out.nack.is_some() || out.expires < now);
        let mut silent = outs().filter(|out| out.nack.is_none() && (is_nfd || out.expires >= now));
        let told = match (silent.next().map(|upstream| upstream.face), silent.next()) {
            _ if !passes_on || records.deferred > 0 => Vec::new(),
            (None, _) => std::mem::take(&mut records.ins),
            // Two routers that have asked each other would both wait in vain.
            (Some(last), None) if is_nfd => {
                records.ins.extract_if(.., |it| it.waiter.source.face() == Some(last)).collect()
            }
            _ => Vec::new(),
        };
        let is_over = is_hopeless && (is_nfd || passes_on) || records.ins.is_empty();
        for record in told.iter().filter(|record| is_nfd || record.expires > now) {
            self.send_nack(subject, record.waiter, record.nonce, mildest);
        }
        if is_over {
            self.expire(slot);
        }
    }
}

//! The Interest pipeline of NFD 0.7, for the strategies that ask for it. It has no aggregation of its own: every
//! Interest but a duplicate comes to the strategy.

use super::Engine;
use super::event::Event;
use super::interest::Pending;
use super::nacks::InRecord;
use super::packet::{Flags, InterestPacket, Nonce, Source};
use super::pit::{Rank, Waiter};
use crate::events::NackReason;
use crate::strategy::{Action, Role, Upstream};
use crate::{Face, Time};

/// A router's mark for a try counts in its low bits how often that has come, and above them has a bit for each dead nonce.
const VISITS: u32 = 0xff;
/// NFD remembers no nonce of a satisfied Interest, so with no caches late copies could multiply for ever.
const MOST_VISITS: u32 = 8;

fn dead_bit(nonce: Nonce) -> u32 {
    (VISITS + 1) << nonce.probe.min(23)
}

impl Engine {
    #[inline(never)]
    pub(super) fn receive_as_nfd(&mut self, packet: InterestPacket, is_producer: bool) {
        let (mut pending, nonce, subject) = (Pending::new(self.mode, packet), self.nonce(&packet), packet.subject());
        let waiter = Waiter::of(&packet);
        pending.entry = self.pit.find(packet.node, packet.name, Flags::NONE);
        let is_pending = pending.entry.is_some_and(|slot| {
            let records = &self.records[slot as usize];
            records.ins.iter().any(|it| it.nonce == nonce) || records.outs.iter().any(|it| it.1 == nonce)
        });
        let is_resent = |slot: u32| {
            self.records[slot as usize].ins.iter().any(|it| (it.nonce, it.waiter.source) == (nonce, packet.source))
        };
        let is_pending = is_pending && !pending.entry.is_some_and(is_resent);
        let mark = self.attempts[packet.attempt].seen.at(packet.node);
        if is_pending || *mark & dead_bit(nonce) != 0 || *mark & VISITS >= MOST_VISITS {
            self.explain(self.mode, subject, "dropped: this Interest has been here already");
            return self.turn_down(&mut pending, NackReason::Duplicate);
        }
        pending.is_first_copy = *mark == 0;
        if is_producer || pending.entry.is_none() && self.look_up(self.mode, &mut pending.packet) {
            return self.answer(&pending, !is_producer);
        }
        *self.attempts[packet.attempt].seen.at(packet.node) += 1;
        let slot = match pending.entry {
            Some(slot) => slot,
            None => {
                let Some(slot) = self.open_entry(&mut pending, waiter) else { return };
                self.clear_records(slot);
                slot
            }
        };
        let expires = self.world.now + self.attempts[packet.attempt].lifetime;
        let records = &mut self.records[slot as usize];
        match records.ins.iter_mut().find(|record| record.waiter.source == waiter.source) {
            Some(record) => {
                let flags = record.waiter.flags | waiter.flags;
                *record = InRecord { waiter: Waiter { flags, ..waiter }, nonce, expires };
            }
            None => records.ins.push(InRecord { waiter, nonce, expires }),
        }
        self.desk.upstreams.extend(records.outs.iter().map(|(upstream, _)| *upstream));
        self.remind_of_expiry(slot, expires);
        self.follow_nfd_strategy(&pending, slot, expires);
    }

    fn follow_nfd_strategy(&mut self, pending: &Pending, slot: u32, expires: Time) {
        let (packet, interest, earlier) = (pending.packet, pending.view(), self.desk.actions.len());
        self.call(packet.subject(), |strategy, router| strategy.on_interest(router, &interest));
        self.desk.upstreams.clear();
        for index in earlier..self.desk.actions.len() {
            let action = self.desk.actions[index];
            match action {
                Action::Forward { face, .. } if !self.is_own_face(packet.subject(), face) => {}
                Action::Forward { face, role, header } => {
                    let probes = &mut self.attempts[packet.attempt].probes;
                    *probes = probes.saturating_add((role == Role::Probe).into());
                    let probe = if role == Role::Probe { *probes } else { packet.probe };
                    self.forward_as_nfd(slot, face, InterestPacket { header, probe, ..packet }, expires);
                }
                Action::Reject(reason) => {
                    self.records[slot as usize].ins.retain(|record| record.waiter.source != packet.source);
                    self.tally.count_drop(None, packet.is_measured());
                    self.turn_down(&mut Pending::new(self.mode, packet), reason);
                }
                Action::Abandon => {}
                Action::Defer { .. } => self.refuse("defers an Interest, which NFD's pipelines cannot".into()),
                action => self.carry_out(packet.subject(), action, false),
            }
        }
        self.desk.actions.truncate(earlier);
        if self.records[slot as usize].ins.is_empty() {
            self.expire(slot);
        }
    }

    fn forward_as_nfd(&mut self, slot: u32, face: Face, packet: InterestPacket, expires: Time) {
        let (nonce, sent) = (self.nonce(&packet), self.world.now);
        let outs = &mut self.records[slot as usize].outs;
        match outs.iter_mut().find(|(upstream, _)| upstream.face == face) {
            Some(out) => *out = (Upstream { face, sends: out.0.sends + 1, sent, expires, nack: None }, nonce),
            None => outs.push((Upstream { face, sends: 1, sent, expires, nack: None }, nonce)),
        }
        let entry = self.pit.entry(slot);
        (entry.sent, entry.sent_on) = (Rank::Request, Source::of_face(face));
        self.send_interest(self.mode, face, InterestPacket { entry_behind: slot, ..packet }, Time::MAX);
    }

    /// One reminder serves all the entries that come to have this place in the PIT.
    fn remind_of_expiry(&mut self, slot: u32, time: Time) {
        let reminder = &mut self.records[slot as usize].reminder;
        if reminder.is_none_or(|set| set > time) {
            *reminder = Some(time);
            self.queue.push(time, Event::Expiry { entry: slot });
        }
    }

    pub(super) fn check_expiry(&mut self, slot: u32) {
        let (records, now) = (&mut self.records[slot as usize], self.world.now);
        if records.reminder.take_if(|set| *set == now).is_none() || self.pit.live(slot).is_none() {
            return;
        }
        match records.ins.iter().map(|record| record.expires).max().filter(|&latest| latest > now) {
            Some(latest) => self.remind_of_expiry(slot, latest),
            None => self.expire(slot),
        }
    }

    /// NFD's dead nonce list: an entry that ends with no Data leaves the nonces that it sent.
    pub(super) fn bury_nonces(&mut self, slot: u32) {
        let node = self.pit.entry(slot).node;
        for &(_, nonce) in &self.records[slot as usize].outs {
            let attempt = &mut self.attempts[nonce.attempt];
            if attempt.serial as u32 == nonce.serial {
                *attempt.seen.at(node) |= dead_bit(nonce);
            }
        }
    }

    /// Returns the first who still waits in an entry that Data has satisfied, and leaves the others in `self.waiters`.
    #[inline(never)]
    pub(super) fn take_unexpired(&mut self, slot: u32, upstream: Source) -> Waiter {
        let unexpired = self.records[slot as usize].ins.iter().filter(|record| record.expires > self.world.now);
        self.waiters.extend(unexpired.rev().map(|record| record.waiter));
        // Data does not go back where it came from, so this stands for nobody.
        self.waiters.pop().unwrap_or(Waiter { source: upstream, ..Waiter::default() })
    }
}

//! Each try of a request: its time-out, the PIT entries that expire with it, and the retry.

use super::alarms::Alarm;
use super::consumer::{Download, Fetch, too_long};
use super::packet::{Flags, InterestPacket, Nonce};
use super::{Engine, Mode};
use crate::Time;
use crate::collections::{NodeMarks, Pool, prefetch};
use crate::events::{Detail, EventKind, Subject};
use crate::strategy::Role;
use crate::units::{END_OF_TIME, MILLISECOND, SECOND, from_ms};
use smallvec::SmallVec;

/// Keeps a time-out above zero where the producer is no distance away.
const TIMEOUT_MARGIN: Time = MILLISECOND;
/// The round trip that a router assumes while it has no route.
const UNKNOWN_ROUND_TRIP: Time = SECOND / 4;
/// That of ndnSIM's consumers.
const USUAL_LIFETIME: Time = 2 * SECOND;
pub(super) const LONGEST_TIMEOUT: Time = END_OF_TIME >> 6;
pub(super) const NO_ATTEMPT: u32 = u32::MAX;

/// One try of a fetch. It outlives the fetch while its probes travel or its PIT entries wait.
#[derive(Default)]
#[repr(C, align(64))]
pub(super) struct Attempt {
    /// 0 once it has been released.
    pub serial: u64,
    /// When the consumer gives it up, unless the adaptive timer decides that.
    timeout: Time,
    /// When its Interests die and its PIT entries expire. In NFD's pipelines each router counts `lifetime` instead.
    pub deadline: Time,
    pub lifetime: Time,
    pub fetch: Option<u32>,
    /// Its fetch, its Interests that travel or were put off, and the PIT entries that expire with it.
    holds: u32,
    pub probes: u16,
    /// Those entries, and perhaps some that have gone since.
    pub entries: SmallVec<[u32; 18]>,
    pub seen: NodeMarks,
}

impl Attempt {
    pub fn heap_bytes(&self) -> usize {
        self.seen.bytes() + usize::from(self.entries.spilled()) * self.entries.capacity() * size_of::<u32>()
    }

    #[inline]
    pub fn prefetch(&self) {
        prefetch(Some(&self.holds));
        prefetch(Some(&self.entries));
        prefetch(Some(&self.seen));
    }
}

fn is_live(attempts: &Pool<Attempt>, alarm: &Alarm) -> bool {
    attempts[alarm.attempt].serial == alarm.serial
}

impl Engine {
    /// The caller holds it, and must pass it to [`Self::finish_starting`].
    #[inline]
    pub(super) fn start_attempt(&mut self, fetch: u32, download: &Download, role: Role) -> u32 {
        let (Fetch { name, tries, .. }, now) = (self.fetches[fetch], self.world.now);
        let detour = match role {
            Role::Plain => 0,
            _ => self.notify(download.subject(name), |strategy, router| strategy.longest_detour(router, name)),
        };
        let (is_adaptive, is_nfd) = (self.mode.has(Mode::ADAPTIVE_TIMER), self.mode.has(Mode::NFD));
        let patience = self.worst_round_trip(download) as f64 * self.forwarding.timeout_rtts + TIMEOUT_MARGIN as f64;
        let backoff = if is_adaptive { 1 } else { 1_u32 << (tries - 1) };
        let patience = ((patience * f64::from(backoff)) as Time).saturating_add(detour).min(LONGEST_TIMEOUT);
        let lifetime = match self.forwarding.lifetime_ms {
            Some(lifetime_ms) => from_ms(lifetime_ms).min(LONGEST_TIMEOUT),
            None if is_adaptive || is_nfd => patience.max(USUAL_LIFETIME),
            None => patience,
        };
        let slot = self.attempts.recycle();
        let attempt = &mut self.attempts[slot];
        self.attempts_made += 1;
        (attempt.serial, attempt.lifetime, attempt.fetch) = (self.attempts_made, lifetime, Some(fetch));
        attempt.timeout = if is_adaptive { Time::MAX } else { now + patience };
        attempt.deadline = if is_nfd { Time::MAX } else { now + lifetime };
        (attempt.holds, attempt.probes) = (2, 0);
        attempt.seen.clear();
        attempt.entries.clear();
        self.fetches[fetch].attempt = slot;
        slot
    }

    /// Sets its alarms, unless it is over already.
    #[inline]
    pub(super) fn finish_starting(&mut self, slot: u32, consumer: u32) {
        self.let_go(slot);
        let Attempt { serial, timeout, deadline, .. } = self.attempts[slot];
        if serial == 0 {
            return;
        }
        let (first, last) = (timeout.min(deadline), timeout.max(deadline));
        if first < Time::MAX {
            self.set_alarm(Alarm { time: first, serial, attempt: slot });
        }
        if first < last && last < Time::MAX {
            self.set_alarm(Alarm { time: last, serial, attempt: slot });
        }
        if self.mode.has(Mode::ADAPTIVE_TIMER) {
            self.watch_adaptively(consumer, slot);
        }
    }

    fn set_alarm(&mut self, alarm: Alarm) {
        self.alarms.set(self.world.now, alarm, |alarm| is_live(&self.attempts, alarm));
    }

    #[inline]
    pub(super) fn hold(&mut self, slot: u32) {
        self.attempts[slot].holds += 1;
    }

    #[inline]
    pub(super) fn let_go(&mut self, slot: u32) {
        let attempt = &mut self.attempts[slot];
        attempt.holds -= 1;
        if attempt.holds == 0 {
            attempt.serial = 0;
            self.attempts.release(slot);
        }
    }

    /// Parts a fetch from its try, if it has one.
    #[inline]
    pub(super) fn end_attempt(&mut self, fetch: u32) {
        let slot = std::mem::replace(&mut self.fetches[fetch].attempt, NO_ATTEMPT);
        if slot != NO_ATTEMPT {
            self.attempts[slot].fetch = None;
            self.let_go(slot);
        }
    }

    pub(super) fn nonce(&self, interest: &InterestPacket) -> Nonce {
        Nonce {
            attempt: interest.attempt,
            serial: self.attempts[interest.attempt].serial as u32,
            probe: interest.probe,
        }
    }

    /// To the producer and back, with every queue on the way full.
    fn worst_round_trip(&self, download: &Download) -> Time {
        let routes = &self.world.routes;
        let route = routes.route(download.node, download.producer);
        match &self.world.links {
            _ if !route.exists() => UNKNOWN_ROUND_TRIP,
            // The producer has left, and no route has followed yet.
            _ if route.hops == 0 && self.timeline.has_moves() => UNKNOWN_ROUND_TRIP,
            None => 2 * route.delay,
            Some(links) => routes
                .path(download.node, download.producer)
                .fold(2 * route.delay, |sum, face| sum.saturating_add(links.longest_wait(routes.faces.link(face)))),
        }
    }

    /// No event is before the earliest alarm. False if there is none, or the clock has run out.
    #[inline(never)]
    pub(super) fn check_alarms(&mut self) -> bool {
        if self.alarms.earliest >= END_OF_TIME {
            self.fail(too_long());
            return false;
        }
        let Some(alarm) = self.alarms.take_earliest(|alarm| is_live(&self.attempts, alarm)) else { return true };
        let (now, slot) = (alarm.time, alarm.attempt);
        self.queue.skip_to(now);
        self.wait_until(now);
        self.hold(slot);
        while self.attempts[slot].deadline <= now
            && let Some(entry) = self.attempts[slot].entries.pop()
        {
            if self.pit.live(entry).is_some_and(|entry| entry.expires_with == slot) {
                self.expire(entry);
            }
        }
        let fetch = self.attempts[slot].fetch.filter(|_| self.attempts[slot].timeout <= now);
        self.let_go(slot);
        fetch.inspect(|&fetch| self.time_out(fetch));
        true
    }

    pub(super) fn time_out(&mut self, slot: u32) {
        self.end_attempt(slot);
        let Fetch { name, tries, download, .. } = self.fetches[slot];
        let may_retry = tries < self.forwarding.max_tries;
        if self.mode.has(Mode::AIMD) {
            self.slow_down(download, may_retry.then_some(slot));
        } else if may_retry {
            self.retry(slot);
        }
        if !may_retry {
            let (started, download) = (self.start_of(slot), &mut self.downloads[download]);
            download.is_whole = false;
            let subject = download.subject(name);
            self.tally.count_failure(subject, download.series_row, download.class);
            self.emit(Detail::Outcomes, subject, EventKind::Failed { started, tries });
            self.end_fetch(slot);
        }
    }

    pub(super) fn retry(&mut self, slot: u32) {
        let fetch = &mut self.fetches[slot];
        (fetch.tries, fetch.last_sent) = (fetch.tries + 1, self.world.now);
        let subject = self.downloads[fetch.download].subject(fetch.name);
        self.emit(Detail::Packets, subject, EventKind::Retry);
        self.express(slot);
    }

    pub(super) fn expire(&mut self, slot: u32) {
        if self.mode.has(Mode::NFD) {
            self.bury_nonces(slot);
        }
        let entry = self.close_entry(self.mode, slot);
        self.waiters.clear();
        let measured = entry.first.flags.has(Flags::MEASURED);
        let subject = Subject { node: entry.node, request: entry.first.request.into(), name: entry.name, measured };
        self.emit(Detail::Packets, subject, EventKind::Expire);
    }
}

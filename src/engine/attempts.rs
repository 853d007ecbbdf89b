//! Each try of a request: its deadline, the PIT entries that expire then, and the retry.

use super::consumer::{Download, Fetch};
use super::packet::{Flags, Kind, Packet};
use super::{Engine, Mode};
use crate::Time;
use crate::collections::NodeMarks;
use crate::events::{Detail, EventKind, Subject};
use crate::units::{END_OF_TIME, MILLISECOND, SECOND};

/// Keeps a time-out above zero where the producer is no distance away.
const TIMEOUT_MARGIN: Time = MILLISECOND;
/// The round trip that a router assumes while it has no route.
const UNKNOWN_ROUND_TRIP: Time = SECOND / 4;
pub(super) const LONGEST_TIMEOUT: Time = END_OF_TIME >> 6;

/// One try of a fetch: its nonce. It outlives the fetch until its deadline, as its probes and PIT entries may.
#[derive(Default)]
pub(super) struct Attempt {
    pub deadline: Time,
    pub fetch: Option<u32>,
    pub seen: NodeMarks,
    /// The PIT entries that it made or joined.
    pub entries: Vec<u32>,
}

impl Engine {
    pub(super) fn start_attempt(&mut self, fetch: u32, download: &Download) -> u32 {
        let Fetch { name, tries, .. } = self.fetches[fetch];
        let detour = match tries {
            1 if self.mode.has(Mode::STRATEGY) => {
                self.notify(download.subject(name), |strategy, router| strategy.longest_detour(router, name))
            }
            _ => 0,
        };
        let patience = self.worst_round_trip(download) as f64 * self.forwarding.timeout_rtts + TIMEOUT_MARGIN as f64;
        let timeout =
            ((patience * f64::from(1_u32 << (tries - 1))) as Time).saturating_add(detour).min(LONGEST_TIMEOUT);
        let slot = self.attempts.recycle();
        let attempt = &mut self.attempts[slot];
        (attempt.deadline, attempt.fetch) = (self.world.now + timeout, Some(fetch));
        attempt.seen.clear();
        self.fetches[fetch].attempt = slot;
        self.queue.push(attempt.deadline, Packet::reminder(Kind::Deadline, 0, slot));
        slot
    }

    /// To the producer and back, with every queue on the way full.
    fn worst_round_trip(&self, download: &Download) -> Time {
        let routes = &self.world.routes;
        let route = routes.route(download.consumer, download.producer);
        match &self.world.links {
            _ if !route.exists() => UNKNOWN_ROUND_TRIP,
            None => 2 * route.delay,
            Some(links) => routes
                .path(download.consumer, download.producer)
                .fold(2 * route.delay, |sum, face| sum.saturating_add(links.longest_wait(routes.faces.link(face)))),
        }
    }

    pub(super) fn pass_deadline(&mut self, slot: u32) {
        let now = self.world.now;
        while let Some(entry) = self.attempts[slot].entries.pop() {
            if self.pit.live(entry).is_some_and(|entry| entry.expires <= now) {
                self.expire(entry);
            }
        }
        self.attempts.release(slot);
        let Some(slot) = self.attempts[slot].fetch else { return };
        let fetch = &mut self.fetches[slot];
        let subject = self.downloads[fetch.download].subject(fetch.name);
        if fetch.tries < self.forwarding.max_tries {
            (fetch.tries, fetch.last_sent) = (fetch.tries + 1, now);
            self.listener.emit(Detail::Packets, now, subject, || EventKind::Retry);
            return self.express(slot);
        }
        let Fetch { started, tries, download, .. } = *fetch;
        self.downloads[download].is_whole = false;
        self.tally.count_failure(subject, self.downloads[download].series_row);
        self.listener.emit(Detail::Outcomes, now, subject, || EventKind::Failed { started, tries });
        self.end_fetch(slot);
    }

    pub(super) fn expire(&mut self, slot: u32) {
        let entry = self.pit.remove(slot);
        self.close_entry(&entry);
        self.waiters.clear();
        let measured = entry.first.flags.has(Flags::MEASURED);
        let subject = Subject { node: entry.node, request: entry.first.request.into(), name: entry.name, measured };
        self.listener.emit(Detail::Packets, self.world.now, subject, || EventKind::Expire);
    }
}

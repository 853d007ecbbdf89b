//! The retransmission timer of ndnSIM's consumers: one estimate of the round trip for each, and a look every 50 ms.

use super::Engine;
use super::attempts::Attempt;
use super::event::Event;
use crate::Time;
use crate::collections::Pool;
use crate::units::{MILLISECOND, SECOND};
use std::collections::VecDeque;

const POLL_INTERVAL: Time = 50 * MILLISECOND;
const FIRST_TIMEOUT: Time = SECOND;
const SHORTEST_TIMEOUT: Time = 200 * MILLISECOND;
const LONGEST_TIMEOUT: Time = 200 * SECOND;
const MOST_DOUBLINGS: u32 = 6;

#[derive(Clone, Default)]
pub(super) struct AdaptiveTimer {
    /// The smoothed round trip, and its variation.
    estimate: Option<(Time, Time)>,
    doublings: u32,
    /// The oldest first.
    open: VecDeque<Sent>,
    has_poll: bool,
}

#[derive(Clone, Copy)]
struct Sent {
    time: Time,
    serial: u64,
    attempt: u32,
}

impl AdaptiveTimer {
    /// Only a first try gives a sample.
    pub fn measure(&mut self, sample: Time) {
        let sample = sample.min(LONGEST_TIMEOUT);
        self.doublings = 0;
        self.estimate = Some(self.estimate.map_or((sample, sample / 2), |(smoothed, variation)| {
            ((7 * smoothed + sample) / 8, (3 * variation + smoothed.abs_diff(sample)) / 4)
        }));
    }

    pub fn heap_bytes(&self) -> usize {
        self.open.capacity() * size_of::<Sent>()
    }

    fn timeout(&self) -> Time {
        let usual = self.estimate.map_or(FIRST_TIMEOUT, |(smoothed, variation)| smoothed + 4 * variation);
        (usual.max(SHORTEST_TIMEOUT) << self.doublings).min(LONGEST_TIMEOUT)
    }

    /// When the oldest try that is still open was sent, and its fetch.
    fn oldest(&mut self, attempts: &Pool<Attempt>) -> Option<(Time, u32)> {
        loop {
            let Sent { time, serial, attempt } = *self.open.front()?;
            match attempts[attempt].fetch.filter(|_| attempts[attempt].serial == serial) {
                Some(fetch) => return Some((time, fetch)),
                None => self.open.pop_front(),
            };
        }
    }
}

impl Engine {
    pub(super) fn watch_adaptively(&mut self, consumer: u32, attempt: u32) {
        let sent = Sent { time: self.world.now, serial: self.attempts[attempt].serial, attempt };
        self.timers[consumer as usize].open.push_back(sent);
        self.schedule_poll(consumer);
    }

    /// A poll comes just before each multiple of the interval, as in ndnSIM it comes before a request of that moment.
    fn schedule_poll(&mut self, consumer: u32) {
        let timer = &mut self.timers[consumer as usize];
        if timer.oldest(&self.attempts).is_some() && !std::mem::replace(&mut timer.has_poll, true) {
            let time = ((self.world.now + 1) / POLL_INTERVAL + 1) * POLL_INTERVAL - 1;
            self.queue.push(time, Event::Poll { consumer });
        }
    }

    pub(super) fn poll(&mut self, consumer: u32) {
        let timeout = self.timers[consumer as usize].timeout();
        loop {
            let timer = &mut self.timers[consumer as usize];
            let overdue = timer.oldest(&self.attempts).filter(|(sent, _)| sent + timeout <= self.world.now);
            let Some((_, fetch)) = overdue else { break };
            timer.doublings = (timer.doublings + 1).min(MOST_DOUBLINGS);
            self.time_out(fetch);
        }
        self.timers[consumer as usize].has_poll = false;
        self.schedule_poll(consumer);
    }
}

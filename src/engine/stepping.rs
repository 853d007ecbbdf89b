//! Stops a run at a chosen moment, for a person to look at.

use super::Simulation;
use crate::{Result, Time};

impl Simulation {
    /// Handles the events up to and including `time`, but no more than `max_events`. True once none of them is left.
    pub(crate) fn advance_to_time(&mut self, time: Time, max_events: u64) -> Result<bool> {
        self.advance_until(max_events, &|simulation| simulation.next_time().is_none_or(|next| next > time))
    }

    /// Stops just before request `number` starts, counting from 1 with the warm-up, or after `max_events`.
    /// True once it is there, or past it.
    pub(crate) fn advance_to_request(&mut self, number: u64, max_events: u64) -> Result<bool> {
        self.advance_until(max_events, &|Simulation { engine }| {
            let arrivals = &engine.arrivals;
            let is_next = || match arrivals.is_sequential {
                true => engine.is_quiet() && !engine.has_event_due(),
                false => {
                    engine.queue.next_time() == Some(arrivals.next_time) && engine.alarms.earliest > arrivals.next_time
                }
            };
            arrivals.started >= number || arrivals.started + 1 == number && is_next()
        })
    }

    fn advance_until(&mut self, max_events: u64, is_there: &dyn Fn(&Self) -> bool) -> Result<bool> {
        let slice = self.engine.slice();
        for handled in 1..=max_events {
            if self.is_finished() || is_there(self) {
                break;
            }
            self.engine.run_events(1);
            if handled % slice == 0 {
                self.check(slice)?;
            }
        }
        self.check(max_events.min(slice))?;
        Ok(self.is_finished() || is_there(self))
    }

    pub(crate) fn now(&self) -> Time {
        self.engine.world.now
    }

    /// When the next thing happens; `None` once the run has finished.
    pub(crate) fn next_time(&self) -> Option<Time> {
        match &self.engine {
            engine if engine.is_finished() => None,
            engine if engine.arrivals.is_sequential && engine.is_quiet() => Some(engine.world.now),
            engine => Some(engine.queue.next_time().unwrap_or(Time::MAX).min(engine.alarms.earliest)),
        }
    }

    /// The requests of the warm-up, and the measured ones.
    pub(crate) fn request_counts(&self) -> (u64, u64) {
        (self.engine.arrivals.warmup, self.engine.arrivals.total.saturating_sub(self.engine.arrivals.warmup))
    }
}

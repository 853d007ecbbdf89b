//! Keeps a run within its memory limit. What can be known beforehand is reserved at set-up; the rest is counted here.

use super::Engine;
use crate::{Error, Scenario};

const GIGABYTE: f64 = 1e9;
/// wasm can address 4 GiB in all.
const DEFAULT_MEMORY_GB: f64 = if cfg!(target_arch = "wasm32") { 3.0 } else { 16.0 };
/// A table that doubles is there in both sizes for a moment.
const GROWTH: f64 = 3.0;
const ROOM_PER_EVENT: f64 = 8192.0;
const FEWEST_EVENTS: u64 = 1 << 6;
const MOST_EVENTS: u64 = 1 << 14;

pub(super) fn memory_limit(scenario: &Scenario) -> f64 {
    let limit = scenario.resolved().document.memory_limit_gb.unwrap_or(DEFAULT_MEMORY_GB);
    GIGABYTE * if cfg!(target_arch = "wasm32") { limit.min(4.0) } else { limit }
}

#[derive(Default)]
pub(super) struct Budget {
    /// The bytes that nothing has reserved.
    room: f64,
    /// What the latest audit found in the many small buffers, for each of their owners, and in the policies' histories.
    buffers_each: f64,
    histories: f64,
    events_to_audit: u64,
}

impl Budget {
    pub fn new(room: f64) -> Self {
        Self { room, ..Self::default() }
    }
}

impl Engine {
    /// The events until the next check: few enough that they cannot take much of the room.
    pub(super) fn slice(&self) -> u64 {
        ((self.budget.room / ROOM_PER_EVENT) as u64).clamp(FEWEST_EVENTS, MOST_EVENTS)
    }

    /// To be called after so many more events.
    pub(super) fn check_memory(&mut self, events: u64) {
        self.budget.events_to_audit = self.budget.events_to_audit.saturating_sub(events);
        if self.budget.events_to_audit == 0 {
            self.audit();
        }
        let pools = [self.downloads.bytes(), self.fetches.bytes(), self.attempts.bytes(), self.alarms.bytes()];
        let tables =
            [self.queue.bytes(), self.pit.bytes(), size_of_val(&self.records[..]), size_of_val(&self.windows[..])];
        let open: f64 = pools.into_iter().chain(tables).map(|bytes| bytes as f64).sum();
        let buffers = self.budget.buffers_each * self.buffer_owners() as f64;
        let (open, histories) = (open * GROWTH + buffers * 2.0, self.budget.histories * GROWTH);
        if open + histories <= self.budget.room {
            return;
        }
        let (place, cause) = match self.arrivals.is_sequential {
            _ if histories > open => {
                ("cache.replacement", "remembers so many names that they would pass memory_limit_gb")
            }
            true => ("forwarding.window", "so many packets are in flight that they would pass memory_limit_gb"),
            false => (
                "workload",
                "so many packets are in flight that they would pass memory_limit_gb; lower the request rate",
            ),
        };
        self.fail(Error::new(place, cause));
    }

    /// It walks every record, so the more there are the more seldom it runs.
    fn audit(&mut self) {
        let attempts = self.attempts.slots().map(|slot| self.attempts[slot].heap_bytes());
        let others = self.records.iter().map(|it| it.heap_bytes()).chain(self.timers.iter().map(|it| it.heap_bytes()));
        let links = self.world.links.as_ref().map_or(0, |links| links.bytes());
        let buffers = attempts.chain(others).sum::<usize>() + links + self.assemblies.bytes();
        self.budget.buffers_each = buffers as f64 / self.buffer_owners() as f64;
        let stores = self.world.nodes.iter().filter_map(|node| node.store.as_ref());
        self.budget.histories = stores.map(|store| store.history_bytes() as f64).sum();
        self.budget.events_to_audit = 16 * self.buffer_owners() as u64;
    }

    fn buffer_owners(&self) -> usize {
        1 + self.attempts.slots().len() + self.records.len() + self.world.routes.faces.count()
    }
}

//! A run that advances in slices, so that its caller can report progress, pause and cancel.

use super::build::memory_limit;
use super::{Engine, Mode};
use crate::events::{Detail, Event};
use crate::network::Network;
use crate::report::{Report, RunState};
use crate::{Error, Files, Result, Scenario};

/// The most events between two checks for errors and memory.
pub(super) const SLICE: u64 = 1 << 14;

/// Runs a scenario to its end.
pub fn run(scenario: &Scenario, files: &dyn Files) -> Result<Report> {
    let mut simulation = Simulation::new(scenario, files)?;
    simulation.advance(u64::MAX)?;
    Ok(simulation.report())
}

/// One run in progress. How it is sliced does not change its result.
pub struct Simulation {
    pub(super) engine: Engine,
}

impl Simulation {
    /// Builds the network and stops before the first event.
    pub fn new(scenario: &Scenario, files: &dyn Files) -> Result<Self> {
        Ok(Self { engine: Engine::new(scenario, files)? })
    }

    /// Handles up to `max_events` events, and returns whether the run has finished.
    pub fn advance(&mut self, max_events: u64) -> Result<bool> {
        let mut left = max_events;
        while left > 0 && !self.is_finished() {
            let slice = left.min(SLICE);
            left -= slice;
            self.engine.run_events(slice);
            self.check()?;
        }
        Ok(self.is_finished())
    }

    /// The share of requests that have started, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.engine.arrivals.started as f64 / self.engine.arrivals.total.max(1) as f64
    }

    /// What has been measured so far.
    pub fn report(&self) -> Report {
        let engine = &self.engine;
        Report::of(&RunState {
            scenario: &engine.scenario,
            world: &engine.world,
            tally: &engine.tally,
            strategy: &*engine.strategy,
            is_steady: engine.scenario.resolved().workload.is_steady() && engine.timeline.is_empty(),
            missed_events: if self.is_finished() { engine.timeline.count_after(engine.world.now) } else { 0 },
        })
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.engine.is_finished()
    }

    pub(crate) fn scenario(&self) -> &Scenario {
        &self.engine.scenario
    }

    pub(crate) fn network(&self) -> &Network {
        &self.engine.world.network
    }

    /// Sets which events are kept for [`Self::take_events`]. It may change at any time, and changes no result.
    pub(crate) fn listen(&mut self, detail: Detail) {
        self.engine.listener.detail = detail;
        self.engine.mode = self.engine.mode.with(Mode::HEARD, detail >= Detail::Packets);
    }

    pub(crate) fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.engine.listener.events)
    }

    pub(super) fn check(&mut self) -> Result<()> {
        let engine = &mut self.engine;
        engine.queue.tidy();
        if let Some(error) = engine.decision.failure() {
            engine.failure.get_or_insert(error.within("cache.decision"));
        }
        // Open requests take about as much again in records and buffers, and a table that grows doubles.
        let open = engine.queue.bytes() as f64 + engine.pit.bytes() as f64 + engine.downloads.bytes() as f64;
        if open * 3.0 > memory_limit(&engine.scenario) {
            let message = "so many packets are in flight that they would pass memory_limit_gb; lower the request rate";
            engine.failure.get_or_insert(Error::new("workload", message));
        }
        engine.failure.clone().map_or(Ok(()), Err)
    }
}

impl Engine {
    /// The hot loop, kept in one place so that it is compiled only twice.
    #[inline(never)]
    pub(super) fn run_events(&mut self, mut count: u64) {
        let mode = self.mode;
        if mode == Mode::BASIC {
            while count > 0 && self.step(Mode::BASIC) {
                count -= 1;
            }
        } else {
            while count > 0 && self.step(mode) {
                count -= 1;
            }
        }
    }
}

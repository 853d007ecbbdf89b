//! A run that advances in slices, so that its caller can report progress, pause and cancel.

use super::consumer::too_long;
use super::mode::Build;
use super::{Engine, Mode};
use crate::events::{Detail, Event};
use crate::network::Network;
use crate::report::{Report, RunState};
use crate::units::END_OF_TIME;
use crate::{Files, NodeId, Result, Scenario};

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
            let slice = left.min(self.engine.slice());
            left -= slice;
            self.engine.run_events(slice);
            self.check(slice)?;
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
            notices: &engine.notices,
            warmup: engine.arrivals.warmup,
            automatic_warmup: engine.arrivals.requests.automatic_warmup(),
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

    /// The nodes that have a consumer or a producer at some time.
    pub(crate) fn application_nodes(&self) -> impl Iterator<Item = NodeId> {
        let network = self.network();
        network.consumers.iter().chain(&network.contents.producers).copied().chain(self.engine.timeline.destinations())
    }

    /// Sets which events are kept for [`Self::take_events`]. It may change at any time, and changes no result.
    pub(crate) fn listen(&mut self, detail: Detail) {
        self.engine.desk.listener.detail = detail;
        self.engine.mode = self.engine.mode.with(Mode::HEARD, detail >= Detail::Packets);
    }

    pub(crate) fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.engine.desk.listener.events)
    }

    /// To be called after so many more events.
    pub(super) fn check(&mut self, events: u64) -> Result<()> {
        let engine = &mut self.engine;
        engine.queue.tidy();
        if let Some(error) = engine.decision.failure() {
            engine.fail(error.within("cache.decision"));
        }
        if engine.world.now >= END_OF_TIME {
            engine.fail(too_long());
        }
        engine.check_memory(events);
        engine.desk.failure.clone().map_or(Ok(()), Err)
    }
}

impl Engine {
    /// The hot loop.
    pub(super) fn run_events(&mut self, count: u64) {
        match self.mode.build() {
            Build::BASIC => self.repeat::<{ Build::BASIC }>(count),
            Build::SCHEMES => self.repeat::<{ Build::SCHEMES }>(count),
            _ => self.repeat::<{ Build::ANY }>(count),
        }
    }

    #[inline(never)]
    fn repeat<const BUILD: u8>(&mut self, mut count: u64) {
        let mode = self.mode.known_to(BUILD);
        while count > 0 && self.step(mode) {
            count -= 1;
        }
    }
}

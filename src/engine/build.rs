//! Builds an engine from a scenario, and refuses one that would not fit in memory.

use super::consumer::{Arrivals, too_long};
use super::{Engine, Mode, Pit, Queue, Timeline};
use crate::cache::Store;
use crate::collections::Pool;
use crate::events::Listener;
use crate::metrics::Tally;
use crate::network::{Network, Routes};
use crate::units::{END_OF_TIME, from_ms, to_seconds};
use crate::world::{Links, NodeState, World};
use crate::{Files, NodeId, Random, Result, Scenario, Setup, Time};

const GIGABYTE: f64 = 1e9;
/// wasm can address 4 GiB in all.
const DEFAULT_MEMORY_GB: f64 = if cfg!(target_arch = "wasm32") { 3.0 } else { 16.0 };

pub(super) fn memory_limit(scenario: &Scenario) -> f64 {
    let limit = scenario.resolved().document.memory_limit_gb.unwrap_or(DEFAULT_MEMORY_GB);
    GIGABYTE * if cfg!(target_arch = "wasm32") { limit.min(4.0) } else { limit }
}

pub(super) fn new_store(scenario: &Scenario, network: &Network, node: NodeId) -> Option<Store> {
    let (parts, capacity) = (scenario.resolved(), network.capacities[node as usize]);
    let random = Random::for_item(Random::new(parts.document.seed, "replacement").bits(), node.into());
    (capacity > 0).then(|| Store::new(capacity, &*parts.replacement, random))
}

/// The longest delay, unless a few outliers make that much longer than most.
fn usual_delay(network: &Network) -> Time {
    let delays = || network.topology.links.iter().map(|link| link.delay_ms);
    let mean = delays().sum::<f64>() / network.topology.links.len().max(1) as f64;
    from_ms(delays().fold(0.0, f64::max).min(16.0 * mean))
}

impl Engine {
    pub(super) fn new(scenario: &Scenario, files: &dyn Files) -> Result<Self> {
        let parts = scenario.resolved();
        let (document, seed) = (&parts.document, parts.document.seed);
        let (network, demand) = scenario.network_and_demand(files)?;
        if !demand.sequential && (demand.warmup + demand.measured - 1) as f64 / demand.rate > to_seconds(END_OF_TIME) {
            return Err(too_long());
        }
        let routes = Routes::new(&network.topology, document.forwarding.metric);
        let timeline = Timeline::new(&document.events, from_ms(document.links.reroute_delay_ms), &network, &routes)?;
        let whole_contents = document.cache.holds_whole_contents();
        let setup = Setup::new(&network, &routes, &demand, whole_contents, memory_limit(scenario));
        setup.reserve_for_engine(document.forwarding.window)?;
        let strategy = parts.strategy.build(&setup).map_err(|error| error.within("strategy"))?;
        let decision = parts.decision.build(&setup).map_err(|error| error.within("cache.decision"))?;

        let links = (timeline.has_failures() || Links::are_needed(&network.topology))
            .then(|| Links::new(&network.topology, document.links.interest_bytes, document.catalog.chunk_bytes, seed));
        let nodes = (0..network.node_count())
            .map(|node| NodeState { store: new_store(scenario, &network, node), ..NodeState::default() })
            .collect();
        let is_plain = parts.strategy.is_plain();
        let mode = Mode::BASIC
            .with(Mode::STRATEGY, !is_plain)
            .with(Mode::ORACLE, parts.is_oracle)
            .with(Mode::DECISION, !parts.decision.admits_all())
            .with(Mode::TIMEOUTS, !is_plain || links.is_some() || document.forwarding.pit_limit.is_some())
            .with(Mode::LINKS, links.is_some())
            .with(Mode::TIMELINE, !timeline.is_empty())
            .with(Mode::WHOLE_CONTENTS, whole_contents);
        let mut engine = Self {
            mode,
            scenario: scenario.clone(),
            forwarding: document.forwarding.clone(),
            queue: Queue::new(usual_delay(&network)),
            pit: Pit::new(),
            timeline,
            tally: Tally::new(&network, &demand),
            arrivals: Arrivals {
                is_sequential: demand.sequential,
                warmup: demand.warmup,
                total: demand.warmup + demand.measured,
                started: 0,
                next_time: 0,
                requests: demand.requests,
            },
            downloads: Pool::default(),
            fetches: Pool::default(),
            attempts: Pool::default(),
            in_flight: 0,
            periodic_in_flight: 0,
            idle_timers: 0,
            strategy,
            decision,
            strategy_random: Random::new(seed, "strategy"),
            decision_random: Random::new(seed, "decision"),
            listener: Listener::default(),
            failure: None,
            actions: Vec::new(),
            waiters: Vec::new(),
            downstream: Vec::new(),
            world: World { now: 0, network, routes, nodes, links, placed: Default::default(), whole_contents },
        };
        engine.start();
        Ok(engine)
    }

    fn start(&mut self) {
        self.schedule_timeline();
        for node in 0..self.world.network.node_count() {
            self.notify(self.at(node), |strategy, router| strategy.on_start(router));
        }
        if !self.arrivals.is_sequential {
            self.schedule_next_request();
        }
    }
}

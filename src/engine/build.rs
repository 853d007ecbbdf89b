//! Builds an engine from a scenario, and refuses one that would not fit in memory.

use super::consumer::{Arrivals, too_long};
use super::memory::{Budget, memory_limit};
use super::{Alarms, Engine, Mode, Pit, Queue, Timeline};
use crate::cache::{Freshness, Store};
use crate::collections::Pool;
use crate::events::Listener;
use crate::metrics::Tally;
use crate::network::{Network, Routes};
use crate::scenario::{Congestion, Timer};
use crate::strategy::{Desk, Needs};
use crate::units::{END_OF_TIME, from_ms, from_seconds, to_seconds};
use crate::world::{Links, NodeState, World};
use crate::{Files, NodeId, Random, Result, Scenario, Setup, Time};

pub(super) fn new_store(scenario: &Scenario, network: &Network, node: NodeId) -> Option<Store> {
    let (parts, capacity) = (scenario.resolved(), network.capacities[node as usize]);
    let random = Random::for_item(Random::new(parts.document.seed, "replacement").bits(), node.into());
    let mut store = (capacity > 0).then(|| Store::new(capacity, &*parts.replacement, random))?;
    store.freshness = parts.document.catalog.freshness_s.map(|period| Box::new(Freshness::new(from_seconds(period))));
    Some(store)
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
        let timeline = Timeline::new(&document.events, &document.links, &network, &routes)?;
        let whole_contents = document.cache.holds_whole_contents();
        let forwarding = document.forwarding.clone();
        let mut setup = Setup::new(&network, &routes, &demand, memory_limit(scenario));
        (setup.whole_contents, setup.follows_nfd) = (whole_contents, forwarding.nfd);
        setup.reserve_for_engine()?;
        setup.check_open_requests(forwarding.window)?;
        let strategy = parts.strategy.build(&setup).map_err(|error| error.within("strategy"))?;
        let decision = parts.decision.build(&setup).map_err(|error| error.within("cache.decision"))?;
        let (room, notices) = setup.finish();

        let links = (timeline.has_failures() || Links::are_needed(&network.topology))
            .then(|| Links::new(&network.topology, document.links.interest_bytes, document.catalog.chunk_bytes, seed));
        let nodes = (0..network.node_count())
            .map(|node| NodeState { store: new_store(scenario, &network, node), ..NodeState::default() })
            .collect();
        let (needs, tally) = (strategy.needs(), Tally::new(&network, &demand));
        let mode = Mode::BASIC
            .with(Mode::STRATEGY, !parts.strategy.is_plain() || needs.has(Needs::NFD))
            .with(Mode::NFD, needs.has(Needs::NFD))
            .with(Mode::LINKS, links.is_some())
            .with(Mode::NACKS, forwarding.nacks)
            .with(Mode::ADAPTIVE_TIMER, forwarding.timer == Timer::Adaptive)
            .with(Mode::AIMD, forwarding.congestion == Congestion::Aimd);
        let is_limited = forwarding.pit_limit.is_some() || forwarding.lifetime_ms.is_some();
        let mode = mode
            .with(Mode::TIMEOUTS, mode != Mode::BASIC || is_limited || timeline.has_moves())
            .with(Mode::WATCHED, parts.is_oracle || needs.has(Needs::CACHE_CHANGES))
            .with(Mode::KEEPING, needs.has(Needs::KEEPING))
            .with(Mode::DECISION, !parts.decision.admits_all())
            .with(Mode::TIMELINE, !timeline.is_empty())
            .with(Mode::WHOLE_CONTENTS, whole_contents)
            .with(Mode::FRESHNESS, document.catalog.freshness_s.is_some())
            .with(Mode::CLASSES, !tally.classes.is_empty());
        let mut engine = Self {
            mode,
            scenario: scenario.clone(),
            timers: vec![Default::default(); if mode.has(Mode::ADAPTIVE_TIMER) { network.consumers.len() } else { 0 }],
            forwarding,
            queue: Queue::new(usual_delay(&network)),
            alarms: Alarms::new(),
            pit: Pit::new(),
            records: Vec::new(),
            assemblies: Default::default(),
            timeline,
            tally,
            notices,
            budget: Budget::new(room),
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
            windows: Vec::new(),
            attempts: Pool::default(),
            attempts_made: 0,
            in_flight: 0,
            periodic_in_flight: 0,
            idle_timers: 0,
            strategy,
            decision,
            needs,
            has_detours: false,
            desk: Desk {
                actions: Vec::new(),
                upstreams: Vec::new(),
                random: Random::new(seed, "strategy"),
                listener: Listener::default(),
                failure: None,
            },
            in_hand: None,
            decision_random: Random::new(seed, "decision"),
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

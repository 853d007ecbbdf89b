//! Builds an engine from a scenario, and refuses one that would not fit in memory.

use super::consumer::{Arrivals, too_long};
use super::links::Links;
use super::world::NodeState;
use super::{Engine, Mode, Pit, Pool, Queue, Timeline, World};
use crate::cache::Store;
use crate::metrics::{Listener, Tally};
use crate::network::{Network, Routes};
use crate::units::{END_OF_TIME, from_ms, to_seconds};
use crate::workload::{Demand, Setting};
use crate::{Error, Files, NodeId, Random, Result, Scenario, Time};
use std::cell::Cell;

const GIGABYTE: f64 = 1e9;
/// wasm can address 4 GiB in all.
const DEFAULT_MEMORY_GB: f64 = if cfg!(target_arch = "wasm32") { 3.0 } else { 16.0 };
const BYTES_PER_CACHE_ENTRY: f64 = 40.0;
const BYTES_PER_OPEN_CHUNK: f64 = 600.0;

/// What a part may know of the run while it is being built.
pub struct Setup<'a> {
    pub(crate) network: &'a Network,
    pub(crate) routes: &'a Routes,
    pub(crate) demand: &'a Demand,
    pub(crate) whole_contents: bool,
    memory_limit: f64,
    reserved: Cell<f64>,
}

impl Setup<'_> {
    /// Nodes are numbered from 0 up to this.
    pub fn node_count(&self) -> usize {
        self.network.topology.nodes.len()
    }

    /// The entries that a node's cache can hold.
    pub fn cache_capacity(&self, node: NodeId) -> u32 {
        self.network.capacities[node as usize]
    }

    /// The node of this name. `field` is the parameter that gave it, for the error.
    pub fn node(&self, name: &str, field: &str) -> Result<NodeId> {
        self.network.names.find(name, field)
    }

    /// Adds to the estimate of the run's memory, and fails if that passes the limit.
    pub(crate) fn reserve(&self, what: &str, bytes: f64) -> Result<()> {
        self.reserved.set(self.reserved.get() + bytes);
        if self.reserved.get() <= self.memory_limit {
            return Ok(());
        }
        let [total, part, limit] =
            [self.reserved.get(), bytes, self.memory_limit].map(|bytes| libm::round(bytes / 1e6) / 1e3);
        Err(Error::new(
            "",
            format!("the run needs about {total} GB of memory, {part} GB of it for {what}; memory_limit_gb is {limit}"),
        ))
    }

    pub(crate) fn reserve_routes(&self, destinations: usize) -> Result<()> {
        let bytes = destinations.min(self.node_count()) as f64 * self.node_count() as f64 * Routes::BYTES_PER_ROUTE;
        self.reserve(&format!("routes to {destinations} nodes"), bytes)
    }

    /// How many entries tables of these sizes can come to hold, given the catalog and the length of the run.
    pub(crate) fn reachable_entries(&self, sizes: &[u32]) -> f64 {
        let contents = &self.network.contents;
        let requested = self.requests() * if self.whole_contents { 1.0 } else { contents.mean_chunks() };
        let distinct = contents.entries(self.whole_contents).min(requested);
        let room: f64 = sizes.iter().map(|&size| f64::from(size).min(distinct)).sum();
        room.min(requested * (self.typical_route().0 + 1.0))
    }

    pub(crate) fn requests(&self) -> f64 {
        (self.demand.warmup + self.demand.measured) as f64
    }

    /// The consumers' mean hops and mean round trip in seconds to the first producer.
    pub(crate) fn typical_route(&self) -> (f64, f64) {
        let (consumers, tree) = (&self.network.consumers, self.routes.towards(self.network.contents.producers[0]));
        let mean =
            |of: &dyn Fn(NodeId) -> f64| consumers.iter().map(|&node| of(node)).sum::<f64>() / consumers.len() as f64;
        (mean(&|node| tree[node as usize].hops.into()), mean(&|node| 2.0 * to_seconds(tree[node as usize].delay)))
    }

    fn reserve_for_engine(&self, window: u32) -> Result<()> {
        let contents = &self.network.contents;
        let producers = contents.producers.len().min(contents.catalog.contents as usize).min(self.requests() as usize);
        self.reserve_routes(producers).map_err(|error| error.within("producers"))?;
        let entries = self.reachable_entries(&self.network.capacities);
        self.reserve("the caches", entries * BYTES_PER_CACHE_ENTRY).map_err(|error| error.within("cache.size"))?;
        let at_once = f64::from(window).min(contents.mean_chunks());
        let open = (self.demand.rate * contents.mean_chunks() * self.typical_route().1).min(self.requests() * at_once);
        let open = if self.demand.sequential { at_once } else { open };
        self.reserve("the requests in flight", open * BYTES_PER_OPEN_CHUNK)
            .map_err(|error| error.within("workload.rate"))
    }
}

pub(super) fn memory_limit(scenario: &Scenario) -> f64 {
    let limit = scenario.resolved().document.memory_limit_gb.unwrap_or(DEFAULT_MEMORY_GB);
    GIGABYTE * if cfg!(target_arch = "wasm32") { limit.min(4.0) } else { limit }
}

pub(super) fn new_store(scenario: &Scenario, network: &Network, node: NodeId) -> Option<Store> {
    let (parts, capacity) = (scenario.resolved(), network.capacities[node as usize]);
    let random = Random::for_item(Random::new(parts.document.seed, "replacement").bits(), node.into());
    (capacity > 0).then(|| Store::new(capacity, &*parts.replacement, random))
}

/// A trace sets the catalog, so the network is finished only once the demand is known.
fn build_demand(scenario: &Scenario, network: &mut Network, files: &dyn Files) -> Result<Demand> {
    let (parts, contents) = (scenario.resolved(), &network.contents);
    let consumers: Vec<&str> = network.consumers.iter().map(|&node| network.name(node)).collect();
    let largest = network.capacities.iter().max().map_or(0.0, |&entries| f64::from(entries));
    let setting = Setting {
        seed: parts.document.seed,
        consumers: &consumers,
        contents: contents.catalog.contents,
        chunk_bytes: contents.catalog.chunk_bytes,
        largest_cache: largest / if parts.document.cache.holds_whole_contents() { 1.0 } else { contents.mean_chunks() },
        files,
    };
    let mut demand = parts.workload.build(&setting).map_err(|error| error.within("workload"))?;
    if !demand.sequential && (demand.warmup + demand.measured - 1) as f64 / demand.rate > to_seconds(END_OF_TIME) {
        return Err(too_long());
    }
    if demand.contents != setting.contents || demand.chunks.is_some() {
        network.contents.catalog.contents = demand.contents;
        network.contents.traced_chunks = demand.chunks.take();
        network.size_caches(scenario)?;
    }
    Ok(demand)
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
        let mut network = Network::build(scenario, files)?;
        let demand = build_demand(scenario, &mut network, files)?;
        let routes = Routes::new(&network.topology, document.forwarding.metric);
        let timeline = Timeline::new(&document.events, from_ms(document.links.reroute_delay_ms), &network, &routes)?;
        let whole_contents = document.cache.holds_whole_contents();
        let (memory_limit, reserved) = (memory_limit(scenario), Cell::new(0.0));
        let setup =
            Setup { network: &network, routes: &routes, demand: &demand, whole_contents, memory_limit, reserved };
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

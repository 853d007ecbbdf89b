//! What a part may know while it is built, and the estimate of the memory that a run needs.

use crate::network::{Network, Routes};
use crate::units::to_seconds;
use crate::workload::Demand;
use crate::{Error, NodeId, Result};
use std::cell::Cell;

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

impl<'a> Setup<'a> {
    pub(crate) fn new(
        network: &'a Network,
        routes: &'a Routes,
        demand: &'a Demand,
        whole_contents: bool,
        memory_limit: f64,
    ) -> Self {
        Self { network, routes, demand, whole_contents, memory_limit, reserved: Cell::new(0.0) }
    }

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

    pub(crate) fn reserve_for_engine(&self, window: u32) -> Result<()> {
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

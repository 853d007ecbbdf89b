//! What a part may know while it is built, and the estimate of the memory that a run needs.

use crate::network::{Map, Network, Routes};
use crate::notice::Notice;
use crate::units::to_seconds;
use crate::workload::Demand;
use crate::{Error, NodeId, Result};
use std::cell::{Cell, RefCell};

const BYTES_PER_CACHE_ENTRY: f64 = 40.0;
const BYTES_PER_OPEN_CHUNK: f64 = 600.0;
/// A node or a link in the network, and its row in the report.
const BYTES_PER_ROW: f64 = 200.0 * size_of::<usize>() as f64;

/// What a part may know of the run while it is being built.
pub struct Setup<'a> {
    pub(crate) network: &'a Network,
    pub(crate) routes: &'a Routes,
    pub(crate) demand: &'a Demand,
    pub(crate) whole_contents: bool,
    pub(crate) follows_nfd: bool,
    memory_limit: f64,
    reserved: Cell<f64>,
    notices: RefCell<Vec<Notice>>,
}

impl<'a> Setup<'a> {
    pub(crate) fn new(network: &'a Network, routes: &'a Routes, demand: &'a Demand, memory_limit: f64) -> Self {
        let (reserved, notices) = Default::default();
        Self { network, routes, demand, whole_contents: false, follows_nfd: false, memory_limit, reserved, notices }
    }

    /// The network, as it is at time 0.
    pub fn map(&self) -> Map<'a> {
        Map::new(self.network, self.routes)
    }

    /// Whether one cache entry is a whole content, and not a chunk.
    pub fn holds_whole_contents(&self) -> bool {
        self.whole_contents
    }

    /// Whether the scenario asks for NFD's behaviour, where a strategy has both.
    pub fn follows_nfd(&self) -> bool {
        self.follows_nfd
    }

    /// Requests a second in the whole network, on average.
    pub fn rate(&self) -> f64 {
        self.demand.rate
    }

    /// The share of requests that ask for a content, where demand follows one known law. No real router knows it.
    pub fn popularity(&self, content: u32) -> Option<f64> {
        self.demand.popularity.as_ref().map(|law| law.share(content.into()))
    }

    /// Tells the report's reader that this scenario is far from what the part was made for. `remedy` holds new values
    /// for some of its fields, by their paths.
    pub fn warn(&self, text: &str, remedy_label: &str, remedy: &[(&str, serde_json::Value)]) {
        let notice = Notice::warning("unsuited-scheme", text);
        self.notices.borrow_mut().push(if remedy.is_empty() {
            notice
        } else {
            notice.with_remedy(remedy_label, remedy)
        });
    }

    /// The memory that nothing has reserved, and the parts' warnings.
    pub(crate) fn finish(self) -> (f64, Vec<Notice>) {
        (self.memory_limit - self.reserved.get(), self.notices.into_inner())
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
    pub fn reserve(&self, what: &str, bytes: f64) -> Result<()> {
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

    /// Reserves memory for the routes to this many more destinations.
    pub fn reserve_routes(&self, destinations: usize) -> Result<()> {
        let bytes = destinations.min(self.node_count()) as f64 * self.node_count() as f64 * Routes::BYTES_PER_ROUTE;
        self.reserve(&format!("routes to {destinations} nodes"), bytes)
    }

    /// How many entries tables of these sizes can come to hold, given the catalog and the length of the run.
    pub fn reachable_entries(&self, sizes: &[u32]) -> f64 {
        let contents = &self.network.contents;
        let requested = self.requests() * if self.whole_contents { 1.0 } else { contents.mean_chunks() };
        let distinct = contents.entries(self.whole_contents).min(requested);
        let room: f64 = sizes.iter().map(|&size| f64::from(size).min(distinct)).sum();
        room.min(requested * (self.typical_route().0 + 1.0))
    }

    /// The requests in the whole run, with the warm-up.
    pub fn requests(&self) -> f64 {
        (self.demand.warmup + self.demand.measured) as f64
    }

    /// Those of them that are measured.
    pub fn measured_requests(&self) -> u64 {
        self.demand.measured
    }

    /// The consumers' mean hops and mean round trip in seconds to the first producer.
    pub fn typical_route(&self) -> (f64, f64) {
        let (consumers, tree) = (&self.network.consumers, self.routes.towards(self.network.contents.producers[0]));
        let mean =
            |of: &dyn Fn(NodeId) -> f64| consumers.iter().map(|&node| of(node)).sum::<f64>() / consumers.len() as f64;
        (mean(&|node| tree[node as usize].hops.into()), mean(&|node| 2.0 * to_seconds(tree[node as usize].delay)))
    }

    pub(crate) fn reserve_for_engine(&self) -> Result<()> {
        let (contents, topology) = (&self.network.contents, &self.network.topology);
        let rows = (topology.nodes.len() + topology.links.len()) as f64;
        self.reserve("the network and its report", rows * BYTES_PER_ROW).map_err(|error| error.within("topology"))?;
        let producers = contents.producers.len().min(contents.catalog.contents as usize).min(self.requests() as usize);
        self.reserve_routes(producers).map_err(|error| error.within("producers"))?;
        let entries = self.reachable_entries(&self.network.capacities);
        self.reserve("the caches", entries * BYTES_PER_CACHE_ENTRY).map_err(|error| error.within("cache.size"))?;
        Ok(())
    }

    /// Refuses demand whose open requests would not fit. They are not reserved, as the run counts them while it goes.
    pub(crate) fn check_open_requests(&self, window: u32) -> Result<()> {
        let chunks = self.network.contents.mean_chunks();
        let at_once = f64::from(window).min(chunks);
        let open = (self.demand.rate * chunks * self.typical_route().1).min(self.requests() * at_once);
        let (open, reserved) = (if self.demand.sequential { at_once } else { open }, self.reserved.get());
        self.reserve("the requests in flight", open * BYTES_PER_OPEN_CHUNK)
            .map_err(|error| error.within("workload.rate"))?;
        self.reserved.set(reserved);
        Ok(())
    }
}

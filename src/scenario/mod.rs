//! The scenario document: its types, defaults, checks and schema.

mod document;
mod parts;
mod preset;
mod timed_event;

pub(crate) use document::{Congestion, Document, Forwarding, Timer};
pub use parts::Parts;
pub(crate) use timed_event::{AtCopy, AtLink, AtMove, AtNode, TimedEvent};

use crate::cache::{DecisionPart, ReplacementPart};
use crate::network::{Blueprint, Network, SelectionPart, SizePart};
use crate::strategy::StrategyPart;
use crate::topology::TopologyPart;
use crate::workload::WorkloadPart;
use crate::workload::{Demand, Setting};
use crate::{Files, Result};
use serde_json::Value;
use std::sync::Arc;

/// The version of the scenario and report formats.
pub(crate) const VERSION: u32 = 1;

/// One run, described in full and checked.
#[derive(Clone)]
pub struct Scenario(Arc<Resolved>);

/// A scenario with its parts looked up.
pub(crate) struct Resolved {
    pub value: Value,
    pub document: Document,
    pub topology: Arc<dyn TopologyPart>,
    pub consumers: Arc<dyn SelectionPart>,
    pub producers: Arc<dyn SelectionPart>,
    pub workload: Arc<dyn WorkloadPart>,
    pub size: Arc<dyn SizePart>,
    pub decision: Arc<dyn DecisionPart>,
    pub replacement: Arc<dyn ReplacementPart>,
    pub strategy: Arc<dyn StrategyPart>,
    pub is_oracle: bool,
}

impl Scenario {
    /// Reads a scenario's JSON, in any of the usual encodings.
    pub fn parse(json: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_value(crate::input::read_json(json.as_ref(), "scenario")?)
    }

    /// Checks a scenario that uses only built-in parts; for others see [`Parts::scenario`].
    pub fn from_value(value: Value) -> Result<Self> {
        Parts::shared().scenario(value)
    }

    /// The scenario with every default filled in.
    pub fn to_value(&self) -> Value {
        self.0.value.clone()
    }

    pub(crate) fn resolved(&self) -> &Resolved {
        &self.0
    }

    /// The network alone. A trace has not yet set its catalog, nor the cache sizes that follow from that.
    pub(crate) fn network(&self, files: &dyn Files) -> Result<Network> {
        Network::build(&self.blueprint(), files)
    }

    /// A trace sets the catalog, so the network is finished only once the demand is known.
    pub(crate) fn network_and_demand(&self, files: &dyn Files) -> Result<(Network, Demand)> {
        let mut network = self.network(files)?;
        let (parts, contents) = (self.resolved(), &network.contents);
        let consumers: Vec<&str> = network.consumers.iter().map(|&node| network.name(node)).collect();
        let largest = network.capacities.iter().max().map_or(0.0, |&entries| f64::from(entries));
        let entries_each = if parts.document.cache.holds_whole_contents() { 1.0 } else { contents.mean_chunks() };
        let setting = Setting {
            seed: parts.document.seed,
            consumers: &consumers,
            node_name: &|name| network.names.get(name).map(|node| network.name(node)),
            contents: contents.catalog.contents,
            chunk_bytes: contents.catalog.chunk_bytes,
            largest_cache: largest / entries_each,
            files,
        };
        let mut demand = parts.workload.build(&setting).map_err(|error| error.within("workload"))?;
        if demand.contents != setting.contents || demand.chunks.is_some() {
            network.contents.follow_trace(demand.contents, demand.chunks.take());
            network.size_caches(&self.blueprint())?;
        }
        Ok((network, demand))
    }

    fn blueprint(&self) -> Blueprint<'_> {
        let Resolved { document, topology, consumers, producers, size, .. } = self.resolved();
        Blueprint {
            seed: document.seed,
            topology: &**topology,
            consumers: &**consumers,
            producers: &**producers,
            links: &document.links,
            catalog: &document.catalog,
            cache_size: &**size,
            cache_overrides: &document.cache.overrides,
            whole_contents: document.cache.holds_whole_contents(),
        }
    }
}

impl std::fmt::Debug for Scenario {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Scenario({})", self.0.value)
    }
}

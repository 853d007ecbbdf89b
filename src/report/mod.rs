//! The report of one run. `docs/metrics.md` defines its fields.

mod document;
mod figures;
mod notices;

use crate::Scenario;
use crate::metrics::Tally;
use crate::notice::Notice;
use crate::scenario::VERSION;
use crate::strategy::Strategy;
use crate::world::World;
use document::{Document, Figure, LinkRow, NodeRow, TopologySize};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::Value;
use std::fmt;
use std::sync::OnceLock;

/// The result of one run. It serialises as the JSON document that the manual describes.
#[derive(Clone)]
pub struct Report {
    /// With no rows under `nodes` and `links`. As JSON values those take several times the memory of the network itself.
    brief: Value,
    nodes: Vec<NodeRow>,
    links: Vec<LinkRow>,
    whole: OnceLock<Value>,
}

/// What a report is made from.
pub(crate) struct RunState<'a> {
    pub scenario: &'a Scenario,
    pub world: &'a World,
    pub tally: &'a Tally,
    pub strategy: &'a dyn Strategy,
    /// What the parts had to say of the scenario.
    pub notices: &'a [Notice],
    pub warmup: u64,
    /// What "auto" would make it, where the workload has that.
    pub automatic_warmup: Option<u64>,
    /// Whether demand and the network stay the same throughout, so that results should settle.
    pub is_steady: bool,
    pub missed_events: usize,
}

impl Report {
    /// One figure, such as `hit_ratio`. `None` if there is no such figure, or nothing that it could be measured on.
    pub fn metric(&self, key: &str) -> Option<f64> {
        self.brief["metrics"][key].as_f64()
    }

    /// The whole report. For a large network, serialising it takes far less memory.
    pub fn as_value(&self) -> &Value {
        self.whole.get_or_init(|| to_value(self))
    }

    /// All but the rows of nodes and links.
    pub(crate) fn brief(&self) -> &Value {
        &self.brief
    }

    pub(crate) fn to_value(&self) -> Value {
        to_value(self)
    }

    pub(crate) fn of(run: &RunState) -> Self {
        let (topology, percentiles) = (&run.world.network.topology, run.tally.latencies.percentiles());
        let (notices, curves, nodes) = (notices::of(run), run.strategy.series(), run.nodes());
        let mut brief = to_value(&Document {
            version: VERSION,
            release: env!("CARGO_PKG_VERSION"),
            scenario: &run.scenario.resolved().value,
            topology: TopologySize { nodes: topology.nodes.len(), links: topology.links.len() },
            metrics: run.metrics(&percentiles, &nodes),
            series: run.series(&percentiles, &curves),
            classes: run.classes(),
            nodes: Vec::new(),
            links: Vec::new(),
            warnings: notices.iter().map(|notice| &notice.text[..]).collect(),
            notices: &notices,
        });
        for (key, value) in run.own_figures() {
            brief["metrics"][key] = to_value(&Figure(value));
        }
        Self { brief, links: run.links(&nodes), nodes, whole: OnceLock::new() }
    }
}

/// Only a map with keys that are not text could fail, and there is none.
fn to_value(fields: &impl Serialize) -> Value {
    serde_json::to_value(fields).unwrap_or_default()
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(self.brief.as_object().map(|fields| fields.len()))?;
        for (key, value) in self.brief.as_object().into_iter().flatten() {
            match key.as_str() {
                "nodes" => fields.serialize_entry(key, &self.nodes),
                "links" => fields.serialize_entry(key, &self.links),
                _ => fields.serialize_entry(key, value),
            }?;
        }
        fields.end()
    }
}

impl PartialEq for Report {
    fn eq(&self, other: &Self) -> bool {
        self.as_value() == other.as_value()
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Report").field(self.as_value()).finish()
    }
}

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
use document::{Document, Figure, TopologySize};
use serde::{Serialize, Serializer};
use serde_json::Value;

/// The result of one run. It serialises as the JSON document that the manual describes.
#[derive(Debug, Clone, PartialEq)]
pub struct Report(Value);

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
        self.0["metrics"][key].as_f64()
    }

    /// The whole report.
    pub fn as_value(&self) -> &Value {
        &self.0
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn into_value(self) -> Value {
        self.0
    }

    pub(crate) fn of(run: &RunState) -> Self {
        let (topology, percentiles) = (&run.world.network.topology, run.tally.latencies.percentiles());
        let (notices, curves, nodes) = (notices::of(run), run.strategy.series(), run.nodes());
        let mut report = to_value(&Document {
            version: VERSION,
            release: env!("CARGO_PKG_VERSION"),
            scenario: &run.scenario.resolved().value,
            topology: TopologySize { nodes: topology.nodes.len(), links: topology.links.len() },
            metrics: run.metrics(&percentiles, &nodes),
            series: run.series(&percentiles, &curves),
            classes: run.classes(),
            nodes,
            links: run.links(),
            warnings: notices.iter().map(|notice| &notice.text[..]).collect(),
            notices: &notices,
        });
        for (key, value) in run.own_figures() {
            report["metrics"][key] = to_value(&Figure(value));
        }
        Self(report)
    }
}

/// Only a map with keys that are not text could fail, and there is none.
fn to_value(fields: &impl Serialize) -> Value {
    serde_json::to_value(fields).unwrap_or_default()
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

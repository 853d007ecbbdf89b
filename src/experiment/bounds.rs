//! The limits that a result is measured against. Whoever does an experiment's runs works them out too.

use crate::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

/// The metric that is 0 with no caches, and 1 at the bound.
pub(super) const SHARE: &str = "share_of_gain";

/// How low a point's mean latency could be. Where each seed has a network of its own, the figures are means.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Bound {
    /// The mean latency if every request went to its producer.
    pub no_cache_ms: Option<f64>,
    /// No scheme has a lower mean latency.
    pub bound_ms: Option<f64>,
    /// The mean latency of a good fixed placement.
    pub placement_ms: Option<f64>,
    /// Why there are no figures, if there are none.
    pub reason: Option<String>,
    /// What the figures leave out.
    pub notes: Vec<String>,
}

/// What the task of a limit gives.
#[derive(Debug, Clone)]
pub(crate) enum SeedBound {
    Own(Bound),
    /// This seed has the network and the odds of the first.
    AsFirst,
}

impl SeedBound {
    pub fn as_first() -> Value {
        json!({ "release": super::RELEASE, "as_first": true })
    }

    /// Takes the document of a limit, or [`Self::as_first`].
    pub fn from_value(value: &Value) -> Result<Self> {
        if value["as_first"] == true { Ok(Self::AsFirst) } else { crate::part::typed(value).map(Self::Own) }
    }

    pub fn failed(error: &crate::Error) -> Self {
        Self::Own(Bound { reason: Some(format!("The limit could not be worked out: {error}")), ..Bound::default() })
    }
}

impl Bound {
    /// The mean of the seeds' bounds is a bound on the mean of their latencies.
    pub(super) fn mean(seeds: &[&Self]) -> Option<Self> {
        let first = *seeds.iter().find(|seed| seed.reason.is_some()).or(seeds.first())?;
        // As a step from the first, so that equal figures give that very figure.
        let mean = |figure: fn(&Self) -> Option<f64>| {
            let steps: Option<f64> = seeds.iter().map(|seed| Some(figure(seed)? - figure(first)?)).sum();
            Some(figure(first)? + steps? / seeds.len() as f64)
        };
        Some(Self {
            no_cache_ms: mean(|seed| seed.no_cache_ms),
            bound_ms: mean(|seed| seed.bound_ms),
            placement_ms: mean(|seed| seed.placement_ms),
            ..first.clone()
        })
    }

    /// A run in which requests failed has none: its latency leaves them out, and could pass the bound.
    pub(super) fn share(&self, metrics: &Map<String, Value>) -> Option<f64> {
        let (no_cache, bound) = self.no_cache_ms.zip(self.bound_ms)?;
        let latency = metrics.get("mean_latency_ms")?.as_f64()?;
        let is_whole = metrics.get("failed").and_then(Value::as_f64) == Some(0.0);
        (is_whole && no_cache - bound > 1e-9 * no_cache).then(|| (no_cache - latency) / (no_cache - bound))
    }
}

/// A checked scenario without what a scheme is free to choose, on which no limit depends.
pub(super) fn ground(mut scenario: Value) -> Value {
    for (parent, field) in [("", "strategy"), ("/cache", "decision"), ("/cache", "replacement")] {
        scenario.pointer_mut(parent).and_then(Value::as_object_mut).map(|fields| fields.shift_remove(field));
    }
    scenario
}

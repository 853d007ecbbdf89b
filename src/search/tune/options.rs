//! What to tune for, and how hard.

use crate::error::suggestion;
use crate::experiment::Summary;
use crate::part::{check, schema_of, typed};
use crate::{Error, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// What to tune for, and how hard. Every field has a default.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "offpath tune options")]
pub(crate) struct TuneOptions {
    /// The metric to rank by.
    pub objective: String,
    /// Whether more of it is better. By default ratios and goodput are raised, and the rest lowered.
    pub maximise: Option<bool>,
    /// The most work to do, in runs of full length; a shorter run counts by its length. By default 14 for each strategy,
    /// or 20 where runs cannot be shortened.
    #[schemars(range(min = 1, max = 1_000_000))]
    pub budget: Option<u32>,
    /// The most links that a request may cost, as `total_hops` counts them. What costs more ranks last.
    #[schemars(range(min = 0, max = 1e9))]
    pub max_traffic: Option<f64>,
    /// The kinds of strategy to tune. By default all.
    pub strategies: Vec<String>,
    /// On how many fresh seeds each winner is measured, if the budget allows.
    #[schemars(range(min = 1, max = 1000))]
    pub seeds: u32,
    /// Whether to lengthen a warm-up that is too short for selective caches to settle.
    pub settle: bool,
}

impl Default for TuneOptions {
    fn default() -> Self {
        Self {
            objective: "mean_latency_ms".into(),
            maximise: None,
            budget: None,
            max_traffic: None,
            strategies: Vec::new(),
            seeds: 3,
            settle: true,
        }
    }
}

impl TuneOptions {
    /// Checks the options' JSON and fills in the defaults.
    pub fn from_value(mut value: Value) -> Result<Self> {
        check(&mut value, &schema_of::<Self>())?;
        typed(&value)
    }
}

const RAISED: &[&str] =
    &["satisfied", "hit_ratio", "off_path_hit_ratio", "local_hit_ratio", "first_try_ratio", "goodput_mbps"];
const LOWERED: &[&str] = &[
    "failed",
    "mean_hops",
    "mean_latency_ms",
    "p50_latency_ms",
    "p95_latency_ms",
    "p99_latency_ms",
    "mean_download_ms",
    "data_hops",
    "interest_hops",
    "control_hops",
    "nack_hops",
    "total_hops",
    "producer_load",
    "remote_misses",
    "drops",
    "duration_s",
    "table_entries_mean",
    "table_entries_max",
    "pit_peak",
    "external_share",
];

/// Latency and hops cover only satisfied requests, so failing the slow ones must not pay.
const TOLERATED_FAILURES: f64 = 0.01;

pub(super) struct Goal {
    pub objective: String,
    pub maximise: bool,
    pub max_traffic: Option<f64>,
}

/// How well a candidate did. Less is better, field by field.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Score {
    pub failing: f64,
    pub over_cap: f64,
    pub value: f64,
}

impl Score {
    pub const WORST: Self = Self { failing: f64::INFINITY, over_cap: 0.0, value: f64::INFINITY };

    pub fn order(&self, other: &Self) -> std::cmp::Ordering {
        let by_faults = self.failing.total_cmp(&other.failing).then(self.over_cap.total_cmp(&other.over_cap));
        by_faults.then(self.value.total_cmp(&other.value))
    }
}

impl Goal {
    pub fn new(options: &TuneOptions) -> Result<Self> {
        let key = options.objective.as_str();
        let usual = RAISED.contains(&key).then_some(true).or(LOWERED.contains(&key).then_some(false));
        let maximise = options.maximise.or(usual).ok_or_else(|| {
            let hint = suggestion(key, RAISED.iter().chain(LOWERED).copied());
            let message =
                format!("\"{key}\" is no metric that all strategies have (for one's own, set maximise){hint}");
            Error::new("objective", message)
        })?;
        Ok(Self { objective: key.into(), maximise, max_traffic: options.max_traffic })
    }

    /// The score of the mean of some runs.
    pub fn score(&self, runs: &[&Summary]) -> Score {
        let mean = |key: &str| {
            let total: Option<f64> = runs.iter().map(|run| run.metrics.get(key)?.as_f64()).sum();
            total.filter(|_| !runs.is_empty()).map(|total| total / runs.len() as f64)
        };
        let Some(value) = mean(&self.objective) else { return Score::WORST };
        let failed = mean("failed").unwrap_or(0.0) / mean("requests").unwrap_or(1.0).max(1.0);
        Score {
            failing: libm::floor(failed / TOLERATED_FAILURES),
            over_cap: self.max_traffic.zip(mean("total_hops")).map_or(0.0, |(cap, hops)| (hops - cap).max(0.0)),
            value: if self.maximise { -value } else { value },
        }
    }
}

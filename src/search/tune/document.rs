//! What a [`Tuner`](super::Tuner) answers.

use crate::experiment::Estimate;
use crate::search::Limit;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::collections::BTreeMap;

/// Strategies at their best, ranked.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "offpath tuning")]
pub(crate) struct Tuning {
    /// The version of this format.
    pub version: u32,
    /// The version of offpath that made it.
    pub release: String,
    /// The metric that ranks.
    pub objective: String,
    /// Whether more of it is better.
    pub maximise: bool,
    /// The cap on `total_hops`.
    pub max_traffic: Option<f64>,
    /// The work that was allowed, in runs of full length.
    pub budget: u32,
    /// The work that was done, in runs of full length.
    pub spent: f64,
    /// The runs that have ended, of any length.
    pub runs: usize,
    /// False if it was stopped early.
    pub complete: bool,
    /// How good any scheme could be. Where each seed has a network of its own, the figures are means.
    pub limit: Option<Limit>,
    /// The best first.
    pub ranking: Vec<Entry>,
    /// The first error of each strategy that had one.
    pub failures: Vec<Failure>,
    /// What to know before trusting it.
    pub warnings: Vec<String>,
}

/// One strategy at its best.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Entry {
    /// Its kind.
    pub strategy: String,
    /// Its name, for people.
    pub title: String,
    /// Whether it sees every cache, as no real network can.
    pub oracle: bool,
    /// What it gets free, if anything.
    pub free: Option<String>,
    /// The settings that won, in a few words.
    pub settings: String,
    /// How the winner differs from the given scenario, by path, but for its seed and its warm-up.
    pub changes: Map<String, Value>,
    /// The winner, and how it did.
    #[serde(flatten)]
    pub best: Measured,
    /// Whether it keeps to `max_traffic`.
    pub within_cap: bool,
    /// Whether its figures are from all its fresh seeds. If not, they may be from one short run.
    pub confirmed: bool,
    /// How many settings were tried.
    pub candidates: usize,
    /// The strategy at its defaults, with the scenario's own cache policies.
    pub defaults: Option<Measured>,
}

/// A scenario, and its figures on some seeds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Measured {
    /// The whole scenario, with the first of `seeds`.
    pub scenario: Map<String, Value>,
    /// The seeds on which it was measured.
    pub seeds: Vec<u64>,
    /// Each metric's mean and 95% interval.
    pub metrics: BTreeMap<String, Estimate>,
    /// Its share of the possible gain in mean latency, where the limit is known.
    pub share: Option<Estimate>,
}

/// Why a run of a strategy failed.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Failure {
    /// The strategy's kind.
    pub strategy: String,
    /// The cause, and its place.
    pub error: String,
}

/// How far a tuning has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Progress {
    /// The part of the budget that is spent or not needed, in runs of full length.
    pub done: usize,
    /// The budget.
    pub total: usize,
    /// What is being done.
    pub stage: Stage,
}

/// What a tuning is doing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Stage {
    /// Some strategy's settings are still being compared.
    Searching,
    /// The winners are being measured on fresh seeds.
    Confirming,
    /// Nothing is left to run.
    Done,
}

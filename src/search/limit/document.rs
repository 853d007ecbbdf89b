//! What [`limit`](super::limit) answers.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How low a scenario's mean latency could be. The best that any scheme could do lies from `bound_ms` to `placement_ms`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "offpath limit")]
pub(crate) struct Limit {
    /// The version of this format.
    pub version: u32,
    /// The version of offpath that made it.
    pub release: String,
    /// The mean latency if every request went to its producer.
    pub no_cache_ms: Option<f64>,
    /// No scheme has a lower mean latency.
    pub bound_ms: Option<f64>,
    /// The mean latency of `placement`, with every request sent to its nearest copy.
    pub placement_ms: Option<f64>,
    /// Why there are no figures, if there are none.
    pub reason: Option<String>,
    /// What the figures leave out.
    pub notes: Vec<String>,
    /// A good fixed placement: a row for each node that has a cache.
    pub placement: Vec<Holding>,
}

/// What one cache holds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Holding {
    /// The node's name.
    pub node: String,
    /// The entries that it has room for.
    pub capacity: u64,
    /// The entries that it holds. A cache is left short where no further copy would save anything.
    pub entries: u64,
    /// The share of all requests that it answers.
    pub served_share: f64,
    /// The contents of which it holds chunks: up to a hundred runs, from among the 32,000 most popular.
    pub contents: Vec<ContentRun>,
}

/// The contents `first`, `first + every`, and so on to `last`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct ContentRun {
    /// The first content's number.
    pub first: u32,
    /// The last content's number.
    pub last: u32,
    /// The step from one to the next.
    pub every: u32,
}

impl Limit {
    /// A mean latency as a share of the possible gain: 0 with no caches, and 1 at the bound. `None` if there is no
    /// bound, or nothing to gain.
    pub fn share(&self, latency_ms: f64) -> Option<f64> {
        let (no_cache, bound) = self.no_cache_ms.zip(self.bound_ms)?;
        (no_cache - bound > 1e-9 * no_cache).then(|| (no_cache - latency_ms) / (no_cache - bound))
    }
}

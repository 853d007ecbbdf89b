//! The fields of a report. `schema.json`, and from that the TypeScript types, are made from them.

use crate::notice::Notice;
use serde::{Serialize, Serializer};
use serde_json::Value;
use std::sync::Arc;

/// A number, or null where there was nothing to measure it on.
#[derive(Clone, Copy)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline))]
pub(super) struct Figure(pub Option<f64>);

#[derive(Clone, Copy)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline))]
pub(super) struct Number(pub f64);

/// Whole numbers lose their ".0", so that a report reads the same after a trip through JavaScript.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_whole = libm::trunc(self.0) == self.0 && self.0.abs() < 9e15;
        if is_whole { serializer.serialize_i64(self.0 as i64) } else { serializer.serialize_f64(self.0) }
    }
}

impl Serialize for Figure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.map(Number).serialize(serializer)
    }
}

/// The result of one run.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Report"))]
pub(super) struct Document<'a> {
    /// The version of this format.
    pub version: u32,
    /// The version of offpath that made it.
    pub release: &'a str,
    /// With every default filled in.
    pub scenario: &'a Value,
    pub topology: TopologySize,
    pub metrics: Metrics,
    pub series: Series<'a>,
    pub classes: Vec<ClassRow<'a>>,
    pub nodes: Vec<NodeRow>,
    pub links: Vec<LinkRow>,
    /// The text of each notice.
    pub warnings: Vec<&'a str>,
    pub notices: &'a [Notice],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct TopologySize {
    pub nodes: usize,
    pub links: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(extend("additionalProperties" = { "type": ["number", "null"] })))]
pub(super) struct Metrics {
    pub requests: u64,
    pub satisfied: u64,
    pub failed: u64,
    pub hit_ratio: Figure,
    pub off_path_hit_ratio: Figure,
    pub local_hit_ratio: Figure,
    pub mean_hops: Figure,
    pub mean_latency_ms: Figure,
    pub p50_latency_ms: Figure,
    pub p95_latency_ms: Figure,
    pub p99_latency_ms: Figure,
    pub mean_download_ms: Figure,
    pub first_try_ratio: Figure,
    pub data_hops: Figure,
    pub interest_hops: Figure,
    pub control_hops: Figure,
    pub total_hops: Figure,
    pub remote_misses: Figure,
    pub drops: u64,
    pub duration_s: Number,
    pub table_entries_mean: Figure,
    pub table_entries_max: u64,
    pub pit_peak: u32,
    pub producer_load: Figure,
    pub goodput_mbps: Figure,
    pub nack_hops: Figure,
    pub nacked: u64,
    pub congestion_marks: u64,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Series<'a> {
    pub over_time: Vec<TimeRow>,
    pub latency: Vec<QuantileRow>,
    pub by_popularity: Vec<PopularityRow>,
    pub strategy: Vec<Curve<'a>>,
    /// The AIMD windows of the first measured downloads.
    pub window: Vec<Curve<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct TimeRow {
    pub time_s: Number,
    pub warmup: bool,
    pub requests: u64,
    pub failed: u64,
    pub hit_ratio: Figure,
    pub off_path_hit_ratio: Figure,
    pub mean_latency_ms: Figure,
    pub pit_peak: u32,
    pub queue_peak: u32,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct QuantileRow {
    pub quantile: Number,
    pub latency_ms: Number,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct PopularityRow {
    pub first: u32,
    pub last: u32,
    pub requests: u64,
    pub hit_ratio: Figure,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Curve<'a> {
    pub label: &'a str,
    /// Seconds, and a value.
    pub points: Vec<(Number, Number)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct ClassRow<'a> {
    pub name: &'a str,
    pub requests: u64,
    pub satisfied: u64,
    pub failed: u64,
    pub hit_ratio: Figure,
    pub off_path_hit_ratio: Figure,
    pub producer_load: Figure,
    pub mean_hops: Figure,
    pub mean_latency_ms: Figure,
    pub p95_latency_ms: Figure,
    pub mean_download_ms: Figure,
    pub goodput_mbps: Figure,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct NodeRow {
    pub name: Arc<str>,
    pub cache_capacity: u32,
    pub cache_entries: u32,
    pub requests: u64,
    pub lookups: u64,
    pub hits: u64,
    pub hit_ratio: Figure,
    pub served: u64,
    pub table_entries: u64,
    pub pit_peak: u32,
}

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct LinkRow {
    pub a: Arc<str>,
    pub b: Arc<str>,
    pub delay_ms: Number,
    pub interests: u64,
    pub data: u64,
    pub control: u64,
    pub drops: u64,
    pub load_mbps: Figure,
    pub utilisation: Figure,
    pub nacks: u64,
    pub queue_peak: u32,
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[test]
fn the_schema_is_current() {
    crate::part::assert_schema_file::<Document>("src/report/schema.json");
}

//! The report of one run. `docs/metrics.md` defines its fields.

mod warnings;

use crate::metrics::{Tally, Traffic};
use crate::scenario::VERSION;
use crate::strategy::Strategy;
use crate::units::{MILLISECOND, ratio, to_ms, to_seconds};
use crate::world::World;
use crate::{Face, Scenario, Time};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

/// The result of one run. It serialises as the JSON document that the manual describes.
#[derive(Debug, Clone, PartialEq)]
pub struct Report(Value);

/// What a report is made from.
pub(crate) struct RunState<'a> {
    pub scenario: &'a Scenario,
    pub world: &'a World,
    pub tally: &'a Tally,
    pub strategy: &'a dyn Strategy,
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
        let topology = &run.world.network.topology;
        let percentiles = run.tally.latencies.percentiles();
        Self(object([
            ("version", VERSION.into()),
            ("scenario", run.scenario.to_value()),
            ("topology", object([("nodes", topology.nodes.len().into()), ("links", topology.links.len().into())])),
            ("metrics", run.metrics(&percentiles)),
            ("series", run.series(&percentiles)),
            ("nodes", run.nodes()),
            ("links", run.links()),
            ("warnings", warnings::of(run).into()),
        ]))
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    fn collect(fields: &mut [(&str, Value)]) -> Value {
        fields.iter_mut().map(|(key, value)| ((*key).to_owned(), value.take())).collect::<Map<_, _>>().into()
    }
    collect(&mut { fields })
}

/// Whole numbers lose their ".0", so that a report reads the same after a trip through JavaScript.
fn number(value: impl Into<Option<f64>>) -> Value {
    match value.into() {
        Some(value) if libm::trunc(value) == value && value.abs() < 9e15 => (value as i64).into(),
        value => value.into(),
    }
}

fn mean_ms(total: u128, count: u64) -> Value {
    number(ratio(total, count).map(|mean| mean / MILLISECOND as f64))
}

impl RunState<'_> {
    fn duration_s(&self) -> f64 {
        self.tally.measuring_since.map_or(0.0, |start| to_seconds(self.world.now - start))
    }

    fn metrics(&self, percentiles: &[Time]) -> Value {
        let (tally, network) = (self.tally, &self.world.network);
        let (requests, satisfied) = (tally.measured(|row| row.requests), tally.measured(|row| row.satisfied));
        let each = |count: u64| number(ratio(count, satisfied));
        let percentile = |percent: usize| number(percentiles.get(percent).map(|&latency| to_ms(latency)));
        let [interest, data, control] = [Traffic::Interest, Traffic::Data, Traffic::Control]
            .map(|traffic| tally.crossings.iter().map(|counts| counts[traffic as usize]).sum::<u64>());
        let latency = tally.over_time.rows.iter().filter(|row| !row.is_warmup).map(|row| row.latency).sum();
        let tables: Vec<u64> = (0..network.routers).map(|node| self.strategy.table_entries(node) as u64).collect();
        let mut metrics = object([
            ("requests", requests.into()),
            ("satisfied", satisfied.into()),
            ("failed", (requests - satisfied).into()),
            ("hit_ratio", each(tally.measured(|row| row.hits))),
            ("off_path_hit_ratio", each(tally.measured(|row| row.off_path_hits))),
            ("local_hit_ratio", each(tally.local_hits)),
            ("mean_hops", each(tally.hops)),
            ("mean_latency_ms", mean_ms(latency, satisfied)),
            ("p50_latency_ms", percentile(50)),
            ("p95_latency_ms", percentile(95)),
            ("p99_latency_ms", percentile(99)),
            ("mean_download_ms", mean_ms(tally.download_time, tally.downloads)),
            ("first_try_ratio", number(ratio(tally.first_tries, requests))),
            ("data_hops", each(data)),
            ("interest_hops", each(interest)),
            ("control_hops", each(control)),
            ("total_hops", each(data + interest + control)),
            ("remote_misses", each(tally.remote_misses)),
            ("drops", tally.drops.into()),
            ("duration_s", number(self.duration_s())),
            ("table_entries_mean", number(ratio(tables.iter().sum::<u64>(), tables.len() as u64))),
            ("table_entries_max", tables.iter().max().copied().into()),
            ("pit_peak", self.world.nodes.iter().map(|node| node.pit_peak).max().into()),
        ]);
        if let Some(external) = network.contents.external_producer() {
            metrics["external_share"] = each(tally.by_node[external as usize].1);
        }
        for (key, value) in self.strategy.figures(satisfied) {
            metrics[key] = number(value);
        }
        metrics
    }

    fn series(&self, percentiles: &[Time]) -> Value {
        let over_time = self.tally.over_time.rows.iter().filter(|row| row.requests > 0).map(|row| {
            object([
                ("time_s", number(to_seconds(row.time))),
                ("warmup", row.is_warmup.into()),
                ("requests", row.requests.into()),
                ("failed", (row.requests - row.satisfied).into()),
                ("hit_ratio", number(ratio(row.hits, row.satisfied))),
                ("off_path_hit_ratio", number(ratio(row.off_path_hits, row.satisfied))),
                ("mean_latency_ms", mean_ms(row.latency, row.satisfied)),
            ])
        });
        let latency = percentiles.iter().zip(0_u8..).map(|(&latency, percent)| {
            object([("quantile", number(f64::from(percent) / 100.0)), ("latency_ms", number(to_ms(latency)))])
        });
        let contents = self.world.network.contents.catalog.contents;
        let by_popularity = (0..=contents.ilog2()).map(|band| {
            let (first, (satisfied, hits)) = (1_u32 << band, self.tally.by_popularity[band as usize]);
            object([
                ("first", first.into()),
                ("last", (first - 1 + first).min(contents).into()),
                ("requests", satisfied.into()),
                ("hit_ratio", number(ratio(hits, satisfied))),
            ])
        });
        let strategy = self.strategy.series().into_iter().map(|(label, points)| {
            let points = points.iter().map(|&(time, value)| vec![number(to_seconds(time)), number(value)]);
            object([("label", label.into()), ("points", points.collect())])
        });
        object([
            ("over_time", over_time.collect()),
            ("latency", latency.collect()),
            ("by_popularity", by_popularity.collect()),
            ("strategy", strategy.collect()),
        ])
    }

    fn nodes(&self) -> Value {
        let network = &self.world.network;
        let rows =
            self.world.nodes.iter().zip(&self.tally.by_node).zip(0..).map(|((node, &(requests, served)), id)| {
                let [_, counters] = node.counters;
                object([
                    ("name", network.name(id).into()),
                    ("cache_capacity", network.capacities[id as usize].into()),
                    ("cache_entries", node.cache_entries().into()),
                    ("requests", requests.into()),
                    ("lookups", counters.lookups.into()),
                    ("hits", counters.hits.into()),
                    ("hit_ratio", number(ratio(counters.hits, counters.lookups))),
                    ("served", served.into()),
                    ("table_entries", self.strategy.table_entries(id).into()),
                    ("pit_peak", node.pit_peak.into()),
                ])
            });
        rows.collect()
    }

    fn links(&self) -> Value {
        let (network, faces, duration_s) = (&self.world.network, &self.world.routes.faces, self.duration_s());
        let document = &self.scenario.resolved().document;
        let mut one_face = vec![Face::NONE; network.topology.links.len()];
        faces.all().for_each(|face| one_face[faces.link(face)] = face);
        let rows =
            network.topology.links.iter().zip(one_face).zip(&self.tally.link_drops).map(|((link, face), &drops)| {
                let ways = [face, faces.end(face).opposite].map(|face| self.tally.crossings[face.index()]);
                let total = |traffic: Traffic| ways[0][traffic as usize] + ways[1][traffic as usize];
                let [there, back] = ways.map(|[interests, data, control]| {
                    (interests + control) as f64 * f64::from(document.links.interest_bytes)
                        + data as f64 * f64::from(document.catalog.chunk_bytes)
                });
                let load_mbps = (duration_s > 0.0).then(|| there.max(back) * 8.0 / 1e6 / duration_s);
                object([
                    ("a", network.name(link.a).into()),
                    ("b", network.name(link.b).into()),
                    ("delay_ms", number(link.delay_ms)),
                    ("interests", total(Traffic::Interest).into()),
                    ("data", total(Traffic::Data).into()),
                    ("control", total(Traffic::Control).into()),
                    ("drops", drops.into()),
                    ("load_mbps", number(load_mbps)),
                    (
                        "utilisation",
                        number(load_mbps.zip(link.bandwidth_mbps).map(|(load, bandwidth)| load / bandwidth)),
                    ),
                ])
            });
        rows.collect()
    }
}

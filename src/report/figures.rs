//! Works out a report's figures from a run's counts.

use super::RunState;
use super::document::*;
use crate::events::Traffic;
use crate::metrics::ClassTally;
use crate::units::{MILLISECOND, ratio, to_ms, to_seconds};
use crate::{Face, Time};

const TRAFFIC: [Traffic; 4] = [Traffic::Interest, Traffic::Data, Traffic::Control, Traffic::Nack];

fn share(part: u64, whole: u64) -> Figure {
    Figure(ratio(part, whole))
}

fn mean_ms(total: u128, count: u64) -> Figure {
    Figure(ratio(total, count).map(|mean| mean / MILLISECOND as f64))
}

fn percentile(percentiles: &[Time], percent: usize) -> Figure {
    Figure(percentiles.get(percent).map(|&latency| to_ms(latency)))
}

fn curve<'a>(label: &'a str, points: &[(Time, f64)]) -> Curve<'a> {
    Curve { label, points: points.iter().map(|&(time, value)| (Number(to_seconds(time)), Number(value))).collect() }
}

impl<'a> RunState<'a> {
    fn span(&self) -> Time {
        self.tally.span(self.world.busy_until())
    }

    fn mbps(&self, bytes: f64) -> Figure {
        Figure((self.span() > 0).then(|| bytes * 8.0 / 1e6 / to_seconds(self.span())))
    }

    fn goodput(&self, satisfied: u64) -> Figure {
        self.mbps(satisfied as f64 * f64::from(self.world.network.contents.catalog.chunk_bytes))
    }

    pub(super) fn metrics(&self, percentiles: &[Time], nodes: &[NodeRow]) -> Metrics {
        let tally = self.tally;
        let (requests, satisfied) = (tally.measured(|row| row.requests), tally.measured(|row| row.satisfied));
        let each = |count: u64| share(count, satisfied);
        let [interests, data, control, nacks] =
            TRAFFIC.map(|traffic| tally.crossings.iter().map(|counts| counts[traffic as usize]).sum::<u64>());
        let latency = tally.over_time.rows.iter().filter(|row| !row.is_warmup).map(|row| row.latency).sum();
        let routers = &nodes[..self.world.network.routers as usize];
        Metrics {
            requests,
            satisfied,
            failed: requests - satisfied,
            hit_ratio: each(tally.measured(|row| row.hits)),
            off_path_hit_ratio: each(tally.measured(|row| row.off_path_hits)),
            local_hit_ratio: each(tally.local_hits),
            mean_hops: each(tally.hops),
            mean_latency_ms: mean_ms(latency, satisfied),
            p50_latency_ms: percentile(percentiles, 50),
            p95_latency_ms: percentile(percentiles, 95),
            p99_latency_ms: percentile(percentiles, 99),
            mean_download_ms: mean_ms(tally.download_time, tally.downloads),
            first_try_ratio: share(tally.first_tries, requests),
            data_hops: each(data),
            interest_hops: each(interests),
            control_hops: each(control),
            total_hops: each(data + interests + control + nacks),
            remote_misses: each(tally.remote_misses),
            drops: tally.drops,
            duration_s: Number(to_seconds(self.span())),
            table_entries_mean: share(routers.iter().map(|node| node.table_entries).sum(), routers.len() as u64),
            table_entries_max: routers.iter().map(|node| node.table_entries).max().unwrap_or(0),
            pit_peak: nodes.iter().map(|node| node.pit_peak).max().unwrap_or(0),
            producer_load: each(self.world.nodes.iter().map(|node| node.counters[1].produced).sum()),
            goodput_mbps: self.goodput(satisfied),
            nack_hops: each(nacks),
            nacked: tally.nacked,
            congestion_marks: tally.congestion_marks,
        }
    }

    /// The metrics that only some scenarios have.
    pub(super) fn own_figures(&self) -> impl Iterator<Item = (&'static str, Option<f64>)> {
        let satisfied = self.tally.measured(|row| row.satisfied);
        let external = self.world.network.contents.external_producer();
        let external = external.map(|node| ("external_share", ratio(self.tally.by_node[node as usize].1, satisfied)));
        external.into_iter().chain(self.strategy.figures(satisfied))
    }

    pub(super) fn series(&self, percentiles: &[Time], curves: &'a [(String, Vec<(Time, f64)>)]) -> Series<'a> {
        let over_time =
            self.tally.over_time.with_peaks().filter(|(row, _)| row.requests > 0).map(|(row, peaks)| TimeRow {
                time_s: Number(to_seconds(row.time)),
                warmup: row.is_warmup,
                requests: row.requests,
                failed: row.requests - row.satisfied,
                hit_ratio: share(row.hits, row.satisfied),
                off_path_hit_ratio: share(row.off_path_hits, row.satisfied),
                mean_latency_ms: mean_ms(row.latency, row.satisfied),
                pit_peak: peaks.pit,
                queue_peak: peaks.queue,
            });
        let latency = percentiles.iter().zip(0_u8..).map(|(&latency, percent)| QuantileRow {
            quantile: Number(f64::from(percent) / 100.0),
            latency_ms: Number(to_ms(latency)),
        });
        let contents = self.world.network.contents.catalog.contents;
        let by_popularity = (0..=contents.ilog2()).map(|band| {
            let (first, (requests, hits)) = (1_u32 << band, self.tally.by_popularity[band as usize]);
            PopularityRow { first, last: (first - 1 + first).min(contents), requests, hit_ratio: share(hits, requests) }
        });
        Series {
            over_time: over_time.collect(),
            latency: latency.collect(),
            by_popularity: by_popularity.collect(),
            strategy: curves.iter().map(|(label, points)| curve(label, points)).collect(),
            window: self.tally.windows.iter().map(|(label, points)| curve(label, points)).collect(),
        }
    }

    pub(super) fn classes(&self) -> Vec<ClassRow<'a>> {
        let row = |class: &'a ClassTally| ClassRow {
            name: &class.name,
            requests: class.satisfied + class.failed,
            satisfied: class.satisfied,
            failed: class.failed,
            hit_ratio: share(class.hits, class.satisfied),
            off_path_hit_ratio: share(class.off_path_hits, class.satisfied),
            producer_load: share(class.produced, class.satisfied),
            mean_hops: share(class.hops, class.satisfied),
            mean_latency_ms: mean_ms(class.latency, class.satisfied),
            p95_latency_ms: percentile(&class.latencies.percentiles(), 95),
            mean_download_ms: mean_ms(class.download_time, class.downloads),
            goodput_mbps: self.goodput(class.satisfied),
        };
        self.tally.classes.iter().map(row).collect()
    }

    pub(super) fn nodes(&self) -> Vec<NodeRow> {
        let network = &self.world.network;
        let rows =
            self.world.nodes.iter().zip(&self.tally.by_node).zip(0..).map(|((node, &(requests, served)), id)| {
                let [_, counters] = node.counters;
                NodeRow {
                    name: network.name(id).into(),
                    cache_capacity: network.capacities[id as usize],
                    cache_entries: node.cache_entries(),
                    requests,
                    lookups: counters.lookups,
                    hits: counters.hits,
                    hit_ratio: share(counters.hits, counters.lookups),
                    served,
                    table_entries: self.strategy.table_entries(id) as u64,
                    pit_peak: node.pit_peak,
                }
            });
        rows.collect()
    }

    pub(super) fn links(&self, nodes: &[NodeRow]) -> Vec<LinkRow> {
        let (network, faces) = (&self.world.network, &self.world.routes.faces);
        let document = &self.scenario.resolved().document;
        let mut one_face = vec![Face::NONE; network.topology.links.len()];
        faces.all().for_each(|face| one_face[faces.link(face)] = face);
        let rows = network.topology.links.iter().zip(one_face).enumerate().map(|(index, (link, face))| {
            let ways = [face, faces.end(face).opposite].map(|face| self.tally.crossings[face.index()]);
            let [interests, data, control, nacks] = TRAFFIC.map(|it| ways[0][it as usize] + ways[1][it as usize]);
            let busier = |small: f64, large: f64| {
                let [there, back] = ways.map(|[interests, data, control, nacks]| {
                    (interests + control + nacks) as f64 * small + data as f64 * large
                });
                there.max(back)
            };
            let links = self.world.links.as_ref().filter(|_| link.bandwidth_mbps.is_some() && self.span() > 0);
            let busy = links.map(|links| {
                let [small, large] = [Traffic::Interest, Traffic::Data].map(|it| links.time_to_send(index, it) as f64);
                busier(small, large)
            });
            LinkRow {
                a: nodes[link.a as usize].name.clone(),
                b: nodes[link.b as usize].name.clone(),
                delay_ms: Number(link.delay_ms),
                interests,
                data,
                control,
                drops: self.tally.link_drops[index],
                load_mbps: self.mbps(busier(document.links.interest_bytes.into(), document.catalog.chunk_bytes.into())),
                utilisation: Figure(busy.map(|busy| busy / self.span() as f64)),
                nacks,
                queue_peak: self.tally.queue_peaks[index],
            }
        });
        rows.collect()
    }
}

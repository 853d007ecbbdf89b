//! The counts behind a report. Their size follows the network, never the length of the run.

use super::ClassTally;
use super::curves::Curves;
use super::histogram::Histogram;
use super::over_time::OverTime;
use crate::Time;
use crate::events::{Delivery, Subject, Traffic};
use crate::network::{Face, Network};
use crate::workload::Demand;
use crate::world::NodeState;

/// Counts measured requests only, but for `over_time`.
pub(crate) struct Tally {
    pub over_time: OverTime,
    /// Misses at caches other than that of the consumer's own router.
    pub remote_misses: u64,
    pub measuring_since: Option<Time>,
    pub entries_after_warmup: u64,
    pub demand_notes: Vec<String>,
    pub local_hits: u64,
    pub first_tries: u64,
    pub hops: u64,
    pub latencies: Histogram,
    pub downloads: u64,
    pub download_time: u128,
    /// Satisfied requests and hits for contents 1, 2 to 3, 4 to 7, and so on.
    pub by_popularity: [(u64, u64); 32],
    /// For each node: requests by its consumer, and requests whose first Data it served.
    pub by_node: Vec<(u64, u64)>,
    /// For each face, the packets of each kind of [`Traffic`] that left by it.
    pub crossings: Box<[[u64; 4]]>,
    pub link_drops: Vec<u64>,
    pub drops: u64,
    /// For each link, the most packets that waited in one of its queues after the warm-up.
    pub queue_peaks: Vec<u32>,
    /// Nacks that reached consumers.
    pub nacked: u64,
    pub congestion_marks: u64,
    /// Empty unless demand has classes.
    pub classes: Vec<ClassTally>,
    pub windows: Curves,
    /// Time in which nothing travelled: while sequential requests waited for dead probes to expire, and since a chunk
    /// was last asked for.
    pub idle_between_requests: Time,
    pub idle_since_last_request: Time,
}

impl Tally {
    pub fn new(network: &Network, demand: &Demand) -> Self {
        let links = network.topology.links.len();
        Self {
            over_time: OverTime::new(demand.warmup, demand.measured),
            remote_misses: 0,
            measuring_since: None,
            entries_after_warmup: 0,
            demand_notes: demand.notes.clone(),
            local_hits: 0,
            first_tries: 0,
            hops: 0,
            latencies: Histogram::default(),
            downloads: 0,
            download_time: 0,
            by_popularity: [(0, 0); 32],
            by_node: vec![(0, 0); network.topology.nodes.len()],
            crossings: vec![[0; 4]; links * 2].into(),
            link_drops: vec![0; links],
            drops: 0,
            queue_peaks: vec![0; links],
            nacked: 0,
            congestion_marks: 0,
            classes: demand
                .requests
                .class_names()
                .into_iter()
                .map(|name| ClassTally { name, ..Default::default() })
                .collect(),
            windows: Curves::default(),
            idle_between_requests: 0,
            idle_since_last_request: 0,
        }
    }

    #[inline]
    pub fn is_measuring(&self) -> bool {
        self.measuring_since.is_some()
    }

    #[cold]
    pub fn start_measuring(&mut self, now: Time, nodes: &mut [NodeState]) {
        self.measuring_since = Some(now);
        self.entries_after_warmup = nodes.iter().map(|node| u64::from(node.cache_entries())).sum();
        self.queue_peaks.fill(0);
        nodes.iter_mut().for_each(|node| node.pit_peak = node.pit_entries);
    }

    #[inline]
    pub fn count_crossing(&mut self, face: Face, traffic: Traffic, is_measured: bool) {
        self.crossings[face.index()][traffic as usize] += u64::from(is_measured);
    }

    /// The measured time, for a run that has come as far as `end`.
    pub fn span(&self, end: Time) -> Time {
        self.measuring_since.map_or(0, |start| end - start - self.idle_between_requests - self.idle_since_last_request)
    }

    pub fn count_queue(&mut self, link: usize, waiting: u32) {
        self.over_time.peaks.queue = self.over_time.peaks.queue.max(waiting);
        self.queue_peaks[link] = self.queue_peaks[link].max(waiting);
    }

    /// A packet lost on a link, or dropped by a router that had no route or no room in its PIT.
    pub fn count_drop(&mut self, link: Option<usize>, is_measured: bool) {
        self.drops += u64::from(is_measured);
        if let Some(link) = link {
            self.link_drops[link] += u64::from(is_measured);
        }
    }

    pub fn count_failure(&mut self, subject: Subject, row: u32, class: u8) {
        if let Some(class) = self.classes.get_mut(usize::from(class)) {
            class.failed += u64::from(subject.measured);
        }
        self.over_time.rows[row as usize].requests += 1;
        self.by_node[subject.node as usize].0 += u64::from(subject.measured);
    }

    #[inline(always)]
    pub fn count_delivery(&mut self, subject: Subject, row: u32, class: u8, delivery: &Delivery, now: Time) {
        let (latency, hit) = (now - delivery.started, u64::from(delivery.from_cache));
        let row = &mut self.over_time.rows[row as usize];
        row.requests += 1;
        row.satisfied += 1;
        row.hits += hit;
        row.off_path_hits += u64::from(delivery.off_path);
        row.latency += u128::from(latency);
        if !subject.measured {
            return;
        }
        if let Some(class) = self.classes.get_mut(usize::from(class)) {
            class.count_delivery(Delivery { ..*delivery }, latency);
        }
        self.local_hits += hit & u64::from(delivery.hops == 0);
        self.first_tries += u64::from(delivery.tries == 1);
        self.hops += u64::from(delivery.hops);
        self.latencies.add(latency);
        let band = &mut self.by_popularity[(subject.name.content() | 1).ilog2() as usize];
        *band = (band.0 + 1, band.1 + hit);
        self.by_node[subject.node as usize].0 += 1;
        self.by_node[delivery.served_by as usize].1 += 1;
    }

    #[inline]
    pub fn count_download(&mut self, duration: Time, class: u8) {
        if let Some(class) = self.classes.get_mut(usize::from(class)) {
            (class.downloads, class.download_time) = (class.downloads + 1, class.download_time + u128::from(duration));
        }
        self.downloads += 1;
        self.download_time += u128::from(duration);
    }

    /// The sum of one field over the measured rows.
    pub fn measured(&self, field: fn(&super::over_time::Row) -> u64) -> u64 {
        self.over_time.rows.iter().filter(|row| !row.is_warmup).map(field).sum()
    }
}

//! The facility-location problem: consumers, caches, producers, and the round trips between them in ms.

use super::groups::Group;
use crate::NodeId;
use crate::network::{Metric, Network, Routes};
use crate::topology::Topology;
use crate::units::to_ms;
use rustc_hash::FxHashMap;

pub(super) struct Site {
    pub node: NodeId,
    pub capacity: u64,
    /// From each consumer, by the quickest way.
    pub round_trips: Vec<f64>,
}

/// From each consumer to one producer.
pub(super) struct Origin {
    pub quickest: Vec<f64>,
    /// By the scenario's own routes.
    pub routed: Vec<f64>,
}

pub(super) struct Map {
    pub sites: Vec<Site>,
    origins: FxHashMap<NodeId, Origin>,
}

impl Map {
    /// `packet_bytes` is the size of an Interest and its Data together.
    pub fn new(network: &Network, metric: Metric, packet_bytes: f64) -> Self {
        let topology = &network.topology;
        let mut timed: Topology = topology.clone();
        for link in &mut timed.links {
            link.delay_ms = 2.0 * link.delay_ms + link.bandwidth_mbps.map_or(0.0, |mbps| packet_bytes * 8e-3 / mbps);
        }
        let (mut quick, mut given) = (Routes::new(&timed, Metric::Delay), Routes::new(topology, metric));
        // Each tree is dropped once read, as all of them together may not fit.
        let mut quickest = |node: NodeId| {
            quick.forget_trees();
            network.consumers.iter().map(|&consumer| to_ms(quick.route(consumer, node).delay)).collect::<Vec<_>>()
        };
        let mut routed = |node: NodeId| {
            given.forget_trees();
            let along = |from| given.path(from, node).map(|face| timed.links[given.faces.link(face)].delay_ms).sum();
            network.consumers.iter().map(|&consumer| along(consumer)).collect()
        };
        let caches = network.capacities.iter().zip(0..).filter(|&(&capacity, _)| capacity > 0);
        let sites = caches
            .map(|(&capacity, node)| Site { node, capacity: capacity.into(), round_trips: quickest(node) })
            .collect();
        let producers = network.contents.producers.iter();
        let origins = producers.map(|&node| (node, Origin { quickest: quickest(node), routed: routed(node) }));
        Self { sites, origins: origins.collect() }
    }

    pub fn origin(&self, group: &Group) -> &Origin {
        &self.origins[&group.producer]
    }
}

/// What one entry adds to the mean latency, at these round trips.
pub(super) fn cost(group: &Group, round_trips: &[f64]) -> f64 {
    group.demand.iter().zip(round_trips).map(|(demand, round_trip)| demand * round_trip).sum()
}

/// What a copy of one entry at `site` saves consumers who would otherwise pay `prices`.
pub(super) fn saving(group: &Group, prices: &[f64], site: &Site) -> f64 {
    let term = |demand: f64, price: f64, round_trip: f64| {
        let gain = price - round_trip;
        demand * if gain > 0.0 { gain } else { 0.0 }
    };
    let ((demand, last_demand), (prices, last_prices)) = (group.demand.as_chunks::<4>(), prices.as_chunks::<4>());
    let (round_trips, last_round_trips) = site.round_trips.as_chunks::<4>();
    // Nearly all the time goes here, and four sums need not wait for each other.
    let mut sums = [0.0; 4];
    for ((demand, prices), round_trips) in demand.iter().zip(prices).zip(round_trips) {
        for lane in 0..4 {
            sums[lane] += term(demand[lane], prices[lane], round_trips[lane]);
        }
    }
    let rest = (0..last_demand.len()).map(|at| term(last_demand[at], last_prices[at], last_round_trips[at]));
    sums.iter().sum::<f64>() + rest.sum::<f64>()
}

/// Fills a cache from `offers` of (worth of one entry, index), the best first. Gives (index, entries taken).
pub(super) fn fill(offers: &mut [(f64, usize)], capacity: u64, entries: impl Fn(usize) -> u64) -> Vec<(usize, u64)> {
    offers.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    let mut room = capacity;
    let taken = offers.iter().map_while(|&(worth, index)| {
        let count = entries(index).min(room);
        room -= count;
        (worth > 0.0 && count > 0).then_some((index, count))
    });
    taken.collect()
}

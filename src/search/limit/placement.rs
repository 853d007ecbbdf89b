//! The bracket from above: each router in turn refills its cache with what saves most, given the others.

use super::groups::Group;
use super::problem::{Map, cost, fill, saving};

const MOST_ROUNDS: usize = 12;
/// A round that lowers the latency by less than this share is the last.
const SETTLED: f64 = 1e-4;

/// Entries of one group that lie in the same caches.
#[derive(Clone)]
pub(super) struct Lot {
    pub group: usize,
    pub entries: u64,
    /// Indices of sites, ascending.
    pub holders: Vec<usize>,
    /// From each consumer to its nearest copy.
    pub round_trips: Vec<f64>,
}

pub(super) struct Placement<'a> {
    pub map: &'a Map,
    pub groups: &'a [Group],
    pub lots: Vec<Lot>,
}

impl<'a> Placement<'a> {
    pub fn empty(map: &'a Map, groups: &'a [Group]) -> Self {
        let lot = |(index, group): (usize, &Group)| {
            let round_trips = map.origin(group).quickest.clone();
            Lot { group: index, entries: group.entries, holders: Vec::new(), round_trips }
        };
        Self { map, groups, lots: groups.iter().enumerate().map(lot).collect() }
    }

    /// Goes round until little changes, or until `tell`, which gets the share done, says no.
    pub fn improve(&mut self, tell: &mut dyn FnMut(f64) -> bool) {
        // Central caches choose first, so that the most popular contents get the best places.
        let mut order: Vec<usize> = (0..self.map.sites.len()).collect();
        let remoteness: Vec<f64> = self.map.sites.iter().map(|site| site.round_trips.iter().sum()).collect();
        order.sort_by(|&a, &b| remoteness[a].total_cmp(&remoteness[b]));
        for round in 0..MOST_ROUNDS {
            let before = self.latency();
            for (done, &site) in order.iter().enumerate() {
                if !tell((round as f64 + done as f64 / order.len() as f64) / MOST_ROUNDS as f64) {
                    return;
                }
                self.clear(site);
                self.refill(site);
            }
            if self.latency() >= before * (1.0 - SETTLED) {
                return;
            }
        }
    }

    pub fn latency(&self) -> f64 {
        self.lots.iter().map(|lot| lot.entries as f64 * cost(&self.groups[lot.group], &lot.round_trips)).sum()
    }

    fn clear(&mut self, site: usize) {
        for lot in &mut self.lots {
            if let Ok(place) = lot.holders.binary_search(&site) {
                lot.holders.remove(place);
                lot.round_trips.clone_from(&self.map.origin(&self.groups[lot.group]).quickest);
                lot.holders.iter().for_each(|&other| shorten(&mut lot.round_trips, &self.map.sites[other].round_trips));
            }
        }
        self.lots.sort_by(|a, b| (a.group, &a.holders).cmp(&(b.group, &b.holders)));
        self.lots.dedup_by(|lot, kept| {
            let is_same = lot.group == kept.group && lot.holders == kept.holders;
            kept.entries += if is_same { lot.entries } else { 0 };
            is_same
        });
    }

    fn refill(&mut self, index: usize) {
        let site = &self.map.sites[index];
        let worths = self.lots.iter().map(|lot| saving(&self.groups[lot.group], &lot.round_trips, site));
        let mut offers: Vec<(f64, usize)> = worths.zip(0..).collect();
        for (chosen, entries) in fill(&mut offers, site.capacity, |lot| self.lots[lot].entries) {
            let left = self.lots[chosen].entries - entries;
            if left > 0 {
                self.lots.push(Lot { entries: left, ..self.lots[chosen].clone() });
            }
            let lot = &mut self.lots[chosen];
            lot.entries = entries;
            lot.holders.insert(lot.holders.partition_point(|&holder| holder < index), index);
            shorten(&mut lot.round_trips, &site.round_trips);
        }
    }
}

fn shorten(round_trips: &mut [f64], others: &[f64]) {
    round_trips.iter_mut().zip(others).for_each(|(round_trip, &other)| *round_trip = round_trip.min(other));
}

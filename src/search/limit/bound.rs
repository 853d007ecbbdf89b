//! The bracket from below: the Lagrangian dual, raised by the volume algorithm (a subgradient method with memory).
//!
//! Each consumer pays a price for each group, at most its round trip to the producer, and each cache earns what it would
//! save those who pay more than the round trip to it. The payments less the earnings are a bound for any prices.

use super::groups::Group;
use super::placement::Placement;
use super::problem::{Map, cost, fill, saving};

/// The weight of the newest subgradient in the direction.
const NEWEST: f64 = 0.1;
const FIRST_STEP: f64 = 0.1;
/// The step shrinks after this many tries that did not raise the bound.
const PATIENCE: u32 = 8;

/// For each group, a number for each consumer.
type Table = Vec<Vec<f64>>;

struct Dual<'a> {
    map: &'a Map,
    groups: &'a [Group],
    /// The prices that were last tried, and what they make one entry of each group worth at each site.
    prices: Table,
    worths: Vec<Vec<f64>>,
}

/// The best bound that `steps` steps find, or fewer if `tell`, which gets the share done, says no.
pub(super) fn raise(placement: &Placement, steps: usize, tell: &mut dyn FnMut(f64) -> bool) -> f64 {
    let (map, groups, target) = (placement.map, placement.groups, placement.latency());
    let mut dual = Dual { map, groups, prices: vec![Vec::new(); groups.len()], worths: vec![Vec::new(); groups.len()] };
    let mut best_prices = first_prices(placement);
    let (mut best, mut direction) = dual.evaluate(&best_prices);
    let (mut step, mut failures) = (FIRST_STEP, 0);
    for done in 0..steps {
        if best >= target * (1.0 - 1e-9) || !tell(done as f64 / steps as f64) {
            break;
        }
        let prices = dual.moved(&best_prices, &direction, step * (target - best));
        let (value, slopes) = dual.evaluate(&prices);
        for (kept, newest) in direction.iter_mut().flatten().zip(slopes.iter().flatten()) {
            *kept += NEWEST * (newest - *kept);
        }
        failures += 1;
        if value > best {
            (best, best_prices, step, failures) = (value, prices, (step * 1.2).min(2.0), 0);
        } else if failures == PATIENCE {
            (step, failures) = (step * 0.6, 0);
        }
    }
    best.clamp(0.0, target)
}

/// What each consumer pays on average under the placement.
fn first_prices(placement: &Placement) -> Table {
    let mut prices: Table = placement.groups.iter().map(|group| vec![0.0; group.demand.len()]).collect();
    for lot in &placement.lots {
        let share = lot.entries as f64 / placement.groups[lot.group].entries as f64;
        prices[lot.group].iter_mut().zip(&lot.round_trips).for_each(|(price, round_trip)| *price += share * round_trip);
    }
    for (prices, group) in prices.iter_mut().zip(placement.groups) {
        prices
            .iter_mut()
            .zip(&placement.map.origin(group).quickest)
            .for_each(|(price, &most)| *price = price.min(most));
    }
    prices
}

impl Dual<'_> {
    /// The bound at these prices, and for each price 1 less the number of copies that undercut it.
    fn evaluate(&mut self, prices: &Table) -> (f64, Table) {
        let (mut value, mut slopes) = (0.0, Vec::new());
        for (index, (group, prices)) in self.groups.iter().zip(prices).enumerate() {
            if self.prices[index] != *prices {
                self.prices[index].clone_from(prices);
                self.worths[index] = self.map.sites.iter().map(|site| saving(group, prices, site)).collect();
            }
            value += group.entries as f64 * cost(group, prices);
            slopes.push(vec![1.0; prices.len()]);
        }
        for (index, site) in self.map.sites.iter().enumerate() {
            let mut offers: Vec<(f64, usize)> = self.worths.iter().map(|worths| worths[index]).zip(0..).collect();
            let taken = fill(&mut offers, site.capacity, |group| self.groups[group].entries);
            let is_full = taken.iter().map(|&(_, entries)| entries).sum::<u64>() == site.capacity;
            let least = if is_full { offers[taken.len() - 1].0 } else { 0.0 };
            let above: f64 = offers.iter().map(|&(worth, group)| excess(&self.groups[group], worth, least)).sum();
            value -= least * site.capacity as f64 + above;
            for (group, entries) in taken {
                let share = entries as f64 / self.groups[group].entries as f64;
                for ((slope, price), round_trip) in slopes[group].iter_mut().zip(&prices[group]).zip(&site.round_trips)
                {
                    *slope -= if price > round_trip { share } else { 0.0 };
                }
            }
        }
        (value, slopes)
    }

    /// A step along `direction` that would raise the bound by `gain`, were it linear.
    fn moved(&self, prices: &Table, direction: &Table, gain: f64) -> Table {
        let rows = || self.groups.iter().zip(prices).zip(direction);
        let mut steepness = 0.0;
        for ((group, prices), slopes) in rows() {
            let most = &self.map.origin(group).quickest;
            let free = (0..prices.len()).filter(|&at| slopes[at] < 0.0 || prices[at] < most[at]);
            steepness += group.entries as f64 * free.map(|at| group.demand[at] * slopes[at] * slopes[at]).sum::<f64>();
        }
        let length = if steepness > 0.0 { gain / steepness } else { 0.0 };
        let row = |((group, prices), slopes): ((&Group, &Vec<f64>), &Vec<f64>)| {
            let limits = prices.iter().zip(slopes).zip(&self.map.origin(group).quickest);
            limits.map(|((price, slope), &most)| (price + length * slope).clamp(0.0, most)).collect()
        };
        rows().map(row).collect()
    }
}

/// The most by which a group's entries, of this mean worth, can together exceed `threshold`. They differ a little, and
/// the worst case is that each lies at one end of the group's spread; allowing for it keeps the bound a bound.
fn excess(group: &Group, mean: f64, threshold: f64) -> f64 {
    let [low, high] = group.spread.map(|ratio| ratio * mean);
    let each = if threshold <= low {
        mean - threshold
    } else if threshold < high {
        (mean - low) / (high - low) * (high - threshold)
    } else {
        0.0
    };
    group.entries as f64 * each
}

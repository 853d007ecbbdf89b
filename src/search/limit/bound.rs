//! The bracket from below: the Lagrangian dual, raised by the volume algorithm (a subgradient method with memory).
//!
//! Each consumer pays a price for each group, at most its round trip to the producer, and each cache earns what it would
//! save those who pay more than the round trip to it. The payments less the earnings are a bound for any prices.

use super::groups::Group;
use super::placement::Placement;
use super::problem::{Map, cost, saving};

/// The weight of the newest subgradient in the direction.
const NEWEST: f64 = 0.1;
const FIRST_STEP: f64 = 0.1;
/// The step shrinks after this many tries that did not raise the bound.
const PATIENCE: u32 = 8;

/// For each tier, a number for each consumer.
type Table = Vec<Vec<f64>>;

/// Entries of a group that share their prices.
struct Tier<'a> {
    index: usize,
    group: &'a Group,
    entries: f64,
    /// How often one is asked for, as a multiple of the group's mean.
    scale: f64,
    /// As the group's, but about this tier's mean.
    spread: [f64; 2],
}

/// What an entry costs at best is concave in its rate. So moving a group's entries to the two ends of its spread, with
/// their mean kept, can only lower the bound, and by far less than [`excess`] has to allow.
fn tiers(groups: &[Group]) -> Vec<Tier<'_>> {
    let mut tiers = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let (entries, [low, high]) = (group.entries as f64, group.spread);
        if group.has_one_law && low < 1.0 && 1.0 < high {
            let upper = entries * (1.0 - low) / (high - low);
            let ends = [(entries - upper, low), (upper, high)];
            tiers.extend(ends.map(|(entries, scale)| Tier { index, group, entries, scale, spread: [1.0; 2] }));
        } else {
            tiers.push(Tier { index, group, entries, scale: 1.0, spread: group.spread });
        }
    }
    tiers
}

struct Dual<'a> {
    map: &'a Map,
    tiers: Vec<Tier<'a>>,
    /// The prices that were last tried, and what they make one entry of each tier worth at each site.
    prices: Table,
    worths: Vec<Vec<f64>>,
}

/// The best bound that `steps` steps find, or fewer if `tell`, which gets the share done, says no.
pub(super) fn raise(placement: &Placement, steps: usize, tell: &mut dyn FnMut(f64) -> bool) -> f64 {
    let (tiers, target, first_prices) = (tiers(placement.groups), placement.latency(), first_prices(placement));
    let mut best_prices: Table = tiers.iter().map(|tier| first_prices[tier.index].clone()).collect();
    let blank = vec![Vec::new(); tiers.len()];
    let mut dual = Dual { map: placement.map, tiers, prices: blank.clone(), worths: blank };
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

/// For each group, what each consumer pays on average under the placement.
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
        for (index, (tier, prices)) in self.tiers.iter().zip(prices).enumerate() {
            if self.prices[index] != *prices {
                self.prices[index].clone_from(prices);
                let worths = self.map.sites.iter().map(|site| tier.scale * saving(tier.group, prices, site));
                self.worths[index] = worths.collect();
            }
            value += tier.entries * tier.scale * cost(tier.group, prices);
            slopes.push(vec![1.0; prices.len()]);
        }
        for (index, site) in self.map.sites.iter().enumerate() {
            let offers = self.worths.iter().map(|worths| worths[index]).zip(0..).filter(|&(worth, _)| worth > 0.0);
            let mut offers: Vec<(f64, usize)> = offers.collect();
            offers.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
            let (mut room, mut least) = (site.capacity as f64, 0.0);
            for &(worth, tier) in &offers {
                let share = (room / self.tiers[tier].entries).min(1.0);
                for ((slope, price), round_trip) in slopes[tier].iter_mut().zip(&prices[tier]).zip(&site.round_trips) {
                    *slope -= if price > round_trip { share } else { 0.0 };
                }
                room -= self.tiers[tier].entries;
                if room <= 0.0 {
                    least = worth;
                    break;
                }
            }
            let above: f64 = offers.iter().map(|&(worth, tier)| excess(&self.tiers[tier], worth, least)).sum();
            value -= least * site.capacity as f64 + above;
        }
        (value, slopes)
    }

    /// A step along `direction` that would raise the bound by `gain`, were it linear.
    fn moved(&self, prices: &Table, direction: &Table, gain: f64) -> Table {
        let rows = || self.tiers.iter().zip(prices).zip(direction);
        let mut steepness = 0.0;
        for ((&Tier { group, entries, scale, .. }, prices), slopes) in rows() {
            let most = &self.map.origin(group).quickest;
            let free = (0..prices.len()).filter(|&at| slopes[at] < 0.0 || prices[at] < most[at]);
            steepness += entries * scale * free.map(|at| group.demand[at] * slopes[at] * slopes[at]).sum::<f64>();
        }
        let length = if steepness > 0.0 { gain / steepness } else { 0.0 };
        let row = |((tier, prices), slopes): ((&Tier, &Vec<f64>), &Vec<f64>)| {
            let limits = prices.iter().zip(slopes).zip(&self.map.origin(tier.group).quickest);
            limits.map(|((price, slope), &most)| (price + length * slope).clamp(0.0, most)).collect()
        };
        rows().map(row).collect()
    }
}

/// The most by which a tier's entries, of this mean worth, can together exceed `threshold`. They differ a little, and
/// the worst case is that each lies at one end of the spread; allowing for it keeps the bound a bound.
fn excess(tier: &Tier, mean: f64, threshold: f64) -> f64 {
    let [low, high] = tier.spread.map(|ratio| ratio * mean);
    let each = if threshold <= low {
        mean - threshold
    } else if threshold < high {
        (mean - low) / (high - low) * (high - threshold)
    } else {
        0.0
    };
    tier.entries * each
}

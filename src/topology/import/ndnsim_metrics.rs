//! Whole numbers for the links, under which ndnSIM's routing finds the routes that ours does.

use crate::NodeId;
use crate::input::counted;
use crate::topology::Topology;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What routing minimises along a route, and then what breaks ties.
pub(crate) type Cost = (u64, u64);

/// ndnSIM takes 65535 for infinity, for a whole route too, and 65534 for a link that is not to be used.
const HIGHEST: u64 = 65_533;
/// About how many links one check of the routes may visit. In a larger network it samples the destinations.
const CHECK_BUDGET: usize = 2_000_000;
/// The cost of a weight of 1, or of a millisecond.
const PLAIN_UNIT: u64 = 1_000_000;

pub(super) struct Metrics {
    pub of_links: Vec<u64>,
    pub notes: Vec<String>,
}

struct Routing {
    /// For each node, its neighbours with the links to them.
    neighbours: Vec<Vec<(NodeId, usize)>>,
    destinations: Vec<NodeId>,
}

/// Of the pairs of a node and a destination, those at which ndnSIM could leave by a link that costs us more, and
/// those at which it has a choice between equal routes.
#[derive(Clone, Copy, Default)]
struct Differences {
    wrong: u64,
    tied: u64,
}

pub(super) fn metrics(topology: &Topology, costs: &[Cost]) -> Metrics {
    let routing = Routing::of(topology);
    let mut best: Option<(Differences, Vec<u64>)> = None;
    for candidate in routing.candidates(costs) {
        let differences = routing.compare(costs, &candidate);
        if best.as_ref().is_none_or(|(least, _)| differences.wrong < least.wrong) {
            best = Some((differences, candidate));
        }
        if differences.wrong == 0 {
            break;
        }
    }
    let (Differences { wrong, tied }, of_links) = best.unwrap_or_default();
    let pairs = counted((routing.destinations.len() * (topology.nodes.len() - 1)) as u64, "pair");
    let mut notes = Vec::new();
    if topology
        .links
        .iter()
        .zip(&of_links)
        .any(|(link, &metric)| link.weight.is_some_and(|weight| weight != metric as f64))
    {
        notes.push(
            "The metrics are not the links' weights: they are made to give the routes of forwarding.metric.".into(),
        );
    }
    if wrong > 0 {
        notes.push(format!(
            "ndnSIM's metrics have 16 bits, so {wrong} of the {pairs} checked may get another route there."
        ));
    }
    if tied > 0 {
        notes.push(format!(
            "{tied} of the {pairs} checked have several equal routes, of which ndnSIM may take another."
        ));
    }
    Metrics { of_links, notes }
}

impl Routing {
    fn of(topology: &Topology) -> Self {
        let mut neighbours = vec![Vec::new(); topology.nodes.len()];
        for (index, link) in topology.links.iter().enumerate() {
            neighbours[link.a as usize].push((link.b, index));
            neighbours[link.b as usize].push((link.a, index));
        }
        let step = neighbours.len().div_ceil((CHECK_BUDGET / (1 + topology.links.len())).max(2));
        Self { destinations: (0..neighbours.len() as NodeId).step_by(step.max(1)).collect(), neighbours }
    }

    fn distances(&self, destination: NodeId, costs: &[Cost]) -> Vec<Cost> {
        let mut distances = vec![(u64::MAX, u64::MAX); self.neighbours.len()];
        let mut frontier = BinaryHeap::from([Reverse(((0, 0), destination))]);
        while let Some(Reverse((distance, node))) = frontier.pop() {
            if distance < distances[node as usize] {
                distances[node as usize] = distance;
                let onward =
                    self.neighbours[node as usize].iter().map(|&(next, link)| (sum(distance, costs[link]), next));
                frontier.extend(onward.filter(|&(distance, next)| distance < distances[next as usize]).map(Reverse));
            }
        }
        distances
    }

    /// The most that any route adds up to, in each part of the cost.
    fn longest(&self, costs: &[Cost]) -> Cost {
        let distances = self.destinations.iter().flat_map(|&destination| self.distances(destination, costs));
        let (cost, tie) = distances.fold((1, 1), |most, distance| (most.0.max(distance.0), most.1.max(distance.1)));
        // Two nodes that were not sampled are at most twice as far apart.
        let factor = if self.destinations.len() < self.neighbours.len() { 2 } else { 1 };
        (cost.saturating_mul(factor), tie.saturating_mul(factor))
    }

    /// From the plainest to those that use all the room. The first ones leave room for detours.
    fn candidates(&self, costs: &[Cost]) -> impl Iterator<Item = Vec<u64>> {
        let unit = if costs.iter().all(|cost| cost.0 == 1) { 1 } else { PLAIN_UNIT };
        let is_plain = costs.iter().all(|cost| cost.0 % unit == 0 && (1..=HIGHEST).contains(&(cost.0 / unit)));
        let plain = is_plain.then(|| costs.iter().map(|cost| cost.0 / unit).collect());
        let scaled = [costs.to_vec(), without_gaps(costs)].into_iter().flat_map(move |costs| {
            let longest = self.longest(&costs);
            [30_000, 65_000, 63_000, 61_000].into_iter().map(move |room| scaled(&costs, longest, room))
        });
        plain.into_iter().chain(scaled)
    }

    fn compare(&self, costs: &[Cost], metrics: &[u64]) -> Differences {
        let metrics: Vec<Cost> = metrics.iter().map(|&metric| (metric, 0)).collect();
        let mut differences = Differences::default();
        for &destination in &self.destinations {
            let (ours, theirs) = (self.distances(destination, costs), self.distances(destination, &metrics));
            for node in (0..self.neighbours.len()).filter(|&node| node != destination as usize) {
                let is_best = |distances: &[Cost], costs: &[Cost], &(next, link): &(NodeId, usize)| {
                    sum(distances[next as usize], costs[link]) == distances[node]
                };
                let mut ways = self.neighbours[node].iter().filter(|way| is_best(&theirs, &metrics, way));
                let is_tied = ways.clone().count() > 1;
                let is_wrong = theirs[node].0 > HIGHEST || !ways.all(|way| is_best(&ours, costs, way));
                differences.wrong += u64::from(is_wrong);
                differences.tied += u64::from(is_tied && !is_wrong);
            }
        }
        differences
    }
}

fn sum(a: Cost, b: Cost) -> Cost {
    (a.0.saturating_add(b.0), a.1.saturating_add(b.1))
}

/// Metrics under which the longest route comes to about `room`.
fn scaled(costs: &[Cost], longest: Cost, room: u64) -> Vec<u64> {
    let step = costs.iter().fold(0, |step, cost| common_divisor(step, cost.0)).max(1);
    let steps = (longest.0 / step).max(1);
    // With a whole number for each step, routes that cost the same still do, and all ties together fit below one step.
    let each_step = room / (steps + 1);
    let ties_count_hops = costs.iter().all(|cost| cost.1 == 1);
    let metric = |&(cost, tie): &Cost| match each_step {
        2.. if ties_count_hops && each_step > longest.1 => {
            (cost / step).saturating_mul(longest.1 + 1).saturating_add(1)
        }
        2.. => (cost / step).saturating_mul(each_step).saturating_add(share(tie, longest.1, each_step - 1)),
        _ => share(cost, longest.0, room.saturating_sub(longest.1.min(room / 2))),
    };
    costs.iter().map(|cost| metric(cost).clamp(1, HIGHEST)).collect()
}

fn share(part: u64, whole: u64, of: u64) -> u64 {
    (part as f64 / whole as f64 * of as f64).round() as u64
}

fn common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}

/// Shrinks the costs that are far above all the lower ones together, such as a backup link's, to leave those the room.
fn without_gaps(costs: &[Cost]) -> Vec<Cost> {
    let mut order: Vec<usize> = (0..costs.len()).collect();
    order.sort_by_key(|&link| costs[link].0);
    let (mut shrunk, mut total, mut divisor) = (costs.to_vec(), 0.0, 1.0);
    for link in order {
        let cost = costs[link].0 as f64;
        if total > 0.0 && cost / divisor > 4.0 * total {
            divisor = cost / (4.0 * total);
        }
        shrunk[link].0 = (cost / divisor) as u64;
        total += cost / divisor;
    }
    shrunk
}

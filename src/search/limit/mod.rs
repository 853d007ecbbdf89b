//! How good any scheme could be.
//!
//! With independent requests, what the caches hold tells nothing of the next request, so no scheme beats the best fixed
//! placement with every request sent to its nearest copy. That placement is hard to find, but easy to bracket.

mod bound;
mod caveats;
mod document;
mod groups;
mod holdings;
mod placement;
mod problem;
mod sameness;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub(crate) use document::Limit;
pub(crate) use sameness::same_limit;

use crate::network::Network;
use crate::units::to_seconds;
use crate::workload::{Demand, Law};
use crate::{Files, Result, Scenario};
use groups::Phase;
use placement::Placement;
use problem::{Map, cost};

const VERSION: u32 = 1;
/// Work is counted in triples of a group, a consumer and a cache, and never in time, so that results repeat.
const WORK_IN_A_STEP: usize = 2_000_000;
const WORK_IN_ALL: usize = 3_000_000_000;
const MOST_GROUPS: usize = 400;
const FEWEST_STEPS: usize = 40;
const MOST_STEPS: usize = 600;
/// The share of the time that the placement takes.
const PLACING: f64 = 0.1;

/// The mean latency of a scenario with no caches, a lower bound for any scheme, and a good fixed placement.
///
/// The strategy and the cache policies play no part. Where the bound does not hold, the answer has a reason in place of
/// figures. `tell` gets the share of the work that is done; if it returns false, the bracket is wider but still true.
pub(crate) fn limit(scenario: &Scenario, files: &dyn Files, tell: &mut dyn FnMut(f64) -> bool) -> Result<Limit> {
    let value = &scenario.resolved().value;
    let (network, demand) = scenario.network_and_demand(files)?;
    let laws = demand.requests.laws();
    let blank = Limit { version: VERSION, release: env!("CARGO_PKG_VERSION").into(), ..Limit::default() };
    if let Some(reason) = caveats::objection(value).map(String::from).or_else(|| caveats::obstacle(&network, &laws)) {
        return Ok(Limit { reason: Some(reason), ..blank });
    }
    let document = &scenario.resolved().document;
    let packet_bytes = f64::from(document.links.interest_bytes) + f64::from(document.catalog.chunk_bytes);
    let map = Map::new(&network, document.forwarding.metric, packet_bytes);
    let sharing = document.forwarding.aggregation && !demand.sequential;
    let rate = if sharing { demand.rate * network.contents.mean_chunks() } else { 0.0 };
    let (stretches, mut is_stopped) = (stretches(&demand, &laws), false);
    let mut brackets = Vec::new();
    for (index, (weight, shifts)) in stretches.iter().enumerate() {
        let whole_contents = document.cache.holds_whole_contents();
        let phase = Phase { laws: &laws, shifts: shifts.clone(), contents: &network.contents, whole_contents };
        let mut tell = |done: f64| {
            is_stopped = is_stopped || !tell((index as f64 + done) / stretches.len() as f64);
            !is_stopped
        };
        brackets.push((*weight, bracket(&phase, &map, &network, rate, &mut tell)));
    }
    let mut limit = combined(brackets, demand.sequential);
    limit.notes.extend(caveats::notes(value, &network));
    limit.notes.extend(caveats::width(&limit));
    limit.notes.extend(is_stopped.then(|| "Stopped early, so the bound and the placement lie further apart.".into()));
    Ok(Limit { version: blank.version, release: blank.release, ..limit })
}

/// The stretches of the measured requests between shifts: each one's share of them, and every law's shift in it.
fn stretches(demand: &Demand, laws: &[Law]) -> Vec<(f64, Vec<u32>)> {
    let start = demand.warmup as f64 / demand.rate;
    let end = start + demand.measured as f64 / demand.rate;
    // Sequential requests keep no timetable, so they may be on either side of any shift.
    let (start, end) = if demand.sequential { (0.0, f64::MAX) } else { (start, end) };
    let shifts = || laws.iter().map(|law| law.shift.map(|(at, by)| (to_seconds(at), by)));
    let mut cuts: Vec<f64> = shifts().flatten().map(|(at, _)| at.clamp(start, end)).chain([start, end]).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    let stretch = |span: &[f64]| {
        let by_then = shifts().map(|shift| shift.filter(|&(at, _)| at <= span[0]).map_or(0, |(_, by)| by));
        ((span[1] - span[0]) / (end - start), by_then.collect())
    };
    cuts.windows(2).map(stretch).collect()
}

fn bracket(phase: &Phase, map: &Map, network: &Network, rate: f64, tell: &mut dyn FnMut(f64) -> bool) -> Limit {
    let pairs = (network.consumers.len() * map.sites.len()).max(1);
    let capacity = map.sites.iter().map(|site| site.capacity as f64).sum();
    let groups = phase.groups(capacity, (WORK_IN_A_STEP / pairs).min(MOST_GROUPS));
    let mut placement = Placement::empty(map, &groups);
    placement.improve(&mut |done| tell(PLACING * done));
    let steps = (WORK_IN_ALL / pairs / (2 * groups.len())).clamp(FEWEST_STEPS, MOST_STEPS);
    let bound = bound::raise(&placement, steps, &mut |done| tell(PLACING + (1.0 - PLACING) * done));
    let no_cache = groups.iter().map(|group| group.entries as f64 * cost(group, &map.origin(group).routed));
    Limit {
        no_cache_ms: Some(no_cache.sum()),
        bound_ms: Some(bound),
        placement_ms: Some(placement.latency()),
        notes: caveats::aggregation(&placement, rate).into_iter().collect(),
        placement: holdings::holdings(&placement, network),
        ..Limit::default()
    }
}

/// A scheme may follow a shift at once, so each stretch has a placement of its own.
fn combined(mut brackets: Vec<(f64, Limit)>, is_sequential: bool) -> Limit {
    if brackets.len() == 1 {
        return brackets.swap_remove(0).1;
    }
    if is_sequential {
        brackets.sort_by(|a, b| a.1.bound_ms.unwrap_or(0.0).total_cmp(&b.1.bound_ms.unwrap_or(0.0)));
        let mut lowest = brackets.swap_remove(0).1;
        lowest.notes.push("Popularity shifts; the figures are for the side of it with the lower bound.".into());
        return lowest;
    }
    let mean = |figure: fn(&Limit) -> Option<f64>| brackets.iter().map(|(weight, it)| Some(weight * figure(it)?)).sum();
    let (no_cache_ms, bound_ms) = (mean(|it| it.no_cache_ms), mean(|it| it.bound_ms));
    let placement_ms = mean(|it| it.placement_ms);
    brackets.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut longest = brackets.swap_remove(0).1;
    longest.notes.push(
        "Popularity shifts while requests are measured. The figures let the caches follow at once, and the placement \
         is that of the longest stretch."
            .into(),
    );
    Limit { no_cache_ms, bound_ms, placement_ms, ..longest }
}

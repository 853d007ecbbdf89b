//! What a reader should know before trusting a report.

use super::RunState;
use crate::metrics::Row;
use crate::units::ratio;

pub(super) fn of(run: &RunState) -> Vec<String> {
    let mut warnings = run.world.network.topology.notes.clone();
    warnings.extend(run.tally.demand_notes.iter().cloned());
    if let Some(sign) = run.is_steady.then(|| caches_were_filling(run).or_else(|| hit_ratio_moved(run))).flatten() {
        warnings
            .push(format!("The warm-up was too short: {sign}. Raise workload.warmup_requests, or set it to \"auto\"."));
    }
    if run.tally.measured(|row| row.requests - row.satisfied) > 0 {
        warnings.push("Some requests failed. Latency, hops and hit ratio cover only those that were satisfied.".into());
    }
    if run.missed_events > 0 {
        warnings.push(format!("The run ended before {} of its events were due.", run.missed_events));
    }
    warnings
}

fn caches_were_filling(run: &RunState) -> Option<&'static str> {
    let at_end: u64 = run.world.nodes.iter().map(|node| u64::from(node.cache_entries())).sum();
    let share = ratio(run.tally.entries_after_warmup, at_end)?;
    (share < 0.9).then_some("the caches were still filling while they were measured")
}

/// Compares the first fifth of the measured requests with the last half, against the scatter among the latter's rows.
fn hit_ratio_moved(run: &RunState) -> Option<&'static str> {
    let measured = run.tally.over_time.rows.iter().filter(|row| !row.is_warmup);
    let ratios: Vec<f64> = measured.filter_map(|row: &Row| ratio(row.hits, row.satisfied)).collect();
    let (early, late) = (&ratios[..ratios.len() / 5], &ratios[ratios.len() / 2..]);
    if early.len() < 10 {
        return None;
    }
    let mean = |ratios: &[f64]| ratios.iter().sum::<f64>() / ratios.len() as f64;
    let settled = mean(late);
    let variance =
        late.iter().map(|ratio| (ratio - settled) * (ratio - settled)).sum::<f64>() / (late.len() - 1) as f64;
    let standard_error = libm::sqrt(variance * (1.0 / early.len() as f64 + 1.0 / late.len() as f64));
    let change = (settled - mean(early)).abs();
    (change > 4.5 * standard_error && change > 0.02 * settled)
        .then_some("the hit ratio was still changing while it was measured")
}

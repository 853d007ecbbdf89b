//! What a reader should know before trusting a report.

use super::RunState;
use crate::metrics::Row;
use crate::network::Metric;
use crate::notice::Notice;
use crate::scenario::Congestion;
use crate::units::ratio;

pub(super) fn of(run: &RunState) -> Vec<Notice> {
    let (network, forwarding) = (&run.world.network, &run.scenario.resolved().document.forwarding);
    let inputs = network.topology.notes.iter().chain(&run.tally.demand_notes);
    let mut notices: Vec<Notice> = inputs.map(|text| Notice::note("input", text)).collect();
    if forwarding.metric == Metric::Weight && network.topology.links.iter().all(|link| link.weight.is_none()) {
        let text = "Routes are to follow the links' weights, but the topology has no weights, so they count hops.";
        notices.push(
            Notice::warning("no-weights", text).with_remedy("Route by delay", &[("forwarding.metric", "delay".into())]),
        );
    }
    notices.extend(run.notices.iter().cloned());
    if forwarding.congestion == Congestion::Aimd && network.contents.mean_chunks() < 2.0 {
        let text = "AIMD paces the chunks of a content, and here a content has one, so it has nothing to do.";
        notices.push(Notice::warning("unsuited-scheme", text));
    }
    notices.extend(run.is_steady.then(|| short_warmup(run)).flatten());
    if run.tally.measured(|row| row.requests - row.satisfied) > 0 {
        let text = "Some requests failed. Latency, hops and hit ratio cover only those that were satisfied.";
        let (notice, tries) = (Notice::warning("failed-requests", text), (2 * forwarding.max_tries).min(12));
        notices.push(match tries > forwarding.max_tries {
            true => notice.with_remedy(format!("Try up to {tries} times"), &[("forwarding.max_tries", tries.into())]),
            false => notice,
        });
    }
    if run.missed_events > 0 {
        let text = format!("The run ended before {} of its events were due.", run.missed_events);
        notices.push(Notice::warning("late-events", text));
    }
    notices
}

fn short_warmup(run: &RunState) -> Option<Notice> {
    let sign = caches_were_filling(run).or_else(|| hit_ratio_moved(run))?;
    let text = format!("The warm-up was too short: {sign}. Raise workload.warmup_requests, or set it to \"auto\".");
    let (label, warmup) = match run.automatic_warmup {
        Some(automatic) if automatic > run.warmup => ("Use an automatic warm-up", "auto".into()),
        _ => ("Warm up four times as long", (4 * run.warmup.max(1000)).into()),
    };
    Some(Notice::warning("short-warmup", text).with_remedy(label, &[("workload.warmup_requests", warmup)]))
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

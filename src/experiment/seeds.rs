//! Says when an experiment has too few seeds to tell apart what it compares.

use super::document::MAX_RUNS;
use super::statistics::samples_needed;
use super::{Results, describe, warning};
use serde_json::{Value, json};

const METRIC: &str = "mean_latency_ms";
/// Two latencies that are known to be this close are told apart well enough: they are the same.
const TIE: f64 = 0.02;
/// An estimate from a few seeds is rough, so a remedy goes only so far at once.
const MOST_GROWTH: usize = 10;
const KIND: &str = "too-few-seeds";

/// Two points whose difference might be 0, and might matter.
struct Unclear {
    points: [usize; 2],
    difference: f64,
    ci95: f64,
    seeds_needed: usize,
}

pub(super) fn too_few(results: &Results) -> Option<Value> {
    let (experiment, pairs) = (results.experiment(), compared(results));
    // The points are then the seeds.
    if pairs.is_empty() || experiment.varies("seed") {
        return None;
    }
    let seeds = experiment.seed_count();
    let (mut notice, wanted) = if seeds == 1 {
        (warning(KIND, "One seed gives no interval, so any difference may be chance. Raise runs."), 5)
    } else {
        let unclear: Vec<Unclear> = pairs.iter().filter_map(|&pair| unclear(results, pair)).collect();
        let Unclear { points, difference, ci95, seeds_needed } = unclear.iter().max_by_key(|it| it.seeds_needed)?;
        let [one, other] = points.map(|point| describe(&experiment.values(point)));
        let more = match unclear.len() - 1 {
            0 => String::new(),
            more => format!(" The same holds for {more} more of {} comparisons.", pairs.len()),
        };
        let decimals = (1.0 - libm::floor(libm::log10(*ci95))).clamp(0.0, 9.0) as usize;
        let text = format!(
            "{seeds} seeds are too few to tell ({one}) from ({other}): their mean latencies differ by \
             {difference:.decimals$} ± {ci95:.decimals$} ms.{more} Raise runs, or the requests in each."
        );
        (warning(KIND, text), (*seeds_needed).clamp(seeds + 1, seeds * MOST_GROWTH))
    };
    let wanted = wanted.min(MAX_RUNS / experiment.point_count());
    if wanted > seeds {
        notice["remedy"] = json!({ "label": format!("Run {wanted} seeds"), "set": { "runs": wanted } });
    }
    Some(notice)
}

/// Each point with its baseline, and among those that share a baseline the two fastest: a reader will name a winner.
fn compared(results: &Results) -> Vec<[usize; 2]> {
    let experiment = results.experiment();
    let latency = |point: usize| results.estimate(point, METRIC).map_or(f64::INFINITY, |it| it.mean);
    let mut pairs: Vec<_> =
        (0..experiment.point_count()).filter_map(|it| Some([it, experiment.baseline_of(it)?])).collect();
    let mut fastest = vec![[None; 2]; experiment.point_count()];
    for &[point, baseline] in &pairs {
        let [first, second] = &mut fastest[baseline];
        let best = *first.get_or_insert(baseline);
        if latency(point) < latency(best) {
            *second = first.replace(point);
        } else if second.is_none_or(|second| latency(point) < latency(second)) {
            *second = Some(point);
        }
    }
    let rivals = fastest.into_iter().filter_map(|[first, second]| Some([first?, second?]));
    pairs.extend(rivals.filter(|pair| pair.iter().all(|&point| experiment.baseline_of(point).is_some())));
    pairs
}

fn unclear(results: &Results, points @ [one, other]: [usize; 2]) -> Option<Unclear> {
    let estimate = results.difference(one, other, METRIC)?;
    let (difference, ci95) = (estimate.mean.abs(), estimate.ci95?);
    let tie = TIE * results.estimate(other, METRIC)?.mean;
    // An interval this narrow would leave out 0, or else lie within a tie.
    let enough = difference.max(tie - difference);
    let seeds_needed = || samples_needed(results.experiment().seed_count(), ci95, enough);
    (ci95 > enough).then(|| Unclear { points, difference, ci95, seeds_needed: seeds_needed() })
}

#[cfg(test)]
mod tests {
    use crate::experiment::{Experiment, RELEASE, Results, Summary};
    use serde_json::{Value, json};

    /// The notices of a result whose strategies have these latencies, seed by seed.
    fn notices<const SEEDS: usize>(latencies: &[[f64; SEEDS]]) -> Value {
        let strategies = &["shortest-path", "dfib", "edge"][..latencies.len()];
        let document = json!({ "runs": SEEDS, "vary": { "strategy": strategies } });
        let mut results = Results::new(Experiment::from_value(document).unwrap());
        for run in 0..SEEDS * latencies.len() {
            assert_eq!(results.to_value()["notices"], json!([]), "the seeds that are yet to come may settle it");
            let metrics = json!({ "mean_latency_ms": latencies[run % latencies.len()][run / latencies.len()] });
            let summary = json!({ "release": RELEASE, "metrics": metrics, "series": {}, "warnings": [] });
            results.record(run, Summary::from_value(summary));
        }
        results.to_value()["notices"].take()
    }

    #[test]
    fn a_difference_that_may_be_chance_asks_for_the_seeds_that_would_show_it() {
        // The differences are 0, 2 and 4, with a deviation of 2. t(5) 2 / sqrt(6) is 2.10, and t(6) 2 / sqrt(7) is 1.85.
        let notice = &notices(&[[50.0, 60.0, 70.0], [50.0, 58.0, 66.0]])[0];
        assert_eq!(json!([notice["kind"], notice["remedy"]["set"]]), json!(["too-few-seeds", { "runs": 7 }]));
        assert!(notice["text"].as_str().unwrap().contains("differ by 2.0 ± 5.0 ms."), "{notice}");
        assert_eq!(notices(&[[50.0], [20.0]])[0]["remedy"]["set"]["runs"], 5);
    }

    #[test]
    fn a_clear_difference_and_a_clear_tie_need_no_more() {
        assert_eq!(notices(&[[50.0, 60.0, 70.0], [45.0, 54.0, 65.5]]), json!([]));
        assert_eq!(notices(&[[50.0, 60.0, 70.0], [50.1, 59.9, 70.0]]), json!([]));
        assert_eq!(notices(&[[50.0]]), json!([]));
    }

    #[test]
    fn the_two_fastest_are_compared_though_neither_is_the_baseline() {
        let notice = &notices(&[[90.0, 90.0, 90.0], [50.0, 54.0, 52.0], [52.0, 50.0, 51.0]])[0];
        assert!(notice["text"].as_str().unwrap().contains("(strategy = edge) from (strategy = dfib)"), "{notice}");
    }
}

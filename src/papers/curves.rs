//! What the series of a result's point tell: a value at a time, and whether a curve has settled.

use crate::experiment::Estimate;
use serde_json::Value;

/// A Q value has settled once it stays this near to where it ends.
const SETTLED: f64 = 0.05;
/// A run has not settled if a figure moves by more than this share while it is measured.
const DRIFT: f64 = 0.02;

/// Whether the hit ratio or the latency differs beyond chance between the first and the last third of the measuring.
/// A result's warnings cannot tell this, as they do not say which of its points they are about.
pub(super) fn drifts(series: &Value) -> bool {
    let measured = series["over_time"].as_array().into_iter().flatten().filter(|row| row["warmup"] == false);
    ["hit_ratio", "mean_latency_ms"].into_iter().any(|column| {
        let values: Vec<f64> = measured.clone().filter_map(|row| row[column].as_f64()).collect();
        let third = values.len() / 3;
        let ends = Estimate::of(&values[..third]).zip(Estimate::of(&values[values.len() - third..]));
        ends.is_some_and(|(early, late)| {
            let chance = early.ci95.zip(late.ci95).map_or(f64::INFINITY, |(one, other)| one + other);
            (late.mean - early.mean).abs() > chance.max(DRIFT * late.mean)
        })
    })
}

/// `metric` is a column of `over_time`, or the label of one of the strategy's curves.
pub(super) fn at_time(series: &Value, time_s: f64, metric: &str) -> Option<f64> {
    if let Some(curve) = curve(series, metric) {
        return curve.iter().rfind(|point| point.0 <= time_s).map(|point| point.1);
    }
    let rows = series["over_time"].as_array()?.iter();
    let earlier = rows.filter(|row| row["time_s"].as_f64().is_some_and(|start| start <= time_s));
    earlier.filter_map(|row| row[metric].as_f64()).next_back()
}

/// "settling_s" or "variation", of the strategy's curve that ends lowest: for INFORM, the best face's Q value.
pub(super) fn summary(series: &Value, metric: &str) -> Option<f64> {
    let curves = series["strategy"].as_array()?.iter().map(points);
    let best = curves.min_by_key(|curve| curve.last().map_or(u64::MAX, |point| point.1.to_bits()))?;
    let (start_s, (end_s, end)) = (best.first()?.0, *best.last()?);
    match metric {
        "settling_s" => {
            let settled = best.iter().rev().take_while(|point| (point.1 - end).abs() <= SETTLED * end);
            settled.last().map(|point| point.0 - start_s)
        }
        "variation" => {
            let late: Vec<f64> = best.iter().filter(|point| 2.0 * point.0 >= end_s).map(|point| point.1).collect();
            let mean = late.iter().sum::<f64>() / late.len() as f64;
            let variance = late.iter().map(|value| (value - mean) * (value - mean)).sum::<f64>() / late.len() as f64;
            Some(libm::sqrt(variance) / mean)
        }
        _ => None,
    }
}

fn curve(series: &Value, label: &str) -> Option<Vec<(f64, f64)>> {
    series["strategy"].as_array()?.iter().find(|curve| curve["label"] == label).map(points)
}

fn points(curve: &Value) -> Vec<(f64, f64)> {
    let pairs = curve["points"].as_array().into_iter().flatten();
    pairs.filter_map(|pair| pair[0].as_f64().zip(pair[1].as_f64())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn a_drift_is_a_move_beyond_both_chance_and_two_per_cent() {
        let run = |rise: f64, noise: f64| {
            let row = |row: i32| {
                let latency = 100.0 + rise * f64::from(row) / 40.0 + noise * f64::from(row % 2);
                json!({"warmup": row < 0, "hit_ratio": if row < 0 { 0.0 } else { 0.5 }, "mean_latency_ms": latency})
            };
            drifts(&json!({"over_time": (-30..60).map(row).collect::<Value>()}))
        };
        assert_eq!([run(0.0, 0.0), run(1.0, 0.0), run(3.0, 0.0), run(-3.0, 0.0)], [false, false, true, true]);
        assert_eq!([run(3.0, 20.0), run(30.0, 20.0)], [false, true]);
    }

    #[test]
    fn readings_of_a_curve_drawn_on_paper() {
        let series = json!({
            "strategy": [
                {"label": "slow", "points": [[0, 50], [8, 50]]},
                {"label": "fast", "points": [[1, 80], [2, 10], [3, 30], [6, 10.4], [7, 9.6], [8, 10]]},
            ],
            "over_time": [{"time_s": 0, "mean_latency_ms": 7}, {"time_s": 5, "mean_latency_ms": 3}],
        });
        assert_eq!(at_time(&series, 5.0, "fast"), Some(30.0));
        assert_eq!(at_time(&series, 0.5, "fast"), None);
        assert_eq!(at_time(&series, 4.0, "mean_latency_ms"), Some(7.0));
        assert_eq!(summary(&series, "settling_s"), Some(5.0));
        assert!((summary(&series, "variation").unwrap() - (0.32_f64 / 3.0).sqrt() / 10.0).abs() < 1e-12);
    }
}

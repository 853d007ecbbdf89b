//! Measures a claim in a figure's readings.

use super::description::{Claim, Paper};
use super::readings::{Readings, Samples, paired};
use super::verdict::{Quantity, Verdict};
use crate::experiment::Estimate;
use serde_json::{Value, json};

const TOO_FEW_SEEDS: &str = "The interval reaches zero, so these seeds cannot settle it.";
const STAND_IN: &str = "This ran on a stand-in for the real map, which may be cause enough.";

/// The verdict is null until every run that the claim rests on has given its number.
pub(super) fn check(paper: &Paper, claim: &Claim, readings: &Readings, stand_in: bool) -> Value {
    let figure = readings.figure;
    let metric = claim.metric.as_deref().or(figure.charts[0].metric.as_str()).unwrap_or_default();
    let quantity = if claim.against.is_some() || !claim.against_at.is_empty() {
        Quantity::Change
    } else {
        Quantity::in_unit(claim.unit.as_deref().unwrap_or("%"))
    };
    let ours = measure(claim, metric, quantity, readings);
    let verdict = ours.map(|ours| claim.published.judge(quantity, ours));
    let reason = ours.filter(|_| verdict != Some(Verdict::Reproduced)).and_then(|ours| {
        let only_unsure = verdict == Some(Verdict::SameDirection) && claim.published.slack(quantity, ours.mean) >= 0.0;
        if only_unsure {
            return Some(TOO_FEW_SEEDS.to_owned());
        }
        let reason = paper.reasons.get(claim.reason.as_ref().or(figure.reason.as_ref())?)?.as_str()?;
        Some(if stand_in { format!("{STAND_IN} {reason}") } else { reason.to_owned() })
    });
    json!({
        "paper": paper.id,
        "figure": figure.id,
        "claim": claim.text,
        "published": claim.published.text(quantity),
        "measured": ours.map(|ours| quantity.text(ours.mean, ours.ci95)),
        "mean": ours.map(|ours| ours.mean),
        "ci95": ours.and_then(|ours| ours.ci95),
        "verdict": verdict.map(Verdict::name),
        "reason": reason,
    })
}

fn measure(claim: &Claim, metric: &str, quantity: Quantity, readings: &Readings) -> Option<Estimate> {
    let places = |wanted: &[Value]| -> Option<Vec<usize>> {
        wanted.iter().map(|at| readings.figure.x.at.iter().position(|place| place == at)).collect()
    };
    let own_places = if claim.at.is_empty() { readings.places().collect() } else { places(&claim.at)? };
    let other_places = places(&claim.against_at)?;
    let read = |label: &str, place: usize| {
        let samples = readings.samples(label, place, metric);
        let Some(yardstick) = &claim.relative_to else { return samples };
        paired(&samples, &readings.samples(yardstick, place, metric), |own, yardstick| own / yardstick)
    };
    let at_place = |&place: &usize| {
        let own = read(&claim.of, place);
        if quantity != Quantity::Change {
            return own;
        }
        let other = |&place: &usize| read(claim.against.as_ref().unwrap_or(&claim.of), place);
        let base = if other_places.is_empty() { other(&place) } else { mean(other_places.iter().map(other).collect()) };
        change(&own, &base)
    };
    let rows: Vec<Samples> = own_places.iter().map(at_place).collect();
    let rows = if claim.everywhere { rows } else { vec![mean(rows)] };
    let whole = |row: &Samples| Estimate::of(row).filter(|estimate| estimate.mean.is_finite());
    let standing = |ours: Estimate| (claim.published.judge(quantity, ours), claim.published.slack(quantity, ours.mean));
    let estimates: Vec<Estimate> = rows.iter().map(whole).collect::<Option<_>>()?;
    estimates.into_iter().reduce(|worst, next| if standing(next) < standing(worst) { next } else { worst })
}

/// Samples whose mean is the relative change between the two means, and whose scatter gives its interval (the ratio
/// estimator). A plain mean of each seed's ratio would be biased upwards where the base is noisy.
fn change(own: &[f64], base: &[f64]) -> Samples {
    let [own_mean, base_mean] = [own, base].map(|samples| samples.iter().sum::<f64>() / samples.len() as f64);
    let ratio = own_mean / base_mean;
    paired(own, base, |own, base| ratio - 1.0 + (own - ratio * base) / base_mean)
}

/// Seed by seed.
fn mean(rows: Vec<Samples>) -> Samples {
    let count = rows.len() as f64;
    let sums = rows.into_iter().reduce(|sums, row| paired(&sums, &row, |sum, value| sum + value));
    sums.unwrap_or_default().iter().map(|sum| sum / count).collect()
}

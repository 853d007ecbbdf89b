//! Measures one part of a claim under one reading.

use super::description::{Part, Reading};
use super::numbers::{Numbers, Samples, paired};
use super::verdict::{Miss, Quantity, Verdict};
use crate::experiment::Estimate;
use serde::{Deserialize, Serialize};
use std::cell::Cell;

/// What we measured is `None` until every run that it rests on has given its number.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Check {
    pub part: Option<String>,
    pub reading: Option<String>,
    /// `None` for a number of our own, which has no verdict either.
    pub published: Option<String>,
    pub measured: Option<String>,
    pub mean: Option<f64>,
    pub ci95: Option<f64>,
    pub verdict: Option<Verdict>,
    /// The least favourable verdict that more seeds could give. `None` too if a run had not settled.
    pub at_least: Option<Verdict>,
    pub miss: Option<Miss>,
    /// Whether a run that it rests on should have settled, and had not.
    pub unsettled: bool,
}

impl Check {
    /// With no verdict: the mean over the part's places.
    pub fn of_our_own(part: &Part, reading: Option<&Reading>, numbers: &Numbers) -> Self {
        let (estimates, unsettled) = measure(part, reading, numbers).unwrap_or_default();
        Self::new(part, reading, estimates.first().copied(), unsettled)
    }

    pub fn of_claim(part: &Part, reading: Option<&Reading>, numbers: &Numbers) -> Self {
        let (estimates, unsettled) = measure(part, reading, numbers).unwrap_or_default();
        let (published, quantity) = (&part.published, quantity(part));
        let standing = |ours: Estimate| (published.judge(quantity, ours), published.slack(quantity, ours.mean));
        let ours =
            estimates.into_iter().reduce(|worst, next| if standing(next) < standing(worst) { next } else { worst });
        let settled = ours.filter(|_| !unsettled);
        Self {
            published: Some(published.text(quantity)),
            verdict: ours.map(|ours| if unsettled { Verdict::Inconclusive } else { published.judge(quantity, ours) }),
            at_least: settled.map(|ours| published.at_least(quantity, ours)),
            miss: settled.and_then(|ours| published.miss(quantity, ours)),
            ..Self::new(part, reading, ours, unsettled)
        }
    }

    pub fn untestable(part: &Part) -> Self {
        let published = Some(part.published.text(quantity(part)));
        Self { published, verdict: Some(Verdict::CannotBeTested), ..Self::new(part, None, None, false) }
    }

    fn new(part: &Part, reading: Option<&Reading>, ours: Option<Estimate>, unsettled: bool) -> Self {
        Self {
            part: part.label.clone(),
            reading: reading.map(|reading| reading.name.clone()),
            measured: ours.map(|ours| quantity(part).text(ours.mean, ours.ci95)),
            mean: ours.map(|ours| ours.mean),
            ci95: ours.and_then(|ours| ours.ci95),
            unsettled,
            ..Self::default()
        }
    }
}

fn quantity(part: &Part) -> Quantity<'_> {
    if part.against.is_some() || !part.against_at.is_empty() {
        Quantity::Change
    } else {
        Quantity::in_unit(part.unit.as_deref().unwrap_or("%"))
    }
}

/// One estimate, or one for each place if it must hold everywhere; and whether any run had not settled.
fn measure(part: &Part, reading: Option<&Reading>, numbers: &Numbers) -> Option<(Vec<Estimate>, bool)> {
    let figure = numbers.figure;
    let metric = reading.and_then(|reading| reading.metric.as_deref()).or(part.metric.as_deref());
    let metric = metric.or(figure.charts[0].metric.as_str())?;
    let unsettled = Cell::new(false);
    let samples = |label: &str, place: usize| {
        let Some(series) = numbers.find(label, reading) else { return Vec::new() };
        unsettled.set(unsettled.get() || series.is_unsettled(place));
        series.samples(place, metric)
    };
    let read = |label: &str, place: usize| match &part.relative_to {
        Some(yardstick) => paired(&samples(label, place), &samples(yardstick, place), |own, yardstick| own / yardstick),
        None => samples(label, place),
    };
    let at_place = |place: usize| {
        let own = read(&part.of, place);
        if quantity(part) != Quantity::Change {
            return own;
        }
        let other_places = if part.against_at.is_empty() { vec![place] } else { figure.x.places(&part.against_at) };
        let other = |place: usize| read(part.against.as_ref().unwrap_or(&part.of), place);
        change(&own, &mean(other_places.into_iter().map(other).collect()))
    };
    let places = match part.at.as_slice() {
        [] => numbers.find(&part.of, reading)?.places.to_vec(),
        named => figure.x.places(named),
    };
    let rows: Vec<Samples> = places.into_iter().map(at_place).collect();
    let rows = if part.everywhere { rows } else { vec![mean(rows)] };
    let whole = |row: &Samples| Estimate::of(row).filter(|estimate| estimate.mean.is_finite());
    Some((rows.iter().map(whole).collect::<Option<_>>()?, unsettled.get()))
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

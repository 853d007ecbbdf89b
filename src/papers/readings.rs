//! A figure's numbers, by series, place on x and metric, whether they come from runs or from the model.

use super::curves;
use super::description::Figure;
use crate::{Files, Result};
use serde_json::Value;
use std::borrow::Cow;

/// One number for each seed, so that two series can be paired. NaN stands for a run that has given none.
pub(super) type Samples = Vec<f64>;

pub(super) struct Readings<'a> {
    pub figure: &'a Figure,
    pub series: Vec<Series<'a>>,
}

pub(super) struct Series<'a> {
    pub label: &'a str,
    /// The strategy's kind, if that is what makes this series.
    pub strategy: Option<&'a Value>,
    /// A result's points along x; or just one point, or the model's result, within which x lies.
    sources: Cow<'a, [Value]>,
}

impl<'a> Readings<'a> {
    pub fn of_results(figure: &'a Figure, results: &'a [Value]) -> Self {
        let mut series = Vec::new();
        for (index, group) in figure.groups.iter().enumerate() {
            let points = results.get(index).and_then(|result| result["points"].as_array());
            let each = |points: &[Value]| (points.len() / group.series.len()).max(1);
            let mut rows = points.into_iter().flat_map(|points| points.chunks(each(points)));
            for (label, value) in &group.series {
                let strategy = (group.path == "strategy").then(|| value.get("kind").unwrap_or(value));
                series.push(Series { label, strategy, sources: rows.next().unwrap_or_default().into() });
            }
        }
        Self { figure, series }
    }

    pub fn of_model(figure: &'a Figure, sweeps: &[Value], files: &dyn Files) -> Result<Self> {
        let mut series = Vec::new();
        for (group, sweep) in figure.groups.iter().zip(sweeps) {
            for (index, label) in group.series.keys().enumerate() {
                let mut parameters = sweep["scenario"].clone();
                parameters[&group.path] = sweep["vary"][&group.path][index].clone();
                let result = crate::model::evaluate("nrs", parameters, files)?;
                series.push(Series { label, strategy: None, sources: vec![result].into() });
            }
        }
        Ok(Self { figure, series })
    }

    /// Places are numbered from 0. A figure with no x has one.
    pub fn places(&self) -> std::ops::Range<usize> {
        0..self.figure.x.at.len().max(1)
    }

    /// Empty if there is no such reading.
    pub fn samples(&self, label: &str, place: usize, metric: &str) -> Samples {
        if let Some((whole, base)) = metric.split_once(" beyond ") {
            let [whole, base] = [whole, base].map(|metric| self.samples(label, place, metric));
            return paired(&whole, &base, |whole, base| whole / base - 1.0);
        }
        let x = &self.figure.x;
        let sources = self.series.iter().find(|series| series.label == label).map_or(&[][..], |series| &series.sources);
        if self.figure.seeds_apart {
            let seeds = sources.len() / x.at.len();
            let summary = |point: &Value| curves::summary(&point["series"], metric).unwrap_or(f64::NAN);
            return sources[place * seeds..][..seeds].iter().map(summary).collect();
        }
        let Some(source) = sources.get(if x.path.is_some() { place } else { 0 }) else { return Vec::new() };
        let single = match x.at.get(place).filter(|_| x.path.is_none()) {
            Some(at) if self.figure.model => from_model(source, at, metric),
            Some(time_s) => time_s.as_f64().and_then(|time_s| curves::at_time(&source["series"], time_s, metric)),
            None => {
                let seeds = source["samples"][metric].as_array().into_iter().flatten();
                return seeds.map(|seed| seed.as_f64().unwrap_or(f64::NAN)).collect();
            }
        };
        single.into_iter().collect()
    }
}

/// `at` is a rank, for a metric such as "local_gain", or a class, for one such as "local.cost_cut".
fn from_model(result: &Value, at: &Value, metric: &str) -> Option<f64> {
    if let Some(rank) = at.as_u64() {
        return result["contents"][rank as usize - 1][metric].as_f64();
    }
    let Some((origin, key)) = metric.split_once('.') else { return result["network"][metric].as_f64() };
    result["by_class"].as_array()?.iter().find(|row| row["class"] == *at && row["origin"] == origin)?[key].as_f64()
}

/// Combines two series seed by seed.
pub(super) fn paired(first: &[f64], second: &[f64], combine: impl Fn(f64, f64) -> f64) -> Samples {
    first.iter().zip(second).map(|(&a, &b)| combine(a, b)).collect()
}

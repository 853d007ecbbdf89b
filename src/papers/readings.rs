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
    /// The value that makes this series.
    pub value: &'a Value,
    /// A result's points along x; or just one point, or the model's result, within which x lies.
    sources: Cow<'a, [Value]>,
}

impl<'a> Readings<'a> {
    pub fn of_results(figure: &'a Figure, results: &'a [Value]) -> Self {
        let each = if figure.x.path.is_some() { figure.x.at.len() } else { 1 };
        let mut series = Vec::new();
        for (index, group) in figure.groups.iter().enumerate() {
            let points = results.get(index).and_then(|result| result["points"].as_array());
            let mut rows = points.into_iter().flat_map(|points| points.chunks(each));
            for (label, value) in &group.series {
                series.push(Series { label, value, sources: rows.next().unwrap_or_default().into() });
            }
        }
        Self { figure, series }
    }

    pub fn of_model(figure: &'a Figure, sweeps: &[Value], files: &dyn Files) -> Result<Self> {
        let mut series = Vec::new();
        for (group, sweep) in figure.groups.iter().zip(sweeps) {
            for (index, (label, value)) in group.series.iter().enumerate() {
                let mut parameters = sweep["scenario"].clone();
                parameters[&group.path] = sweep["vary"][&group.path][index].clone();
                let result = crate::model::evaluate("nrs", parameters, files)?;
                series.push(Series { label, value, sources: vec![result].into() });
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
        let x = &self.figure.x;
        let series = self.series.iter().find(|series| series.label == label);
        let Some(source) = series.and_then(|series| series.sources.get(if x.path.is_some() { place } else { 0 }))
        else {
            return Vec::new();
        };
        let single = match x.at.get(place).filter(|_| x.path.is_none()) {
            Some(at) if self.figure.model => from_model(source, at, metric),
            Some(time_s) => time_s.as_f64().and_then(|time_s| curves::at_time(&source["series"], time_s, metric)),
            None => match source["samples"][metric].as_array() {
                Some(seeds) => return seeds.iter().map(|seed| seed.as_f64().unwrap_or(f64::NAN)).collect(),
                None => curves::summary(&source["series"], metric),
            },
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
pub(super) fn paired(first: &[f64], second: &[f64], combine: fn(f64, f64) -> f64) -> Samples {
    first.iter().zip(second).map(|(&a, &b)| combine(a, b)).collect()
}

//! A figure's numbers, by series, place on x and metric, whether they come from runs or from the model.

use super::curves;
use super::description::{Figure, Reading};
use super::sweep::Sweep;
use crate::{Files, Result};
use serde_json::Value;
use std::borrow::Cow;

/// One number for each seed, so that two series can be paired. NaN stands for a run that has given none.
pub(super) type Samples = Vec<f64>;

pub(super) struct Numbers<'a> {
    pub figure: &'a Figure,
    series: Vec<Series<'a>>,
}

pub(super) struct Series<'a> {
    figure: &'a Figure,
    pub label: &'a str,
    pub reading: Option<&'a Reading>,
    /// The strategy's kind, if that is what makes this series.
    pub strategy: Option<&'a Value>,
    /// Where on x it is run.
    pub places: &'a [usize],
    /// A result's points along those; or just one point, or the model's result, within which x lies.
    sources: Cow<'a, [Value]>,
}

impl<'a> Numbers<'a> {
    pub fn new(figure: &'a Figure, sweeps: &'a [Sweep], results: &'a [Value], files: &dyn Files) -> Result<Self> {
        let mut series = Vec::new();
        for (index, Sweep { group, reading, places, document }) in sweeps.iter().enumerate() {
            let points = results.get(index).and_then(|result| result["points"].as_array());
            let each = |points: &[Value]| (points.len() / group.series.len()).max(1);
            let mut rows = points.into_iter().flat_map(|points| points.chunks(each(points)));
            for (row, (label, value)) in group.series.iter().enumerate() {
                let sources = if figure.model {
                    let mut parameters = document["scenario"].clone();
                    parameters[&group.path] = document["vary"][&group.path][row].clone();
                    vec![crate::model::evaluate("nrs", parameters, files)?].into()
                } else {
                    rows.next().unwrap_or_default().into()
                };
                let is_strategy = matches!(group.path.as_str(), "strategy" | "strategy.kind");
                let strategy = is_strategy.then(|| value.get("kind").unwrap_or(value));
                series.push(Series { figure, label, reading: *reading, strategy, places, sources });
            }
        }
        Ok(Self { figure, series })
    }

    pub fn charted(&self) -> impl Iterator<Item = &Series<'a>> {
        self.series.iter().filter(|series| series.reading.is_none_or(|reading| !reading.uncharted))
    }

    /// The series of this label under this reading, or else the one that serves all readings.
    pub fn find(&self, label: &str, reading: Option<&Reading>) -> Option<&Series<'a>> {
        let under = |name: Option<&String>| {
            self.series.iter().find(|series| series.label == label && series.reading.map(|own| &own.name) == name)
        };
        under(reading.map(|reading| &reading.name)).or_else(|| under(None))
    }
}

impl Series<'_> {
    /// Empty if there is no such number.
    pub fn samples(&self, place: usize, metric: &str) -> Samples {
        if let Some((whole, base)) = metric.split_once(" beyond ") {
            let [whole, base] = [whole, base].map(|metric| self.samples(place, metric));
            return paired(&whole, &base, |whole, base| whole / base - 1.0);
        }
        let (x, points) = (&self.figure.x, self.points(place));
        if self.figure.seeds_apart {
            return points.iter().map(|point| curves::summary(&point["series"], metric).unwrap_or(f64::NAN)).collect();
        }
        let Some(source) = points.first() else { return Vec::new() };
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

    /// Whether its runs at this place should have settled, and had not.
    pub fn is_unsettled(&self, place: usize) -> bool {
        let should_settle = self.figure.steady && self.reading.is_none_or(|reading| !reading.brief);
        should_settle && self.points(place).iter().any(|point| curves::drifts(&point["series"]))
    }

    /// One, or one for each seed if those are apart; none if it is not run there.
    fn points(&self, place: usize) -> &[Value] {
        if self.figure.x.path.is_none() {
            return &self.sources;
        }
        let each = self.sources.len() / self.places.len();
        self.places.iter().position(|&own| own == place).map_or(&[], |index| &self.sources[index * each..][..each])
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

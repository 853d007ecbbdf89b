//! Gathers the runs of an experiment into its result.

use super::bounds::{Bound, SHARE, SeedBound};
use super::notices::{Notices, wording};
use super::series::SeriesMean;
use super::{Estimate, Experiment, RELEASE, Summary, VERSION, seeds, warning};
use crate::{Error, Result};
use serde_json::{Map, Value, json};

type Metrics = Map<String, Value>;

/// What is kept of a run that has succeeded.
#[derive(Clone)]
struct Figures {
    metrics: Metrics,
    classes: Vec<Value>,
}

/// The runs that have ended so far. What it gives depends on which runs those are, never on their order.
pub(crate) struct Results {
    experiment: Experiment,
    /// By run.
    outcomes: Vec<Option<Result<Figures>>>,
    bounds: Vec<Option<SeedBound>>,
    /// By distinct scenario.
    series: Vec<SeriesMean>,
    notices: Notices,
    /// The releases that made the runs, in order.
    releases: Vec<String>,
}

impl Results {
    pub fn new(experiment: Experiment) -> Self {
        Self {
            outcomes: vec![None; experiment.run_count()],
            bounds: vec![None; experiment.task_count() - experiment.run_count()],
            series: (0..experiment.variant_count()).map(|_| SeriesMean::default()).collect(),
            notices: Notices::default(),
            releases: Vec::new(),
            experiment,
        }
    }

    pub fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    /// Ignores a run that the experiment does not have, or that is already recorded.
    pub fn record(&mut self, run: usize, outcome: Result<Summary>) {
        let Some(slot @ None) = self.outcomes.get_mut(run) else { return };
        let failure = outcome.as_ref().err().cloned();
        let Summary { release, metrics, series, classes, notices, .. } = outcome.unwrap_or_default();
        if let (None, Err(place)) = (&failure, self.releases.binary_search(&release)) {
            self.releases.insert(place, release);
        }
        *slot = Some(failure.map_or(Ok(Figures { metrics, classes }), Err));
        let (variant, replicate) = self.experiment.split_run(run);
        self.series[variant].add(replicate, series);
        self.notices.add(run, notices);
    }

    /// Like [`Self::record`], for a task that is a limit.
    pub fn record_bound(&mut self, task: usize, bound: SeedBound) {
        if let Some(slot) = task.checked_sub(self.outcomes.len()).and_then(|limit| self.bounds.get_mut(limit)) {
            slot.get_or_insert(bound);
        }
    }

    pub fn has_ended(&self, task: usize) -> bool {
        self.outcomes.get(task).map_or_else(|| self.bounds[task - self.outcomes.len()].is_some(), Option::is_some)
    }

    pub fn ended(&self) -> usize {
        self.outcomes.iter().flatten().count() + self.bounds.iter().flatten().count()
    }

    /// The error that has failed every run so far, if there is just one.
    pub fn sole_error(&self) -> Option<&Error> {
        let mut errors = self.outcomes.iter().flatten().map(|outcome| outcome.as_ref().err());
        let first = errors.next()??;
        errors.all(|error| error == Some(first)).then_some(first)
    }

    /// A metric for each seed: `None` where the run has not ended, has failed, or has no such figure.
    pub fn samples(&self, point: usize, metric: &str) -> Vec<Option<f64>> {
        let sample = |run: usize| {
            let metrics = &self.figures(run)?.metrics;
            if metric == SHARE { self.bound(run)?.share(metrics) } else { metrics.get(metric)?.as_f64() }
        };
        self.experiment.runs_of(point).map(sample).collect()
    }

    pub fn estimate(&self, point: usize, metric: &str) -> Option<Estimate> {
        Estimate::of(&self.samples(point, metric).into_iter().flatten().collect::<Vec<_>>())
    }

    /// `point` minus `baseline`, seed by seed, over the seeds that both have.
    pub fn difference(&self, point: usize, baseline: usize, metric: &str) -> Option<Estimate> {
        let pairs = self.samples(point, metric).into_iter().zip(self.samples(baseline, metric));
        Estimate::of(&pairs.filter_map(|(own, other)| Some(own? - other?)).collect::<Vec<_>>())
    }

    /// The result document. It may be asked for before all runs have ended.
    pub fn to_value(&self) -> Value {
        let points = 0..self.experiment.point_count();
        let notices = self.notices();
        object([
            ("version", VERSION.into()),
            ("release", if let [only] = &self.releases[..] { only.as_str() } else { RELEASE }.into()),
            ("experiment", self.experiment.to_value()),
            ("points", points.clone().map(|point| self.point(point)).collect()),
            ("failures", points.flat_map(|point| self.failures(point)).collect()),
            ("warnings", notices.iter().map(|notice| notice["text"].clone()).collect()),
            ("notices", notices.into()),
        ])
    }

    fn notices(&self) -> Vec<Value> {
        let succeeded = self.outcomes.iter().flatten().flatten().count();
        let mut notices = Vec::from_iter(self.other_releases());
        notices.extend_from_slice(self.experiment.notices());
        notices.extend(self.notices.merged(succeeded, &self.experiment));
        notices.extend(self.caveats_of_bounds());
        if self.outcomes.iter().all(Option::is_some) {
            notices.extend(seeds::too_few(self));
        }
        notices
    }

    fn other_releases(&self) -> Option<Value> {
        let text = match &self.releases[..] {
            [] => return None,
            [only] if only == RELEASE => return None,
            [only] => format!(
                "These runs were made by offpath {only}. This is {RELEASE}, whose results may differ: the manual's \
                 page on upgrading says where."
            ),
            all => format!(
                "These runs were made by different releases of offpath ({}), whose results may differ. Run all with one.",
                all.join(", ")
            ),
        };
        Some(warning("other-release", text))
    }

    /// Why a bound is missing, and what the bounds leave out.
    fn caveats_of_bounds(&self) -> Vec<Value> {
        let (mut notices, mut said) = (Vec::new(), Vec::new());
        for bound in self.bounds.iter().flatten() {
            let SeedBound::Own(Bound { reason, notes, .. }) = bound else { continue };
            for (kind, text) in reason.iter().map(|it| ("no-bound", it)).chain(notes.iter().map(|it| ("bound", it))) {
                if !said.contains(&wording(text)) {
                    said.push(wording(text));
                    notices.push(json!({ "kind": kind, "level": "note", "text": format!("The limit: {text}") }));
                }
            }
        }
        notices
    }

    fn bound(&self, run: usize) -> Option<&Bound> {
        for limit in self.experiment.limits_of(run)? {
            if let SeedBound::Own(bound) = self.bounds[limit].as_ref()? {
                return Some(bound);
            }
        }
        None
    }

    fn figures(&self, run: usize) -> Option<&Figures> {
        self.outcomes[run].as_ref()?.as_ref().ok()
    }

    fn point(&self, point: usize) -> Value {
        let runs: Vec<&Figures> = self.experiment.runs_of(point).filter_map(|run| self.figures(run)).collect();
        let mut metrics = Map::new();
        for key in runs.iter().flat_map(|run| run.metrics.keys()) {
            if !metrics.contains_key(key) {
                metrics.insert(key.clone(), or_nulls(self.estimate(point, key)));
            }
        }
        if !self.bounds.is_empty() && !runs.is_empty() {
            metrics.insert(SHARE.into(), or_nulls(self.estimate(point, SHARE)));
        }
        let succeeded = self.experiment.runs_of(point).filter(|&run| runs.is_empty() || self.figures(run).is_some());
        let bounds: Vec<&Bound> = succeeded.filter_map(|run| self.bound(run)).collect();
        let samples = metrics.keys().map(|key| (key.clone(), Value::from_iter(self.samples(point, key)))).collect();
        let baseline = self.experiment.baseline_of(point);
        let differences = baseline.map_or(Value::Null, |baseline| {
            let paired = |key: &String| Some((key.clone(), json!(self.difference(point, baseline, key)?)));
            metrics.keys().filter_map(paired).collect()
        });
        object([
            ("values", self.experiment.values(point).into()),
            ("runs", runs.len().into()),
            ("metrics", metrics.into()),
            ("baseline", baseline.into()),
            ("differences", differences),
            ("seeds", self.experiment.runs_of(point).map(|run| self.experiment.seed(run)).collect()),
            ("samples", samples),
            ("limit", json!(Bound::mean(&bounds))),
            ("classes", classes(&runs)),
            ("series", self.series[self.experiment.variant_of(point)].to_value()),
        ])
    }

    fn failures(&self, point: usize) -> impl Iterator<Item = Value> {
        self.experiment.runs_of(point).filter_map(move |run| {
            let error = self.outcomes[run].as_ref()?.as_ref().err()?;
            Some(json!({ "point": point, "seed": self.experiment.seed(run), "error": error.to_string() }))
        })
    }
}

/// Each class of demand with the estimates of its figures. A point's runs have the same classes.
fn classes(runs: &[&Figures]) -> Value {
    let class = |(index, first): (usize, &Value)| {
        let estimate = |key: &String| {
            let samples: Vec<f64> = runs.iter().filter_map(|run| run.classes.get(index)?[key].as_f64()).collect();
            (key.clone(), or_nulls(Estimate::of(&samples)))
        };
        let keys = first.as_object().into_iter().flat_map(Map::keys).filter(|key| *key != "name");
        object([("name", first["name"].clone()), ("metrics", keys.map(estimate).collect())])
    };
    runs.first().into_iter().flat_map(|run| run.classes.iter().enumerate()).map(class).collect()
}

fn or_nulls(estimate: Option<Estimate>) -> Value {
    estimate.map_or(json!({ "mean": null, "ci95": null }), |it| json!(it))
}

/// Unlike `json!`, this moves its values instead of copying them.
fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    fields.into_iter().collect()
}

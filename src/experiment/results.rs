//! Gathers the runs of an experiment into its result.

use super::series::SeriesMean;
use super::warnings::Warnings;
use super::{Estimate, Experiment, Summary, VERSION};
use crate::Result;
use serde_json::{Map, Value, json};

type Metrics = Map<String, Value>;

/// The runs that have ended so far. What it gives depends on which runs those are, never on their order.
pub(crate) struct Results {
    experiment: Experiment,
    /// By run. A failure is kept as its message.
    outcomes: Vec<Option<Result<Metrics, String>>>,
    /// By distinct scenario.
    series: Vec<SeriesMean>,
    warnings: Warnings,
}

impl Results {
    pub fn new(experiment: Experiment) -> Self {
        Self {
            outcomes: vec![None; experiment.run_count()],
            series: (0..experiment.variant_count()).map(|_| SeriesMean::default()).collect(),
            warnings: Warnings::default(),
            experiment,
        }
    }

    pub fn experiment(&self) -> &Experiment {
        &self.experiment
    }

    /// Ignores a run that the experiment does not have, or that is already recorded.
    pub fn record(&mut self, run: usize, outcome: Result<Summary>) {
        let Some(slot @ None) = self.outcomes.get_mut(run) else { return };
        let failure = outcome.as_ref().err().map(ToString::to_string);
        let Summary { metrics, series, warnings } = outcome.unwrap_or_default();
        *slot = Some(failure.map_or(Ok(metrics), Err));
        let (variant, replicate) = self.experiment.split_run(run);
        self.series[variant].add(replicate, series);
        self.warnings.add(run, warnings);
    }

    /// A metric for each seed: `None` where the run has not ended, has failed, or has no such figure.
    pub fn samples(&self, point: usize, metric: &str) -> Vec<Option<f64>> {
        self.experiment.runs_of(point).map(|run| self.metrics(run)?.get(metric)?.as_f64()).collect()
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
        let succeeded = self.outcomes.iter().flatten().flatten().count();
        let mut warnings = self.experiment.warnings().to_vec();
        warnings.extend(self.warnings.texts(succeeded, &|run| self.experiment.describe_run(run)));
        object([
            ("version", VERSION.into()),
            ("experiment", self.experiment.to_value()),
            ("points", points.clone().map(|point| self.point(point)).collect()),
            ("failures", points.flat_map(|point| self.failures(point)).collect()),
            ("warnings", warnings.into()),
        ])
    }

    fn metrics(&self, run: usize) -> Option<&Metrics> {
        self.outcomes[run].as_ref()?.as_ref().ok()
    }

    fn point(&self, point: usize) -> Value {
        let runs: Vec<&Metrics> = self.experiment.runs_of(point).filter_map(|run| self.metrics(run)).collect();
        let mut metrics = Map::new();
        for key in runs.iter().flat_map(|metrics| metrics.keys()) {
            if !metrics.contains_key(key) {
                let estimate = self.estimate(point, key);
                metrics.insert(key.clone(), estimate.map_or(json!({ "mean": null, "ci95": null }), |it| json!(it)));
            }
        }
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
            ("samples", samples),
            ("series", self.series[self.experiment.variant_of(point)].to_value()),
        ])
    }

    fn failures(&self, point: usize) -> impl Iterator<Item = Value> {
        self.experiment.runs_of(point).filter_map(move |run| {
            let error = self.outcomes[run].as_ref()?.as_ref().err()?;
            Some(json!({ "point": point, "seed": self.experiment.seed(run), "error": error }))
        })
    }
}

/// Unlike `json!`, this moves its values instead of copying them.
fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    fields.into_iter().collect()
}

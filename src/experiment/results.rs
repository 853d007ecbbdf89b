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

    #[cfg(target_arch = "wasm32")]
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, Random};

    fn two_strategies(runs: u32) -> Results {
        let document = json!({ "runs": runs, "vary": { "strategy": ["shortest-path", "dfib"] } });
        Results::new(Experiment::from_value(document).unwrap())
    }

    fn summary(figure: Option<f64>, warning: &str) -> Result<Summary> {
        let series = json!({ "latency": [{ "quantile": 0.1, "ms": figure }], "strategy": [[figure]] });
        Summary::from_value(json!({ "metrics": { "x": figure }, "series": series, "warnings": [warning] }))
    }

    #[test]
    fn failed_runs_and_missing_figures_drop_out_of_means_and_pairs() {
        let mut results = two_strategies(4);
        // By seed: shortest path gives 1, 2, nothing, 6; D-FIB fails, then gives 3, 50, 10.
        results.record(1, Err(Error::new("here", "broken")));
        for (run, figure) in [(0, 1.0), (2, 2.0), (6, 6.0), (3, 3.0), (5, 50.0), (7, 10.0), (7, 99.0), (8, 99.0)] {
            results.record(run, summary(Some(figure), &format!("Lost {run}.")));
        }
        results.record(4, summary(None, "Other."));
        let result = results.to_value();
        let [plain, dfib] = [&result["points"][0], &result["points"][1]];
        assert_eq!(json!([plain["runs"], plain["metrics"]["x"]["mean"]]), json!([4, 3.0]));
        assert_eq!(json!([dfib["runs"], dfib["samples"]["x"]]), json!([3, [null, 3.0, 50.0, 10.0]]));
        // The pairs differ by 1 and 4, so the standard error is 1.5.
        assert_eq!(dfib["differences"]["x"]["mean"], 2.5);
        assert!((dfib["differences"]["x"]["ci95"].as_f64().unwrap() - 1.5 * 12.7062).abs() < 1e-4);
        assert_eq!(plain["series"]["latency"], json!([{ "quantile": 0.1, "ms": 3 }]));
        assert_eq!(dfib["series"]["strategy"], json!([[3.0]]));
        assert_eq!(result["failures"], json!([{ "point": 1, "seed": 1, "error": "here: broken" }]));
        let first_warning = "Lost 0. (In 6 of 7 runs; this is from strategy = shortest-path, seed 1.)";
        assert_eq!(json!([result["warnings"][0], result["warnings"][2]]), json!([first_warning, null]));
    }

    #[test]
    fn the_order_in_which_runs_end_changes_no_byte() {
        let mut random = Random::new(1, "test");
        let mut outcomes: Vec<_> = (0..20)
            .map(|run| match random.below(6) {
                0 => (run, Err(Error::new("", "broken"))),
                kind => (run, summary(Some(random.exponential()), &format!("{} {run}", "a".repeat(kind as usize)))),
            })
            .collect();
        // Some never end, as in a partial result.
        outcomes.retain(|(run, _)| ![2, 9].contains(run));
        let mut in_a_new_order = || {
            let mut results = two_strategies(10);
            random.shuffle(&mut outcomes);
            outcomes.iter().for_each(|(run, outcome)| results.record(*run, outcome.clone()));
            results.to_value().to_string()
        };
        let first = in_a_new_order();
        (0..30).for_each(|_| assert_eq!(in_a_new_order(), first));
    }
}

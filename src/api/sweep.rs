//! An experiment on its way to its result.

use super::{Study, experiment_in};
use crate::experiment::{Experiment, Results, SeedBound, Summary, warning};
use crate::{Files, Result, Simulation};
use serde_json::Value;

/// The [`Study`] of an experiment: every combination of its values, with each of its seeds.
pub struct Sweep(Results);

impl Sweep {
    /// Checks an experiment, or that of a saved result, and the scenario of each of its points.
    pub fn new(experiment: Value) -> Result<Self> {
        Ok(Self(Results::new(Experiment::from_value(experiment_in(experiment)?)?)))
    }

    /// Refuses a sweep that has no result to show: one cause, such as a missing file, has failed every run.
    pub fn check_failures(&self) -> Result<()> {
        self.0.sole_error().map_or(Ok(()), |error| Err(error.clone()))
    }

    /// The runs of one of the result's `points`, in the order of their seeds; none if there is no such point.
    pub fn runs_of(&self, point: usize) -> Vec<usize> {
        let experiment = self.0.experiment();
        if point < experiment.point_count() { experiment.runs_of(point).collect() } else { Vec::new() }
    }

    /// Its runs, with those that work out limits, are numbered from 0 to one less than this.
    pub(crate) fn run_count(&self) -> usize {
        self.0.experiment().task_count()
    }

    /// The experiment, with its defaults filled in.
    pub(crate) fn experiment(&self) -> Value {
        self.0.experiment().to_value()
    }

    /// Whether some point overwrites the scenario's field at `path`.
    pub(crate) fn varies(&self, path: &str) -> bool {
        self.0.experiment().varies(path)
    }

    /// Such as `strategy = dfib, seed 3`.
    pub(crate) fn describe_run(&self, run: usize) -> String {
        self.0.experiment().describe_run(run)
    }

    /// All scenarios that there are, but for their seeds.
    pub(crate) fn distinct_scenarios(&self) -> impl Iterator<Item = Result<Value>> {
        (0..self.0.experiment().variant_count()).map(|run| self.task(run))
    }

    /// Outside a browser a rule in JavaScript cannot run, and setting its run up says why before time is spent.
    #[doc(hidden)]
    pub fn refuse_own_rules(&self, files: &dyn Files) -> Result<()> {
        for run in 0..self.0.experiment().variant_count() {
            let scenario = self.0.experiment().scenario(run)?;
            let document = scenario.to_value();
            if [&document["strategy"], &document["cache"]["decision"]].iter().any(|part| part["kind"] == "javascript") {
                Simulation::new(&scenario, files)?;
            }
        }
        Ok(())
    }
}

impl Study for Sweep {
    fn open_runs(&self) -> Vec<usize> {
        (0..self.run_count()).filter(|&run| !self.0.has_ended(run)).collect()
    }

    fn task(&self, run: usize) -> Result<Value> {
        self.0.experiment().task(run)
    }

    fn record(&mut self, run: usize, outcome: Result<Value>) -> Result<()> {
        match (self.0.experiment().run_of_limit(run), outcome) {
            (None, outcome) => self.0.record(run, read_summary(outcome)?),
            (Some(_), Ok(limit)) => self.0.record_bound(run, SeedBound::from_value(&limit)?),
            (Some(_), Err(error)) => self.0.record_bound(run, SeedBound::failed(&error)),
        }
        Ok(())
    }

    fn progress(&self) -> (usize, usize) {
        (self.0.ended(), self.run_count())
    }

    fn result(&self, _: &dyn Files) -> Result<Value> {
        Ok(self.0.to_value())
    }
}

/// Says in a result that it lacks runs which its caller will not do.
pub(crate) fn warn_of_missing_runs(result: &mut Value, text: &str, remedy: &str) {
    let text = format!("{text} {remedy}");
    for (list, item) in [("notices", warning("missing-runs", &text)), ("warnings", text.into())] {
        if let Some(list) = result[list].as_array_mut() {
            list.push(item);
        }
    }
}

/// `None` for what no task gives.
pub(crate) fn release_of_outcome(outcome: &Value) -> Option<String> {
    let of_limit = || SeedBound::from_value(outcome).ok().and(outcome["release"].as_str()).map(String::from);
    Summary::from_value(outcome.clone()).map(|summary| summary.release).ok().or_else(of_limit)
}

/// The outer error is a damaged summary, the inner one a failed run.
pub(super) fn read_summary(summary: Result<Value>) -> Result<Result<Summary>> {
    match summary {
        Ok(summary) => Summary::from_value(summary).map(Ok).map_err(|error| error.within("summary")),
        Err(failure) => Ok(Err(failure)),
    }
}

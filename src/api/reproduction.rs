//! The runs behind the papers' figures, as one study.

use super::{Figure, Study, Sweep, Together};
use crate::papers::{self, Plan};
use crate::{Error, Files, Result};
use serde_json::Value;

/// The [`Study`] of the papers' figures. Its result has `claims` with verdicts, and `figures` with the charts' data.
pub struct Reproduction {
    figures: Vec<Figure>,
    sweeps: Together,
}

impl Reproduction {
    /// One figure, all of one paper, or all of all. `scale` is `"quick"`, `"medium"` or `"full"`. `file_names` are
    /// those of the real maps at hand; a stand-in takes the place of any other.
    pub fn new(paper: Option<&str>, figure: Option<&str>, scale: &str, file_names: &[String]) -> Result<Self> {
        let figures = match (paper, figure) {
            (Some(paper), Some(figure)) => vec![Plan::new(paper, figure, scale, file_names)?],
            (None, Some(_)) => return Err(Error::new("figure", "needs its paper too")),
            (paper, None) => papers::plans(paper, scale, file_names)?,
        };
        let sweep = |experiment: &Value| Ok(Box::new(Sweep::new(experiment.clone())?) as _);
        let sweeps = figures.iter().flat_map(Plan::experiments).map(sweep).collect::<Result<_>>()?;
        Ok(Self { figures, sweeps: Together(sweeps) })
    }

    pub(crate) fn experiments(&self) -> impl Iterator<Item = &Value> {
        self.figures.iter().flat_map(Plan::experiments)
    }

    /// The result, from a list of the results of [`Self::experiments`].
    pub(crate) fn judge(&self, results: &Value, files: &dyn Files) -> Result<Value> {
        let mut results = results.as_array().map_or(&[][..], Vec::as_slice);
        let outcome = |figure: &Figure| {
            let own = results.split_off(..figure.experiments().len()).unwrap_or_default();
            figure.outcome(own, files)
        };
        Ok(papers::report(&self.figures.iter().map(outcome).collect::<Result<Vec<_>>>()?))
    }
}

impl Study for Reproduction {
    fn progress(&self) -> (usize, usize) {
        self.sweeps.progress()
    }

    fn open_runs(&self) -> Vec<usize> {
        self.sweeps.open_runs()
    }

    fn task(&self, run: usize) -> Result<Value> {
        self.sweeps.task(run)
    }

    fn record(&mut self, run: usize, summary: Result<Value>) -> Result<()> {
        self.sweeps.record(run, summary)
    }

    fn result(&self, files: &dyn Files) -> Result<Value> {
        self.judge(&self.sweeps.result(files)?, files)
    }
}

/// The result of a [`Reproduction`] as a page of the manual.
pub(crate) fn papers_markdown(result: &Value) -> String {
    papers::markdown(result["figures"].as_array().map_or(&[], Vec::as_slice))
}

//! Work that takes many runs.

use crate::{Error, Files, Result};
use serde_json::Value;

/// Numbered runs that make one document. A study starts no thread and simulates nothing: until it has no open runs,
/// its caller gives their tasks to [`perform`](super::perform), on any machine, and records what comes back.
/// The order in which they come back changes no byte of the result.
pub trait Study {
    /// The runs that may start now and are not yet recorded. Recording them may open more.
    fn open_runs(&self) -> Vec<usize>;

    /// What a run is to do.
    fn task(&self, run: usize) -> Result<Value>;

    /// Takes what a run's task gave, or why it failed. A second record of a run is ignored. It refuses what no such
    /// task gives, and the run then stays open.
    fn record(&mut self, run: usize, outcome: Result<Value>) -> Result<()>;

    /// How much is done, and how much there is in all, in runs of full length.
    fn progress(&self) -> (usize, usize);

    /// The document, from the runs that are recorded so far.
    fn result(&self, files: &dyn Files) -> Result<Value>;
}

/// Several studies as one, so that no core idles at the end of each. Its result lists theirs.
pub(crate) struct Together(pub Vec<Box<dyn Study + Send + Sync>>);

impl Together {
    /// Which study has a run, and its number there. The numbers take turns, as a study may not know its last.
    fn locate(&self, run: usize) -> Result<(usize, usize)> {
        let index = run.checked_rem(self.0.len()).ok_or_else(|| Error::new("run", "the study has none"))?;
        Ok((index, run / self.0.len()))
    }
}

impl Study for Together {
    fn open_runs(&self) -> Vec<usize> {
        let mut open = Vec::new();
        for (index, study) in self.0.iter().enumerate() {
            open.extend(study.open_runs().into_iter().map(|run| run * self.0.len() + index));
        }
        open
    }

    fn task(&self, run: usize) -> Result<Value> {
        let (index, run) = self.locate(run)?;
        self.0[index].task(run)
    }

    fn record(&mut self, run: usize, outcome: Result<Value>) -> Result<()> {
        let (index, run) = self.locate(run)?;
        self.0[index].record(run, outcome)
    }

    fn progress(&self) -> (usize, usize) {
        self.0.iter().map(|study| study.progress()).fold((0, 0), |sum, own| (sum.0 + own.0, sum.1 + own.1))
    }

    fn result(&self, files: &dyn Files) -> Result<Value> {
        self.0.iter().map(|study| study.result(files)).collect()
    }
}

//! The runs behind the papers' figures, as one study.

use super::{Figure, Study, Sweep, Together, Tune};
use crate::papers::{self, Plan};
use crate::{Error, Files, Result};
use serde_json::Value;

type Part = Box<dyn Study + Send + Sync>;

/// The [`Study`] of the papers' figures. Its result has `claims` with verdicts, and `figures` with the charts' data.
pub struct Reproduction {
    figures: Vec<Figure>,
    /// For each figure, its experiments and then its tunings.
    parts: Together,
}

impl Reproduction {
    /// One figure, all of one paper, or all of all. `scale` is `"quick"`, `"medium"` or `"full"`. `file_names` are
    /// those of the real maps among `files`; a stand-in takes the place of any other.
    pub fn new(
        paper: Option<&str>,
        figure: Option<&str>,
        scale: &str,
        file_names: &[String],
        files: &dyn Files,
    ) -> Result<Self> {
        let figures = Self::figures(paper, figure, scale, file_names)?;
        Self::of(figures, files, |sweep| Ok(Box::new(sweep)), |tune, _| Ok(Box::new(tune)))
    }

    pub(crate) fn figures(
        paper: Option<&str>,
        figure: Option<&str>,
        scale: &str,
        file_names: &[String],
    ) -> Result<Vec<Figure>> {
        match (paper, figure) {
            (Some(paper), Some(figure)) => Ok(vec![Plan::new(paper, figure, scale, file_names)?]),
            (None, Some(_)) => Err(Error::new("figure", "needs its paper too")),
            (paper, None) => papers::plans(paper, scale, file_names),
        }
    }

    /// The two functions may wrap each part in a study that saves its runs. A tuning comes with its scenario.
    pub(crate) fn of(
        figures: Vec<Figure>,
        files: &dyn Files,
        wrap_sweep: impl Fn(Sweep) -> Result<Part>,
        wrap_tune: impl Fn(Tune, &Value) -> Result<Part>,
    ) -> Result<Self> {
        let mut parts = Vec::new();
        for figure in &figures {
            for experiment in figure.experiments() {
                parts.push(wrap_sweep(Sweep::new(experiment.clone())?)?);
            }
            for tuning in figure.tunings() {
                let tune = Tune::new(tuning["scenario"].clone(), tuning["options"].clone(), files)?;
                parts.push(wrap_tune(tune, &tuning["scenario"])?);
            }
        }
        Ok(Self { figures, parts: Together(parts) })
    }
}

impl Study for Reproduction {
    fn progress(&self) -> (usize, usize) {
        self.parts.progress()
    }

    fn open_runs(&self) -> Vec<usize> {
        self.parts.open_runs()
    }

    fn task(&self, run: usize) -> Result<Value> {
        self.parts.task(run)
    }

    fn record(&mut self, run: usize, outcome: Result<Value>) -> Result<()> {
        self.parts.record(run, outcome)
    }

    fn result(&self, files: &dyn Files) -> Result<Value> {
        let mut parts = self.parts.0.iter();
        let outcome = |figure: &Figure| {
            let own = parts.by_ref().take(figure.experiments().len() + figure.tunings().len());
            figure.outcome(&own.map(|part| part.result(files)).collect::<Result<Vec<_>>>()?, files)
        };
        Ok(papers::report(&self.figures.iter().map(outcome).collect::<Result<Vec<_>>>()?))
    }
}

/// The result of a [`Reproduction`] as a page of the manual.
pub(crate) fn papers_markdown(result: &Value) -> String {
    papers::markdown(result["figures"].as_array().map_or(&[], Vec::as_slice))
}

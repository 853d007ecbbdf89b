//! The search for each strategy's best settings.

use super::Study;
use super::documents::checked;
use super::sweep::read_summary;
use crate::part::typed;
use crate::search::{Limit, TuneOptions, Tuner};
use crate::{Error, Files, Result};
use serde_json::{Value, json};

/// The [`Study`] that ranks the strategies, each at its best, on one scenario.
pub struct Tune {
    tuner: Tuner,
    /// The first runs work out limits. A scenario stays here until its limit is known.
    limits: Vec<Option<Value>>,
}

impl Tune {
    /// `options` is null, or has any of `objective`, `maximise`, `budget`, `max_traffic`, `strategies`, `seeds` and
    /// `settle`.
    pub fn new(scenario: Value, options: Value, files: &dyn Files) -> Result<Self> {
        let options = TuneOptions::from_value(if options.is_null() { json!({}) } else { options })?;
        let tuner = Tuner::new(&checked(scenario)?, &options, files)?;
        Ok(Self { limits: tuner.limit_scenarios().into_iter().map(Some).collect(), tuner })
    }
}

impl Study for Tune {
    fn open_runs(&self) -> Vec<usize> {
        let limits = (0..self.limits.len()).filter(|&run| self.limits[run].is_some());
        limits.chain(self.tuner.open_runs().into_iter().map(|run| self.limits.len() + run)).collect()
    }

    fn task(&self, run: usize) -> Result<Value> {
        let task = match self.limits.get(run) {
            Some(scenario) => scenario.as_ref().map(|scenario| json!({ "limit": scenario })),
            None => Some(self.tuner.scenario(run - self.limits.len())).filter(|scenario| !scenario.is_null()),
        };
        task.ok_or_else(|| Error::new("run", format!("run {run} is not open")))
    }

    fn record(&mut self, run: usize, outcome: Result<Value>) -> Result<()> {
        match self.limits.get(run) {
            None => self.tuner.tell(run - self.limits.len(), read_summary(outcome)?),
            Some(None) => {}
            Some(Some(_)) => {
                let failed = |error: Error| Ok(Limit { reason: Some(error.to_string()), ..Limit::default() });
                self.tuner.set_limit(run, outcome.map_or_else(failed, |limit| typed(&limit))?);
                self.limits[run] = None;
            }
        }
        Ok(())
    }

    fn progress(&self) -> (usize, usize) {
        let progress = self.tuner.progress();
        (progress.done, progress.total)
    }

    fn result(&self, _: &dyn Files) -> Result<Value> {
        Ok(json!(self.tuner.result()))
    }
}

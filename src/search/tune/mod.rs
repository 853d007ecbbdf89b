//! Each strategy at its best, ranked.
//!
//! Nothing here runs a scenario or starts a thread. A caller takes the open runs from a [`Tuner`], runs them wherever and
//! in whatever order it likes, and tells it each one's summary, until none is open.

mod document;
mod lengths;
mod options;
mod ranking;
mod search;
mod space;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub(crate) use document::Progress;
pub(crate) use options::TuneOptions;

use super::Limit;
use crate::error::suggestion;
use crate::experiment::Summary;
use crate::{Error, Files, Parts, Result, Scenario};
use document::Stage;
use lengths::{Length, Lengths, Sitting};
use options::Goal;
use search::Search;
use serde_json::Value;
use space::Space;

/// Full runs for each strategy by default, where runs can be shortened and where they cannot.
const USUAL_BUDGET: [u32; 2] = [14, 20];
/// Where the budget is too small for all, these come first.
const FOREMOST: [&str; 2] = ["shortest-path", "beacon"];

pub(crate) struct Tuner {
    given: Value,
    goal: Goal,
    budget: u32,
    lengths: Lengths,
    searches: Vec<Search>,
    /// One for each of [`Self::limit_scenarios`].
    limits: Vec<Option<Limit>>,
    warnings: Vec<String>,
}

impl Tuner {
    pub fn new(scenario: &Scenario, options: &TuneOptions, files: &dyn Files) -> Result<Self> {
        let (goal, mut kinds) = (Goal::new(options)?, chosen_kinds(scenario, options)?);
        let mut lengths = Lengths::new(scenario, options, files)?;
        let mut warnings = std::mem::take(&mut lengths.warnings);
        let usual = USUAL_BUDGET[usize::from(!lengths.can_shorten())] + 2 * options.seeds.saturating_sub(3);
        let usual = usual.max(4 * options.seeds + 1) * kinds.len() as u32;
        let budget = options.budget.unwrap_or(usual).max(1);
        if (budget as usize) < kinds.len() {
            let left_out = kinds.split_off(budget as usize).join(", ");
            warnings.push(format!("The budget has less than one run for each strategy, so it leaves out {left_out}."));
        }
        if budget < usual / 2 {
            warnings.push(format!("With so small a budget, better settings may be missed; the default is {usual}."));
        }
        let each = f64::from(budget) / kinds.len() as f64;
        let search = |kind: &String| {
            let mut search = Search::new(kind, Space::new(scenario, kind)?, each, options.seeds.max(1));
            search.advance(&goal, &lengths);
            Ok(search)
        };
        let searches: Vec<Search> = kinds.iter().map(search).collect::<Result<_>>()?;
        let limits = vec![None; if lengths.seeds_differ { searches[0].fresh_seeds() as usize } else { 1 }];
        Ok(Self { given: scenario.to_value(), goal, budget, lengths, searches, limits, warnings })
    }

    /// The runs that can start now, or have started and not been told. None are left once it is done.
    pub fn open_runs(&self) -> Vec<usize> {
        let mut runs = Vec::new();
        for (index, search) in self.searches.iter().enumerate() {
            let open = search.trials.iter().enumerate().filter(|(_, trial)| trial.outcome.is_none());
            runs.extend(open.map(|(number, _)| number * self.searches.len() + index));
        }
        runs.sort_unstable();
        runs
    }

    /// A run's whole scenario; null if there is no such run.
    pub fn scenario(&self, run: usize) -> Value {
        let search = &self.searches[run % self.searches.len()];
        let Some(trial) = search.trials.get(run / self.searches.len()) else { return Value::Null };
        let mut scenario = search.space.scenario(&trial.candidate);
        self.lengths.apply(&mut scenario, trial.sitting);
        scenario
    }

    /// Ignores a run that is not open.
    pub fn tell(&mut self, run: usize, outcome: Result<Summary>) {
        let count = self.searches.len();
        let search = &mut self.searches[run % count];
        let Some(trial) = search.trials.get_mut(run / count).filter(|trial| trial.outcome.is_none()) else { return };
        let slim = |summary: Summary| Summary { series: Default::default(), ..summary };
        trial.outcome = Some(outcome.map(slim).map_err(|error| error.to_string()));
        search.advance(&self.goal, &self.lengths);
    }

    /// The scenarios whose limits give the shares of the possible gain: one, or one for each fresh seed where each has
    /// a network of its own.
    pub fn limit_scenarios(&self) -> Vec<Value> {
        let on_seed = |seed: u32| {
            let mut scenario = self.given.clone();
            self.lengths.apply(&mut scenario, Sitting { length: Length::Full, seed });
            scenario
        };
        (1..=self.limits.len() as u32).map(on_seed).collect()
    }

    /// Takes the limit of one of [`Self::limit_scenarios`], at any time.
    pub fn set_limit(&mut self, index: usize, limit: Limit) {
        if let Some(slot) = self.limits.get_mut(index) {
            *slot = Some(limit);
        }
    }

    pub fn is_done(&self) -> bool {
        !self.searches.iter().any(Search::is_waiting)
    }

    pub fn progress(&self) -> Progress {
        let (total, each) = (self.budget as usize, f64::from(self.budget) / self.searches.len() as f64);
        let done = self.searches.iter().map(|search| {
            let cost = |has_ended: bool| -> f64 {
                let trials = search.trials.iter().filter(|trial| trial.outcome.is_some() == has_ended);
                trials.map(|trial| self.lengths.cost(trial.sitting.length)).sum()
            };
            if search.is_confirming() { each - cost(false) } else { cost(true) }
        });
        let stage = match self.searches.iter().all(Search::is_confirming) {
            _ if self.is_done() => return Progress { done: total, total, stage: Stage::Done },
            true => Stage::Confirming,
            false => Stage::Searching,
        };
        Progress { done: done.sum::<f64>() as usize, total, stage }
    }
}

fn strategy_schemas() -> impl Iterator<Item = (&'static str, &'static Value)> {
    let choices = Parts::shared().cached_schema()["properties"]["strategy"]["oneOf"].as_array();
    choices.into_iter().flatten().filter_map(|schema| Some((schema["properties"]["kind"]["const"].as_str()?, schema)))
}

fn strategy_schema(kind: &str) -> Option<&'static Value> {
    strategy_schemas().find(|choice| choice.0 == kind).map(|choice| choice.1)
}

/// Never empty. A script is code that only its own scenario has.
fn chosen_kinds(scenario: &Scenario, options: &TuneOptions) -> Result<Vec<String>> {
    let own = &scenario.resolved().value["strategy"]["kind"];
    let mut known: Vec<&str> = strategy_schemas().map(|choice| choice.0).collect();
    known.retain(|&kind| kind != "javascript" || own == kind);
    known.sort_by_key(|kind| !FOREMOST.contains(kind));
    if options.strategies.is_empty() {
        return Ok(known.into_iter().map(String::from).collect());
    }
    let mut kinds: Vec<String> = Vec::new();
    for (index, name) in options.strategies.iter().enumerate() {
        let Some(&kind) = known.iter().find(|kind| kind.eq_ignore_ascii_case(name.trim())) else {
            let message = format!("\"{name}\" is no strategy that can be tuned{}", suggestion(name, known.clone()));
            return Err(Error::new(format!("strategies[{index}]"), message));
        };
        kinds.extend((!kinds.iter().any(|it| it == kind)).then(|| kind.into()));
    }
    Ok(kinds)
}

//! One whole run, and the limit of what any could give.

use super::documents::checked;
use crate::experiment::Summary;
use crate::export::{self, LogKind};
use crate::units::from_seconds;
use crate::{Error, Files, Report, Result, Simulation};
use serde_json::{Value, json};
use std::io::Write;

/// About a millisecond. It also lets a browser swap in its optimised code early in the first run.
pub(super) const SLICE_EVENTS: u64 = 20_000;

/// Runs a scenario, or that of a saved report, and gives its report.
pub fn run(scenario: Value, files: &dyn Files, tell: &mut dyn FnMut(f64) -> bool) -> Result<Value> {
    Ok(report(scenario, files, tell)?.to_value())
}

/// A scenario's mean latency with no caches, a lower bound for any scheme, and a good fixed placement; or the `reason`
/// why no bound holds. If `tell` stops it there is no error: the figures lie further apart, but are still true.
pub fn limit(scenario: Value, files: &dyn Files, tell: &mut dyn FnMut(f64) -> bool) -> Result<Value> {
    Ok(json!(crate::search::limit(&checked(scenario)?, files, tell)?))
}

/// Runs a scenario, and gives only what a study keeps of it, whose size does not follow the network's.
pub(crate) fn summarise(scenario: Value, files: &dyn Files, tell: &mut dyn FnMut(f64) -> bool) -> Result<Value> {
    Ok(Summary::of(&report(scenario, files, tell)?).to_value())
}

/// [`run`], for a shell that writes the report out and needs no tree of it.
pub(crate) fn report(scenario: Value, files: &dyn Files, tell: &mut dyn FnMut(f64) -> bool) -> Result<Report> {
    let mut simulation = Simulation::new(&checked(scenario)?, files)?;
    while !simulation.advance(SLICE_EVENTS)? {
        if !tell(simulation.progress()) {
            return Err(stopped());
        }
    }
    Ok(simulation.report())
}

pub(super) fn stopped() -> Error {
    Error::new("", "the run was stopped")
}

/// A file that is written while a run goes on.
pub(crate) struct Log<'a>(export::Log<'a>);

impl<'a> Log<'a> {
    /// `layout` is `requests`, `app-delay`, `cs` or `l3-rate`; the last two have rows every `period_s`.
    pub fn new(layout: &str, period_s: f64, writer: Box<dyn Write + 'a>) -> Result<Self> {
        let kind = match layout {
            "requests" => LogKind::Requests,
            "app-delay" => LogKind::AppDelay,
            "cs" => LogKind::Cs,
            "l3-rate" => LogKind::L3Rate,
            _ => {
                return Err(Error::new(
                    "layout",
                    format!("must be one of requests, app-delay, cs, l3-rate, not \"{layout}\""),
                ));
            }
        };
        Ok(Self(export::Log::new(kind, from_seconds(period_s), writer)))
    }
}

/// [`report`], with logs. Only a writer that fails can stop it.
pub(crate) fn log(scenario: Value, files: &dyn Files, logs: Vec<Log>, tell: &mut dyn FnMut(f64)) -> Result<Report> {
    let mut simulation = Simulation::new(&checked(scenario)?, files)?;
    export::record(&mut simulation, &mut logs.into_iter().map(|log| log.0).collect::<Vec<_>>(), tell)?;
    Ok(simulation.report())
}

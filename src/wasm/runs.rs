//! Whole runs, alone or as part of a sweep.

use super::files::HostFiles;
use super::{host, scenario, value};
use crate::experiment::{Experiment, Results, Summary};
use crate::{Error, Report, Result, Simulation};
use wasm_bindgen::prelude::*;
use web_sys::Performance;

/// Short enough to report often, and for the browser to swap in its optimised code early in the first run.
pub(super) const SLICE_EVENTS: u64 = 20_000;
const PROGRESS_EVERY_MS: f64 = 50.0;

/// Tells the host of progress, but not more often than a page can show it.
pub(super) fn progress_teller() -> impl FnMut(f64) {
    let clock: Performance = js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default().into();
    let mut due_ms = 0.0;
    move |fraction| {
        let now_ms = clock.now();
        if let Some(host) = host::get().filter(|_| now_ms >= due_ms) {
            due_ms = now_ms + PROGRESS_EVERY_MS;
            host.progress(fraction);
        }
    }
}

fn report(scenario_json: &str) -> Result<Report> {
    let mut simulation = Simulation::new(&scenario(scenario_json)?, &HostFiles)?;
    let mut tell = progress_teller();
    while !simulation.advance(SLICE_EVENTS)? {
        tell(simulation.progress());
    }
    Ok(simulation.report())
}

#[wasm_bindgen]
pub fn run(scenario: &str) -> Result<String> {
    Ok(report(scenario)?.as_value().to_string())
}

/// Runs a scenario, and gives only what a sweep keeps of it.
#[wasm_bindgen]
pub fn summarise(scenario: &str) -> Result<String> {
    Ok(Summary::of(&report(scenario)?).to_value().to_string())
}

/// An experiment and its results so far. Other Workers do its runs.
#[wasm_bindgen]
pub struct Sweep(Results);

#[wasm_bindgen]
impl Sweep {
    #[wasm_bindgen(constructor)]
    pub fn new(experiment: &str) -> Result<Self> {
        Ok(Self(Results::new(Experiment::from_value(value(experiment)?)?)))
    }

    pub fn experiment(&self) -> String {
        self.0.experiment().to_value().to_string()
    }

    #[wasm_bindgen(js_name = runCount)]
    pub fn run_count(&self) -> usize {
        self.0.experiment().run_count()
    }

    pub fn scenario(&self, run: usize) -> Result<String> {
        Ok(self.0.experiment().scenario(run)?.to_value().to_string())
    }

    pub fn record(&mut self, run: usize, summary: &str) {
        self.0.record(run, value(summary).and_then(Summary::from_value));
    }

    #[wasm_bindgen(js_name = recordFailure)]
    pub fn record_failure(&mut self, run: usize, place: &str, reason: &str) {
        self.0.record(run, Err(Error::new(place, reason)));
    }

    pub fn result(&self) -> String {
        self.0.to_value().to_string()
    }
}

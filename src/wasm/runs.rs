//! Whole runs, alone or as part of a study.

use super::files::HostFiles;
use super::{host, value};
use crate::{Error, Result, api};
use wasm_bindgen::prelude::*;
use web_sys::Performance;

const PROGRESS_EVERY_MS: f64 = 50.0;

/// Tells the host of progress, but not more often than a page can show it. The host stops work by ending the Worker.
pub(super) fn progress_teller() -> impl FnMut(f64) -> bool {
    let clock: Performance = js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default().into();
    let mut due_ms = 0.0;
    move |fraction| {
        let now_ms = clock.now();
        if let Some(host) = host::get().filter(|_| now_ms >= due_ms) {
            due_ms = now_ms + PROGRESS_EVERY_MS;
            host.progress(fraction);
        }
        true
    }
}

pub(super) fn text(report: &api::Report) -> String {
    serde_json::to_string(report).unwrap_or_default()
}

#[wasm_bindgen]
pub fn run(scenario: &str) -> Result<String> {
    Ok(text(&api::report(value(scenario)?, &HostFiles, &mut progress_teller())?))
}

#[wasm_bindgen]
pub fn limit(scenario: &str) -> Result<String> {
    Ok(api::limit(value(scenario)?, &HostFiles, &mut progress_teller())?.to_string())
}

#[wasm_bindgen]
pub fn perform(task: &str) -> Result<String> {
    Ok(api::perform(value(task)?, &HostFiles, &mut progress_teller())?.to_string())
}

/// A sweep or a tuning, and its results so far. Other Workers perform its tasks.
#[wasm_bindgen]
pub struct Study(Box<dyn api::Study>);

#[wasm_bindgen]
impl Study {
    pub fn sweep(experiment: &str) -> Result<Self> {
        Ok(Self(Box::new(api::Sweep::new(value(experiment)?)?)))
    }

    pub fn tuning(scenario: &str, options: &str) -> Result<Self> {
        Ok(Self(Box::new(api::Tune::new(value(scenario)?, value(options)?, &HostFiles)?)))
    }

    #[wasm_bindgen(js_name = openRuns)]
    pub fn open_runs(&self) -> Vec<usize> {
        self.0.open_runs()
    }

    pub fn task(&self, run: usize) -> Result<String> {
        Ok(self.0.task(run)?.to_string())
    }

    pub fn record(&mut self, run: usize, outcome: &str) -> Result<()> {
        self.0.record(run, Ok(value(outcome)?))
    }

    #[wasm_bindgen(js_name = recordFailure)]
    pub fn record_failure(&mut self, run: usize, place: &str, reason: &str) -> Result<()> {
        self.0.record(run, Err(Error::new(place, reason)))
    }

    /// How much is done, and how much there is in all.
    pub fn progress(&self) -> Vec<usize> {
        let (done, total) = self.0.progress();
        vec![done, total]
    }

    pub fn result(&self) -> Result<String> {
        Ok(self.0.result(&HostFiles)?.to_string())
    }
}

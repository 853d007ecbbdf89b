//! The tasks of a study: a scenario to run, or `{"limit": SCENARIO}`.

use super::documents::checked;
use super::runs::{limit, stopped, summarise};
use crate::experiment::SeedBound;
use crate::search::same_limit;
use crate::{Error, Files, Result};
use serde_json::Value;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Does one task of a [`Study`](super::Study), and gives what the study is to record. A defect that makes it panic
/// fails this task alone.
pub fn perform(task: Value, files: &dyn Files, tell: &mut dyn FnMut(f64) -> bool) -> Result<Value> {
    let work = || if task["limit"].is_object() { whole_limit(task, files, tell) } else { summarise(task, files, tell) };
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Error::new("", "the run met a defect in offpath; please report it")))
}

/// A task with a `first_seed` need not work out again what holds for that seed.
fn whole_limit(mut task: Value, files: &dyn Files, tell: &mut dyn FnMut(f64) -> bool) -> Result<Value> {
    let scenario = task["limit"].take();
    if task["first_seed"].is_u64() {
        let mut first = scenario.clone();
        first["seed"] = task["first_seed"].take();
        if same_limit(&checked(first)?, &checked(scenario.clone())?, files)? {
            return Ok(SeedBound::as_first());
        }
    }
    let mut goes_on = true;
    let limit = limit(scenario, files, &mut |share| {
        goes_on &= tell(share);
        goes_on
    })?;
    if goes_on { Ok(limit) } else { Err(stopped()) }
}

//! Does a study's runs on this machine's cores.

use super::{Study, Sweep, perform};
use crate::{Error, Files, Result};
use serde_json::Value;
use std::collections::{BTreeMap, VecDeque};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// The main thread's usual stack, so that what runs alone also runs in a study.
const STACK_BYTES: usize = 8 << 20;

/// Runs an experiment on all cores, and gives its result.
pub fn sweep(experiment: Value, files: &(dyn Files + Sync)) -> Result<Value> {
    let mut sweep = Sweep::new(experiment)?;
    sweep.refuse_own_rules(files)?;
    let result = finish(&mut sweep, files)?;
    sweep.check_failures().map(|()| result)
}

/// Does the rest of any study on all cores, and gives its result.
pub fn finish(study: &mut dyn Study, files: &(dyn Files + Sync)) -> Result<Value> {
    complete(study, files, None, &mut |_| true)?;
    study.result(files)
}

/// How far [`complete`] has come.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Progress {
    pub done: usize,
    pub total: usize,
    /// The shares of the runs under way, added up.
    pub under_way: f64,
}

/// Does a study's open runs in their order, `threads` at a time, until none is left or `tell` answers `false`.
/// The study and `tell` are only used on the caller's thread.
pub(crate) fn complete(
    study: &mut dyn Study,
    files: &(dyn Files + Sync),
    threads: Option<usize>,
    tell: &mut dyn FnMut(Progress) -> bool,
) -> Result<()> {
    let threads = threads.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from));
    let goes_on = &AtomicBool::new(true);
    thread::scope(|scope| {
        let _stop = StopOnDrop(goes_on);
        let (sender, outcomes) = mpsc::channel();
        let (mut waiting, mut shares) = (VecDeque::new(), BTreeMap::new());
        loop {
            if waiting.is_empty() && shares.len() < threads {
                waiting.extend(study.open_runs().into_iter().filter(|run| !shares.contains_key(run)));
            }
            for run in waiting.drain(..waiting.len().min(threads - shares.len())) {
                let (task, sender, share) = (study.task(run), sender.clone(), Arc::new(AtomicU64::new(0)));
                shares.insert(run, Arc::clone(&share));
                let work = move || sender.send((run, task.and_then(|it| attempt(it, files, &share, goes_on))));
                let started = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
                started.map_err(|cause| Error::new("threads", format!("cannot start {threads}: {cause}")))?;
            }
            if shares.is_empty() {
                return Ok(());
            }
            for (run, outcome) in outcomes.recv_timeout(BETWEEN_LOOKS).into_iter().chain(outcomes.try_iter()) {
                shares.remove(&run);
                study.record(run, outcome)?;
            }
            let under_way = shares.values().map(|share| f64::from_bits(share.load(Relaxed))).sum();
            let (done, total) = study.progress();
            if !tell(Progress { done, total, under_way }) {
                return Ok(());
            }
        }
    })
}

/// A scope waits for its threads, so every way out of it must stop their runs.
struct StopOnDrop<'a>(&'a AtomicBool);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(false, Relaxed);
    }
}

fn attempt(task: Value, files: &dyn Files, share: &AtomicU64, goes_on: &AtomicBool) -> Result<Value> {
    let mut tell = |done: f64| {
        share.store(done.to_bits(), Relaxed);
        goes_on.load(Relaxed)
    };
    perform(task, files, &mut tell)
}

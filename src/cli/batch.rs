//! One experiment on its way through the pool: the runs that are still to do, and those that have ended.

use super::pool::{Pool, attempt};
use super::shard::Shard;
use super::sweep_folder::{Identity, SweepFolder};
use super::terminal::note;
use super::text::counted;
use crate::experiment::{Experiment, Results};
use crate::{Folder, Result};
use serde_json::Value;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

pub(super) struct Batch<'a> {
    experiment: Experiment,
    files: &'a Folder,
    pub folder: Option<SweepFolder>,
    pub to_do: Vec<usize>,
    results: Mutex<Results>,
}

impl<'a> Batch<'a> {
    /// With `out`, runs are saved there, and those that have succeeded before are not done again.
    pub fn new(experiment: Experiment, files: &'a Folder, shard: Shard, out: Option<&Path>) -> Result<Self> {
        let prepare = |out| SweepFolder::prepare(out, Identity::of(&experiment, files)?, shard);
        let folder = out.map(prepare).transpose()?;
        let share = shard.runs(experiment.run_count());
        let (mut results, mut to_do) = (Results::new(experiment.clone()), Vec::new());
        for run in share.clone() {
            match folder.as_ref().and_then(|folder| folder.load_run(run)) {
                Some(Ok(summary)) => results.record(run, Ok(summary)),
                _ => to_do.push(run),
            }
        }
        if let (Some(out), saved @ 1..) = (out, share.len() - to_do.len()) {
            note(&format!("Resuming {}: {saved} of {} already saved.", out.display(), counted(share.len(), "run")));
        }
        Ok(Self { experiment, files, folder, to_do, results: Mutex::new(results) })
    }

    /// All batches share the pool, so that no core idles at the end of each.
    pub fn run_all(batches: &[&Self], pool: &Pool) -> Result<()> {
        let jobs: Vec<_> = batches.iter().flat_map(|&batch| batch.to_do.iter().map(move |&run| (batch, run))).collect();
        pool.for_each(&jobs, |&(batch, run), progress| {
            let outcome = attempt(&batch.experiment, run, batch.files, progress);
            batch.folder.iter().try_for_each(|folder| folder.save_run(&batch.experiment, run, &outcome))?;
            batch.results.lock().unwrap_or_else(PoisonError::into_inner).record(run, outcome);
            Ok(())
        })
    }

    pub fn result(&self) -> Value {
        self.results.lock().unwrap_or_else(PoisonError::into_inner).to_value()
    }
}

//! The share of a sweep that one command does, with the folder that saves its runs.

use super::shard::Shard;
use super::sweep_folder::SweepFolder;
use super::terminal::note;
use super::text::counted;
use crate::api::{Study, Sweep};
use crate::{Files, Result};
use serde_json::Value;

pub(super) struct Batch {
    pub sweep: Sweep,
    pub folder: Option<SweepFolder>,
    shard: Shard,
}

impl Batch {
    /// The runs that have succeeded in `folder` are not done again.
    pub fn new(mut sweep: Sweep, shard: Shard, folder: Option<SweepFolder>) -> Result<Self> {
        if let Some(folder) = &folder {
            let (share, mut saved) = (shard.runs(sweep.run_count()), 0);
            for run in share.clone() {
                if let Some(Ok(summary)) = folder.load_run(run) {
                    sweep.record(run, Ok(summary))?;
                    saved += 1;
                }
            }
            if saved > 0 && folder.is_of_this_release() {
                note(&format!("Resuming {folder}: {saved} of {} already saved.", counted(share.len(), "run")));
            }
        }
        Ok(Self { sweep, folder, shard })
    }
}

impl Study for Batch {
    fn open_runs(&self) -> Vec<usize> {
        let share = self.shard.runs(self.sweep.run_count());
        self.sweep.open_runs().into_iter().filter(|run| share.contains(run)).collect()
    }

    fn task(&self, run: usize) -> Result<Value> {
        self.sweep.task(run)
    }

    fn record(&mut self, run: usize, summary: Result<Value>) -> Result<()> {
        self.folder.iter().try_for_each(|folder| folder.save_run(run, &self.sweep.describe_run(run), &summary))?;
        self.sweep.record(run, summary)
    }

    fn progress(&self) -> (usize, usize) {
        (self.sweep.progress().0, self.shard.runs(self.sweep.run_count()).len())
    }

    fn result(&self, files: &dyn Files) -> Result<Value> {
        self.sweep.result(files)
    }
}

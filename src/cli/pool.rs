//! Runs the runs of an experiment on several threads.

use super::progress::Progress;
use crate::experiment::{Experiment, Summary};
use crate::{Error, Files, Result, Simulation};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Events between two looks at the progress: some tens of milliseconds.
const SLICE: u64 = 1_000_000;

#[derive(clap::Args)]
pub(super) struct Pool {
    /// How many runs to do at once; by default, one for each core. The result is the same for any number
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Pool {
    /// Calls `work` for each job, starting them in order, and stops at its first error.
    pub fn for_each<Job: Sync>(&self, jobs: &[Job], work: impl Fn(&Job, &Progress) -> Result<()> + Sync) -> Result<()> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.threads.map_or_else(cores, usize::from).min(jobs.len().max(1));
        // The main thread's usual stack, so that what runs alone also runs in a sweep.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(8 << 20).build();
        let pool = pool.map_err(|cause| Error::new("--threads", format!("cannot start {threads} threads: {cause}")))?;
        let progress = Progress::new(jobs.len());
        pool.install(|| {
            jobs.iter().par_bridge().try_for_each(|job| work(job, &progress).map(|()| progress.run_ended()))
        })
    }
}

/// One run. A defect that makes it panic fails that run alone.
pub(super) fn attempt(experiment: &Experiment, run: usize, files: &dyn Files, progress: &Progress) -> Result<Summary> {
    let mut show = progress.of_one_run();
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut simulation = Simulation::new(&experiment.scenario(run)?, files)?;
        finish(&mut simulation, &mut show)?;
        Ok(Summary::of(&simulation.report()))
    }));
    show(1.0);
    outcome.unwrap_or_else(|_| Err(Error::new("", "the run met a defect in offpath; please report it")))
}

pub(super) fn finish(simulation: &mut Simulation, show: &mut dyn FnMut(f64)) -> Result<()> {
    while !simulation.advance(SLICE)? {
        show(simulation.progress());
    }
    Ok(())
}

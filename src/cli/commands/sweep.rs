//! `offpath sweep`

use crate::api::{self, RELEASE, Study, below, set};
use crate::cli::batch::Batch;
use crate::cli::documents::{Settings, folder_of, read_json};
use crate::cli::exit::Exit;
use crate::cli::pool::Pool;
use crate::cli::result_view::ResultView;
use crate::cli::shard::Shard;
use crate::cli::sweep_folder::{Identity, OtherRelease, SweepFolder};
use crate::cli::terminal::note;
use crate::cli::text::counted;
use crate::{Error, Folder, Result};
use std::path::{Path, PathBuf};
use std::time::Instant;

/// Run every combination of an experiment with several seeds, on all cores
#[derive(clap::Args)]
pub(in crate::cli) struct Sweep {
    /// An experiment or a saved result, or - for standard input
    experiment: PathBuf,
    /// Save each run here as it ends; the same command then resumes, and tries failed runs again
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// If another release has written DIR, keep its runs in a folder inside it, and run all again
    #[arg(long, requires = "out")]
    rerun: bool,
    /// Do only share I of N, counted from 1; `offpath merge` puts the shares together
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run each combination with this many seeds, whatever the experiment says
    #[arg(long, value_name = "N")]
    runs: Option<u32>,
    /// Also work out the bound, and each point's share of the possible gain
    #[arg(long)]
    limit: bool,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    pool: Pool,
    #[command(flatten)]
    view: ResultView,
}

impl Sweep {
    pub fn execute(self) -> Result<Exit> {
        let sweep = self.read()?;
        let files = Folder::new(folder_of(&self.experiment));
        sweep.refuse_own_rules(&files)?;
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let other = if self.rerun { OtherRelease::SetAside } else { OtherRelease::Keep };
        let prepare = |out: &Path| SweepFolder::prepare(out, Identity::of(&sweep, &files)?, shard, other);
        let folder = self.out.as_deref().map(prepare).transpose()?;
        let mut batch = Batch::new(sweep, shard, folder)?;
        let (all_runs, to_do, started) = (batch.sweep.run_count(), batch.open_runs().len(), Instant::now());
        let share = shard.runs(all_runs).len();
        if let Some(folder) = batch.folder.as_ref().filter(|folder| to_do > 0 && !folder.is_of_this_release()) {
            let mut result = batch.result(&files)?;
            let (release, aside) = (folder.identity.release(), folder.aside());
            let text = format!(
                "Only {} of {share} runs are here. offpath {release} made them, and the results of this offpath, \
                 {RELEASE}, may differ, so it has not added the others.",
                share - to_do
            );
            let remedy = format!(
                "Pass --rerun to run all again and keep these in {}, or finish them with offpath {release}.",
                aside.display()
            );
            api::warn_of_missing_runs(&mut result, &text, &remedy);
            self.view.print(&result)?;
            note(&format!("{folder} is unfinished, and of offpath {release}; --rerun runs all again."));
            return Ok(Exit::Incomplete);
        }
        self.pool.complete(&mut batch, &files)?;
        if shard == Shard::WHOLE {
            batch.sweep.check_failures()?;
        }
        note(&format!("Did {} in {:.1} s.", counted(to_do, "run"), started.elapsed().as_secs_f64()));

        let mut result = batch.result(&files)?;
        if shard != Shard::WHOLE {
            let text = format!("This is only shard {shard}: {share} of {all_runs} runs.");
            api::warn_of_missing_runs(&mut result, &text, "`offpath merge` puts the shards together.");
        } else if let Some(folder) = &batch.folder {
            note(&format!("The result is in {}.", folder.save_result(&result)?.display()));
        }
        self.view.print(&result)
    }

    fn read(&self) -> Result<api::Sweep> {
        let mut document = api::experiment_in(read_json(&self.experiment)?)?;
        for varied in document["vary"].as_object().into_iter().flat_map(|vary| vary.keys()) {
            if let Some(path) = self.settings.paths().find(|path| below(path, varied).is_some()) {
                return Err(Error::new(path, format!("the experiment varies {varied}, so --set would have no effect")));
            }
        }
        if self.settings.paths().any(|path| path.eq_ignore_ascii_case("runs")) {
            return Err(Error::new("--set", "reaches only the scenario's fields; use --runs"));
        }
        if let Some(runs) = self.runs {
            set(&mut document, "runs", runs.into())?;
        }
        if self.limit {
            set(&mut document, "limit", true.into())?;
        }
        self.settings.apply(&mut document, "scenario.")?;
        let sweep = api::Sweep::new(document)?;
        match self.settings.paths().find(|path| sweep.varies(path)) {
            Some(path) => {
                Err(Error::new(path, "a varied value sets it in its \"with\", so --set would have no effect there"))
            }
            None => Ok(sweep),
        }
    }
}

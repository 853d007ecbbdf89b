//! `offpath merge`

use crate::api::{self, Study, Sweep};
use crate::cli::documents::in_file;
use crate::cli::exit::Exit;
use crate::cli::result_view::ResultView;
use crate::cli::safe_file::SafeFile;
use crate::cli::shard::Shard;
use crate::cli::sweep_folder::{RESULT, SweepFolder};
use crate::cli::terminal::note;
use crate::{Error, MemoryFiles, Result};
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::PathBuf;

const SHARDS_NAMED: usize = 100;

/// Put the shards of a sweep together into one result
#[derive(clap::Args)]
pub(in crate::cli) struct Merge {
    /// The folders that `offpath sweep --out` wrote; shards may have shared one
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// Save the result here, for the page to open; by default as result.json in the first folder
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Go on without the runs that are missing
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    view: ResultView,
}

impl Merge {
    pub fn execute(self) -> Result<Exit> {
        let folders = self.folders.iter().map(|path| SweepFolder::open(path)).collect::<Result<Vec<_>>>()?;
        let mut sweep = self.common_sweep(&folders)?;
        let mut likeliest = 0;
        for run in 0..sweep.run_count() {
            if let Some(outcome) = find_run(&folders, &mut likeliest, run) {
                sweep.record(run, outcome)?;
            }
        }
        let missing = BTreeSet::from_iter(sweep.open_runs());
        let mut result = sweep.result(&MemoryFiles::default())?;
        if !missing.is_empty() {
            let gaps = describe_gaps(&folders, &missing, sweep.run_count());
            let remedy = match folders[0].identity.release() {
                api::RELEASE => "Run those with `offpath sweep`".into(),
                other => format!("Run those with offpath {other}, which made the rest, or all with `sweep --rerun`"),
            };
            if !self.partial {
                return Err(Error::new("", format!("{gaps} {remedy}, or pass --partial.")));
            }
            api::warn_of_missing_runs(&mut result, &gaps, &format!("{remedy}."));
        }
        if let Some(out) = &self.out {
            // `sweep --out` names a folder, so people will give one here too.
            SafeFile::save(&if out.is_dir() { out.join(RESULT) } else { out.clone() }, &format!("{result}\n"))?;
        } else if missing.is_empty() {
            // The folders may be somebody else's, and the result is printed all the same.
            note(&match folders[0].save_result(&result) {
                Ok(file) => format!("The result is in {}.", file.display()),
                Err(error) => format!("warning: {error}"),
            });
        }
        self.view.print(&result)
    }

    fn common_sweep(&self, folders: &[SweepFolder]) -> Result<Sweep> {
        let (first, mut identity) = (&self.folders[0], folders[0].identity.clone());
        for (folder, path) in folders.iter().zip(&self.folders) {
            identity.join(&folder.identity).map_err(|how| {
                let message = format!("holds another experiment than {}: {how}", first.display());
                Error::new(path.display().to_string(), message)
            })?;
            let (own, other) = (folder.identity.release(), identity.release());
            if own != other {
                let message = format!(
                    "was run by offpath {own} and {} by {other}, whose results may differ; run the older again with \
                     `sweep --rerun`, or merge each alone with --partial",
                    first.display()
                );
                return Err(Error::new(path.display().to_string(), message));
            }
        }
        Sweep::new(identity.experiment).map_err(|error| in_file(first, &error))
    }
}

/// A success in any folder outranks a failure. The search starts at `likeliest`, the folder of the run before.
fn find_run(folders: &[SweepFolder], likeliest: &mut usize, run: usize) -> Option<Result<Value>> {
    let mut failure = None;
    for index in (*likeliest..folders.len()).chain(0..*likeliest) {
        match folders[index].load_run(run) {
            Some(Ok(summary)) => {
                *likeliest = index;
                return Some(Ok(summary));
            }
            other => failure = failure.or(other),
        }
    }
    failure
}

/// Names the shards to run, by the finest split that the folders have seen.
fn describe_gaps(folders: &[SweepFolder], missing: &BTreeSet<usize>, runs: usize) -> String {
    let started: BTreeSet<Shard> = folders.iter().flat_map(SweepFolder::started_shards).collect();
    let count = started.last().map_or(1, |shard| shard.count);
    let gap = |shard: Shard| {
        let (share, lacking) = (shard.runs(runs).len(), missing.range(shard.runs(runs)).count());
        let how = if started.contains(&shard) {
            format!(" (unfinished, {} of {share} runs)", share - lacking)
        } else {
            String::new()
        };
        (lacking > 0).then(|| format!("{shard}{how}"))
    };
    let mut gaps: Vec<_> = (1..=count).filter_map(|index| gap(Shard { count, index })).collect();
    let noun = if gaps.len() == 1 { "shard" } else { "shards" };
    if gaps.len() > SHARDS_NAMED {
        let others = gaps.split_off(SHARDS_NAMED).len();
        gaps.push(format!("and {others} more"));
    }
    format!("Missing {} of {runs} runs, from {noun} {}.", missing.len(), gaps.join(", "))
}

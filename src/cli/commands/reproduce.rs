//! `offpath reproduce`

use crate::api::{self, Reproduction, Study, Sweep};
use crate::cli::batch::Batch;
use crate::cli::exit::Exit;
use crate::cli::pool::Pool;
use crate::cli::saved_tuning::SavedTuning;
use crate::cli::shard::Shard;
use crate::cli::sweep_folder::{Identity, OtherRelease, SweepFolder};
use crate::cli::terminal::{print, print_json};
use crate::cli::verdicts_view;
use crate::{Error, Folder, Result};
use clap::builder::PossibleValuesParser;
use std::path::{Path, PathBuf};

/// Run the papers' experiments, and give a verdict on each claim
#[derive(clap::Args)]
pub(in crate::cli) struct Reproduce {
    /// Which paper; by default all
    paper: Option<String>,
    /// Only this figure of the paper
    #[arg(long, value_name = "NAME", requires = "paper")]
    figure: Option<String>,
    /// quick shrinks each experiment to seconds, and says how; full is the paper's own size; medium is full, but
    /// shrinks the longest figures
    #[arg(long, default_value = "quick", value_parser = PossibleValuesParser::new(["quick", "medium", "full"]))]
    scale: String,
    /// A folder with the papers' own maps; without them, generated stand-ins are used
    #[arg(long, value_name = "DIR")]
    maps: Option<PathBuf>,
    /// Save each run below this folder as it ends; the same command then resumes
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    pool: Pool,
    /// Print the claims and the figures' data as JSON
    #[arg(long)]
    json: bool,
    /// Print a page of Markdown
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
}

impl Reproduce {
    /// A claim that is not reproduced is a finding, not an error: only a failed run gives the exit code 1.
    pub fn execute(self) -> Result<Exit> {
        let maps = self.maps.as_deref().map_or(Ok(Vec::new()), file_names)?;
        let files = Folder::new(self.maps.clone().unwrap_or_default());
        let (paper, figure) = (self.paper.as_deref(), self.figure.as_deref());
        let mut reproduction = match &self.out {
            None => Reproduction::new(paper, figure, &self.scale, &maps, &files)?,
            Some(out) => Reproduction::of(
                Reproduction::figures(paper, figure, &self.scale, &maps)?,
                &files,
                |sweep| Ok(Box::new(saved_sweep(sweep, out, &files)?)),
                |tune, scenario| Ok(Box::new(SavedTuning::new(tune, scenario, out, &files)?)),
            )?,
        };
        self.pool.complete(&mut reproduction, &files)?;

        let report = reproduction.result(&files)?;
        match (self.json, self.markdown) {
            (true, _) => print_json(&report)?,
            (_, true) => print(&api::papers_markdown(&report))?,
            _ => print(&verdicts_view::text(&report))?,
        }
        let has_failures = report["figures"].as_array().into_iter().flatten().any(|it| it["failed_runs"] != 0);
        Ok(if has_failures { Exit::Incomplete } else { Exit::Done })
    }
}

fn saved_sweep(sweep: Sweep, out: &Path, files: &Folder) -> Result<Batch> {
    let identity = Identity::of(&sweep, files)?;
    // Named by content, so that figures which share an experiment, and other scales, need no care.
    let folder = SweepFolder::prepare(&out.join(identity.stamp()), identity, Shard::WHOLE, OtherRelease::SetAside)?;
    Batch::new(sweep, Shard::WHOLE, Some(folder))
}

fn file_names(folder: &Path) -> Result<Vec<String>> {
    let unreadable = |cause| Error::new(folder.display().to_string(), format!("cannot be read as a folder: {cause}"));
    let files = std::fs::read_dir(folder).map_err(unreadable)?.flatten();
    let mut names: Vec<String> = files.filter_map(|file| file.file_name().into_string().ok()).collect();
    names.sort();
    Ok(names)
}

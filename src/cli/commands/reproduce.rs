//! `offpath reproduce`

use crate::api::{self, Reproduction, Study, Sweep, Together, label};
use crate::cli::batch::Batch;
use crate::cli::exit::Exit;
use crate::cli::pool::Pool;
use crate::cli::shard::Shard;
use crate::cli::sweep_folder::{Identity, OtherRelease, SweepFolder};
use crate::cli::terminal::{print, print_json};
use crate::cli::text::{printable, wrapped};
use crate::{Error, Folder, Result};
use clap::builder::PossibleValuesParser;
use serde_json::Value;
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
    /// shrinks what would take hours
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
        let reproduction = Reproduction::new(self.paper.as_deref(), self.figure.as_deref(), &self.scale, &maps)?;
        let files = Folder::new(self.maps.clone().unwrap_or_default());
        let batch = |experiment| Ok(Box::new(self.batch(experiment, &files)?) as _);
        let mut batches = Together(reproduction.experiments().map(batch).collect::<Result<_>>()?);
        self.pool.complete(&mut batches, &files)?;

        let results = batches.result(&files)?;
        let report = reproduction.judge(&results, &files)?;
        match (self.json, self.markdown) {
            (true, _) => print_json(&report)?,
            (_, true) => print(&api::papers_markdown(&report))?,
            _ => print(&report_text(&report))?,
        }
        Ok(if items(&results).any(|result| result["failures"][0].is_object()) { Exit::Incomplete } else { Exit::Done })
    }

    fn batch(&self, experiment: &Value, files: &Folder) -> Result<Batch> {
        let sweep = Sweep::new(experiment.clone())?;
        let prepare = |out: &Path| {
            let identity = Identity::of(&sweep, files)?;
            // Named by content, so that figures which share an experiment, and other scales, need no care.
            SweepFolder::prepare(&out.join(identity.stamp()), identity, Shard::WHOLE, OtherRelease::SetAside)
        };
        let folder = self.out.as_deref().map(prepare).transpose()?;
        Batch::new(sweep, Shard::WHOLE, folder)
    }
}

fn file_names(folder: &Path) -> Result<Vec<String>> {
    let unreadable = |cause| Error::new(folder.display().to_string(), format!("cannot be read as a folder: {cause}"));
    let files = std::fs::read_dir(folder).map_err(unreadable)?.flatten();
    let mut names: Vec<String> = files.filter_map(|file| file.file_name().into_string().ok()).collect();
    names.sort();
    Ok(names)
}

fn report_text(report: &Value) -> String {
    let figures: String = items(&report["figures"]).map(figure_text).collect();
    figures + &wrapped(&label(&report["rule"]), 0)
}

fn figure_text(figure: &Value) -> String {
    let line = |name: &str, text: &Value, indent| wrapped(&printable(&format!("{name}{}", label(text))), indent);
    let [paper, id, title, scale] = ["paper", "figure", "title", "scale"].map(|field| label(&figure[field]));
    let mut text = format!("{paper} {id}: {title} ({scale} scale)\n");
    for (field, name) in [("notes", "note: "), ("warnings", "warning: ")] {
        text.extend(items(&figure[field]).map(|remark| line(name, remark, 2)));
    }
    for claim in items(&figure["claims"]) {
        let verdict = claim["verdict"].as_str().unwrap_or("no verdict").to_uppercase();
        text += &format!("\n{}", line(&format!("{verdict}: "), &claim["claim"], 2));
        for field in ["published", "measured", "reason"].into_iter().filter(|field| !claim[field].is_null()) {
            text += &line(&format!("{field}: "), &claim[field], 6);
        }
    }
    text + "\n"
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

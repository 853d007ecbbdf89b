//! `offpath sweep`

use crate::cli::batch::Batch;
use crate::cli::documents::{Settings, folder_of, read_json};
use crate::cli::pool::Pool;
use crate::cli::result_view::ResultView;
use crate::cli::shard::Shard;
use crate::cli::terminal::note;
use crate::cli::text::counted;
use crate::experiment::{Experiment, below, check_version};
use crate::part::set;
use crate::{Error, Folder, Parts, Result, Simulation};
use serde_json::{Value, json};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

/// Run every combination of an experiment with several seeds, on all cores
#[derive(clap::Args)]
pub(in crate::cli) struct Sweep {
    /// An experiment or a saved result, or - for standard input
    experiment: PathBuf,
    /// Save each run here as it ends; the same command then resumes, and tries failed runs again
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Do only share I of N, counted from 1; `offpath merge` puts the shares together
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run each combination with this many seeds, whatever the experiment says
    #[arg(long, value_name = "N")]
    runs: Option<u32>,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    pool: Pool,
    #[command(flatten)]
    view: ResultView,
}

impl Sweep {
    pub fn execute(self) -> Result<ExitCode> {
        let experiment = self.read()?;
        let files = Folder::new(folder_of(&self.experiment));
        refuse_own_rules(&experiment, &files)?;
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let (all_runs, started) = (experiment.run_count(), Instant::now());
        let batch = Batch::new(experiment, &files, shard, self.out.as_deref())?;
        Batch::run_all(&[&batch], &self.pool)?;
        let mut result = batch.result();
        if let Some(error) = sole_error(&result).filter(|_| shard == Shard::WHOLE) {
            return Err(error);
        }
        note(&format!("Did {} in {:.1} s.", counted(batch.to_do.len(), "run"), started.elapsed().as_secs_f64()));

        if shard != Shard::WHOLE {
            let warning = format!("This is only shard {shard}: {} of {all_runs} runs.", shard.runs(all_runs).len());
            result["warnings"].as_array_mut().into_iter().for_each(|warnings| warnings.push(json!(warning)));
        } else if let Some(folder) = &batch.folder {
            note(&format!("The result is in {}.", folder.save_result(&result)?.display()));
        }
        self.view.print(&result)
    }

    fn read(&self) -> Result<Experiment> {
        let mut document = read_json(&self.experiment)?;
        if document["points"].is_array() && document["experiment"].is_object() {
            check_version(&document)?;
            document = document["experiment"].take();
        }
        let scenario_schema = Parts::shared().cached_schema();
        let mut fields = document.as_object().into_iter().flat_map(|fields| fields.keys());
        if let Some(field) = fields.find(|key| *key != "version" && scenario_schema["properties"].get(key).is_some()) {
            return Err(Error::new(field, "belongs inside \"scenario\"; to run a scenario alone, use `offpath run`"));
        }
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
        self.settings.apply(&mut document, "scenario.")?;
        Experiment::from_value(document)
    }
}

/// A rule in JavaScript can never run here, so setting up its run says why before time is spent on the others.
fn refuse_own_rules(experiment: &Experiment, files: &Folder) -> Result<()> {
    for run in 0..experiment.variant_count() {
        let scenario = experiment.scenario(run)?;
        let document = &scenario.resolved().value;
        if [&document["strategy"], &document["cache"]["decision"]].iter().any(|part| part["kind"] == "javascript") {
            Simulation::new(&scenario, files)?;
        }
    }
    Ok(())
}

/// Where every run failed for one reason, such as a missing file, that is bad input and there is no result to show.
fn sole_error(result: &Value) -> Option<Error> {
    let failures = result["failures"].as_array()?;
    let error = failures.first()?["error"].as_str()?;
    let none_succeeded = result["points"].as_array()?.iter().all(|point| point["runs"] == 0);
    (none_succeeded && failures.iter().all(|failure| failure["error"] == error)).then(|| Error::new("", error))
}

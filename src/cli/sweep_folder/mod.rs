//! The folder in which a sweep saves its runs.
//!
//! Every file is written whole and then renamed, and no two shards write the same run. So a kill loses only the runs
//! under way, and shards may share a folder with no locks.

mod identity;

pub(super) use identity::Identity;

use super::documents::{in_file, read_json};
use super::safe_file::{SafeFile, unwritable};
use super::shard::Shard;
use super::terminal::note;
use crate::experiment::{Experiment, Summary, VERSION, check_version};
use crate::part::typed;
use crate::{Error, Result};
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};

const IDENTITY: &str = "offpath-sweep.json";
pub(super) const RESULT: &str = "result.json";
const RUNS: &str = "runs";
/// Holds an empty file, such as `2-of-8`, for each shard that has started.
const SHARDS: &str = "shards";

pub(super) struct SweepFolder {
    path: PathBuf,
    pub identity: Identity,
    stamp: String,
}

impl SweepFolder {
    fn new(path: &Path, identity: Identity) -> Self {
        Self { path: path.into(), stamp: identity.stamp(), identity }
    }

    pub fn open(path: &Path) -> Result<Self> {
        let file = path.join(IDENTITY);
        if !file.exists() {
            let cause = if path.is_dir() { format!("it has no {IDENTITY}") } else { "there is no such folder".into() };
            return Err(Error::new(path.display().to_string(), format!("not a folder from `sweep --out`: {cause}")));
        }
        let saved = read_json(&file)?;
        let identity = check_version(&saved).and_then(|()| typed(&saved)).map_err(|error| in_file(&file, &error))?;
        Ok(Self::new(path, identity))
    }

    /// Starts a folder, or resumes one of the same experiment.
    pub fn prepare(path: &Path, mut identity: Identity, shard: Shard) -> Result<Self> {
        let refusal = |cause: String| Error::new(path.display().to_string(), format!("{cause}; choose another folder"));
        // Looked at first: a shard that starts beside us writes the identity before either of these.
        let taken_name = [RESULT, RUNS].into_iter().find(|name| path.join(name).exists());
        let saved = path.join(IDENTITY).exists().then(|| Self::open(path)).transpose()?.map(|folder| folder.identity);
        match (&saved, taken_name) {
            (Some(saved), _) => {
                identity.join(saved).map_err(|how| refusal(format!("holds another experiment: {how}")))?
            }
            (None, Some(name)) => return Err(refusal(format!("has a \"{name}\" that no sweep made"))),
            (None, None) => create_folder(path)?,
        }
        if saved.as_ref() != Some(&identity) {
            SafeFile::save(&path.join(IDENTITY), &format!("{:#}\n", json!(identity)))?;
        }
        create_folder(&path.join(RUNS))?;
        create_folder(&path.join(SHARDS))?;
        SafeFile::save(&path.join(SHARDS).join(format!("{}-of-{}", shard.index, shard.count)), "")?;
        Ok(Self::new(path, identity))
    }

    pub fn started_shards(&self) -> impl Iterator<Item = Shard> {
        let files = fs::read_dir(self.path.join(SHARDS)).into_iter().flatten().flatten();
        files.filter_map(|file| file.file_name().to_str()?.replace("-of-", "/").parse().ok())
    }

    pub fn save_run(&self, experiment: &Experiment, run: usize, outcome: &Result<Summary>) -> Result<()> {
        let mut saved = json!({ "version": VERSION, "sweep": self.stamp, "run": run + 1 });
        saved["description"] = experiment.describe_run(run).into();
        match outcome {
            Ok(summary) => saved["summary"] = summary.to_value(),
            Err(error) => saved["error"] = error.to_string().into(),
        }
        SafeFile::save(&self.run_file(run), &format!("{saved}\n"))
    }

    /// How a run ended, if it was saved. A damaged file counts as none, so that the run is simply done again.
    pub fn load_run(&self, run: usize) -> Option<Result<Summary>> {
        let file = self.run_file(run);
        let bytes = fs::read(&file).ok()?;
        let outcome = serde_json::from_slice(&bytes).ok().and_then(|saved| self.outcome_in(saved, run));
        if outcome.is_none() {
            note(&format!("warning: {} is damaged or from another sweep, and is not used", file.display()));
        }
        outcome
    }

    pub fn save_result(&self, result: &Value) -> Result<PathBuf> {
        let file = self.path.join(RESULT);
        SafeFile::save(&file, &format!("{result}\n")).map(|()| file)
    }

    fn outcome_in(&self, mut saved: Value, run: usize) -> Option<Result<Summary>> {
        if saved["version"] != VERSION || saved["sweep"] != self.stamp || saved["run"] != run + 1 {
            return None;
        }
        match saved["error"].as_str() {
            Some(error) => Some(Err(Error::new("", error))),
            None => Summary::from_value(saved["summary"].take()).ok().map(Ok),
        }
    }

    fn run_file(&self, run: usize) -> PathBuf {
        self.path.join(RUNS).join(format!("{:06}.json", run + 1))
    }
}

fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|cause| unwritable(path, &cause))
}

//! The folder in which a sweep saves its runs.
//!
//! Every file is written whole and then renamed, and no two shards write the same run. So a kill loses only the runs
//! under way, and shards may share a folder with no locks. A folder holds the runs of one release.

mod identity;

pub(super) use identity::Identity;

use super::documents::{in_file, read_json};
use super::safe_file::{SafeFile, unwritable};
use super::shard::Shard;
use super::terminal::note;
use crate::api::{self, RELEASE, VERSION};
use crate::{Error, Result};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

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

/// What becomes of a folder that another release has written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OtherRelease {
    /// It is only read.
    Keep,
    /// Its runs move to a folder inside it, and it starts afresh.
    SetAside,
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
        let identity = Identity::read(&read_json(&file)?).map_err(|error| in_file(&file, &error))?;
        Ok(Self::new(path, identity))
    }

    /// Starts a folder, or resumes one of the same experiment.
    pub fn prepare(path: &Path, mut identity: Identity, shard: Shard, other: OtherRelease) -> Result<Self> {
        let refusal = |cause: String| Error::new(path.display().to_string(), format!("{cause}; choose another folder"));
        // Looked at first: a shard that starts beside us writes the identity before either of these.
        let taken_name = [RESULT, RUNS].into_iter().find(|name| path.join(name).exists());
        let saved = path.join(IDENTITY).exists().then(|| Self::open(path)).transpose()?;
        match (&saved, taken_name) {
            (Some(saved), _) => identity.join(&saved.identity).map_err(|how| refusal(saved.mismatch(&how)))?,
            (None, Some(name)) => return Err(refusal(format!("has a \"{name}\" that no sweep made"))),
            (None, None) => create_folder(path)?,
        }
        match saved {
            Some(saved) if saved.identity == identity => {}
            Some(saved) if !saved.is_of_this_release() && other == OtherRelease::Keep => return Ok(saved),
            _ => {
                saved.iter().filter(|saved| !saved.is_of_this_release()).try_for_each(Self::set_aside)?;
                identity.save(&path.join(IDENTITY))?;
            }
        }
        create_folder(&path.join(RUNS))?;
        create_folder(&path.join(SHARDS))?;
        SafeFile::save(&path.join(SHARDS).join(format!("{}-of-{}", shard.index, shard.count)), "")?;
        Ok(Self::new(path, identity))
    }

    fn mismatch(&self, how: &str) -> String {
        if self.is_of_this_release() {
            return format!("holds another experiment: {how}");
        }
        let release = self.identity.release();
        format!(
            "holds another experiment: {how} (a default may have changed since offpath {release}, which wrote it; \
             `offpath merge --partial {self}` gives its runs)"
        )
    }

    pub fn is_of_this_release(&self) -> bool {
        self.identity.release() == RELEASE
    }

    /// Where [`OtherRelease::SetAside`] puts the runs. It is a sweep's folder in its own right.
    pub fn aside(&self) -> PathBuf {
        self.path.join(format!("offpath-{}", self.identity.release()))
    }

    /// Each step may be done twice, by a shard that starts beside us or after a kill.
    fn set_aside(&self) -> Result<()> {
        let aside = self.aside();
        create_folder(&aside)?;
        match Self::open(&aside) {
            Ok(there) if there.stamp != self.stamp => {
                return Err(Error::new(aside.display().to_string(), "holds another experiment; move it away"));
            }
            _ => self.identity.save(&aside.join(IDENTITY))?,
        }
        for name in [RUNS, SHARDS, RESULT] {
            let (from, to) = (self.path.join(name), aside.join(name));
            let moved =
                if to.exists() { Err(std::io::ErrorKind::AlreadyExists.into()) } else { fs::rename(&from, &to) };
            // A shard that was quicker writes its identity before it makes anything of the same name.
            if let Err(cause) = moved
                && from.exists()
                && !Self::open(&self.path)?.is_of_this_release()
            {
                return Err(unwritable(&to, &cause));
            }
        }
        note(&format!("The runs of offpath {} are kept in {}.", self.identity.release(), aside.display()));
        Ok(())
    }

    pub fn started_shards(&self) -> impl Iterator<Item = Shard> {
        let files = fs::read_dir(self.path.join(SHARDS)).into_iter().flatten().flatten();
        files.filter_map(|file| file.file_name().to_str()?.replace("-of-", "/").parse().ok())
    }

    pub fn save_run(&self, run: usize, description: &str, outcome: &Result<Value>) -> Result<()> {
        let mut saved = json!({ "version": VERSION, "sweep": self.stamp, "run": run + 1, "description": description });
        match outcome {
            Ok(summary) => saved["summary"] = summary.clone(),
            Err(error) => saved["error"] = error.to_string().into(),
        }
        SafeFile::save(&self.run_file(run), &format!("{saved}\n"))
    }

    /// How a run ended, if it was saved. A damaged file counts as none, so that the run is simply done again.
    pub fn load_run(&self, run: usize) -> Option<Result<Value>> {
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
        // What another release has saved stays as it wrote it.
        if self.is_of_this_release() || !file.exists() {
            SafeFile::save(&file, &format!("{result}\n"))?;
        }
        Ok(file)
    }

    fn outcome_in(&self, mut saved: Value, run: usize) -> Option<Result<Value>> {
        if saved["version"] != VERSION || saved["sweep"] != self.stamp || saved["run"] != run + 1 {
            return None;
        }
        if let Some(error) = saved["error"].as_str() {
            return Some(Err(Error::new("", error)));
        }
        let summary = saved["summary"].take();
        (api::release_of_outcome(&summary)? == self.identity.release()).then_some(Ok(summary))
    }

    fn run_file(&self, run: usize) -> PathBuf {
        self.path.join(RUNS).join(format!("{:06}.json", run + 1))
    }
}

impl fmt::Display for SweepFolder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.display().fmt(f)
    }
}

fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|cause| unwritable(path, &cause))
}

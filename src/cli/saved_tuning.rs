//! A tuning that saves its runs, so that `reproduce --out` can resume it.

use super::safe_file::{SafeFile, unwritable};
use super::sweep_folder::Identity;
use crate::api::{Study, Sweep, Tune};
use crate::{Files, Result};
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};

pub(super) struct SavedTuning {
    tune: Tune,
    folder: PathBuf,
    /// Names the release, and the content of the scenario's files.
    identity: Identity,
}

impl SavedTuning {
    /// Takes in the runs that have succeeded below `out`.
    pub fn new(tune: Tune, scenario: &Value, out: &Path, files: &dyn Files) -> Result<Self> {
        let identity = Identity::of(&Sweep::new(json!({ "scenario": scenario }))?, files)?;
        let folder = out.join(format!("tuning-{}", identity.stamp()));
        fs::create_dir_all(&folder).map_err(|cause| unwritable(&folder, &cause))?;
        let mut saved = Self { tune, folder, identity };
        // Each round's results open the next.
        while saved.resume_open_runs() {}
        Ok(saved)
    }

    /// False if none of them was saved.
    fn resume_open_runs(&mut self) -> bool {
        let mut found = false;
        for run in self.tune.open_runs() {
            found |= self.load(run).is_some_and(|outcome| self.tune.record(run, Ok(outcome)).is_ok());
        }
        found
    }

    /// A file that is damaged, or of another task, counts as none.
    fn load(&self, run: usize) -> Option<Value> {
        let mut saved: Value = serde_json::from_slice(&fs::read(self.file(run)).ok()?).ok()?;
        (saved["of"] == self.origin(run).ok()?).then(|| saved["outcome"].take())
    }

    /// All that a run's outcome depends on.
    fn origin(&self, run: usize) -> Result<String> {
        Ok(json!([self.identity, self.tune.task(run)?]).to_string())
    }

    fn file(&self, run: usize) -> PathBuf {
        self.folder.join(format!("{:06}.json", run + 1))
    }
}

impl Study for SavedTuning {
    fn open_runs(&self) -> Vec<usize> {
        self.tune.open_runs()
    }

    fn task(&self, run: usize) -> Result<Value> {
        self.tune.task(run)
    }

    fn record(&mut self, run: usize, outcome: Result<Value>) -> Result<()> {
        if let (Ok(origin), Ok(outcome)) = (self.origin(run), &outcome) {
            SafeFile::save(&self.file(run), &format!("{}\n", json!({ "of": origin, "outcome": outcome })))?;
        }
        self.tune.record(run, outcome)
    }

    fn progress(&self) -> (usize, usize) {
        self.tune.progress()
    }

    fn result(&self, files: &dyn Files) -> Result<Value> {
        self.tune.result(files)
    }
}

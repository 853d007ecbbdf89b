//! How a run reads the files that its scenario names. The core itself opens none.

use crate::{Error, Result};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::sync::Arc;

/// A source of the topology and trace files that a scenario names by `path`.
pub trait Files {
    /// Opens `path` at its start. A trace is opened twice: once to count and once to replay.
    fn open(&self, path: &str) -> Result<Box<dyn Read>>;
}

/// Files held in memory. The default has none, which suits a scenario that names none.
#[derive(Debug, Clone, Default)]
pub struct MemoryFiles(BTreeMap<String, Arc<[u8]>>);

impl MemoryFiles {
    /// Adds a file.
    #[must_use]
    pub fn with(mut self, path: &str, bytes: impl AsRef<[u8]>) -> Self {
        self.0.insert(path.to_owned(), bytes.as_ref().into());
        self
    }
}

impl Files for MemoryFiles {
    fn open(&self, path: &str) -> Result<Box<dyn Read>> {
        let bytes = self.0.get(path).ok_or_else(|| Error::new(path, "no file of this name was given"))?;
        Ok(Box::new(Cursor::new(Arc::clone(bytes))))
    }
}

/// Files on disk, with paths relative to a folder.
#[derive(Debug, Clone)]
pub struct Folder(std::path::PathBuf);

impl Folder {
    /// Reads relative paths from `folder`.
    pub fn new(folder: impl Into<std::path::PathBuf>) -> Self {
        Self(folder.into())
    }
}

impl Files for Folder {
    fn open(&self, path: &str) -> Result<Box<dyn Read>> {
        let full = self.0.join(path);
        let refusal = |cause: String| Error::new(full.display().to_string(), format!("cannot be read: {cause}"));
        if full.is_dir() {
            return Err(refusal("it is a folder".into()));
        }
        Ok(Box::new(std::fs::File::open(&full).map_err(|cause| refusal(cause.to_string()))?))
    }
}

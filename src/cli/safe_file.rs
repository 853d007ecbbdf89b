//! Output files that appear whole or not at all.

use crate::{Error, Result};
use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes to a draft beside the file, which takes its place on [`SafeFile::commit`] and is deleted otherwise.
pub(super) struct SafeFile {
    file: File,
    path: PathBuf,
    /// None for a pipe or a device, which is written directly.
    draft: Option<PathBuf>,
}

impl SafeFile {
    pub fn create(path: &Path) -> Result<Self> {
        Self::open(path).map_err(|cause| unwritable(path, &cause))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream));
        if is_stream || old.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(Self { file: OpenOptions::new().append(true).open(path)?, path: path.into(), draft: None });
        }
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
        let path = resolved(path);
        // Machines that share a folder may share a process id, so the draft's name is random.
        let draft = path.with_file_name(format!(".offpath-{:016x}.draft", RandomState::new().hash_one(&path)));
        let created = Self { file: File::create_new(&draft)?, path, draft: Some(draft) };
        if let Some(old) = old {
            // Some file systems have no permissions to keep.
            let _ = created.file.set_permissions(old.permissions());
        }
        Ok(created)
    }

    pub fn commit(mut self) -> Result<()> {
        if let Some(draft) = &self.draft {
            let renamed = self.file.sync_all().and_then(|()| fs::rename(draft, &self.path));
            renamed.map_err(|cause| unwritable(&self.path, &cause))?;
            self.draft = None;
        }
        Ok(())
    }

    pub fn save(path: &Path, text: &str) -> Result<()> {
        let mut file = Self::create(path)?;
        file.write_all(text.as_bytes()).map_err(|cause| unwritable(path, &cause))?;
        file.commit()
    }
}

impl Write for SafeFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for SafeFile {
    fn drop(&mut self) {
        if let Some(draft) = &self.draft {
            let _ = fs::remove_file(draft);
        }
    }
}

pub(super) fn unwritable(path: &Path, cause: &io::Error) -> Error {
    Error::new(path.display().to_string(), format!("cannot be written: {cause}"))
}

/// Refuses outputs that would replace an input, or each other.
pub(super) fn check_distinct(inputs: &[PathBuf], outputs: &[&Path]) -> Result<()> {
    let mut taken: Vec<PathBuf> = inputs.iter().map(|input| resolved(input)).collect();
    for output in outputs.iter().filter(|output| **output != Path::new("/dev/null")) {
        let file = resolved(output);
        if let Some(index) = taken.iter().position(|other| *other == file) {
            let other_use = if index < inputs.len() { "is also an input" } else { "is named for two outputs" };
            return Err(Error::new(output.display().to_string(), format!("{other_use}; choose another name")));
        }
        taken.push(file);
    }
    Ok(())
}

/// `path` with its links followed, whether or not the file exists yet.
fn resolved(path: &Path) -> PathBuf {
    let by_folder = || Some(Path::new(".").join(path.parent()?).canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(by_folder).unwrap_or_else(|| path.into())
}

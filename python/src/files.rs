//! The files that a scenario may name.

use offpath::Folder;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::collections::HashMap;
use std::io::{Cursor, Read};
use std::path::PathBuf;
use std::sync::Arc;

/// Read from an `offpath._files.Files`. The bytes stay Python's, so that no run copies a trace.
#[derive(FromPyObject)]
pub struct Files {
    folder: PathBuf,
    held: HashMap<String, Shared>,
}

impl offpath::Files for Files {
    fn open(&self, path: &str) -> offpath::Result<Box<dyn Read>> {
        match self.held.get(path) {
            Some(bytes) => Ok(Box::new(Cursor::new(bytes.clone()))),
            None => Folder::new(&self.folder).open(path),
        }
    }
}

#[derive(Clone, FromPyObject)]
struct Shared(#[pyo3(from_py_with = shared)] Arc<PyBackedBytes>);

fn shared(bytes: &Bound<PyAny>) -> PyResult<Arc<PyBackedBytes>> {
    Ok(Arc::new(bytes.extract()?))
}

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

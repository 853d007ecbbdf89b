//! Files that the host reads, slice by slice.

use super::host::{self, OpenFile};
use crate::{Error, Files, Result};
use std::io::{self, Cursor, Read};

pub(super) struct HostFiles;

impl Files for HostFiles {
    fn open(&self, path: &str) -> Result<Box<dyn Read>> {
        let host = host::get().ok_or_else(|| Error::new(path, "there is nothing here to read files"))?;
        let file = host.open(path).map_err(|thrown| host::error(path, &thrown))?;
        Ok(Box::new(Slices { file, slice: Cursor::default() }))
    }
}

struct Slices {
    file: OpenFile,
    slice: Cursor<Vec<u8>>,
}

impl Read for Slices {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.slice.position() >= self.slice.get_ref().len() as u64 {
            let next = self.file.read().map_err(|thrown| io::Error::other(host::error("", &thrown)))?;
            self.slice = Cursor::new(next.to_vec());
        }
        self.slice.read(buffer)
    }
}

impl Drop for Slices {
    fn drop(&mut self) {
        self.file.close();
    }
}

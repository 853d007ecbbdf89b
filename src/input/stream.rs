//! A file as a stream of text.

use super::bytes::Bytes;
use super::decode::Decoder;
use super::limits::{MAX_FILE_BYTES, MEGABYTE};
use crate::{Error, Result};

pub(super) struct TextStream<'a> {
    bytes: Bytes<'a>,
    decoder: Decoder,
}

impl<'a> TextStream<'a> {
    pub fn new(bytes: Bytes<'a>) -> Result<Self> {
        let decoder = Decoder::for_start(&bytes.block).map_err(|cause| Error::new(&bytes.path, cause))?;
        Ok(Self { bytes, decoder })
    }

    pub fn path(&self) -> &str {
        &self.bytes.path
    }

    /// Adds the next piece to `text`. False at the end of the file.
    pub fn read_more(&mut self, text: &mut String) -> Result<bool> {
        let is_last = self.bytes.read_block()? == 0;
        let used = self.decoder.decode(&self.bytes.block, is_last, text);
        self.bytes.block.drain(..used);
        Ok(!is_last || used > 0)
    }

    /// Adds the rest of the file to `text`. A large file is first measured and then opened again with `reopen`, so
    /// that one past the limit is refused before it takes the memory.
    pub fn read_rest(&mut self, text: &mut String, reopen: &dyn Fn() -> Result<Bytes<'a>>) -> Result<()> {
        const UNMEASURED_BYTES: u64 = 16 * MEGABYTE as u64;
        while self.bytes.count <= UNMEASURED_BYTES {
            if !self.read_more(text)? {
                return Ok(());
            }
        }
        let size = self.measure()?;
        *self = Self::new(reopen()?)?;
        *text = String::with_capacity(size as usize);
        while self.bytes.count <= size && self.read_more(text)? {}
        if self.bytes.count == size { Ok(()) } else { Err(Error::new(self.path(), "changed while it was being read")) }
    }

    pub fn met_windows_1252(&self) -> bool {
        self.decoder.met_windows_1252
    }

    fn measure(&mut self) -> Result<u64> {
        while self.bytes.read_block()? > 0 {
            self.bytes.block.clear();
            if self.bytes.count > MAX_FILE_BYTES as u64 {
                let verb = if self.bytes.is_packed() { "unpacks to" } else { "has" };
                let cause = format!("{verb} more than {} MB, which is the limit", MAX_FILE_BYTES / MEGABYTE);
                return Err(Error::new(self.path(), cause));
            }
        }
        Ok(self.bytes.count)
    }
}

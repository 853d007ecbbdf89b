//! A file as a stream of text, unpacked and decoded.

use super::decode::Decoder;
use super::gzip::Gunzip;
use super::limits::{MAX_FILE_BYTES, MAX_UNPACKING_RATIO, MEGABYTE};
use crate::{Error, Result};
use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

const BLOCK_BYTES: u64 = 64 * 1024;

pub(super) struct TextStream<'a> {
    pub path: String,
    source: Box<dyn Read + 'a>,
    /// Present for a gzipped file.
    packed_bytes: Option<Rc<Cell<u64>>>,
    unpacked_bytes: u64,
    /// Read, but not yet decoded.
    block: Vec<u8>,
    decoder: Decoder,
}

impl<'a> TextStream<'a> {
    pub fn new(mut source: Box<dyn Read + 'a>, path: &str) -> Result<Self> {
        let mut block = Vec::new();
        let mut packed_bytes = None;
        read_block(&mut source, &mut block).map_err(|cause| unreadable(path, false, &cause))?;
        if block.starts_with(b"\x1f\x8b") {
            let count = Rc::clone(packed_bytes.insert(Rc::default()));
            let packed = Box::new(Cursor::new(std::mem::take(&mut block)).chain(source));
            source = Box::new(Gunzip::new(Counting { source: packed, count }));
            read_block(&mut source, &mut block).map_err(|cause| unreadable(path, true, &cause))?;
        }
        let decoder = Decoder::for_start(&block).map_err(|cause| Error::new(path, cause))?;
        Ok(Self { path: path.to_owned(), source, packed_bytes, unpacked_bytes: block.len() as u64, block, decoder })
    }

    /// Adds the next piece to `text`. False at the end of the file.
    pub fn read_more(&mut self, text: &mut String) -> Result<bool> {
        let is_last = self.read_block()? == 0;
        let used = self.decoder.decode(&self.block, is_last, text);
        self.block.drain(..used);
        if let Some(packed) = &self.packed_bytes
            && self.unpacked_bytes > (MAX_FILE_BYTES as u64).max(packed.get() * MAX_UNPACKING_RATIO)
        {
            let cause = format!("unpacks to more than {MAX_UNPACKING_RATIO} times its size; unpack it yourself");
            return Err(Error::new(&self.path, cause));
        }
        Ok(!is_last || used > 0)
    }

    /// Adds the rest of the file to `text`. A large file is first measured and then opened again with `reopen`, so
    /// that one past the limit is refused before it takes the memory.
    pub fn read_rest(&mut self, text: &mut String, reopen: &dyn Fn() -> Result<Box<dyn Read + 'a>>) -> Result<()> {
        const UNMEASURED_BYTES: u64 = 16 * MEGABYTE as u64;
        while self.unpacked_bytes <= UNMEASURED_BYTES {
            if !self.read_more(text)? {
                return Ok(());
            }
        }
        let size = self.measure()?;
        *self = Self::new(reopen()?, &self.path)?;
        *text = String::with_capacity(size as usize);
        while self.unpacked_bytes <= size && self.read_more(text)? {}
        if self.unpacked_bytes == size {
            Ok(())
        } else {
            Err(Error::new(&self.path, "changed while it was being read"))
        }
    }

    pub fn met_windows_1252(&self) -> bool {
        self.decoder.met_windows_1252
    }

    fn measure(&mut self) -> Result<u64> {
        while self.read_block()? > 0 {
            self.block.clear();
            if self.unpacked_bytes > MAX_FILE_BYTES as u64 {
                let verb = if self.packed_bytes.is_some() { "unpacks to" } else { "has" };
                let cause = format!("{verb} more than {} MB, which is the limit", MAX_FILE_BYTES / MEGABYTE);
                return Err(Error::new(&self.path, cause));
            }
        }
        Ok(self.unpacked_bytes)
    }

    fn read_block(&mut self) -> Result<usize> {
        let count = read_block(&mut self.source, &mut self.block)
            .map_err(|cause| unreadable(&self.path, self.packed_bytes.is_some(), &cause))?;
        self.unpacked_bytes += count as u64;
        Ok(count)
    }
}

fn read_block(source: &mut dyn Read, block: &mut Vec<u8>) -> io::Result<usize> {
    block.reserve(BLOCK_BYTES as usize);
    source.take(BLOCK_BYTES).read_to_end(block)
}

fn unreadable(path: &str, is_packed: bool, cause: &io::Error) -> Error {
    let trouble = if is_packed { "is a gzip file that is damaged or cut short" } else { "cannot be read" };
    Error::new(path, format!("{trouble}: {cause}"))
}

struct Counting<'a> {
    source: Box<dyn Read + 'a>,
    count: Rc<Cell<u64>>,
}

impl Read for Counting<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.count.set(self.count.get() + count as u64);
        Ok(count)
    }
}

//! A file as a stream of bytes, unpacked.

use super::limits::{MAX_FILE_BYTES, MAX_UNPACKING_RATIO, MEGABYTE};
use super::unpack::Packing;
use crate::{Error, Files, Result};
use std::cell::Cell;
use std::io::{self, BufReader, Cursor, Read};
use std::rc::Rc;

const BLOCK_BYTES: u64 = 64 * 1024;

pub(crate) struct Bytes<'a> {
    pub path: String,
    /// Read, but not yet used. At first it is the file's start, by which its kind is told.
    pub block: Vec<u8>,
    /// How many have been read so far.
    pub(super) count: u64,
    source: Box<dyn Read + 'a>,
    /// For a packed file, how much of it has been used.
    packed: Option<(Packing, Rc<Cell<u64>>)>,
}

impl Bytes<'static> {
    pub fn open(path: &str, files: &dyn Files) -> Result<Self> {
        Self::new(files.open(path)?, path)
    }
}

impl<'a> Bytes<'a> {
    /// Takes the bytes as they are, even if they are packed.
    pub(super) fn plain(source: Box<dyn Read + 'a>, path: &str) -> Result<Self> {
        let mut plain = Self { path: path.to_owned(), block: Vec::new(), count: 0, source, packed: None };
        plain.read_block().map(|_| plain)
    }

    pub(super) fn new(source: Box<dyn Read + 'a>, path: &str) -> Result<Self> {
        let mut plain = Self::plain(source, path)?;
        let Some(packing) = Packing::of(&plain.block) else { return Ok(plain) };
        while plain.count * MAX_UNPACKING_RATIO <= MAX_FILE_BYTES as u64 && plain.read_block()? > 0 {}
        Bytes::unpacking(packing, Box::new(&plain.block[..]), path).try_out()?;
        let mut bytes = Self::unpacking(packing, Box::new(Cursor::new(plain.block).chain(plain.source)), path);
        bytes.read_block()?;
        Ok(bytes)
    }

    fn unpacking(packing: Packing, source: Box<dyn Read + 'a>, path: &str) -> Self {
        let used = Rc::default();
        let source = packing.unpack(Box::new(BufReader::new(Counting { source, count: Rc::clone(&used) })));
        Self { path: path.to_owned(), block: Vec::new(), count: 0, source, packed: Some((packing, used)) }
    }

    /// Unpacks for as long as the file grows suspiciously. That finds one that is past the limit much sooner than
    /// parsing it would.
    fn try_out(mut self) -> Result<()> {
        while self.count < 2 * MEGABYTE as u64 || self.has_grown_too_much() {
            self.block.clear();
            // Any other trouble is met again when the file is read.
            if !self.fill().is_ok_and(|count| count > 0) {
                break;
            }
            self.check_growth()?;
        }
        Ok(())
    }

    /// Adds to `block`, and returns how much. 0 at the end of the file.
    pub fn read_block(&mut self) -> Result<usize> {
        let count = self.fill().map_err(|cause| {
            let trouble = match self.packed {
                Some((packing, _)) => format!("is a {} file that is damaged or cut short", packing.name()),
                None => "cannot be read".to_owned(),
            };
            Error::new(&self.path, format!("{trouble}: {cause}"))
        })?;
        self.check_growth().map(|()| count)
    }

    pub(super) fn is_packed(&self) -> bool {
        self.packed.is_some()
    }

    fn fill(&mut self) -> io::Result<usize> {
        self.block.reserve(BLOCK_BYTES as usize);
        let count = self.source.by_ref().take(BLOCK_BYTES).read_to_end(&mut self.block)?;
        self.count += count as u64;
        Ok(count)
    }

    fn has_grown_too_much(&self) -> bool {
        self.packed.as_ref().is_some_and(|(_, used)| self.count > used.get() * MAX_UNPACKING_RATIO)
    }

    fn check_growth(&self) -> Result<()> {
        if self.count <= MAX_FILE_BYTES as u64 || !self.has_grown_too_much() {
            return Ok(());
        }
        let megabytes = MAX_FILE_BYTES / MEGABYTE;
        let cause = format!(
            "unpacks to more than {megabytes} MB and more than {MAX_UNPACKING_RATIO} times its size, which is the limit"
        );
        Err(Error::new(&self.path, cause))
    }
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

//! An open file, to be read line by line in little memory, or whole.

use super::limits::{MAX_LINE_BYTES, MEGABYTE};
use super::stream::TextStream;
use super::{Bytes, place};
use crate::{Error, Files, Result};
use std::io::Cursor;

/// Enough to tell a format by, even below a long comment.
const HEAD_BYTES: usize = 100 * 1024;

pub(crate) struct Lines {
    stream: TextStream<'static>,
    buffer: String,
    /// Where the next line starts in the buffer.
    start: usize,
    number: u64,
    is_all_buffered: bool,
}

impl Lines {
    pub fn open(path: &str, files: &dyn Files) -> Result<Self> {
        Self::of(Bytes::open(path, files)?)
    }

    pub fn of(bytes: Bytes<'static>) -> Result<Self> {
        let stream = TextStream::new(bytes)?;
        let mut lines = Self { stream, buffer: String::new(), start: 0, number: 0, is_all_buffered: false };
        while lines.buffer.len() < HEAD_BYTES && !lines.is_all_buffered {
            lines.is_all_buffered = !lines.stream.read_more(&mut lines.buffer)?;
        }
        if lines.is_all_buffered && lines.buffer.trim().is_empty() {
            return Err(Error::new(lines.path(), "is empty"));
        }
        Ok(lines)
    }

    pub fn path(&self) -> &str {
        self.stream.path()
    }

    /// The file's start, in whole lines unless the first is very long. Only for use before any line is read.
    pub fn head(&self) -> &str {
        match self.buffer.rfind('\n') {
            Some(end) if !self.is_all_buffered && end > HEAD_BYTES / 2 => &self.buffer[..end],
            _ => &self.buffer,
        }
    }

    /// The whole text, in place of reading lines.
    pub fn whole(&mut self, files: &dyn Files) -> Result<String> {
        let (path, mut text) = (self.path().to_owned(), std::mem::take(&mut self.buffer));
        self.stream.read_rest(&mut text, &|| Bytes::open(&path, files))?;
        Ok(text)
    }

    /// The next line, with its number from 1.
    #[inline]
    pub fn next(&mut self) -> Result<Option<(u64, &str)>> {
        let mut length = 0;
        loop {
            let unsearched = &self.buffer.as_bytes()[self.start + length..];
            let end = unsearched.iter().position(|&byte| byte == b'\n');
            length += end.unwrap_or(unsearched.len());
            if length > MAX_LINE_BYTES {
                return Err(Error::new(place(self.path(), self.number + 1), line_too_long()));
            }
            if end.is_some() || (self.is_all_buffered && length > 0) {
                let start = self.start;
                self.start += length + usize::from(end.is_some());
                self.number += 1;
                return Ok(Some((self.number, &self.buffer[start..start + length])));
            }
            if self.is_all_buffered {
                return Ok(None);
            }
            self.buffer.drain(..std::mem::take(&mut self.start));
            self.is_all_buffered = !self.stream.read_more(&mut self.buffer)?;
        }
    }

    /// What was assumed about the encoding of the text read so far.
    pub fn encoding_note(&self) -> Option<String> {
        let note = "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";
        self.stream.met_windows_1252().then(|| note.to_owned())
    }
}

/// What [`Lines::head`] will be, with the file left unread.
pub(crate) fn head_of(bytes: &mut Bytes<'static>) -> Result<String> {
    // In UTF-16 the head has twice the bytes.
    while bytes.block.len() < 4 * HEAD_BYTES && bytes.read_block()? > 0 {}
    let copy = Bytes::plain(Box::new(Cursor::new(bytes.block.clone())), &bytes.path)?;
    Ok(Lines::of(copy)?.head().to_owned())
}

pub(crate) fn line_too_long() -> String {
    format!("is longer than {} MB, which is the limit for a line", MAX_LINE_BYTES / MEGABYTE)
}

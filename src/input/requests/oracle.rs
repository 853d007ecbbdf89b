//! libCacheSim's `oracleGeneral`: little-endian records of the time in seconds (32 bits), the id (64), the size in
//! bytes (32) and the number of the next request for that id (64), with nothing between them.

use crate::Result;
use crate::input::Bytes;

const RECORD_BYTES: usize = 24;

pub(crate) struct Request {
    pub seconds: u32,
    pub id: u64,
    pub bytes: u32,
    next: i64,
}

impl Request {
    #[inline]
    fn of(record: &[u8]) -> Self {
        let number = |from: usize, to: usize| record[from..to].iter().rfold(0, |sum, &byte| sum << 8 | u64::from(byte));
        Self {
            seconds: number(0, 4) as u32,
            id: number(4, 12),
            bytes: number(12, 16) as u32,
            next: number(16, 24) as i64,
        }
    }
}

/// The format has no signature. But no text has, every 24 bytes, a number that points a little ahead or says "never".
pub(crate) fn is_oracle(start: &[u8]) -> bool {
    let requests = || start.chunks_exact(RECORD_BYTES).take(1000).map(Request::of);
    let points_ahead = |(request, index): (Request, i64)| {
        matches!(request.next, -2 | -1 | i64::MAX) || (index + 1..1 << 37).contains(&request.next)
    };
    start.len() >= RECORD_BYTES && requests().zip(0..).all(points_ahead)
}

pub(crate) struct Oracle {
    bytes: Bytes<'static>,
    /// Where the next record starts in the block.
    start: usize,
}

impl Oracle {
    pub fn new(bytes: Bytes<'static>) -> Self {
        Self { bytes, start: 0 }
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<Request>> {
        while self.bytes.block.len() - self.start < RECORD_BYTES {
            self.bytes.block.drain(..std::mem::take(&mut self.start));
            if self.bytes.read_block()? == 0 {
                return Ok(None);
            }
        }
        self.start += RECORD_BYTES;
        Ok(Some(Request::of(&self.bytes.block[self.start - RECORD_BYTES..self.start])))
    }

    /// At the end of the file, the bytes that make no whole record.
    pub fn bytes_left_over(&self) -> usize {
        self.bytes.block.len() - self.start
    }
}

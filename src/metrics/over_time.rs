//! The run in rows of equally many requests, the warm-up included.

use crate::Time;

const WARMUP_ROWS: u64 = 30;
const MEASURED_ROWS: u64 = 60;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Row {
    /// When its latest request started.
    pub time: Time,
    pub is_warmup: bool,
    pub requests: u64,
    pub satisfied: u64,
    pub hits: u64,
    pub off_path_hits: u64,
    pub latency: u128,
    peaks: Peaks,
    last_number: u64,
}

/// The most entries in one PIT, and the most packets that waited in one queue.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Peaks {
    pub pit: u32,
    pub queue: u32,
}

pub(crate) struct OverTime {
    pub rows: Vec<Row>,
    /// Since the current row's first request.
    pub peaks: Peaks,
    current: usize,
}

impl OverTime {
    pub fn new(warmup: u64, measured: u64) -> Self {
        let part = |before: u64, count: u64, most_rows: u64, is_warmup: bool| {
            let rows = count.min(most_rows);
            (1..=rows).map(move |row| Row { last_number: before + count * row / rows, is_warmup, ..Row::default() })
        };
        let rows = part(0, warmup, WARMUP_ROWS, true).chain(part(warmup, measured, MEASURED_ROWS, false));
        Self { rows: rows.collect(), peaks: Peaks::default(), current: 0 }
    }

    /// Requests must come in order of their numbers.
    #[inline]
    pub fn row_for(&mut self, number: u64, now: Time) -> u32 {
        if number > self.rows[self.current].last_number {
            self.rows[self.current].peaks = std::mem::take(&mut self.peaks);
            self.current += 1;
        }
        self.rows[self.current].time = now;
        self.current as u32
    }

    pub fn with_peaks(&self) -> impl Iterator<Item = (&Row, Peaks)> {
        self.rows
            .iter()
            .enumerate()
            .map(|(index, row)| (row, if index == self.current { self.peaks } else { row.peaks }))
    }
}

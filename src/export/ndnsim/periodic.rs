//! What the tracers that count by period share: when a period ends.

use crate::Time;
use crate::events::Event;
use crate::export::log::Layout;
use crate::network::Network;
use std::io::{self, Write};

/// Some gigabytes. Idle periods have rows too, so a long run with a short period could fill any disk.
const MAX_ROWS: u64 = 100_000_000;

pub(in crate::export) trait Counts {
    fn header(&self) -> &'static str;

    fn rows_in_a_period(&self) -> usize;

    fn count(&mut self, event: &Event, network: &Network);

    /// Writes the counts of the period that lasts until just before `end`, and starts them afresh.
    fn end_period(&mut self, end: Time, length: Time, out: &mut dyn Write) -> io::Result<()>;
}

pub(in crate::export) struct Periodic {
    length: Time,
    end: Time,
    counts: Box<dyn Counts>,
}

impl Periodic {
    pub fn new(length: Time, counts: Box<dyn Counts>) -> Self {
        Self { length, end: length, counts }
    }
}

impl Layout for Periodic {
    fn header(&self) -> &'static str {
        self.counts.header()
    }

    fn add(&mut self, event: &Event, network: &Network, out: &mut dyn Write) -> io::Result<()> {
        while event.time >= self.end {
            if (event.time / self.length).saturating_mul(self.counts.rows_in_a_period() as u64) > MAX_ROWS {
                return Err(io::Error::other(format!("it would pass {MAX_ROWS} rows; choose a longer period")));
            }
            self.counts.end_period(self.end, self.length, out)?;
            self.end += self.length;
        }
        self.counts.count(event, network);
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.counts.end_period(self.end, self.length, out)
    }
}

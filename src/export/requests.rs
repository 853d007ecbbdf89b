//! The request log: a CSV row for each measured chunk, in the order in which they were asked for.

use super::log::Layout;
use super::table::csv_text;
use crate::events::{Delivery, Event, EventKind, Subject};
use crate::network::Network;
use crate::units::{to_ms, to_seconds};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::io::{self, Write};

/// Holds a row back only while an earlier request is still open.
pub(super) struct RequestLog {
    names: Vec<String>,
    /// From the oldest open request on, the event that ended each.
    waiting: VecDeque<Option<Event>>,
    rows_written: u64,
    /// The row of each open request, by its number and chunk.
    open: FxHashMap<(u64, u32), u64>,
}

impl RequestLog {
    pub fn new(network: &Network) -> Self {
        let names = network.topology.nodes.iter().map(|node| csv_text(&node.name)).collect();
        Self { names, waiting: VecDeque::new(), rows_written: 0, open: FxHashMap::default() }
    }

    fn write_row(&self, end: &Event, out: &mut dyn Write) -> io::Result<()> {
        let Subject { node, request, name, .. } = end.subject;
        let (EventKind::Done(Delivery { started, tries, .. }) | EventKind::Failed { started, tries }) = end.kind else {
            return Ok(());
        };
        write!(out, "{},{},{},{},", to_seconds(started), self.names[node as usize], name.content(), name.chunk())?;
        let EventKind::Done(Delivery { served_by, hops, from_cache, off_path, .. }) = end.kind else {
            return writeln!(out, ",,,{tries},failed,{request}");
        };
        let outcome = match (from_cache, off_path) {
            (false, _) => "producer",
            (true, false) => "on-path",
            (true, true) => "off-path",
        };
        let (server, latency_ms) = (&self.names[served_by as usize], to_ms(end.time - started));
        writeln!(out, "{server},{hops},{latency_ms},{tries},{outcome},{request}")
    }
}

impl Layout for RequestLog {
    fn header(&self) -> &'static str {
        "time_s,consumer,content,chunk,served_by,hops,latency_ms,tries,outcome,request"
    }

    fn add(&mut self, event: &Event, _: &Network, out: &mut dyn Write) -> io::Result<()> {
        let key = (event.subject.request, event.subject.name.chunk());
        match event.kind {
            EventKind::Held | EventKind::Start if event.subject.measured && !self.open.contains_key(&key) => {
                self.open.insert(key, self.rows_written + self.waiting.len() as u64);
                self.waiting.push_back(None);
            }
            EventKind::Done(_) | EventKind::Failed { .. } => {
                let Some(row) = self.open.remove(&key) else { return Ok(()) };
                self.waiting[(row - self.rows_written) as usize] = Some(event.clone());
                while let Some(Some(end)) = self.waiting.front() {
                    self.write_row(end, out)?;
                    self.waiting.pop_front();
                    self.rows_written += 1;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

//! CsTracer: each node's cache hits and misses in each period.

use super::node_words;
use super::periodic::Counts;
use crate::Time;
use crate::events::{Event, EventKind};
use crate::network::Network;
use crate::units::to_seconds;
use std::io::{self, Write};

pub(in crate::export) struct CacheCounts {
    nodes: Vec<String>,
    misses_and_hits: Vec<[u64; 2]>,
}

impl CacheCounts {
    pub fn new(network: &Network) -> Self {
        Self { nodes: node_words(network), misses_and_hits: vec![[0; 2]; network.topology.nodes.len()] }
    }
}

impl Counts for CacheCounts {
    /// ndnSIM's own header ends with a tab.
    fn header(&self) -> &'static str {
        "Time\tNode\tType\tPackets\t"
    }

    fn rows_in_a_period(&self) -> usize {
        2 * self.nodes.len()
    }

    fn count(&mut self, event: &Event, _: &Network) {
        if let EventKind::Lookup { hit } = event.kind {
            self.misses_and_hits[event.subject.node as usize][usize::from(hit)] += 1;
        }
    }

    fn end_period(&mut self, end: Time, _: Time, out: &mut dyn Write) -> io::Result<()> {
        let time = to_seconds(end);
        for (node, counts) in self.nodes.iter().zip(&mut self.misses_and_hits) {
            let [misses, hits] = std::mem::take(counts);
            writeln!(out, "{time}\t{node}\tCacheHits\t{hits}\n{time}\t{node}\tCacheMisses\t{misses}")?;
        }
        Ok(())
    }
}

//! AppDelayTracer: two rows for each Data that reaches a consumer.

use super::node_words;
use crate::events::{Delivery, Event, EventKind};
use crate::export::log::Layout;
use crate::network::Network;
use crate::units::to_seconds;
use std::io::{self, Write};

pub(in crate::export) struct AppDelay {
    nodes: Vec<String>,
}

impl AppDelay {
    pub fn new(network: &Network) -> Self {
        Self { nodes: node_words(network) }
    }
}

impl Layout for AppDelay {
    fn header(&self) -> &'static str {
        "Time\tNode\tAppId\tSeqNo\tType\tDelayS\tDelayUS\tRetxCount\tHopCount"
    }

    fn add(&mut self, event: &Event, _: &Network, out: &mut dyn Write) -> io::Result<()> {
        let EventKind::Done(Delivery { started, last_sent, tries, hops, .. }) = event.kind else { return Ok(()) };
        let (time, node) = (to_seconds(event.time), &self.nodes[event.subject.node as usize]);
        let content = event.subject.name.content();
        for (kind, since, sends) in [("LastDelay", last_sent, 1), ("FullDelay", started, tries)] {
            let (seconds, microseconds) = (to_seconds(event.time - since), (event.time - since) as f64 / 1e3);
            writeln!(out, "{time}\t{node}\t0\t{content}\t{kind}\t{seconds}\t{microseconds}\t{sends}\t{hops}")?;
        }
        Ok(())
    }
}

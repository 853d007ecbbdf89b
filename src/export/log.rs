//! Logs: files that are written from the engine's events while it runs.

use super::ndnsim::{AppDelay, CacheCounts, FaceCounts, Periodic};
use super::requests::RequestLog;
use crate::events::{Detail, Event};
use crate::network::Network;
use crate::{Error, Result, Simulation, Time};
use std::io::{self, BufWriter, Write};

/// Few enough engine events that those which wait to be written take little memory.
const SLICE: u64 = 1 << 13;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LogKind {
    Requests,
    AppDelay,
    Cs,
    L3Rate,
}

impl LogKind {
    const NAMES: [&str; 4] = ["requests", "app-delay", "cs", "l3-rate"];

    fn detail(self) -> Detail {
        match self {
            Self::Requests | Self::AppDelay => Detail::Outcomes,
            Self::Cs | Self::L3Rate => Detail::Packets,
        }
    }
}

/// Turns events, which come in order of time, into the rows of one kind of log.
pub(super) trait Layout {
    fn header(&self) -> &'static str;

    fn add(&mut self, event: &Event, network: &Network, out: &mut dyn Write) -> io::Result<()>;

    fn finish(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

pub(crate) struct Log<'a> {
    kind: LogKind,
    period: Time,
    out: BufWriter<Box<dyn Write + 'a>>,
}

impl<'a> Log<'a> {
    /// `period` is the time between rows, in the layouts that count by period.
    pub fn new(kind: LogKind, period: Time, out: Box<dyn Write + 'a>) -> Self {
        Self { kind, period: period.max(1), out: BufWriter::with_capacity(1 << 16, out) }
    }

    fn layout(&self, simulation: &Simulation) -> Box<dyn Layout> {
        let network = simulation.network();
        match self.kind {
            LogKind::Requests => Box::new(RequestLog::new(network)),
            LogKind::AppDelay => Box::new(AppDelay::new(network)),
            LogKind::Cs => Box::new(Periodic::new(self.period, Box::new(CacheCounts::new(network)))),
            LogKind::L3Rate => Box::new(Periodic::new(self.period, Box::new(FaceCounts::new(simulation)))),
        }
    }

    fn write(&mut self, rows: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let name = LogKind::NAMES[self.kind as usize];
        rows(&mut self.out).map_err(|cause| Error::new("", format!("the {name} log cannot be written: {cause}")))
    }
}

/// Runs a fresh simulation to its end, writing the logs as it goes.
pub(crate) fn record(simulation: &mut Simulation, logs: &mut [Log], on_progress: &mut dyn FnMut(f64)) -> Result<()> {
    simulation.listen(logs.iter().map(|log| log.kind.detail()).max().unwrap_or_default());
    let mut layouts = Vec::new();
    for log in logs.iter_mut() {
        let layout = log.layout(simulation);
        log.write(&mut |out| writeln!(out, "{}", layout.header()))?;
        layouts.push(layout);
    }
    loop {
        let is_finished = simulation.advance(SLICE)?;
        let events = simulation.take_events();
        for (log, layout) in logs.iter_mut().zip(&mut layouts) {
            log.write(&mut |out| events.iter().try_for_each(|event| layout.add(event, simulation.network(), out)))?;
            if is_finished {
                log.write(&mut |out| layout.finish(out).and_then(|()| out.flush()))?;
            }
        }
        on_progress(simulation.progress());
        if is_finished {
            return Ok(());
        }
    }
}

//! The second pass over a trace, which turns its lines into requests as the run needs them.

use super::census::Census;
use super::records::{Records, fingerprint};
use crate::input::counted;
use crate::units::END_OF_TIME;
use crate::workload::{Clock, Request, Requests, Setting};
use crate::{Error, Random, Result, Time};
use rustc_hash::FxHashMap;

pub(super) enum Pace {
    Recorded { speedup: f64 },
    Made(Clock),
}

pub(super) struct Replay {
    records: Records,
    /// For each fingerprint, the content's number.
    contents: FxHashMap<u64, u32>,
    /// For each fingerprint, the client's consumer.
    clients: FxHashMap<u64, u32>,
    consumers: u32,
    random: Random,
    pace: Pace,
    first_stamp: Option<i128>,
    time: Time,
}

impl Replay {
    pub fn new(records: Records, census: Census, pace: Pace, setting: &Setting, notes: &mut Vec<String>) -> Self {
        Self {
            records,
            contents: census.contents,
            clients: assign_consumers(census.clients, setting.consumers, notes),
            consumers: setting.consumers.len() as u32,
            random: Random::new(setting.seed, "requests"),
            pace,
            first_stamp: None,
            time: 0,
        }
    }
}

/// If every client has a consumer's name, it is that consumer. Otherwise clients are dealt out as they first appear.
fn assign_consumers(
    mut clients: FxHashMap<u64, u32>,
    consumers: &[&str],
    notes: &mut Vec<String>,
) -> FxHashMap<u64, u32> {
    let by_name: FxHashMap<u64, u32> = consumers.iter().map(|name| fingerprint(name)).zip(0..).collect();
    if clients.keys().all(|client| by_name.contains_key(client)) {
        return by_name;
    }
    let (these, those) = (counted(clients.len() as u64, "client"), counted(consumers.len() as u64, "consumer"));
    let advice =
        if clients.len() < consumers.len() { " With client_column \"none\", all consumers would ask." } else { "" };
    notes.push(format!("Dealt the trace's {these} out to the {those} in turn.{advice}"));
    clients.values_mut().for_each(|index| *index %= consumers.len() as u32);
    clients
}

pub(super) fn changed(path: &str) -> Error {
    Error::new(path, "changed while it was being read, or is a pipe, which can be read only once")
}

impl Requests for Replay {
    fn next(&mut self, now: Time) -> Result<Request> {
        let record = self.records.next()?;
        let changed = || changed(&self.records.path);
        let record = record.ok_or_else(changed)?;
        let content = *self.contents.get(&record.content).ok_or_else(changed)?;
        let consumer = match record.client {
            Some(client) => *self.clients.get(&client).ok_or_else(changed)?,
            None => self.random.below(self.consumers),
        };
        self.time = match &mut self.pace {
            Pace::Made(clock) => clock.next(now),
            Pace::Recorded { speedup } => {
                let stamp = record.time.ok_or_else(changed)?;
                let elapsed = (stamp - *self.first_stamp.get_or_insert(stamp)).clamp(0, END_OF_TIME.into()) as Time;
                let scaled = if *speedup == 1.0 { elapsed } else { (elapsed as f64 / *speedup + 0.5) as Time };
                scaled.clamp(self.time, END_OF_TIME)
            }
        };
        Ok(Request { time: self.time, consumer, content })
    }
}

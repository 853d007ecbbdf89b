//! Requests from the lines of a log.

use super::keep::Sieve;
use super::records::{Record, fingerprint};
use super::site::{self, Slot};
use super::times::TimeReader;
use super::{Trace, sizes};
use crate::input::number::Decimals;
use crate::input::requests::logs::{Entry, Log};
use crate::input::{fault, quoted};
use crate::random::mix;
use crate::{Error, Result};

pub(super) struct LogReader {
    log: Log,
    site: Option<Slot>,
    names_sites: bool,
    wanted: Wanted,
}

/// For formats with no columns to choose from: which of their fields the user has not turned off.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub times: bool,
    pub clients: bool,
    pub sizes: bool,
}

impl Wanted {
    pub fn of(trace: &Trace, is_log: bool) -> Result<Self> {
        let columns = [
            (&trace.content_column, "content_column", if is_log { "path" } else { "auto" }),
            (&trace.time_column, "time_column", "none"),
            (&trace.client_column, "client_column", "none"),
            (&trace.size_column, "size_column", "none"),
        ];
        if let Some((_, parameter, _)) =
            columns.iter().find(|(column, _, other)| !column.is("auto") && !column.is(other))
        {
            let cause = match is_log {
                true => "cannot be chosen in a log; set format to trace-csv to read it as a table",
                false => "cannot be chosen in a binary trace",
            };
            return Err(Error::new(*parameter, cause));
        }
        let [_, times, clients, sizes] = columns.map(|(column, ..)| column.is("auto"));
        Ok(Self { times, clients, sizes })
    }
}

impl LogReader {
    pub fn new(log: Log, head: &str, trace: &Trace, notes: &mut Vec<String>) -> Result<Self> {
        let entries: Vec<Entry> = head.lines().take(200).filter_map(|line| log.parse(line).ok()).collect();
        let (site, names_sites) = (Slot::of_site(&entries), trace.content_column.is("auto"));
        if let Some((slot, first)) = site.zip(entries.first()).filter(|_| names_sites) {
            notes.push(format!(
                "Took the site, such as {}, as part of a content's name; content_column \"path\" leaves it out.",
                quoted(slot.site_in(first))
            ));
        }
        Ok(Self { log, site, names_sites, wanted: Wanted::of(trace, true)? })
    }

    /// Nothing for a request that is left out, and an error for a line that is no request.
    #[inline]
    pub fn record(&self, line: &str, sieve: &mut Sieve, doubt: &mut dyn FnMut(&str)) -> Result<Option<Record>> {
        let entry = self.log.parse(line).map_err(fault)?;
        let times = if self.log == Log::Squid { TimeReader::SECONDS } else { TimeReader::Dates { day_first: None } };
        let time = self.wanted.times.then(|| times.nanoseconds(entry.time)).transpose()?;
        if !sieve.passes_http(entry.method, entry.url, entry.status, entry.result) {
            return Ok(None);
        }
        let mut content = fingerprint(entry.url);
        if let Some(slot) = self.site.filter(|_| self.names_sites) {
            content = mix(content) ^ fingerprint(&slot.site_in(&entry).to_ascii_lowercase());
        }
        let size = self.wanted.sizes.then(|| sizes::bytes_or_doubt(entry.size, Decimals::Unstated, 1.0, doubt));
        let client = self.wanted.clients.then(|| fingerprint(site::client(&entry, self.site)));
        Ok(Some(Record { content, time, client, size: size.flatten() }))
    }
}

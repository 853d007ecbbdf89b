//! The first pass over a trace, which counts it in memory that follows its distinct contents.

use super::columns::Columns;
use super::format::TraceFormat;
use super::records::{COMMENT, MARKER, Records, SkippedLine, Troubles};
use super::times::MAX_DURATION_S;
use crate::input::limits::MAX_TRACE_NAMES;
use crate::input::{counted, excerpt, fault, locate, quoted};
use crate::limits::MAX_CHUNKS;
use crate::units::SECOND;
use crate::{Error, Result};
use rustc_hash::FxHashMap;
use serde::Serialize;

const SHOWN_ROWS: usize = 5;

/// What a trace holds. Columns count from 1.
#[derive(Debug, Default, Serialize)]
pub(crate) struct TraceSummary {
    pub requests: u64,
    pub distinct_contents: u32,
    pub distinct_clients: Option<usize>,
    /// Present where the times can be replayed.
    pub duration_s: Option<f64>,
    pub has_sizes: bool,
    pub has_header: bool,
    /// The header, or else the first row.
    pub columns: Vec<String>,
    /// The first rows of data, if the trace is a table.
    pub rows: Vec<Vec<String>>,
    /// The main one of `content_columns`.
    pub content_column: Option<usize>,
    pub content_columns: Vec<usize>,
    pub time_column: Option<usize>,
    pub client_column: Option<usize>,
    pub size_column: Option<usize>,
    /// Requests that `keep` does not count.
    pub requests_left_out: u64,
    pub lines_skipped: u64,
    pub skipped: Vec<SkippedLine>,
}

#[derive(Default)]
pub(super) struct Census {
    pub summary: TraceSummary,
    pub notes: Vec<String>,
    /// For each fingerprint, its index by first appearance; later, its number by popularity.
    pub contents: FxHashMap<u64, u32>,
    /// For each fingerprint, its index by first appearance.
    pub clients: FxHashMap<u64, u32>,
    request_counts: Vec<u32>,
    /// The largest seen for each content. Empty until a size is met.
    sizes: Vec<u64>,
    span: Option<Span>,
}

#[derive(Clone, Copy)]
struct Span {
    first: i128,
    last: i128,
    latest: i128,
    /// Requests with an earlier time than one before them.
    out_of_order: u64,
    /// Requests with the same time as the one before them.
    simultaneous: u64,
}

impl Span {
    fn at(time: i128) -> Self {
        Self { first: time, last: time, latest: time, out_of_order: 0, simultaneous: 0 }
    }
}

fn index_of(names: &mut FxHashMap<u64, u32>, fingerprint: u64) -> usize {
    let next = names.len() as u32;
    *names.entry(fingerprint).or_insert(next) as usize
}

impl Census {
    pub fn take(mut records: Records, most_requests: u64) -> Result<Self> {
        let mut census = Self::default();
        while census.summary.requests < most_requests
            && let Some(record) = records.next()?
        {
            census.summary.requests += 1;
            census.count_content(record.content, record.size);
            if let Some(client) = record.client {
                index_of(&mut census.clients, client);
            }
            if let Some(time) = record.time {
                let span = census.span.get_or_insert(Span::at(time));
                span.simultaneous += u64::from(time == span.last && census.summary.requests > 1);
                span.out_of_order += u64::from(time < span.latest);
                (span.last, span.latest) = (time, time.max(span.latest));
            }
            if census.contents.len() + census.clients.len() > MAX_TRACE_NAMES {
                let cause = format!(
                    "has more than {MAX_TRACE_NAMES} distinct contents and clients, which is the limit; set requests to replay only its start"
                );
                return Err(Error::new(&records.path, cause));
            }
        }
        census.sum_up(records)?;
        Ok(census)
    }

    #[inline]
    fn count_content(&mut self, fingerprint: u64, size: Option<u64>) {
        let index = index_of(&mut self.contents, fingerprint);
        match self.request_counts.get_mut(index) {
            Some(count) => *count = count.saturating_add(1),
            None => self.request_counts.push(1),
        }
        if let Some(size) = size {
            self.sizes.resize(self.request_counts.len(), 0);
            self.sizes[index] = self.sizes[index].max(size);
        }
    }

    fn sum_up(&mut self, records: Records) -> Result<()> {
        let Records { path, sieve, skipped, doubtful, .. } = &records;
        // Most lines failing is a wrong format or column, not a few broken lines.
        let failed = skipped
            .first
            .iter()
            .find(|line| ![COMMENT, MARKER].contains(&line.cause.as_str()))
            .filter(|_| skipped.count > self.summary.requests + sieve.left_out());
        if let Some(SkippedLine { line, cause, text }) = failed {
            let cause = format!("most lines are not requests, such as {}: {cause}", quoted(text));
            return Err(locate(fault(cause), path, *line));
        }
        if self.summary.requests == 0 && sieve.left_out() > 0 {
            let cause =
                format!("has only {} that a cache would not keep; set keep to all to count them", sieve.causes());
            return Err(Error::new(path, cause));
        }
        if self.summary.requests == 0 {
            return Err(Error::new(path, "has no requests"));
        }
        self.notes.extend(records.encoding_note().into_iter().chain(records.notes.iter().cloned()));
        self.notes.extend(sieve.notes());
        self.notes.extend(troubles_note("Skipped", "line", skipped));
        self.notes.extend(troubles_note("Kept", "doubtful request", doubtful));
        if self.summary.requests >= 10 && self.contents.len() as u64 == self.summary.requests {
            self.notes.push(
                "No content is asked for twice, so no cache can hit. Check content_column and separator.".to_owned(),
            );
        }
        let reader = records.table().filter(|_| records.format == TraceFormat::Table);
        let number = |role: fn(&Columns) -> Option<usize>| Some(role(&reader?.columns)? + 1);
        let shown = |cells: &Vec<String>| cells.iter().map(|cell| excerpt(cell)).collect::<Vec<_>>();
        let first_row = reader.and_then(|reader| reader.table.header.as_ref().or(reader.table.sample.first()));
        self.summary = TraceSummary {
            requests: self.summary.requests,
            distinct_contents: self.contents.len() as u32,
            distinct_clients: Some(self.clients.len()).filter(|&count| count > 0),
            duration_s: self.duration_s(),
            has_sizes: !self.sizes.is_empty(),
            has_header: records.table().is_some_and(|reader| reader.table.header.is_some()),
            columns: first_row.map(shown).unwrap_or_default(),
            rows: reader.iter().flat_map(|reader| &reader.table.sample).take(SHOWN_ROWS).map(shown).collect(),
            content_column: number(|columns| Some(columns.main_content())),
            content_columns: reader.iter().flat_map(|reader| &reader.columns.content).map(|index| index + 1).collect(),
            time_column: number(|columns| columns.time),
            client_column: number(|columns| columns.client),
            size_column: number(|columns| columns.size),
            requests_left_out: sieve.left_out(),
            lines_skipped: skipped.count,
            skipped: skipped.first.clone(),
        };
        Ok(())
    }

    fn duration_s(&mut self) -> Option<f64> {
        let Span { first, last, latest, out_of_order, .. } = self.span?;
        let duration_s = (latest - first) as f64 / SECOND as f64;
        let unusable = if last < first || out_of_order > self.summary.requests / 4 * 3 + 2 {
            "are not in order, and requests keep the file's order. Sort the file by time to use them"
        } else if latest == first {
            "are all the same"
        } else if duration_s > MAX_DURATION_S {
            "span more than 100 years. Check time_format"
        } else {
            if out_of_order > 0 {
                let requests = counted(out_of_order, "request");
                self.notes.push(format!("Found {requests} out of order in time; each starts with the one before it."));
            }
            return Some(duration_s);
        };
        self.notes.push(format!("The times are not used, because they {unusable}."));
        None
    }

    /// For a replay at the recorded times, if those are so coarse that most requests start in bursts.
    pub fn bursts_note(&self) -> Option<String> {
        let share = self.span?.simultaneous * 100 / self.summary.requests;
        (share >= 50 && self.summary.requests >= 100).then(|| {
            format!(
                "{share}% of the requests have the same time as the one before, and start with it. If the times are \
                 rounded, more Interests aggregate than really did; arrivals set to poisson spreads them."
            )
        })
    }

    /// Numbers contents from 1, the most requested first and ties in the file's order. With `chunk_bytes`, returns
    /// their chunks in that order.
    pub fn number_by_popularity(&mut self, chunk_bytes: Option<u32>, notes: &mut Vec<String>) -> Option<Vec<u32>> {
        let mut numbers = std::mem::take(&mut self.request_counts);
        let mut order: Vec<u64> =
            numbers.iter().zip(0..).map(|(&count, index)| u64::from(!count) << 32 | index).collect();
        order.sort_unstable();
        let indexes = order.iter().map(|&key| key as u32 as usize);
        indexes.clone().zip(1..).for_each(|(index, number)| numbers[index] = number);
        self.contents.values_mut().for_each(|index| *index = numbers[*index as usize]);
        let sizes = std::mem::take(&mut self.sizes);
        if chunk_bytes.is_none() && !sizes.is_empty() {
            notes.push("The trace's sizes are not used; use_sizes turns them into chunks.".to_owned());
        }
        let chunk_bytes = u64::from(chunk_bytes?.max(1));
        if sizes.iter().any(|size| size.div_ceil(chunk_bytes) > MAX_CHUNKS.into()) {
            notes.push(format!(
                "Cut the largest contents to {MAX_CHUNKS} chunks; raise catalog.chunk_bytes to keep them whole."
            ));
        }
        let chunks = |index: usize| {
            sizes.get(index).map_or(1, |size| size.div_ceil(chunk_bytes).clamp(1, MAX_CHUNKS.into()) as u32)
        };
        Some(indexes.map(chunks).collect())
    }
}

fn troubles_note(verb: &str, noun: &str, troubles: &Troubles) -> Option<String> {
    let shown = troubles
        .first
        .iter()
        .map(|SkippedLine { line, cause, text }| format!("line {line}, {}: {cause}", quoted(text)));
    let more = if troubles.count > troubles.first.len() as u64 { "; …" } else { "" };
    (troubles.count > 0)
        .then(|| format!("{verb} {} ({}{more}).", counted(troubles.count, noun), shown.collect::<Vec<_>>().join("; ")))
}

//! A trace in any format as a stream of requests. Lines that are not requests are counted.

use super::Trace;
use super::format::TraceFormat;
use super::keep::Sieve;
use super::log_reader::{LogReader, Wanted};
use super::table_reader::TableReader;
use crate::input::requests::logs::Log;
use crate::input::requests::names;
use crate::input::requests::oracle::{Oracle, is_oracle};
use crate::input::row::Row;
use crate::input::table::{Choices, HeaderChoice, Table, is_comment};
use crate::input::{Bytes, Lines, counted, excerpt, fault, locate, with_joined_accents};
use crate::random::mix;
use crate::topology::import::Format;
use crate::units::SECOND;
use crate::{Error, Result};
use serde::Serialize;

const SHOWN_LINES: usize = 5;
pub(super) const COMMENT: &str = "it is a comment";
/// LIRS traces have lines with only a star.
pub(super) const MARKER: &str = "it is a marker";

/// Names are kept as fingerprints, so that a long URL takes no more memory than a number.
pub(super) struct Record {
    pub content: u64,
    /// In nanoseconds, from any origin.
    pub time: Option<i128>,
    pub client: Option<u64>,
    pub size: Option<u64>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct SkippedLine {
    pub line: u64,
    pub cause: String,
    pub text: String,
}

/// How many lines had some trouble, and the first few of them.
#[derive(Default)]
pub(super) struct Troubles {
    pub count: u64,
    pub first: Vec<SkippedLine>,
}

impl Troubles {
    fn add(&mut self, line: u64, cause: &str, text: &str) {
        self.count += 1;
        if self.first.len() < SHOWN_LINES {
            self.first.push(SkippedLine { line, cause: cause.to_owned(), text: excerpt(text) });
        }
    }
}

pub(super) struct Records {
    pub path: String,
    pub format: TraceFormat,
    source: Source,
    pub notes: Vec<String>,
    pub sieve: Sieve,
    pub skipped: Troubles,
    /// Requests that count although something in them is amiss.
    pub doubtful: Troubles,
}

enum Source {
    Table(Lines, Box<TableReader>, Row),
    Log(Lines, LogReader),
    Oracle(Oracle, Wanted),
}

/// Different ids have the same fingerprint with a chance of about one in 2^64 for each pair.
#[inline]
pub(super) fn fingerprint(name: &str) -> u64 {
    let name = with_joined_accents(name);
    let word = |bytes: &[u8]| bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    name.as_bytes().chunks(8).fold(mix(name.len() as u64), |state, bytes| mix(state ^ word(bytes)))
}

impl Records {
    pub fn new(bytes: Bytes<'static>, trace: &Trace) -> Result<Self> {
        let (path, mut notes) = (bytes.path.clone(), Vec::new());
        let opened = match (trace.format, is_oracle(&bytes.block)) {
            (TraceFormat::Auto, true) | (TraceFormat::OracleGeneral, _) => open_oracle(bytes, trace, &mut notes),
            _ => open_text(Lines::of(bytes)?, trace, &mut notes),
        };
        let (format, source) = opened.map_err(|cause| locate(cause, &path, 0))?;
        let (skipped, doubtful) = Default::default();
        Ok(Self { path, format, source, notes, sieve: Sieve::new(trace.keep), skipped, doubtful })
    }

    pub fn table(&self) -> Option<&TableReader> {
        if let Source::Table(_, reader, _) = &self.source { Some(reader) } else { None }
    }

    pub fn encoding_note(&self) -> Option<String> {
        match &self.source {
            Source::Table(lines, ..) | Source::Log(lines, _) => lines.encoding_note(),
            Source::Oracle(..) => None,
        }
    }

    pub fn next(&mut self) -> Result<Option<Record>> {
        let Self { path, source, notes, sieve, skipped, doubtful, .. } = self;
        match source {
            Source::Table(lines, reader, row) => {
                let (table, mut row_line) = (&reader.table, 0);
                while let Some((number, line)) = lines.next()? {
                    let is_comment = !row.is_open() && table.is_comment(line);
                    if !row.is_open() {
                        row_line = number;
                        let is_above = number < table.first_line && !(is_comment && table.could_be_row(line));
                        if is_above || line.trim_start().is_empty() {
                            continue;
                        }
                    }
                    let doubt = &mut |cause: &str| doubtful.add(row_line, cause, line);
                    let record = if is_comment {
                        Err(fault(COMMENT))
                    } else if reader.takes_whole_lines {
                        TableReader::whole_line(line, doubt)
                    } else {
                        match table.read(row, line) {
                            Ok(true) if row.width() > 0 => reader.record(row, sieve, doubt),
                            Ok(_) => continue,
                            Err(_) => break,
                        }
                    };
                    match record {
                        Ok(None) => {}
                        Ok(record) => return Ok(record),
                        Err(cause) => skipped.add(row_line, cause.message(), line),
                    }
                }
                row.end().map_err(|cause| locate(cause, path, row_line))?;
            }
            Source::Log(lines, reader) => {
                while let Some((number, line)) = lines.next()? {
                    let doubt = &mut |cause: &str| doubtful.add(number, cause, line);
                    match if is_comment(line) { Err(fault(COMMENT)) } else { reader.record(line, sieve, doubt) } {
                        Ok(None) => {}
                        Ok(record) => return Ok(record),
                        Err(_) if line.trim_start().is_empty() => {}
                        Err(cause) => skipped.add(number, cause.message(), line),
                    }
                }
            }
            Source::Oracle(oracle, wanted) => {
                while let Some(request) = oracle.next()? {
                    if request.bytes > 0 || sieve.passes_despite("of size 0, which libCacheSim leaves out too") {
                        let time = wanted.times.then_some(i128::from(request.seconds) * i128::from(SECOND));
                        let size = wanted.sizes.then_some(request.bytes.into());
                        return Ok(Some(Record { content: mix(request.id), time, client: None, size }));
                    }
                }
                if let left @ 1.. = oracle.bytes_left_over() {
                    let bytes = counted(left as u64, "byte");
                    notes.push(format!(
                        "The file ends with {bytes} that make no whole request; it seems to be cut short."
                    ));
                }
            }
        }
        Ok(None)
    }
}

fn open_oracle(bytes: Bytes<'static>, trace: &Trace, notes: &mut Vec<String>) -> Result<(TraceFormat, Source)> {
    if !is_oracle(&bytes.block) {
        notes
            .push("The file does not look like oracleGeneral: its numbers of next requests do not point ahead.".into());
    }
    Ok((TraceFormat::OracleGeneral, Source::Oracle(Oracle::new(bytes), Wanted::of(trace, false)?)))
}

fn open_text(lines: Lines, trace: &Trace, notes: &mut Vec<String>) -> Result<(TraceFormat, Source)> {
    let network = Format::of(lines.head(), lines.path());
    if trace.format == TraceFormat::Auto && network != Format::EdgeList {
        let cause = format!("looks like a network ({}), not a trace; if it is a trace, set format", network.name());
        return Err(Error::new(lines.path(), cause));
    }
    let chosen_names = |row: &[String]| row.iter().filter(|name| trace.content_column.names(name)).count();
    let choices = Choices { separator: trace.separator, header: trace.header };
    let table = Table::of(lines.head(), choices, &|row| names::count_known(row) + chosen_names(row));
    let format = if trace.format == TraceFormat::Auto { TraceFormat::of(lines.head(), &table) } else { trace.format };
    let source = match format {
        TraceFormat::CommonLog | TraceFormat::Squid => {
            let log = if format == TraceFormat::Squid { Log::Squid } else { Log::Common };
            let reader = LogReader::new(log, lines.head(), trace, notes)?;
            Source::Log(lines, reader)
        }
        _ => {
            // Among ids of several words, one of a single word is no title.
            let has_no_title = format == TraceFormat::Ids && table.width > 1 && table.header.is_none();
            let no_header = Choices { header: HeaderChoice::None, ..choices };
            let table = if has_no_title { Table::of(lines.head(), no_header, &|_| 0) } else { table };
            let row = Row::new(table.separator);
            Source::Table(lines, Box::new(TableReader::new(table, format, trace, notes)?), row)
        }
    };
    Ok((format, source))
}

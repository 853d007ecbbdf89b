//! A trace in any format as a stream of requests. Lines that are not requests are counted.

use super::columns::{self, Columns};
use super::format::TraceFormat;
use super::logs::{self, Fields};
use super::times::TimeReader;
use super::{Trace, sizes};
use crate::input::number::Decimals;
use crate::input::row::{Row, Separator};
use crate::input::table::{Table, is_comment, plain_name};
use crate::input::{Lines, excerpt, fault, locate, with_joined_accents};
use crate::random::mix;
use crate::topology::import::Format;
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
    pub format: TraceFormat,
    pub lines: Lines,
    pub layout: Layout,
    pub notes: Vec<String>,
    pub skipped: Troubles,
    /// Requests that count although something in them is amiss.
    pub doubtful: Troubles,
    row: Row,
}

pub(super) struct Layout {
    pub table: Table,
    pub columns: Columns,
    times: Option<TimeReader>,
    has_clients: bool,
    /// If there are sizes: their decimal mark, and the bytes in the unit that the header gives.
    sizes: Option<(Decimals, f64)>,
}

/// Different ids have the same fingerprint with a chance of about one in 2^64 for each pair.
#[inline]
pub(super) fn fingerprint(name: &str) -> u64 {
    let name = with_joined_accents(name);
    let word = |bytes: &[u8]| bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    name.as_bytes().chunks(8).fold(mix(name.len() as u64), |state, bytes| mix(state ^ word(bytes)))
}

impl Records {
    pub fn new(lines: Lines, trace: &Trace) -> Result<Self> {
        let network = Format::of(lines.head(), lines.path());
        if trace.format == TraceFormat::Auto && network != Format::EdgeList {
            let cause = format!("looks like a network ({}), not a trace; if it is a trace, set format", network.name());
            return Err(Error::new(lines.path(), cause));
        }
        let is_chosen = |name: &&String| trace.content_column.is(name);
        let table = Table::of(lines.head(), &|row| columns::known_names(row) + row.iter().filter(is_chosen).count());
        let format =
            if trace.format == TraceFormat::Auto { TraceFormat::of(lines.head(), &table) } else { trace.format };
        let mut notes = Vec::new();
        let layout = match format {
            TraceFormat::CommonLog => Layout::of_log(table, TimeReader::Dates { day_first: None }, trace),
            TraceFormat::Squid => Layout::of_log(table, TimeReader::SECONDS, trace),
            _ => Layout::of_table(table, format, trace, &mut notes),
        };
        let layout = layout.map_err(|cause| locate(cause, lines.path(), 0))?;
        Ok(Self {
            format,
            lines,
            layout,
            notes,
            skipped: Troubles::default(),
            doubtful: Troubles::default(),
            row: Row::default(),
        })
    }

    pub fn next(&mut self) -> Result<Option<Record>> {
        let mut row_line = 0;
        while let Some((number, line)) = self.lines.next()? {
            if !self.row.is_open() {
                row_line = number;
                if number < self.layout.table.first_line || line.trim_start().is_empty() {
                    continue;
                }
            }
            let fields = match self.format {
                _ if !self.row.is_open() && is_comment(line) => Err(COMMENT),
                TraceFormat::CommonLog => logs::common_log(line),
                TraceFormat::Squid => logs::squid(line),
                TraceFormat::Ids if self.layout.takes_whole_lines() => whole_line(line),
                _ => match self.row.read(line, self.layout.table.separator) {
                    Ok(true) if self.row.width() > 0 => self.layout.fields(&self.row),
                    Ok(_) => continue,
                    Err(_) => break,
                },
            };
            let doubt = &mut |cause: &str| self.doubtful.add(row_line, cause, line);
            match fields.map_err(fault).and_then(|fields| self.layout.record(&fields, doubt)) {
                Ok(record) => return Ok(Some(record)),
                Err(cause) => self.skipped.add(row_line, cause.message(), line),
            }
        }
        self.row.end().map(|()| None).map_err(|cause| locate(cause, self.lines.path(), row_line))
    }
}

fn whole_line(line: &str) -> Result<Fields<'_>, &'static str> {
    let line = line.trim();
    let content = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(line);
    Ok(Fields { content, ..Fields::default() })
}

impl Layout {
    fn of_log(mut table: Table, times: TimeReader, trace: &Trace) -> Result<Self> {
        let optional = [
            (&trace.time_column, "time_column"),
            (&trace.client_column, "client_column"),
            (&trace.size_column, "size_column"),
        ];
        let named = optional.iter().find(|(column, _)| !column.is("auto") && !column.is("none")).map(|pair| pair.1);
        if let Some(parameter) = named.or((!trace.content_column.is("auto")).then_some("content_column")) {
            return Err(Error::new(
                parameter,
                "cannot be chosen in a log; set format to trace-csv to read it as a table",
            ));
        }
        (table.first_line, table.header) = (1, None);
        let [has_times, has_clients, has_sizes] = optional.map(|(column, _)| column.is("auto"));
        let (times, sizes) = (has_times.then_some(times), has_sizes.then_some((Decimals::Unstated, 1.0)));
        Ok(Self { table, columns: Columns::default(), times, has_clients, sizes })
    }

    fn of_table(mut table: Table, format: TraceFormat, trace: &Trace, notes: &mut Vec<String>) -> Result<Self> {
        notes.append(&mut table.notes);
        if format == TraceFormat::Ids {
            if table.sample.iter().any(|cells| cells.len() > 1) {
                notes.push("Some lines have several words. Each whole line was taken as one id.".to_owned());
            }
            // An id may look like anything, so nothing is guessed; but a column that is not there is still an error.
            if !trace.content_column.is("auto") && !trace.content_column.is("1") {
                Columns::choose(&table, trace, &mut Vec::new())?;
            }
            return Ok(Self { table, columns: Columns::default(), times: None, has_clients: false, sizes: None });
        }
        let columns = Columns::choose(&table, trace, notes)?;
        let times =
            columns.time.map(|time| TimeReader::for_column(&table, time, columns.date, trace.time_format, notes));
        let sizes = columns.size.map(|size| {
            let (decimals, name) = (table.decimals(&[size]), table.header.as_ref().and_then(|header| header.get(size)));
            match name.and_then(|name| sizes::split_unit(&plain_name(name)).map(|(_, unit)| unit)) {
                Some(unit) => (decimals, unit),
                None => (decimals.for_whole_numbers(&mut table.column(size)), 1.0),
            }
        });
        Ok(Self { table, columns, times, has_clients: columns.client.is_some(), sizes })
    }

    /// A single column that a spreadsheet saved may still have separators after it.
    fn takes_whole_lines(&self) -> bool {
        self.table.separator == Separator::Blanks || self.table.width > 1
    }

    #[inline]
    fn fields<'a>(&self, row: &'a Row) -> Result<Fields<'a>, &'static str> {
        let Columns { content, time, date, client, size } = self.columns;
        match &self.table.header {
            Some(header) if row.width() > header.len().max(self.table.width) => {
                return Err("it has more cells than the header");
            }
            Some(header) if header.get(content).is_some_and(|name| name == row.cell(content)) => {
                return Err("it repeats the header");
            }
            _ => {}
        }
        let cell = |index: Option<usize>| index.map_or("", |index| row.cell(index));
        Ok(Fields {
            content: row.cell(content),
            time: cell(time),
            date: cell(date),
            client: cell(client),
            size: cell(size),
        })
    }

    #[inline]
    fn record(&self, fields: &Fields, doubt: &mut dyn FnMut(&str)) -> Result<Record> {
        match fields.content.as_bytes() {
            [] => return Err(fault("it names no content")),
            [b'*'] => return Err(fault(MARKER)),
            [b'0'..=b'9', b'.' | b',', .., b'E', b'+', b'1', b'0'..=b'9'] => {
                doubt("a spreadsheet seems to have rounded the id")
            }
            b"Total" | b"TOTAL" | b"Grand Total" | b"Sum" => doubt("it looks like a spreadsheet's row of totals"),
            _ => {}
        }
        let mut time = None;
        if let Some(times) = self.times {
            let day = if self.columns.date.is_some() { times.nanoseconds(fields.date)? } else { 0 };
            time = Some(day + times.nanoseconds(fields.time)?);
        }
        let size = self.sizes.and_then(|(decimals, unit)| {
            sizes::bytes(fields.size, decimals, unit).map_err(|cause| doubt(cause.message())).ok()?
        });
        Ok(Record {
            content: fingerprint(fields.content),
            time,
            client: self.has_clients.then(|| fingerprint(fields.client)),
            size,
        })
    }
}

//! Requests from the rows of a table, or from one id a line.

use super::columns::Columns;
use super::format::TraceFormat;
use super::keep::Sieve;
use super::records::{MARKER, Record, fingerprint};
use super::times::TimeReader;
use super::{Trace, sizes};
use crate::Result;
use crate::input::fault;
use crate::input::number::{Decimals, is_digits, is_missing, starts_with_number};
use crate::input::row::{Row, Separator};
use crate::input::table::{Table, is_address, plain_name};
use crate::random::mix;

pub(super) struct TableReader {
    pub table: Table,
    pub columns: Columns,
    pub takes_whole_lines: bool,
    times: Option<TimeReader>,
    /// For a column of days beside the times.
    days: Option<(usize, TimeReader)>,
    /// If there are sizes: their decimal mark, and the bytes in the unit that the header gives.
    sizes: Option<(Decimals, f64)>,
    /// How many cells a row has if its content's name has no separator in it.
    plain_width: usize,
    /// Whether further cells can be the rest of a name, which they cannot if some other column has words.
    names_may_spill: bool,
}

impl TableReader {
    pub fn new(mut table: Table, format: TraceFormat, trace: &Trace, notes: &mut Vec<String>) -> Result<Self> {
        notes.append(&mut table.notes);
        let is_ids = format == TraceFormat::Ids;
        // An id may look like anything, so nothing is guessed; but a column that is not there is still an error.
        if is_ids && !trace.content_column.is("auto") && !trace.content_column.is("1") {
            Columns::choose(&table, trace, &mut Vec::new())?;
        }
        if is_ids && table.sample.iter().any(|cells| cells.len() > 1) {
            let note =
                "Some lines have several words. Each whole line was taken as one id; format trace-csv splits them.";
            notes.push(note.to_owned());
        }
        let columns = if is_ids { Columns::only_content() } else { Columns::choose(&table, trace, notes)? };
        let times =
            columns.time.map(|time| TimeReader::for_column(&table, time, columns.date, trace.time_format, notes));
        let days = columns.date.map(|date| (date, TimeReader::for_days(&table, date, trace.time_format)));
        let sizes = columns.size.map(|size| {
            let (decimals, name) = (table.decimals(&[size]), table.header.as_ref().and_then(|header| header.get(size)));
            match name.and_then(|name| sizes::split_unit(&plain_name(name)).map(|(_, unit)| unit)) {
                Some(unit) => (decimals, unit),
                None => (decimals.for_whole_numbers(&mut table.column(size)), 1.0),
            }
        });
        let last_used = columns.last_used();
        let narrowest = table.sample.iter().filter(|cells| cells.len() > last_used).min_by_key(|cells| cells.len());
        let next = columns.main_content() + 1;
        let is_followed_by_words = narrowest.and_then(|cells| cells.get(next)).is_some_and(|cell| is_word(cell));
        let plain_width = match (table.header.as_ref().map(Vec::len), narrowest.map_or(table.width, Vec::len)) {
            (Some(names), _) if is_followed_by_words && [columns.size, columns.time].contains(&Some(next)) => names,
            (Some(names), cells) if names < cells.min(table.width) => {
                notes.push(format!("The rows have {cells} cells, but the header has {names}. Check the columns."));
                cells.min(table.width)
            }
            (names, cells) => names.unwrap_or(cells),
        };
        // A single column that a spreadsheet saved may still have separators after it.
        let takes_whole_lines = is_ids && (table.separator == Separator::Blanks || table.width > 1);
        let names_may_spill = !is_ids && (table.header.is_some() || !is_followed_by_words);
        Ok(Self { table, columns, takes_whole_lines, times, days, sizes, plain_width, names_may_spill })
    }

    pub fn whole_line(line: &str, doubt: &mut dyn FnMut(&str)) -> Result<Option<Record>> {
        let line = line.trim();
        let name = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(line);
        check_name(name, doubt)?;
        Ok(Some(Record { content: fingerprint(name), time: None, client: None, size: None }))
    }

    /// Nothing for a request that is left out, and an error for a row that is no request.
    #[inline]
    pub fn record(&self, row: &Row, sieve: &mut Sieve, doubt: &mut dyn FnMut(&str)) -> Result<Option<Record>> {
        let (columns, main) = (&self.columns, self.columns.main_content());
        if self.table.header.as_ref().and_then(|header| header.get(main)).is_some_and(|name| name == row.cell(main)) {
            return Err(fault("it repeats the header"));
        }
        let spilled = self.spilled_cells(row)?;
        let cell = |index: usize| row.cell(if index > main { index + spilled } else { index });
        check_name(row.cell(main), doubt)?;
        let mut time = None;
        if let Some((times, column)) = self.times.zip(columns.time) {
            let day = self.days.map_or(Ok(0), |(date, days)| days.nanoseconds(cell(date)))?;
            time = Some(day + times.nanoseconds(cell(column))?);
        }
        let [method, status] = [columns.method, columns.status].map(|column| column.map_or("", cell));
        if columns.method.or(columns.status).is_some() && !sieve.passes_http(method, row.cell(main), status, "") {
            return Ok(None);
        }
        if spilled > 0 {
            doubt("its further cells were taken as part of the content's name");
        }
        if row.spans_lines() {
            doubt("its quotes hold several lines, which are one request");
        }
        let parts =
            columns.content.iter().map(|&index| cell(index)).chain((1..=spilled).map(|step| row.cell(main + step)));
        Ok(Some(Record {
            content: parts.fold(0, |name, part| mix(name) ^ fingerprint(part)),
            time,
            client: columns.client.map(|client| fingerprint(cell(client))),
            size: (self.sizes.zip(columns.size))
                .and_then(|((decimals, unit), size)| sizes::bytes_or_doubt(cell(size), decimals, unit, doubt)),
        }))
    }

    /// How many cells after the content's are the rest of its name, as in `12.5 /my notes.pdf 300`.
    #[inline]
    fn spilled_cells(&self, row: &Row) -> Result<usize> {
        let (extra, main) = (row.width().saturating_sub(self.plain_width), self.columns.main_content());
        if extra == 0 {
            return Ok(0);
        }
        let (has_header, next) = (self.table.header.is_some(), row.cell(main + 1));
        let goes_on = match self.table.separator {
            Separator::Blanks => {
                !is_digits(row.cell(main)) && (is_word(next) || (has_header && main + 1 == self.plain_width))
            }
            Separator::Character(b'\t') => false,
            _ => is_address(row.cell(main)) && (is_word(next) || (has_header && main + 1 == self.plain_width)),
        };
        match self.names_may_spill && goes_on {
            true => Ok(extra),
            false if has_header && row.width() > self.table.width => Err(fault("it has more cells than the header")),
            false => Ok(0),
        }
    }
}

fn is_word(cell: &str) -> bool {
    !is_missing(cell) && (!starts_with_number(cell) || cell.contains(|c: char| c.is_alphabetic()) && cell.contains('.'))
}

#[inline]
fn check_name(name: &str, doubt: &mut dyn FnMut(&str)) -> Result<()> {
    match name.as_bytes() {
        [] => return Err(fault("it names no content")),
        [b'*'] => return Err(fault(MARKER)),
        [b'0'..=b'9', b'.' | b',', .., b'E', b'+', b'1', b'0'..=b'9'] => {
            doubt("a spreadsheet seems to have rounded the id")
        }
        b"Total" | b"TOTAL" | b"Grand Total" | b"Sum" => doubt("it looks like a spreadsheet's row of totals"),
        _ => {}
    }
    Ok(())
}

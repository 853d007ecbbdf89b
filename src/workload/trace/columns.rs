//! Which columns of a table hold the content, the time, the client and the size.

use super::{Trace, sizes, times};
use crate::error::suggestion;
use crate::input::number::is_digits;
use crate::input::table::{Table, plain_name};
use crate::input::{excerpt, fault, is_one_of, quoted};
use crate::{Error, Result};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::borrow::Cow;

// What headers call each column, as plain names, the surest first.
const CONTENT_NAMES: &str = "content contentid contentname object objectid objid obj url uri path requesturi requesturl \
    csuristem key cachekey anonymizedkey item itemid video videoid movieid file fileid filename lbn lba block blockid \
    offset page resource hash name id";
const TIME_NAMES: &str = "timestamp time datetime ts requesttime clocktime realtime unixtime relativeunix epoch date t";
const CLIENT_NAMES: &str = "client clientid clientip consumer user userid cip remoteaddr ip node";
const SIZE_NAMES: &str = "size sizebytes sizeb bytes objsize objectsize contentsize filesize contentlength responsesize \
    valuesize scbytes length";

/// A column's name, its number from 1, "auto" or "none".
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Column(Value);

impl Default for Column {
    fn default() -> Self {
        Self("auto".into())
    }
}

impl JsonSchema for Column {
    fn schema_name() -> Cow<'static, str> {
        "Column".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["string", "integer"], "minimum": 1 })
    }
}

impl Column {
    fn text(&self) -> String {
        self.0.as_str().map_or_else(|| self.0.to_string(), |text| text.trim().to_owned())
    }

    pub fn is(&self, word: &str) -> bool {
        self.text().eq_ignore_ascii_case(word)
    }

    /// The index that the user chose. Nothing for "auto" and "none".
    fn chosen(&self, table: &Table, parameter: &str) -> Result<Option<usize>> {
        if self.is("auto") || self.is("none") {
            return Ok(None);
        }
        let (text, header) = (self.text(), table.header.as_deref().unwrap_or_default());
        let index = if is_digits(&text) {
            let width = table.sample.iter().map(Vec::len).fold(header.len(), usize::max);
            text.parse::<usize>().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1)
        } else {
            let exact = header.iter().position(|name| *name == text);
            exact.or_else(|| header.iter().position(|name| plain_name(name) == plain_name(&text)))
        };
        let hint = if is_digits(&text) { String::new() } else { suggestion(&text, header.iter().map(String::as_str)) };
        index.map(Some).ok_or_else(|| {
            Error::new(parameter, format!("there is no column {}; {}{hint}", quoted(&text), listed(table)))
        })
    }
}

/// Indexes from 0.
#[derive(Default, Clone, Copy)]
pub(super) struct Columns {
    pub content: usize,
    pub time: Option<usize>,
    pub date: Option<usize>,
    pub client: Option<usize>,
    pub size: Option<usize>,
}

/// A header's name with any unit of time or size left off.
fn bare_name(name: &str) -> String {
    let plain = plain_name(name);
    let size = sizes::split_unit(&plain).map(|(bare, _)| bare).filter(|bare| is_one_of(bare, SIZE_NAMES));
    times::split_unit(&plain).map(|(bare, _)| bare).or(size).unwrap_or(&plain).to_owned()
}

pub(super) fn is_time_name(plain: &str) -> bool {
    is_one_of(plain, TIME_NAMES)
}

pub(super) fn known_names(row: &[String]) -> usize {
    let lists = [CONTENT_NAMES, TIME_NAMES, CLIENT_NAMES, SIZE_NAMES];
    // One letter is more likely an id.
    row.iter().filter(|name| name.len() > 1 && lists.iter().any(|list| is_one_of(&bare_name(name), list))).count()
}

/// The only column of URLs or paths.
pub(super) fn column_of_addresses(table: &Table) -> Option<usize> {
    let is_address = |cell: &str| cell.starts_with('/') || cell.contains("://");
    let is_of_addresses =
        |&index: &usize| 2 * table.column(index).filter(|cell| is_address(cell)).count() > table.sample.len();
    let mut found = (0..table.width).filter(is_of_addresses);
    found.next().filter(|_| found.next().is_none())
}

fn listed(table: &Table) -> String {
    let (what, cells) = match &table.header {
        Some(header) => ("the columns are", Some(header)),
        None => ("the file has no header, and its first row has", table.sample.first()),
    };
    let cells = cells
        .into_iter()
        .flatten()
        .take(30)
        .zip(1..)
        .map(|(cell, number): (_, u32)| format!("{number} {}", quoted(cell)));
    format!("{what} {}", cells.collect::<Vec<_>>().join(", "))
}

impl Columns {
    pub fn choose(table: &Table, trace: &Trace, notes: &mut Vec<String>) -> Result<Self> {
        let wishes = [
            (&trace.content_column, "content_column", CONTENT_NAMES),
            (&trace.time_column, "time_column", TIME_NAMES),
            (&trace.client_column, "client_column", CLIENT_NAMES),
            (&trace.size_column, "size_column", SIZE_NAMES),
        ];
        let mut found = [None; 4];
        for (index, (column, parameter, _)) in found.iter_mut().zip(wishes) {
            *index = column.chosen(table, parameter)?;
        }
        let names: Vec<String> = table.header.iter().flatten().map(|name| bare_name(name)).collect();
        let mut guesses = Vec::new();
        for (at, (column, parameter, known)) in wishes.into_iter().enumerate() {
            if !column.is("auto") {
                continue;
            }
            let is_usable =
                |index: &usize| !found.contains(&Some(*index)) && (at == 0 || table.column(*index).next().is_some());
            let by_name =
                known.split(' ').find_map(|known| names.iter().position(|name| name == known).filter(is_usable));
            let by_values = || match at {
                0 => content_by_values(table),
                1 => (0..table.width.min(30)).find(|&index| {
                    times::look_like_times(table, index) && (index == 0 || times::are_dates(table, index))
                }),
                _ => None,
            };
            found[at] = by_name.or_else(|| by_values().filter(is_usable));
            if let Some(index) = found[at] {
                let name = table
                    .header
                    .as_ref()
                    .and_then(|header| header.get(index))
                    .map(|name| format!(" ({})", excerpt(name)));
                guesses.push(format!("{parameter} {}{}", index + 1, name.unwrap_or_default()));
            }
        }
        let [Some(content), time, client, size] = found else {
            return Err(fault(format!("say which column names the content, with content_column; {}", listed(table))));
        };
        if !guesses.is_empty() {
            notes.push(format!("Chose {}.", guesses.join(", ")));
        }
        if let Some(name) = names.iter().find(|name| is_one_of(name, "count hits requests frequency views")) {
            notes.push(format!("Each row is one request; the column {} is not used.", quoted(name)));
        }
        let is_time_of_day = |time: usize| table.column(time).next().is_some_and(super::dates::is_time_of_day);
        let date = time
            .filter(|&time| is_time_of_day(time))
            .and_then(|time| (0..table.width).find(|&index| index != time && times::are_dates(table, index)));
        // With no header, a date and a time of day stand side by side.
        let next_is_time = |time: &usize| date.is_none() && times::are_dates(table, *time) && is_time_of_day(time + 1);
        Ok(match time.filter(next_is_time) {
            Some(date) => Self { content, time: Some(date + 1), date: Some(date), client, size },
            None => Self { content, time, date, client, size },
        })
    }
}

/// The content's column where no name tells it, if there is only one that it can be.
fn content_by_values(table: &Table) -> Option<usize> {
    let is_time = |index: usize| {
        times::look_like_times(table, index)
            || table
                .header
                .as_ref()
                .is_some_and(|header| header.get(index).is_some_and(|name| is_time_name(&bare_name(name))))
    };
    column_of_addresses(table).or(match table.width {
        0 | 1 => Some(0),
        2 if is_time(0) => Some(1),
        _ => None,
    })
}

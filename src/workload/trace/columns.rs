//! Which columns of a table hold the content, the time, the client and the size.

use super::Trace;
use super::guess::{Guess, Role};
use super::times::has_digit_clocks;
use crate::error::suggestion;
use crate::input::number::is_digits;
use crate::input::requests::{dates, stamps};
use crate::input::table::{Table, is_address, plain_name};
use crate::input::{excerpt, fault, quoted};
use crate::{Error, Result};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::borrow::Cow;

/// Between the columns that together name a content.
const JOINERS: [char; 2] = ['+', ','];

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

    /// Whether the user chose the column that a header calls `name`.
    pub fn names(&self, name: &str) -> bool {
        self.is(name)
            || self.text().split(JOINERS).any(|part| !is_digits(part) && part.trim().eq_ignore_ascii_case(name))
    }

    /// The indexes that the user chose. None for "auto" and "none".
    fn chosen(&self, table: &Table, role: Role) -> Result<Vec<usize>> {
        if self.is("auto") || self.is("none") {
            return Ok(Vec::new());
        }
        let (text, parameter) = (self.text(), role.parameter());
        match index_of(&text, table, parameter) {
            Err(_) if role == Role::Content && text.contains(JOINERS) => {
                text.split(JOINERS).map(|part| index_of(part.trim(), table, parameter)).collect()
            }
            found => found.map(|index| vec![index]),
        }
    }
}

fn index_of(text: &str, table: &Table, parameter: &str) -> Result<usize> {
    let header = table.header.as_deref().unwrap_or_default();
    let index = if is_digits(text) {
        let width = table.sample.iter().map(Vec::len).fold(header.len(), usize::max);
        text.parse::<usize>().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1)
    } else {
        let exact = header.iter().position(|name| *name == text);
        exact.or_else(|| header.iter().position(|name| plain_name(name) == plain_name(text)))
    };
    let hint = if is_digits(text) { String::new() } else { suggestion(text, header.iter().map(String::as_str)) };
    index.ok_or_else(|| Error::new(parameter, format!("there is no column {}; {}{hint}", quoted(text), listed(table))))
}

/// Indexes from 0.
#[derive(Default)]
pub(super) struct Columns {
    /// Together they name the content. The last is the main one, such as the path after the site.
    pub content: Vec<usize>,
    pub time: Option<usize>,
    /// The day, where a table has it apart from the time of day.
    pub date: Option<usize>,
    pub client: Option<usize>,
    pub size: Option<usize>,
    /// HTTP's, in a table of URLs.
    pub method: Option<usize>,
    pub status: Option<usize>,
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

/// Such as "3 (url)".
pub(super) fn titled(table: &Table, index: usize) -> String {
    let name = table.header.as_ref().and_then(|header| header.get(index)).map(|name| format!(" ({})", excerpt(name)));
    format!("{}{}", index + 1, name.unwrap_or_default())
}

impl Columns {
    pub fn only_content() -> Self {
        Self { content: vec![0], ..Self::default() }
    }

    pub fn main_content(&self) -> usize {
        self.content[self.content.len() - 1]
    }

    pub fn last_used(&self) -> usize {
        self.content.iter().copied().chain([self.time, self.client].into_iter().flatten()).max().unwrap_or(0)
    }

    pub fn choose(table: &Table, trace: &Trace, notes: &mut Vec<String>) -> Result<Self> {
        let wishes = [&trace.content_column, &trace.time_column, &trace.client_column, &trace.size_column];
        let mut found: [Vec<usize>; 4] = Default::default();
        for role in Role::ALL {
            found[role as usize] = wishes[role as usize].chosen(table, role)?;
        }
        let mut guess = Guess::new(table, found.concat());
        let mut guesses = Vec::new();
        for role in Role::ALL.into_iter().filter(|&role| wishes[role as usize].is("auto")) {
            found[role as usize] = guess.columns(role);
            let titles: Vec<String> = found[role as usize].iter().map(|&index| titled(table, index)).collect();
            guesses.extend((!titles.is_empty()).then(|| format!("{} {}", role.parameter(), titles.join(" + "))));
        }
        let [_, time, client, size] = found.each_ref().map(|indexes| indexes.first().copied());
        let [content, ..] = found;
        let Some(&main) = content.last() else {
            return Err(fault(format!("say which column names the content, with content_column; {}", listed(table))));
        };
        if !guesses.is_empty() {
            notes.push(format!("Chose {}.", guesses.join(", ")));
        }
        let is_http = table.holds_for_most(main, &is_address);
        let method = guess.named("method csmethod httpmethod requestmethod").filter(|_| is_http);
        let status = guess.named("status scstatus statuscode httpstatus responsecode").filter(|_| method.is_some());
        let (date, time) = time.map_or((None, None), |time| with_date(table, time));
        notes.extend(guess.doubts(date));
        Ok(Self { content, time, date, client, size, method, status })
    }
}

/// The columns of the day and of the time, where the column `time` is only one of the two.
fn with_date(table: &Table, time: usize) -> (Option<usize>, Option<usize>) {
    let is_called_time =
        |column: usize| table.header.iter().flatten().nth(column).is_some_and(|name| plain_name(name) == "time");
    let is_time_of_day = |column: usize| {
        table.column(column).next().is_some_and(dates::is_time_of_day)
            || (is_called_time(column) && has_digit_clocks(table, column))
    };
    if is_time_of_day(time) {
        (
            (0..table.width).find(|&index| {
                index != time
                    && stamps::are_dates(table, index)
                    && table.holds_for_most(index, &|cell| !cell.contains(':'))
            }),
            Some(time),
        )
    } else if stamps::are_dates(table, time) && is_time_of_day(time + 1) {
        (Some(time), Some(time + 1))
    } else {
        (None, Some(time))
    }
}

//! The formats of traces, and how each is told from its content.

use super::{columns, logs, times};
use crate::input::row::Separator;
use crate::input::table::{Table, is_comment};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) enum TraceFormat {
    /// Told from the content.
    #[serde(rename = "auto")]
    Auto,
    /// A row for each request, with commas, semicolons, tabs or spaces between the cells.
    #[serde(rename = "trace-csv")]
    Table,
    /// One content id a line.
    #[serde(rename = "trace-ids")]
    Ids,
    /// A web server's log, in the Common or the Combined Log Format.
    #[serde(rename = "trace-clf")]
    CommonLog,
    /// Squid's native access.log.
    #[serde(rename = "trace-squid")]
    Squid,
}

impl TraceFormat {
    pub fn of(head: &str, table: &Table) -> Self {
        let lines: Vec<&str> =
            head.lines().filter(|line| !line.trim().is_empty() && !is_comment(line)).take(100).collect();
        // Real logs have broken lines, but no other format has lines like these at all.
        let fit_many = |parse: logs::Parse| 4 * lines.iter().filter(|line| parse(line).is_ok()).count() > lines.len();
        let regular_rows = table.sample.iter().filter(|cells| cells.len() == table.width).count();
        let has_spaces_in_ids = table.separator == Separator::Blanks
            && table.header.is_none()
            && 3 * regular_rows <= 2 * table.sample.len();
        if fit_many(logs::common_log) {
            Self::CommonLog
        } else if fit_many(logs::squid) {
            Self::Squid
        } else if (table.width <= 1 && table.header.as_ref().is_none_or(|header| header.len() == 1))
            || has_spaces_in_ids
        {
            Self::Ids
        } else {
            Self::Table
        }
    }
}

/// Whether a file that is in none of the graph formats is more like a trace than like a list of links.
pub(crate) fn is_trace(head: &str, path: &str) -> bool {
    let table = Table::of(head, &columns::known_names);
    let file_name = path.rsplit(['/', '\\']).next().unwrap_or(path).to_ascii_lowercase();
    // In a list of links, the second column names many of the nodes that the first does.
    let shared = table.column(1).filter(|cell| table.column(0).any(|first| first == *cell)).count();
    let shares_names = 4 * shared >= table.sample.len();
    match TraceFormat::of(head, &table) {
        TraceFormat::CommonLog | TraceFormat::Squid => true,
        TraceFormat::Ids => table.width <= 1 || !shares_names,
        _ if table.header.as_deref().is_some_and(|header| columns::known_names(header) > 0) => true,
        _ if times::look_like_times(&table, 0) || columns::column_of_addresses(&table).is_some() => true,
        _ => file_name.contains("trace") || (table.width > 4 && !shares_names),
    }
}

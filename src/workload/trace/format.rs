//! The formats of traces, and how each is told from its content.

use crate::input::requests::logs::Log;
use crate::input::requests::stamps;
use crate::input::row::Separator;
use crate::input::table::Table;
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
    /// libCacheSim's binary oracleGeneral.
    #[serde(rename = "trace-oracle-general")]
    OracleGeneral,
}

impl TraceFormat {
    /// For a file of text.
    pub fn of(head: &str, table: &Table) -> Self {
        let regular_rows = table.sample.iter().filter(|cells| cells.len() == table.width).count();
        let is_ragged = table.separator == Separator::Blanks
            && table.header.is_none()
            && 3 * regular_rows <= 2 * table.sample.len();
        match Log::of(head) {
            Some(Log::Common) => Self::CommonLog,
            Some(Log::Squid) => Self::Squid,
            None if table.width <= 1 && table.header.as_ref().is_none_or(|header| header.len() == 1) => Self::Ids,
            // The ids have spaces in them, and the question is whether a time stands before them.
            None if is_ragged && stamps::likelihood(table, 0).is_none() => Self::Ids,
            None => Self::Table,
        }
    }
}

//! Reports and results as tables.

use crate::Result;
use crate::export::result_table;
use serde_json::Value;

pub(crate) use crate::experiment::describe;
pub(crate) use crate::export::report_table;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use crate::export::{REPORT_TABLES, Table};

/// A value as a reader would name it: `dfib`, `dfib(faces=one)`, `100`.
pub fn label(value: &Value) -> String {
    crate::export::label(value)
}

pub(crate) fn report_csv(report: &Value, table: &str) -> Result<String> {
    Ok(report_table(report, table)?.to_csv())
}

pub(crate) fn result_csv(result: &Value) -> String {
    result_table(result).to_csv()
}

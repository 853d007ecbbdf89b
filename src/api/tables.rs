//! Reports and results as tables.

use crate::Result;
use crate::export::result_table;
use serde_json::Value;

pub(crate) use crate::experiment::describe;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use crate::export::{REPORT_TABLES, Table};
pub(crate) use crate::export::{label, report_table};

pub(crate) fn report_csv(report: &Value, table: &str) -> Result<String> {
    Ok(report_table(report, table)?.to_csv())
}

pub(crate) fn result_csv(result: &Value) -> String {
    result_table(result).to_csv()
}

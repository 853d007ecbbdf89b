//! Reports, results and events in the forms that other tools read.

mod log;
mod ndnsim;
mod requests;
mod table;

pub(crate) use log::{Log, LogKind, record};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use table::{REPORT_TABLES, Table};
pub(crate) use table::{label, report_table, result_table};

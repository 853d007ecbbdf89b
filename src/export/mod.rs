//! Reports, results and events in the forms that other tools read.

mod log;
mod ndnsim;
mod requests;
mod table;

pub(crate) use log::{Log, LogKind, record};
pub(crate) use table::{REPORT_TABLES, Table, label, report_table, result_table};

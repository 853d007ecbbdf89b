//! What a run counts while it goes.

mod class;
mod curves;
mod histogram;
mod over_time;
mod tally;

pub(crate) use class::ClassTally;
pub(crate) use over_time::Row;
pub(crate) use tally::Tally;

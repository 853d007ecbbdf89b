//! What a run measures, and the report that it becomes.

mod events;
mod histogram;
mod over_time;
mod report;
mod tally;
mod warnings;

pub(crate) use events::{Delivery, Detail, Event, EventKind, Listener, PacketKind, Subject};
pub use report::Report;
pub(crate) use report::RunState;
pub(crate) use tally::{Tally, Traffic};

/// `None` where there was nothing to divide by.
pub(crate) fn ratio(part: impl Into<u128>, whole: u64) -> Option<f64> {
    (whole > 0).then(|| part.into() as f64 / whole as f64)
}

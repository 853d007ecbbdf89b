//! Experiments: many runs of one scenario, with some fields varied, summed up as means with intervals.
//!
//! Nothing here starts a thread or opens a file. A caller runs the numbered runs of an [`Experiment`] wherever and in
//! whatever order it likes, and records each one's [`Summary`] in [`Results`].

mod document;
mod grid;
mod results;
mod saved;
mod series;
mod statistics;
mod summary;
mod warnings;

pub(crate) use grid::{Experiment, describe};
pub(crate) use results::Results;
pub(crate) use saved::{check_result, check_version};
pub(crate) use statistics::Estimate;
pub(crate) use summary::Summary;

/// The version of the experiment, the result and everything else that a sweep saves.
pub(crate) const VERSION: u64 = 1;

//! Experiments: many runs of one scenario, with some fields varied, summed up as means with intervals.
//!
//! Nothing here starts a thread or opens a file. A caller runs the numbered runs of an [`Experiment`] wherever and in
//! whatever order it likes, and records each one's [`Summary`] in [`Results`].

mod document;
mod grid;
mod results;
#[cfg(any(test, target_arch = "wasm32"))]
mod saved;
mod series;
mod statistics;
mod summary;
mod version;
mod warnings;

pub(crate) use grid::Experiment;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use grid::{below, describe};
pub(crate) use results::Results;
#[cfg(target_arch = "wasm32")]
pub(crate) use saved::check_result;
pub(crate) use statistics::Estimate;
pub(crate) use summary::Summary;
pub(crate) use version::{VERSION, check_version};

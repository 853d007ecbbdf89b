//! Experiments: many runs of one scenario, with some fields varied, summed up as means with intervals.
//!
//! Nothing here starts a thread or opens a file. A caller runs the numbered runs of an [`Experiment`] wherever and in
//! whatever order it likes, and records each one's [`Summary`] in [`Results`].

mod bounds;
mod document;
mod grid;
mod notices;
mod results;
mod saved;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod schema;
mod seeds;
mod series;
mod statistics;
mod summary;
#[cfg(test)]
mod tests;
mod version;

pub(crate) use bounds::SeedBound;
pub(crate) use grid::{Experiment, below, describe};
pub(crate) use notices::warning;
pub(crate) use results::Results;
pub(crate) use saved::check_result;
pub(crate) use statistics::Estimate;
pub(crate) use summary::Summary;
pub(crate) use version::{RELEASE, VERSION, check_version};

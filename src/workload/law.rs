//! Independent requests, described and not drawn.

use super::Popularity;
use crate::Time;

/// A stream of independent requests for a run of contents.
#[derive(Debug, Clone)]
pub(crate) struct Law {
    /// Its part of all requests.
    pub share: f64,
    /// One for each consumer, in any unit.
    pub consumer_weights: Vec<f64>,
    pub popularity: Popularity,
    /// The content of rank 1.
    pub first_content: u32,
    pub contents: u32,
    /// When the ranks move along the run, and how far.
    pub shift: Option<(Time, u32)>,
}

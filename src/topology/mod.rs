//! Networks: where they come from, their routes and their centrality.

pub(crate) mod centrality;
mod generators;
mod graph;
pub(crate) mod import;

pub(crate) use graph::{Link, Node, Position, Role, Topology, distance_km, fibre_delay_ms};

use crate::part::Kind;
use crate::{Files, Random, Result};

/// A kind of `topology` in a scenario.
pub(crate) trait TopologyPart: Send + Sync {
    /// An error's place is the parameter at fault, such as `nodes`; the caller puts `topology.` before it.
    fn build(&self, random: &mut Random, files: &dyn Files) -> Result<Topology>;
}

pub(crate) fn kinds() -> Vec<Kind<dyn TopologyPart>> {
    generators::kinds().into_iter().chain(import::kinds()).collect()
}

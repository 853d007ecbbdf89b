//! Networks that need no file: generated ones, and the built-in maps.

mod barabasi_albert;
mod builtin;
mod draft;
mod erdos_renyi;
mod geometric;
mod isp;
mod regular;
#[cfg(test)]
mod tests;

use super::TopologyPart;
use crate::part::{Kind, kinds};

pub(super) fn kinds() -> Vec<Kind<dyn TopologyPart>> {
    kinds![
        builtin::Builtin,
        regular::Path,
        regular::Ring,
        regular::Grid,
        regular::Tree,
        erdos_renyi::ErdosRenyi,
        geometric::Geometric,
        barabasi_albert::BarabasiAlbert,
        isp::Isp,
    ]
}

/// Builds a network from a part as a scenario would give it.
#[cfg(test)]
pub(crate) fn generate(part: &serde_json::Value, seed: u64) -> crate::Result<super::Topology> {
    let kind = kinds().into_iter().find(|kind| part["kind"] == kind.name).expect("a generator's name");
    (kind.parse)(part)?.build(&mut crate::Random::new(seed, "topology"), &crate::MemoryFiles::default())
}

//! How much each router can store.

use super::{Network, ranked};
use crate::part::{Kind, kinds};
use crate::{Error, Part, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub(crate) fn kinds() -> Vec<Kind<dyn SizePart>> {
    kinds![PerRouter, Budget, ByNode]
}

/// A kind of `cache.size` in a scenario.
pub(crate) trait SizePart: Send + Sync {
    /// Entries for each node; those past the end of the list get none.
    fn capacities(&self, network: &Network, catalog_entries: f64) -> Result<Vec<u32>>;
}

/// 1 for each router, and 0 for each switch.
fn router_weights(network: &Network) -> Vec<f64> {
    network.topology.nodes[..network.routers as usize]
        .iter()
        .map(|node| f64::from(u8::from(!node.is_switch())))
        .collect()
}

/// The same size at every router. Switches get none.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Same at every router")]
struct PerRouter {
    /// The entries in each cache.
    chunks: u32,
}

impl Default for PerRouter {
    fn default() -> Self {
        Self { chunks: 500 }
    }
}

impl Part for PerRouter {
    const NAME: &'static str = "per-router";
}

impl SizePart for PerRouter {
    fn capacities(&self, network: &Network, _: f64) -> Result<Vec<u32>> {
        Ok(router_weights(network).into_iter().map(|weight| weight as u32 * self.chunks).collect())
    }
}

/// A size for each node that you name; the others get no cache.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "By node")]
struct ByNode {
    /// The entries in each node's cache.
    chunks: BTreeMap<String, u32>,
}

impl Part for ByNode {
    const NAME: &'static str = "by-node";
}

impl SizePart for ByNode {
    fn capacities(&self, network: &Network, _: f64) -> Result<Vec<u32>> {
        let mut capacities = vec![0; network.topology.nodes.len()];
        for (name, &size) in &self.chunks {
            capacities[network.names.find(name, "chunks")? as usize] = size;
        }
        Ok(capacities)
    }
}

/// One total for the whole network, split so that the whole numbers add up to it.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Network-wide budget")]
struct Budget {
    /// All caches together, as a fraction of the catalog.
    #[schemars(range(min = 0, max = 1e6))]
    fraction: f64,
    /// Who gets how much.
    split: Split,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Split {
    /// Every router the same.
    Uniform,
    /// In proportion to its links.
    Degree,
    /// In proportion to the shortest paths through it.
    Betweenness,
    /// Equally among the routers that have consumers, and none elsewhere, as in a CDN.
    Edge,
}

impl Default for Budget {
    fn default() -> Self {
        Self { fraction: 0.1, split: Split::Uniform }
    }
}

impl Part for Budget {
    const NAME: &'static str = "budget";
}

impl SizePart for Budget {
    fn capacities(&self, network: &Network, catalog_entries: f64) -> Result<Vec<u32>> {
        let routers = network.routers as usize;
        let mut weights = match self.split {
            Split::Uniform => vec![1.0; routers],
            Split::Degree => network.topology.degrees()[..routers].iter().map(|&degree| f64::from(degree)).collect(),
            Split::Betweenness => network.betweenness().to_vec(),
            Split::Edge => {
                let mut weights = vec![0.0; routers];
                network.consumers.iter().for_each(|&node| weights[node as usize] = 1.0);
                weights
            }
        };
        let uniform = router_weights(network);
        weights.iter_mut().zip(&uniform).for_each(|(weight, factor)| *weight *= factor);
        // In a full mesh no router lies between two others.
        if weights.iter().all(|&weight| weight == 0.0) {
            weights = uniform;
        }
        apportion(libm::round(self.fraction * catalog_entries), &weights)
    }
}

/// The largest-remainder method.
fn apportion(total: f64, weights: &[f64]) -> Result<Vec<u32>> {
    let sum: f64 = weights.iter().sum();
    let shares: Vec<f64> = weights.iter().map(|weight| total * weight / sum).collect();
    if shares.iter().any(|&share| share >= f64::from(u32::MAX)) {
        return Err(Error::new("fraction", format!("gives one router more than {} entries", u32::MAX)));
    }
    let mut sizes: Vec<u32> = shares.iter().map(|&share| share as u32).collect();
    let spare = total - sizes.iter().map(|&size| f64::from(size)).sum::<f64>();
    let remainders: Vec<f64> = shares.iter().map(|&share| share - libm::trunc(share)).collect();
    ranked(&remainders).into_iter().take(spare as usize).for_each(|node| sizes[node as usize] += 1);
    Ok(sizes)
}

//! The network that a run uses: a topology with its link settings, consumers, producers and contents.

mod catalog;
mod faces;
mod link_settings;
mod locality;
mod map;
mod names;
mod routes;
mod selection;
mod servers;
mod size;
#[cfg(target_arch = "wasm32")]
mod view;

pub(crate) use catalog::{Catalog, Contents, Placement};
pub use faces::Face;
pub(crate) use faces::{FaceEnd, Faces};
pub(crate) use link_settings::LinkSettings;
pub(crate) use locality::is_local;
pub use map::Map;
pub(crate) use names::Names;
pub use routes::Route;
pub(crate) use routes::{Metric, Routes};
pub(crate) use selection::{SelectionPart, consumer_kinds, producer_kinds, ranked};
pub(crate) use size::{SizePart, kinds as size_kinds};

use crate::topology::{Topology, TopologyPart, centrality};
use crate::{Files, NodeId, Random, Result};
use selection::Site;
use std::cell::OnceCell;
use std::collections::BTreeMap;

/// The part of a scenario that a network is made from.
pub(crate) struct Blueprint<'a> {
    pub seed: u64,
    pub topology: &'a dyn TopologyPart,
    pub consumers: &'a dyn SelectionPart,
    pub producers: &'a dyn SelectionPart,
    pub links: &'a LinkSettings,
    pub catalog: &'a Catalog,
    pub cache_size: &'a dyn SizePart,
    pub cache_overrides: &'a BTreeMap<String, u32>,
    pub whole_contents: bool,
}

pub(crate) struct Network {
    /// Its links carry the bandwidth, queue and loss that are in force, not those of the file.
    pub topology: Topology,
    pub names: Names,
    /// Nodes from this number on are servers that the producers added; they get no cache by default.
    pub routers: u32,
    pub consumers: Vec<NodeId>,
    pub contents: Contents,
    pub capacities: Vec<u32>,
    router_betweenness: OnceCell<Vec<f64>>,
}

impl Network {
    pub fn build(blueprint: &Blueprint, files: &dyn Files) -> Result<Self> {
        let seed = blueprint.seed;
        let mut topology = blueprint
            .topology
            .build(&mut Random::new(seed, "topology"), files)
            .map_err(|error| error.within("topology"))?;
        let mut names = Names::of(&topology);
        blueprint.links.reshape(&mut topology, &names).map_err(|error| error.within("links"))?;
        let routers = topology.nodes.len() as u32;
        let router_betweenness = OnceCell::new();
        let mut select = |part: &dyn SelectionPart, field: &str| {
            let random = Random::new(seed, field);
            let mut site =
                Site { topology: &mut topology, names: &mut names, betweenness: &router_betweenness, random };
            part.select(&mut site).map_err(|error| error.within(field))
        };
        let consumers = select(blueprint.consumers, "consumers")?;
        let producers = select(blueprint.producers, "producers")?;
        blueprint.links.equip(&mut topology, &names).map_err(|error| error.within("links"))?;
        let contents = Contents::new(blueprint.catalog, producers, blueprint.producers.placement(), seed);
        let mut network =
            Self { topology, names, routers, consumers, contents, capacities: Vec::new(), router_betweenness };
        network.size_caches(blueprint)?;
        Ok(network)
    }

    /// Budgets follow the catalog, so this runs again once a trace has told its size.
    pub fn size_caches(&mut self, blueprint: &Blueprint) -> Result<()> {
        let catalog_entries = self.contents.entries(blueprint.whole_contents);
        let mut capacities =
            blueprint.cache_size.capacities(self, catalog_entries).map_err(|error| error.within("cache.size"))?;
        capacities.resize(self.topology.nodes.len(), 0);
        for (name, &size) in blueprint.cache_overrides {
            capacities[self.names.find(name, "cache.overrides")? as usize] = size;
        }
        self.capacities = capacities;
        Ok(())
    }

    /// The routers' links alone, without the servers that producers added.
    pub fn router_topology(&self) -> Topology {
        let mut topology = self.topology.clone();
        topology.retain_nodes(&(0..self.node_count()).map(|node| node < self.routers).collect::<Vec<_>>());
        topology
    }

    /// One value for each router.
    pub fn betweenness(&self) -> &[f64] {
        self.router_betweenness.get_or_init(|| centrality::betweenness(&self.router_topology()))
    }

    pub fn most_central(&self) -> NodeId {
        selection::ranked(self.betweenness())[0]
    }

    pub fn node_count(&self) -> u32 {
        self.topology.nodes.len() as u32
    }

    pub fn name(&self, node: NodeId) -> &str {
        &self.topology.nodes[node as usize].name
    }
}

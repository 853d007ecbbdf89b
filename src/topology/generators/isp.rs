use super::draft::{Delays, Draft};
use crate::limits::{MAX_LINKS, MAX_NODES};
use crate::topology::{Role, Topology, TopologyPart};
use crate::{Error, Files, Part, Random, Result};
use rustc_hash::FxHashSet;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Three tiers, numbered in this order: a backbone, gateways that hang from it, and edge nodes that hang from those.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "ISP")]
pub(super) struct Isp {
    /// How many backbone routers there are.
    #[schemars(range(min = 1, max = MAX_NODES))]
    backbone: u32,
    /// How many gateways there are.
    #[schemars(range(min = 1, max = MAX_NODES))]
    gateways: u32,
    /// How many edge routers there are. Each has one link.
    #[schemars(range(max = MAX_NODES))]
    edge: u32,
    /// All links together. Those that a tree does not need join backbone routers and gateways at random; by default
    /// there is one of those for each such router.
    #[schemars(range(min = 1, max = MAX_LINKS))]
    links: Option<u32>,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for Isp {
    fn default() -> Self {
        Self { backbone: 6, gateways: 24, edge: 70, links: None, delays: Delays::default() }
    }
}

impl Part for Isp {
    const NAME: &'static str = "isp";
}

impl TopologyPart for Isp {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        let core = self.backbone + self.gateways;
        let nodes = core + self.edge;
        let links = self.link_count(core.into(), nodes.into())?;
        let mut draft = Draft::new(nodes.into(), links as f64, "edge")?;
        let mut linked = FxHashSet::default();
        draft.mark(0, Role::Backbone);
        for node in 1..nodes {
            let (role, parent) = if node < self.backbone {
                (Role::Backbone, random.below(node))
            } else if node < core {
                (Role::Gateway, random.below(self.backbone))
            } else {
                (Role::Edge, self.backbone + random.below(self.gateways))
            };
            draft.mark(node, role);
            draft.link(parent, node);
            linked.insert((parent, node));
        }
        while (linked.len() as u64) < links {
            let (a, b) = (random.below(core), random.below(core));
            if a < b && linked.insert((a, b)) {
                draft.link(a, b);
            }
        }
        draft.finish(self.delays, random)
    }
}

impl Isp {
    fn link_count(&self, core: u64, nodes: u64) -> Result<u64> {
        let (fewest, most) = (nodes - 1, core * (core - 1) / 2 + u64::from(self.edge));
        let links = self.links.map_or((fewest + core).min(most), u64::from);
        if !(fewest..=most).contains(&links) {
            return Err(Error::new("links", format!("must be from {fewest} to {most} with tiers of these sizes")));
        }
        Ok(links)
    }
}

use super::draft::{Delays, Draft};
use crate::limits::MAX_NODES;
use crate::topology::{Topology, TopologyPart};
use crate::{Files, NodeId, Part, Random, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each pair of nodes is linked with the same chance.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Erdős–Rényi")]
pub(super) struct ErdosRenyi {
    /// How many nodes there are.
    #[schemars(range(min = 1, max = MAX_NODES))]
    nodes: u32,
    /// The chance that two nodes are linked.
    #[schemars(range(min = 0, max = 1))]
    p: f64,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for ErdosRenyi {
    fn default() -> Self {
        Self { nodes: 50, p: 0.1, delays: Delays::default() }
    }
}

impl Part for ErdosRenyi {
    const NAME: &'static str = "erdos-renyi";
}

impl TopologyPart for ErdosRenyi {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        let nodes = f64::from(self.nodes);
        let mut draft = Draft::new(nodes, self.p * nodes * (nodes - 1.0) / 2.0, "p")?;
        // The gaps between linked pairs are geometric, so the unlinked ones need no visit (Batagelj and Brandes).
        let rate = -libm::log1p(-self.p);
        let mut gap = || if self.p > 0.0 { libm::floor(random.exponential() / rate) } else { f64::INFINITY };
        let mut earlier = gap();
        for node in 1..self.nodes {
            while earlier < f64::from(node) {
                draft.link(earlier as NodeId, node);
                earlier += 1.0 + gap();
            }
            earlier -= f64::from(node);
        }
        draft.connect_along(&(0..self.nodes).collect::<Vec<_>>());
        draft.finish(self.delays, random)
    }
}

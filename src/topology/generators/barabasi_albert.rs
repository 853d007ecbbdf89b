use super::draft::{Delays, Draft};
use crate::limits::MAX_NODES;
use crate::topology::{Topology, TopologyPart};
use crate::{Error, Files, NodeId, Part, Random, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each new node links to earlier ones in proportion to the links they have, which makes a few large hubs.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Barabási–Albert")]
pub(super) struct BarabasiAlbert {
    /// How many nodes there are.
    #[schemars(range(min = 2, max = MAX_NODES))]
    nodes: u32,
    /// How many links each new node makes.
    #[schemars(range(min = 1, max = 1000))]
    links_per_node: u32,
    #[serde(flatten)]
    delays: Delays,
}

impl Default for BarabasiAlbert {
    fn default() -> Self {
        Self { nodes: 100, links_per_node: 2, delays: Delays::default() }
    }
}

impl Part for BarabasiAlbert {
    const NAME: &'static str = "barabasi-albert";
}

impl TopologyPart for BarabasiAlbert {
    fn build(&self, random: &mut Random, _: &dyn Files) -> Result<Topology> {
        let each = self.links_per_node;
        if each >= self.nodes {
            return Err(Error::new("links_per_node", format!("must be less than nodes, which is {}", self.nodes)));
        }
        let links = f64::from(each) * f64::from(self.nodes - each);
        let mut draft = Draft::new(self.nodes.into(), links, "links_per_node")?;
        // A node is listed once for each of its links, so an even draw from the list follows the degrees.
        let mut link_ends: Vec<NodeId> = Vec::new();
        let mut last_picked_by = vec![0; self.nodes as usize];
        for node in each..self.nodes {
            let known_ends = link_ends.len() as u32;
            let mut made = 0;
            while made < each {
                // The first newcomer has no degrees to go by, and links to all the nodes before it.
                let target = if known_ends == 0 { made } else { link_ends[random.below(known_ends) as usize] };
                if std::mem::replace(&mut last_picked_by[target as usize], node) != node {
                    draft.link(target, node);
                    link_ends.extend([target, node]);
                    made += 1;
                }
            }
        }
        draft.finish(self.delays, random)
    }
}

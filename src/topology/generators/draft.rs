//! What all generators share: size checks, node names, link delays and connectedness.

use crate::limits::{MAX_DELAY_MS, MAX_LINKS, MAX_NODES};
use crate::topology::{Link, Node, Position, Role, Topology};
use crate::{Error, NodeId, Random, Result};
use petgraph::unionfind::UnionFind;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(super) struct Delays {
    /// Each link's delay, one way.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    delay_ms: f64,
    /// If given, each link's delay is drawn evenly from delay_ms to this.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    max_delay_ms: Option<f64>,
}

impl Default for Delays {
    fn default() -> Self {
        Self { delay_ms: 1.0, max_delay_ms: None }
    }
}

/// A network in the making, whose links have no delays yet.
pub(super) struct Draft(Topology);

impl Draft {
    /// Unlinked nodes named "0", "1" and so on. `links` is how many are expected, and `parameter` takes the blame.
    /// The counts are floats so that no product of parameters can overflow.
    pub fn new(nodes: f64, links: f64, parameter: &str) -> Result<Self> {
        check_size(nodes, MAX_NODES, "nodes", parameter)?;
        check_size(links, MAX_LINKS, "links", parameter)?;
        Ok(Self(Topology {
            nodes: (0..nodes as NodeId).map(|node| Node::named(node.to_string())).collect(),
            links: Vec::with_capacity(links as usize),
            notes: Vec::new(),
        }))
    }

    pub fn link(&mut self, a: NodeId, b: NodeId) {
        self.0.links.push(Link::new(a, b, 0.0));
    }

    pub fn place(&mut self, node: NodeId, x: f64, y: f64) {
        self.0.nodes[node as usize].position = Some(Position::Plane { x, y });
    }

    pub fn mark(&mut self, node: NodeId, role: Role) {
        self.0.nodes[node as usize].roles = vec![role];
    }

    /// Walks a tour of all nodes, and links each to the one before wherever the two cannot yet reach each other.
    pub fn connect_along(&mut self, tour: &[NodeId]) {
        let mut pieces = UnionFind::new(self.0.nodes.len());
        for link in &self.0.links {
            pieces.union(link.a, link.b);
        }
        let drawn = self.0.links.len();
        for step in tour.windows(2) {
            if pieces.union(step[0], step[1]) {
                self.link(step[0], step[1]);
            }
        }
        let added = self.0.links.len() - drawn;
        if added > 0 {
            let links = if added == 1 { "link was" } else { "links were" };
            self.0.notes.push(format!("The network came out in {} pieces, so {added} {links} added.", added + 1));
        }
    }

    /// Delays are drawn last, so that asking for random ones does not change the network's shape.
    pub fn finish(mut self, delays: Delays, random: &mut Random) -> Result<Topology> {
        check_size(self.0.links.len() as f64, MAX_LINKS, "links", "")?;
        let Delays { delay_ms, max_delay_ms } = delays;
        let spread = max_delay_ms.unwrap_or(delay_ms) - delay_ms;
        if spread < 0.0 {
            return Err(Error::new("max_delay_ms", format!("must be at least delay_ms, which is {delay_ms}")));
        }
        for link in &mut self.0.links {
            link.delay_ms = delay_ms + spread * random.unit();
        }
        Ok(self.0)
    }
}

fn check_size(count: f64, limit: usize, things: &str, parameter: &str) -> Result<()> {
    if count > limit as f64 {
        return Err(Error::new(parameter, format!("this network would have more than the limit of {limit} {things}")));
    }
    Ok(())
}

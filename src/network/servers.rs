//! Producers that stand on a server of their own, added to the topology.

use super::Placement;
use super::selection::{SelectionPart, Site, first};
use crate::limits::{MAX_DELAY_MS, MAX_NODES};
use crate::part::{Kind, kinds};
use crate::topology::{Link, Node, Position, Role};
use crate::{NodeId, Part, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub(super) fn kinds() -> Vec<Kind<dyn SelectionPart>> {
    kinds![Attached, LocalAndExternal]
}

/// One server with no cache, named "server", which is linked to some routers and holds every content.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "A server of its own")]
struct Attached {
    /// Which routers it is linked to.
    to: Routers,
    /// How many.
    #[schemars(range(min = 1, max = MAX_NODES))]
    links: u32,
    /// The delay of each of its links.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    delay_ms: f64,
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Routers {
    /// Those on the most shortest paths.
    MostCentral,
    /// Any, drawn anew for each seed.
    Random,
}

impl Default for Attached {
    fn default() -> Self {
        Self { to: Routers::MostCentral, links: 1, delay_ms: 1.0 }
    }
}

impl Part for Attached {
    const NAME: &'static str = "attached";
}

impl SelectionPart for Attached {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        // A server may be linked to a switch.
        let routers = match self.to {
            Routers::MostCentral => first(site.by_centrality(), self.links, "links")?,
            Routers::Random => {
                site.sample((0..site.topology.nodes.len() as NodeId).collect(), Some(self.links), "links")?
            }
        };
        Ok(vec![add_server(site, "server", &routers, self.delay_ms)])
    }
}

/// As in the indexing paper: each local content lives at a random router, and the others on a server named
/// "external" behind the most central router.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Local and external")]
struct LocalAndExternal {
    /// The share of contents that are local. Popular ones are more likely to be.
    #[schemars(range(min = 0, max = 1))]
    local_share: f64,
    /// The delay of the link to the outside.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    external_delay_ms: f64,
}

impl Default for LocalAndExternal {
    fn default() -> Self {
        Self { local_share: 0.3, external_delay_ms: 34.0 }
    }
}

impl Part for LocalAndExternal {
    const NAME: &'static str = "local-and-external";
}

impl SelectionPart for LocalAndExternal {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        let gateway = first(site.by_centrality(), 1, "")?;
        add_server(site, "external", &gateway, self.external_delay_ms);
        Ok(site.nodes(|_| true))
    }

    fn placement(&self) -> Placement {
        Placement::LocalOrExternal { local_share: self.local_share }
    }
}

fn add_server(site: &mut Site, name: &str, routers: &[NodeId], delay_ms: f64) -> NodeId {
    let nodes = &mut site.topology.nodes;
    let server = nodes.len() as NodeId;
    let position = beside(nodes, routers[0]);
    nodes.push(Node { position, roles: vec![Role::Producer], ..Node::named(site.names.claim(name, server)) });
    site.topology.links.extend(routers.iter().map(|&router| Link::new(router, server, delay_ms)));
    server
}

/// A place to draw the server, a little way off its router.
fn beside(nodes: &[Node], router: NodeId) -> Option<Position> {
    let across = |position: Position| match position {
        Position::Geographic { longitude: x, .. } | Position::Plane { x, .. } => x,
    };
    let spread = || nodes.iter().filter_map(|node| node.position).map(across);
    let step = (spread().fold(f64::MIN, f64::max) - spread().fold(f64::MAX, f64::min)) / 30.0;
    Some(match nodes[router as usize].position? {
        Position::Geographic { longitude, latitude } => {
            Position::Geographic { longitude: longitude - step, latitude: (latitude + step).min(85.0) }
        }
        Position::Plane { x, y } => Position::Plane { x: x - step, y: y + step },
    })
}

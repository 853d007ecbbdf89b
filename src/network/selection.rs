//! Ways to pick the nodes that hold consumers or producers.

use super::{Names, Placement, servers};
use crate::limits::MAX_NODES;
use crate::part::{Kind, NodeName, kinds};
use crate::topology::{Role, Topology, centrality};
use crate::{Error, NodeId, Part, Random, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;

pub(crate) fn consumer_kinds() -> Vec<Kind<dyn SelectionPart>> {
    kinds![All, Edge, MostCentral, AtRandom, Nodes, Degree, WithRole]
}

pub(crate) fn producer_kinds() -> Vec<Kind<dyn SelectionPart>> {
    let mut kinds = consumer_kinds();
    kinds.extend(servers::kinds());
    kinds
}

/// A kind of `consumers` or `producers` in a scenario.
pub(crate) trait SelectionPart: Send + Sync {
    /// At least one node.
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>>;

    fn placement(&self) -> Placement {
        Placement::InTurn
    }
}

pub(crate) struct Site<'a> {
    pub topology: &'a mut Topology,
    pub names: &'a mut Names,
    pub betweenness: &'a OnceCell<Vec<f64>>,
    pub random: Random,
}

impl Site<'_> {
    /// Switches are never among them.
    pub fn nodes(&self, wanted: impl Fn(usize) -> bool) -> Vec<NodeId> {
        let nodes = self.topology.nodes.iter().enumerate();
        nodes.filter(|&(id, node)| !node.is_switch() && wanted(id)).map(|(id, _)| id as NodeId).collect()
    }

    /// Switches too, from the most central on.
    pub fn by_centrality(&self) -> Vec<NodeId> {
        ranked(self.betweenness.get_or_init(|| centrality::betweenness(self.topology)))
    }

    pub fn most_central(&self, count: u32, field: &str) -> Result<Vec<NodeId>> {
        let mut nodes = self.by_centrality();
        nodes.retain(|&node| !self.topology.nodes[node as usize].is_switch());
        first(nodes, count, field)
    }

    /// All the candidates, or `count` of them at random.
    pub fn sample(&mut self, mut candidates: Vec<NodeId>, count: Option<u32>, field: &str) -> Result<Vec<NodeId>> {
        let Some(count) = count else { return Ok(candidates) };
        self.random.shuffle(&mut candidates);
        first(candidates, count, field)
    }

    fn with_role(&self, role: Role) -> Vec<NodeId> {
        self.nodes(|node| self.topology.nodes[node].roles.contains(&role))
    }
}

/// Indexes from the highest score down, the earlier first among equals. No score may be negative.
pub(crate) fn ranked(scores: &[f64]) -> Vec<NodeId> {
    let mut keys: Vec<(u64, NodeId)> = scores.iter().map(|score| !score.abs().to_bits()).zip(0..).collect();
    keys.sort_unstable();
    keys.into_iter().map(|(_, node)| node).collect()
}

pub(super) fn first(mut nodes: Vec<NodeId>, count: u32, field: &str) -> Result<Vec<NodeId>> {
    if count as usize > nodes.len() {
        return Err(Error::new(field, format!("must be at most the {} nodes to pick from, not {count}", nodes.len())));
    }
    nodes.truncate(count as usize);
    Ok(nodes)
}

/// Every node that is not a switch.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "All nodes")]
struct All {}

impl Part for All {
    const NAME: &'static str = "all";
}

impl SelectionPart for All {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        Ok(site.nodes(|_| true))
    }
}

/// The nodes that the topology marks as its edge; failing that, those with one or two links, or else the fewest.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Edge nodes")]
struct Edge {}

impl Part for Edge {
    const NAME: &'static str = "edge";
}

impl SelectionPart for Edge {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        let marked = site.with_role(Role::Edge);
        let degrees = site.topology.degrees();
        let most = site.nodes(|_| true).iter().map(|&node| degrees[node as usize]).min().unwrap_or(0).max(2);
        Ok(if marked.is_empty() { site.nodes(|node| degrees[node] <= most) } else { marked })
    }
}

/// The nodes that lie on the most shortest paths.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Most central")]
struct MostCentral {
    /// How many.
    #[schemars(range(min = 1, max = MAX_NODES))]
    count: u32,
}

impl Default for MostCentral {
    fn default() -> Self {
        Self { count: 1 }
    }
}

impl Part for MostCentral {
    const NAME: &'static str = "most-central";
}

impl SelectionPart for MostCentral {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        site.most_central(self.count, "count")
    }
}

/// Nodes drawn at random, anew for each seed.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Random nodes")]
struct AtRandom {
    /// How many.
    #[schemars(range(min = 1, max = MAX_NODES))]
    count: u32,
}

impl Default for AtRandom {
    fn default() -> Self {
        Self { count: 1 }
    }
}

impl Part for AtRandom {
    const NAME: &'static str = "random";
}

impl SelectionPart for AtRandom {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        site.sample(site.nodes(|_| true), Some(self.count), "count")
    }
}

/// The nodes that you name.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Named nodes")]
struct Nodes {
    /// Their names. A node that is named twice gets a double share.
    nodes: Vec<NodeName>,
}

impl Part for Nodes {
    const NAME: &'static str = "nodes";
}

impl SelectionPart for Nodes {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        if self.nodes.is_empty() {
            return Err(Error::new("nodes", "must name at least one node"));
        }
        let find = |(index, name): (usize, &NodeName)| site.names.find(&name.0, &format!("nodes[{index}]"));
        let nodes: Vec<NodeId> = self.nodes.iter().enumerate().map(find).collect::<Result<_>>()?;
        let Topology { nodes: known, notes, .. } = &mut *site.topology;
        notes.extend(site.names.warning().filter(|warning| !notes.contains(warning)).cloned());
        if let Some(switch) = nodes.iter().map(|&node| &known[node as usize]).find(|node| node.is_switch()) {
            let name = &switch.name;
            notes.push(format!("\"{name}\" is a switch, and has an application only because the scenario names it."));
        }
        Ok(nodes)
    }
}

/// The nodes whose number of links is in a range.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "By degree")]
struct Degree {
    /// The fewest links.
    min: u32,
    /// The most links; unlimited by default.
    max: Option<u32>,
    /// Only nodes of this role; any by default.
    role: Option<Role>,
    /// Take only this many of them, at random.
    #[schemars(range(min = 1, max = MAX_NODES))]
    count: Option<u32>,
}

impl Part for Degree {
    const NAME: &'static str = "degree";
}

impl SelectionPart for Degree {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        let degrees = site.topology.degrees();
        let mut nodes = site.nodes(|node| (self.min..=self.max.unwrap_or(u32::MAX)).contains(&degrees[node]));
        if nodes.is_empty() {
            let [fewest, most] = [degrees.iter().min(), degrees.iter().max()].map(|degree| *degree.unwrap_or(&0));
            return Err(Error::new("", format!("no node's degree is in that range; they go from {fewest} to {most}")));
        }
        if let Some(role) = self.role {
            nodes.retain(|&node| site.topology.nodes[node as usize].roles.contains(&role));
            if nodes.is_empty() {
                return Err(Error::new("role", "no node with a degree in that range has that role"));
            }
        }
        site.sample(nodes, self.count, "count")
    }
}

/// The nodes to which the topology's file or generator gives a role.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "By role")]
struct WithRole {
    /// Which role.
    role: Role,
    /// Take only this many of them, at random.
    #[schemars(range(min = 1, max = MAX_NODES))]
    count: Option<u32>,
}

impl Default for WithRole {
    fn default() -> Self {
        Self { role: Role::Gateway, count: None }
    }
}

impl Part for WithRole {
    const NAME: &'static str = "role";
}

impl SelectionPart for WithRole {
    fn select(&self, site: &mut Site) -> Result<Vec<NodeId>> {
        if self.role == Role::Switch {
            return Err(Error::new("role", "cannot be switch, since a switch only forwards"));
        }
        let nodes = site.with_role(self.role);
        if nodes.is_empty() {
            return Err(Error::new("role", "no node of this topology has that role"));
        }
        site.sample(nodes, self.count, "count")
    }
}

//! A network as its source describes it: named nodes, and undirected links between them.

use crate::NodeId;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A connected graph with no self loops and no parallel links.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Topology {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// What was assumed or changed while making it, in sentences for the user.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Node {
    /// Unique. Scenarios and reports refer to the node by it.
    pub name: String,
    /// A friendlier name to show, which need not be unique.
    pub label: Option<String>,
    pub position: Option<Position>,
    pub roles: Vec<Role>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum Position {
    Geographic { longitude: f64, latitude: f64 },
    Plane { x: f64, y: f64 },
}

/// What a map or a generator says that a node is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Role {
    Backbone,
    Gateway,
    Edge,
    Consumer,
    Producer,
    Switch,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Link {
    pub a: NodeId,
    pub b: NodeId,
    /// One way, from 0 to `limits::MAX_DELAY_MS`.
    pub delay_ms: f64,
    pub bandwidth_mbps: Option<f64>,
    pub queue_packets: Option<u32>,
    /// The chance that a packet is lost.
    pub loss: Option<f64>,
    /// A routing cost with no unit.
    pub weight: Option<f64>,
}

impl Node {
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// A switch only forwards: it gets no cache, consumer or producer unless a scenario names it.
    pub fn is_switch(&self) -> bool {
        self.roles.contains(&Role::Switch)
    }
}

impl Link {
    pub fn new(a: NodeId, b: NodeId, delay_ms: f64) -> Self {
        Self { a, b, delay_ms, ..Self::default() }
    }
}

impl Topology {
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.nodes.len()];
        for link in &self.links {
            degrees[link.a as usize] += 1;
            degrees[link.b as usize] += 1;
        }
        degrees
    }

    /// For each node, a number that it shares with exactly the nodes that it can reach.
    pub fn components(&self) -> Vec<NodeId> {
        let mut sets = petgraph::unionfind::UnionFind::new(self.nodes.len());
        for link in &self.links {
            sets.union(link.a, link.b);
        }
        sets.into_labeling()
    }

    /// Which nodes are in the largest component. Of equal ones, that with the earliest node wins.
    pub fn in_largest_component(&self) -> Vec<bool> {
        let components = self.components();
        let mut sizes = vec![0_u32; components.len()];
        components.iter().for_each(|&component| sizes[component as usize] += 1);
        let largest = components.iter().rev().max_by_key(|&&component| sizes[component as usize]).copied();
        components.iter().map(|&component| Some(component) == largest).collect()
    }

    /// Drops the nodes that are not to be kept, with their links.
    pub fn retain_nodes(&mut self, keep: &[bool]) {
        let new_ids: Vec<NodeId> =
            keep.iter().scan(0, |next, &kept| Some(std::mem::replace(next, *next + NodeId::from(kept)))).collect();
        let mut kept = keep.iter();
        self.nodes.retain(|_| kept.next() == Some(&true));
        self.links.retain(|link| keep[link.a as usize] && keep[link.b as usize]);
        for link in &mut self.links {
            (link.a, link.b) = (new_ids[link.a as usize], new_ids[link.b as usize]);
        }
    }
}

/// The delay of light in fibre, at 200 km a millisecond.
pub(crate) fn fibre_delay_ms(km: f64) -> f64 {
    km / 200.0
}

/// The great-circle distance between two points, each given as (longitude, latitude) in degrees.
pub(crate) fn distance_km(from: (f64, f64), to: (f64, f64)) -> f64 {
    const EARTH_RADIUS_KM: f64 = 6371.0;
    let haversine = |degrees: f64| (1.0 - libm::cos(degrees.to_radians())) / 2.0;
    let across = libm::cos(from.1.to_radians()) * libm::cos(to.1.to_radians()) * haversine(to.0 - from.0);
    2.0 * EARTH_RADIUS_KM * libm::asin(libm::sqrt((haversine(to.1 - from.1) + across).clamp(0.0, 1.0)))
}

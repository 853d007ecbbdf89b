//! From what a file says to a network that can be simulated, with a note for each assumption.

use super::draft::Draft;
use super::measures::Measures;
use crate::input::{counted, fault};
use crate::limits::MAX_DELAY_MS;
use crate::topology::{Link, Node, Position, Role, Topology, distance_km, fibre_delay_ms};
use crate::{NodeId, Result};
use serde::Serialize;

/// The delay of a link where neither the file nor the user gives a hint.
pub(super) const FALLBACK_DELAY_MS: f64 = 1.0;

/// The size of a file's network, before and after only its largest component is kept.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub(crate) struct Counts {
    pub nodes: usize,
    pub links: usize,
    pub largest_component_nodes: usize,
    pub largest_component_links: usize,
    pub components: usize,
    pub isolated_nodes: usize,
    pub self_loops_dropped: u64,
    pub repeated_or_reverse_links_merged: u64,
    pub external_nodes_ignored: u64,
}

impl Draft {
    /// Gives every link a delay. The network may still be in several pieces.
    pub fn into_topology(mut self) -> Result<Topology> {
        self.note_changes();
        self.settle_positions()?;
        self.derive_delays()?;
        let default_delay_ms = self.default_delay();
        let link = |&(a, b, measures): &(NodeId, NodeId, Measures)| Link {
            bandwidth_mbps: measures.bandwidth_mbps,
            queue_packets: measures.queue_packets.map(|packets| packets as u32),
            loss: measures.loss,
            weight: measures.weight,
            ..Link::new(a, b, measures.delay_ms.unwrap_or(default_delay_ms))
        };
        Ok(Topology { links: self.links.iter().map(link).collect(), nodes: self.nodes, notes: self.notes })
    }

    fn note_changes(&mut self) {
        let changes = [
            (self.external_nodes, "Ignored", "router", " outside the ISP"),
            (self.self_loops, "Dropped", "link", " from a node to itself"),
            (self.merged_links, "Merged", "repeated or reverse link", ""),
            (
                self.disagreeing_links,
                "Found other values on",
                "merged link",
                ", and kept the lowest delay, weight and loss and the highest bandwidth and queue",
            ),
        ];
        for (count, verb, noun, rest) in changes.into_iter().filter(|change| change.0 > 0) {
            self.notes.push(format!("{verb} {}{rest}.", counted(count, noun)));
        }
    }

    fn derive_delays(&mut self) -> Result<()> {
        let (mut from_length, mut from_coordinates) = (0, 0);
        for (a, b, measures) in self.links.iter_mut().filter(|link| link.2.delay_ms.is_none()) {
            let between = coordinates(&self.nodes[*a as usize]).zip(coordinates(&self.nodes[*b as usize]));
            let km = measures.length_km.or_else(|| between.map(|(from, to)| distance_km(from, to)));
            measures.delay_ms = km.map(fibre_delay_ms);
            if measures.delay_ms > Some(MAX_DELAY_MS) {
                return Err(fault(format!("a link is so long that its delay is past the limit of {MAX_DELAY_MS} ms")));
            }
            from_length += u64::from(measures.length_km.is_some());
            from_coordinates += u64::from(measures.length_km.is_none() && km.is_some());
        }
        for (count, source) in [(from_length, "lengths"), (from_coordinates, "the nodes' coordinates")] {
            if count > 0 {
                let links = counted(count, "link");
                self.notes.push(format!("Made the delay of {links} from {source}, at 200 km a millisecond."));
            }
        }
        Ok(())
    }

    fn default_delay(&mut self) -> f64 {
        // The bits of numbers that are not negative sort as the numbers do.
        let mut known: Vec<u64> = self.links.iter().filter_map(|link| Some(link.2.delay_ms?.abs().to_bits())).collect();
        let missing = (self.links.len() - known.len()) as u64;
        if missing == 0 {
            return FALLBACK_DELAY_MS;
        }
        known.sort_unstable();
        let (delay_ms, source) = match (self.default_delay_ms, known.get(known.len() / 2)) {
            (Some(delay_ms), _) => (delay_ms, " (default_delay_ms)"),
            (None, Some(&median)) => {
                (f64::from_bits(median), ", the median of the others; default_delay_ms sets another")
            }
            (None, None) => (FALLBACK_DELAY_MS, "; default_delay_ms sets another"),
        };
        let (links, shown) = (counted(missing, "link"), (delay_ms * 1e3).round() / 1e3);
        self.notes.push(format!("Found no delay for {links}, and used {shown} ms{source}."));
        delay_ms
    }
}

fn coordinates(node: &Node) -> Option<(f64, f64)> {
    match node.position? {
        Position::Geographic { longitude, latitude } => Some((longitude, latitude)),
        Position::Plane { .. } => None,
    }
}

/// Keeps only the largest component, and counts the network before and after.
pub(super) fn keep_largest_component(topology: &mut Topology) -> Counts {
    let (nodes, links) = (topology.nodes.len(), topology.links.len());
    let components = topology.components().into_iter().zip(0..).filter(|(component, node)| component == node).count();
    let isolated_nodes = topology.degrees().into_iter().filter(|&degree| degree == 0).count();
    topology.retain_nodes(&topology.in_largest_component());
    let (largest_component_nodes, largest_component_links) = (topology.nodes.len(), topology.links.len());
    if components > 1 {
        topology.notes.push(format!(
            "The network is in {components} pieces. Only the largest is used: {largest_component_nodes} of {nodes} \
             nodes and {largest_component_links} of {links} links."
        ));
    }
    let rest = Counts::default();
    Counts { nodes, links, largest_component_nodes, largest_component_links, components, isolated_nodes, ..rest }
}

/// The tiers of Ascigil et al.: an edge router has fewer than three links, and a gateway is next to an edge router.
pub(super) fn assign_roles_by_degree(topology: &mut Topology) {
    let is_edge: Vec<bool> = topology.degrees().into_iter().map(|degree| degree < 3).collect();
    let mut is_next_to_edge = vec![false; is_edge.len()];
    for link in &topology.links {
        is_next_to_edge[link.a as usize] |= is_edge[link.b as usize];
        is_next_to_edge[link.b as usize] |= is_edge[link.a as usize];
    }
    for (index, node) in topology.nodes.iter_mut().enumerate() {
        set_tier(
            node,
            match (is_edge[index], is_next_to_edge[index]) {
                (true, _) => Role::Edge,
                (false, true) => Role::Gateway,
                (false, false) => Role::Backbone,
            },
        );
    }
}

pub(super) fn set_tier(node: &mut Node, tier: Role) {
    node.roles.retain(|role| !matches!(role, Role::Backbone | Role::Gateway | Role::Edge));
    node.roles.push(tier);
}

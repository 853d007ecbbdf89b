//! What ndnSIM's `RocketfuelMapReader` makes of a map, with routers of one or two links as clients.

use super::finish::set_tier;
use crate::input::counted;
use crate::topology::{Role, Topology};
use crate::{NodeId, Random};

/// Gives the routers their tiers, drops the links that the tiers forbid, and draws every delay anew. What is left may
/// be in several pieces.
pub(super) fn prune_as_ndnsim(topology: &mut Topology, random: &mut Random) {
    let tiers = tiers(topology);
    let before = topology.links.len();
    topology.links.retain_mut(|link| {
        let Some(most_ms) = longest_delay_ms(tiers[link.a as usize], tiers[link.b as usize]) else { return false };
        link.delay_ms = libm::ceil(1e3 * (1.0 + (most_ms - 1.0) * random.unit())) / 1e3;
        true
    });
    topology.nodes.iter_mut().zip(tiers).for_each(|(node, tier)| set_tier(node, tier));
    let dropped = counted((before - topology.links.len()) as u64, "link");
    topology.notes.push(format!(
        "Pruned as ndnSIM does: dropped {dropped} between an edge router and one that is no gateway, and drew the delays \
         by the seed (1 to 3 ms to an edge router, 1 to 6 in the backbone, otherwise 1 to 2)."
    ));
}

/// Nothing for tiers that may not be linked.
fn longest_delay_ms(a: Role, b: Role) -> Option<f64> {
    match (a, b) {
        (Role::Edge, Role::Gateway) | (Role::Gateway, Role::Edge) => Some(3.0),
        (Role::Edge, _) | (_, Role::Edge) => None,
        (Role::Backbone, Role::Backbone) => Some(6.0),
        _ => Some(2.0),
    }
}

/// A client's neighbour is a gateway, unless it was first reached along a chain of several clients.
fn tiers(topology: &Topology) -> Vec<Role> {
    let mut neighbours: Vec<Vec<NodeId>> = vec![Vec::new(); topology.nodes.len()];
    for link in &topology.links {
        neighbours[link.a as usize].push(link.b);
        neighbours[link.b as usize].push(link.a);
    }
    let mut tiers: Vec<Option<Role>> = vec![None; neighbours.len()];
    for degree in [1, 2] {
        for client in (0..neighbours.len()).filter(|&node| neighbours[node].len() == degree) {
            tiers[client] = Some(Role::Edge);
            for &first in &neighbours[client] {
                let (mut next, mut tier) = (Some(first), Role::Gateway);
                while let Some(node) = next.map(|node| node as usize).filter(|&node| tiers[node].is_none()) {
                    tiers[node] = Some(std::mem::replace(&mut tier, Role::Backbone));
                    let onward = neighbours[node].iter().find(|&&other| tiers[other as usize].is_none());
                    next = onward.copied().filter(|_| neighbours[node].len() <= degree);
                }
            }
        }
    }
    tiers.into_iter().map(|tier| tier.unwrap_or(Role::Backbone)).collect()
}

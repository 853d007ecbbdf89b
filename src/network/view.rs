//! The network as the page draws it.

use super::Network;
use serde_json::{Value, json};

impl Network {
    /// Links name their ends by index.
    pub fn view(&self) -> Value {
        let members = |nodes: &[u32]| {
            let mut is_member = vec![false; self.topology.nodes.len()];
            nodes.iter().for_each(|&node| is_member[node as usize] = true);
            is_member
        };
        let (consumers, producers) = (members(&self.consumers), members(&self.contents.producers));
        let nodes = self.topology.nodes.iter().enumerate().map(|(index, node)| {
            json!({
                "name": node.name,
                "label": node.label,
                "position": node.position,
                "roles": node.roles,
                "consumer": consumers[index],
                "producer": producers[index],
                "cache_capacity": self.capacities[index],
            })
        });
        let links = self.topology.links.iter().map(
            |link| json!({ "a": link.a, "b": link.b, "delay_ms": link.delay_ms, "bandwidth_mbps": link.bandwidth_mbps }),
        );
        json!({ "nodes": Value::from_iter(nodes), "links": Value::from_iter(links), "notes": self.topology.notes })
    }
}

//! Expected networks are worked out on paper from the samples' text.

mod dialects;
mod formats;
mod more_formats;
mod tables;
mod writers;

use super::TopologyFile;
use super::node_facts::role_list;
use crate::part::typed;
use crate::topology::{Position, Topology, TopologyPart};
use crate::{MemoryFiles, Random, Result};
use serde_json::{Value, json};

pub(crate) fn read(name: &str, bytes: impl AsRef<[u8]>, mut options: Value) -> Result<Topology> {
    options["path"] = json!(name);
    typed::<TopologyFile>(&options)?.build(&mut Random::new(1, "test"), &MemoryFiles::default().with(name, bytes))
}

/// Everything but the notes: a line for each node, and then for each link.
pub(crate) fn outline(topology: &Topology) -> String {
    let node = |node: &crate::topology::Node| {
        let position = node.position.map(|position| match position {
            Position::Geographic { longitude, latitude } => format!("{longitude}E {latitude}N"),
            Position::Plane { x, y } => format!("at {x} {y}"),
        });
        let label = node.label.as_ref().map(|label| format!("({label})"));
        let roles = Some(role_list(&node.roles)).filter(|roles| !roles.is_empty());
        [Some(node.name.clone()), label, position, roles].into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    topology.nodes.iter().map(node).chain(links(topology)).collect::<Vec<_>>().join("\n")
}

fn links(topology: &Topology) -> Vec<String> {
    let link = |link: &crate::topology::Link| {
        let [a, b] = [link.a, link.b].map(|end| &topology.nodes[end as usize].name);
        let delay_ms = (link.delay_ms * 1e3).round() / 1e3;
        let values = [
            ("Mbps", link.bandwidth_mbps),
            ("queue", link.queue_packets.map(f64::from)),
            ("loss", link.loss),
            ("weight", link.weight),
        ];
        let known = values.into_iter().filter_map(|(name, value)| Some(format!(" {name}={}", value?)));
        format!("{a}--{b} {delay_ms}ms{}", known.collect::<String>())
    };
    topology.links.iter().map(link).collect()
}

#[track_caller]
fn links_of(text: &str) -> Vec<String> {
    links(&read("f", text, json!({})).unwrap())
}

#[track_caller]
fn notes_of(text: &str) -> String {
    read("f", text, json!({})).unwrap().notes.join(" ")
}

//! Writes a network as an annotated topology that ndnSIM reads.

use super::ndnsim::DEGREES_COMMENT;
use super::node_facts::role_list;
use crate::topology::{Link, Node, Position, Topology};
use rustc_hash::FxHashMap;

// The columns are told by their order, so each needs a value if a later one has one.
const STAND_IN_BANDWIDTH_MBPS: f64 = 100_000.0;
const STAND_IN_QUEUE_PACKETS: u32 = 100;

pub(crate) fn write_ndnsim(topology: &Topology) -> String {
    let mut text = String::new();
    let is_in_degrees = topology.nodes.iter().any(|node| matches!(node.position, Some(Position::Geographic { .. })));
    if is_in_degrees {
        text += &format!("{DEGREES_COMMENT}\n");
    }
    if topology.links.iter().any(|link| link.bandwidth_mbps.is_none()) {
        text += &format!("# Links with no bandwidth of their own have {STAND_IN_BANDWIDTH_MBPS}Mbps.\n");
    }
    if topology.links.iter().any(|link| link.weight.is_some_and(|weight| weight != metric(link))) {
        text += "# Weights are rounded to the whole metrics, up to 65535, that ndnSIM takes.\n";
    }
    let names = one_word_names(&topology.nodes);
    text += "router\n# node\troles\ty\tx\n";
    for (node, name) in topology.nodes.iter().zip(&names) {
        let roles = if node.roles.is_empty() { "NA".to_owned() } else { role_list(&node.roles) };
        let (y, x) = match node.position {
            Some(Position::Geographic { longitude, latitude }) => (latitude, longitude),
            // 0 0 would mean that there is no position.
            Some(Position::Plane { x: 0.0, y: 0.0 }) if !is_in_degrees => (1e-9, 1e-9),
            Some(Position::Plane { x, y }) if !is_in_degrees => (0.0 - y, x),
            _ => (0.0, 0.0),
        };
        text += &format!("{name}\t{roles}\t{y}\t{x}\n");
    }
    text += "\nlink\n# a\tb\tbandwidth\tmetric\tdelay\tqueue\tloss\n";
    for link in &topology.links {
        let (a, b) = (&names[link.a as usize], &names[link.b as usize]);
        let bandwidth = link.bandwidth_mbps.unwrap_or(STAND_IN_BANDWIDTH_MBPS);
        text += &format!("{a}\t{b}\t{bandwidth}Mbps\t{}\t{}ms", metric(link), link.delay_ms);
        let loss = link.loss.filter(|&loss| loss > 0.0);
        if link.queue_packets.is_some() || loss.is_some() {
            text += &format!("\t{}", link.queue_packets.unwrap_or(STAND_IN_QUEUE_PACKETS));
        }
        if let Some(loss) = loss {
            text += &format!("\tns3::RateErrorModel,ErrorUnit=ERROR_UNIT_PACKET,ErrorRate={loss}");
        }
        text.push('\n');
    }
    text
}

fn metric(link: &Link) -> f64 {
    link.weight.map_or(1.0, |weight| weight.round().min(65_535.0))
}

/// Spaces would split a name, `#` would start a comment, and ns-3 takes `/` for a path.
fn one_word_names(nodes: &[Node]) -> Vec<String> {
    let is_unfit =
        |character: char| character.is_whitespace() || character.is_control() || matches!(character, '#' | '/');
    let mut uses: FxHashMap<String, u32> = nodes.iter().map(|node| (node.name.clone(), 1)).collect();
    let mut unique = |base: String| {
        let mut name = base.clone();
        while uses.contains_key(&name) {
            name = format!("{base}_{}", uses.entry(base.clone()).and_modify(|count| *count += 1).or_default());
        }
        uses.insert(name.clone(), 1);
        name
    };
    let fit = |node: &Node| {
        if node.name.contains(is_unfit) { unique(node.name.replace(is_unfit, "_")) } else { node.name.clone() }
    };
    nodes.iter().map(fit).collect()
}

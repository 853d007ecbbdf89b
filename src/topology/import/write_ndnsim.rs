//! Writes a network as an annotated topology that ndnSIM reads.

use super::ndnsim::DEGREES_COMMENT;
use super::ndnsim_metrics::{Cost, metrics};
use super::node_facts::role_list;
use crate::topology::{Node, Position, Topology};
use rustc_hash::FxHashMap;

// The columns are told by their order, so each needs a value if a later one has one.
const STAND_IN_BANDWIDTH_MBPS: f64 = 100_000.0;
const STAND_IN_QUEUE_PACKETS: u32 = 100;

/// `costs` are the links' for routing. Returns the text, and notes on where ndnSIM's routes may differ.
pub(crate) fn write_ndnsim(topology: &Topology, costs: &[Cost]) -> (String, Vec<String>) {
    let metrics = metrics(topology, costs);
    let mut text = String::new();
    let is_in_degrees = topology.nodes.iter().any(|node| matches!(node.position, Some(Position::Geographic { .. })));
    if is_in_degrees {
        text += &format!("{DEGREES_COMMENT}\n");
    }
    if topology.links.iter().any(|link| link.bandwidth_mbps.is_none()) {
        text += &format!("# Links with no bandwidth of their own have {STAND_IN_BANDWIDTH_MBPS}Mbps.\n");
    }
    // ndnSIM gives a link with no queue that of the link before it.
    let has_queues = topology.links.iter().any(|link| link.queue_packets.is_some() || link.loss > Some(0.0));
    if has_queues && topology.links.iter().any(|link| link.queue_packets.is_none()) {
        text += &format!("# Links with no queue of their own have {STAND_IN_QUEUE_PACKETS} packets.\n");
    }
    text += "# The metrics give the scenario's routes. Call the reader's ApplyOspfMetric() before CalculateRoutes().\n";
    text.extend(metrics.notes.iter().map(|note| format!("# {note}\n")));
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
    for (link, metric) in topology.links.iter().zip(metrics.of_links) {
        let (a, b) = (&names[link.a as usize], &names[link.b as usize]);
        let bandwidth = link.bandwidth_mbps.unwrap_or(STAND_IN_BANDWIDTH_MBPS);
        text += &format!("{a}\t{b}\t{bandwidth}Mbps\t{metric}\t{}ms", link.delay_ms);
        let loss = link.loss.filter(|&loss| loss > 0.0);
        if has_queues {
            text += &format!("\t{}", link.queue_packets.unwrap_or(STAND_IN_QUEUE_PACKETS));
        }
        if let Some(loss) = loss {
            text += &format!("\tns3::RateErrorModel,ErrorUnit=ERROR_UNIT_PACKET,ErrorRate={loss}");
        }
        text.push('\n');
    }
    (text, metrics.notes)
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

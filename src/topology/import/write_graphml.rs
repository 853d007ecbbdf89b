//! Writes a network as GraphML, with the Topology Zoo's names for coordinates and with units in the other names.

use super::node_facts::role_list;
use crate::topology::{Position, Topology};

const NODE_KEYS: [(&str, &str); 6] = [
    ("label", "string"),
    ("roles", "string"),
    ("Longitude", "double"),
    ("Latitude", "double"),
    ("x", "double"),
    ("y", "double"),
];
const LINK_KEYS: [(&str, &str); 5] = [
    ("delay_ms", "double"),
    ("bandwidth_mbps", "double"),
    ("queue_packets", "int"),
    ("loss_probability", "double"),
    ("weight", "double"),
];

pub(crate) fn write_graphml(topology: &Topology) -> String {
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
    for (domain, keys) in [("node", &NODE_KEYS[..]), ("edge", &LINK_KEYS)] {
        for (name, kind) in keys {
            xml += &format!("  <key id=\"{name}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>\n");
        }
    }
    xml += "  <graph edgedefault=\"undirected\">\n";
    for node in &topology.nodes {
        let coordinates = match node.position {
            Some(Position::Geographic { longitude, latitude }) => [Some(longitude), Some(latitude), None, None],
            Some(Position::Plane { x, y }) => [None, None, Some(x), Some(y)],
            None => [None; 4],
        };
        let mut values = vec![escaped(node.label.as_deref().unwrap_or_default()), role_list(&node.roles)];
        values.extend(coordinates.map(number));
        xml += &format!("    <node id=\"{}\">{}</node>\n", escaped(&node.name), data(&NODE_KEYS, &values));
    }
    for link in &topology.links {
        let [a, b] = [link.a, link.b].map(|end| escaped(&topology.nodes[end as usize].name));
        let values =
            [Some(link.delay_ms), link.bandwidth_mbps, link.queue_packets.map(f64::from), link.loss, link.weight];
        xml += &format!("    <edge source=\"{a}\" target=\"{b}\">{}</edge>\n", data(&LINK_KEYS, &values.map(number)));
    }
    xml + "  </graph>\n</graphml>\n"
}

fn number(value: Option<f64>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn data(keys: &[(&str, &str)], values: &[String]) -> String {
    let present = keys.iter().zip(values).filter(|(_, value)| !value.is_empty());
    present.map(|((key, _), value)| format!("<data key=\"{key}\">{value}</data>")).collect()
}

fn escaped(text: &str) -> String {
    let mut xml = String::new();
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => xml += &format!("&#{};", u32::from(character)),
            // XML has no way to write these.
            '\0'..'\u{20}' | '\u{fffe}' | '\u{ffff}' => xml.push(char::REPLACEMENT_CHARACTER),
            _ => xml.push(character),
        }
    }
    xml
}

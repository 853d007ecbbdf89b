//! Node-link JSON, as NetworkX, D3 and TopoHub write it: `{"nodes": [{"id"}], "links": [{"source", "target"}]}`.
//! The links may also be the whole file, and each may be a list of its two nodes and its attributes.

use super::draft::Draft;
use super::edge_list::third_field;
use super::file::ThirdColumn;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use crate::input::number::is_digits;
use crate::input::{fault, is_one_of, read_json_lists};
use crate::topology::{Position, distance_km};
use crate::{NodeId, Result};
use serde_json::Value;
use std::borrow::Cow;

const LISTS: [&str; 4] = ["nodes", "links", "edges", ""];
const ENDS: [&str; 2] = [
    "source from src a start u node1 node_a source_id from_node src_node source_node src-switch",
    "target to dst b end v node2 node_b target_id to_node dst_node target_node dst-switch dest destination",
];

pub(super) fn read(text: &str, path: &str, third_column: ThirdColumn, draft: &mut Draft) -> Result<()> {
    let text = &*without_nan(text);
    // The nodes come first whatever the file's order, because links may name them by their place in the list.
    let mut all_have_ids = true;
    let document = read_json_lists(text, path, &LISTS, &mut |list, item| {
        if list == "nodes" {
            all_have_ids &= read_node(&item, draft)?;
        }
        Ok(())
    })?;
    if ["topology", "scenario", "workload", "strategy"].iter().any(|key| document.get(key).is_some())
        && draft.nodes.is_empty()
    {
        return Err(fault("is a scenario or an experiment, not a topology or a trace"));
    }
    fields(&document["graph"]).try_for_each(|(name, value)| draft.graph_attribute(name, &as_text(value)))?;
    let listed = draft.nodes.len();
    let numbers_are_places = listed > 0 && !(all_have_ids && draft.nodes.iter().any(|node| is_digits(&node.name)));
    read_json_lists(text, path, &LISTS, &mut |list, item| {
        if list != "nodes" {
            read_link(&item, numbers_are_places, third_column, draft)?;
        }
        if listed > 0 && draft.nodes.len() > listed { draft.require_declared_nodes() } else { Ok(()) }
    })?;
    if listed == 0 {
        draft.note_lookalikes();
    }
    recognise_degrees(draft);
    Ok(())
}

/// Python writes `NaN` and `Infinity`, which JSON does not have. Here they mean that a value is not known.
fn without_nan(text: &str) -> Cow<'_, str> {
    const WORDS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];
    let (mut kept, mut copied_to, mut in_string, mut is_escaped) = (String::new(), 0, false, false);
    for (at, byte) in text.bytes().enumerate() {
        if !in_string
            && at >= copied_to
            && matches!(byte, b'N' | b'I' | b'-')
            && let Some(word) = WORDS.iter().find(|word| text[at..].starts_with(*word))
        {
            kept.extend([&text[copied_to..at], "null"]);
            copied_to = at + word.len();
        }
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
    }
    if copied_to == 0 { text.into() } else { (kept + &text[copied_to..]).into() }
}

/// An item's fields, with those that Cytoscape, Graphology and NetJSON keep one level down.
fn fields(item: &Value) -> impl Iterator<Item = (&String, &Value)> {
    let objects = [item, &item["data"], &item["attributes"], &item["properties"], &item["position"]];
    objects.into_iter().filter_map(Value::as_object).flatten().filter(|(_, value)| !value.is_null())
}

fn field<'a>(item: &'a Value, names: &str) -> Option<&'a Value> {
    names.split(' ').find_map(|name| fields(item).find(|(key, _)| is_one_of(key, name))).map(|(_, value)| value)
}

fn as_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Object(_) => String::new(),
        // 1.0 and 1 are the same number, and so the same node.
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        _ => value.to_string(),
    }
}

/// Returns whether the node has an id of its own.
fn read_node(item: &Value, draft: &mut Draft) -> Result<bool> {
    let id = if item.is_object() { field(item, "id key") } else { Some(item) };
    let name = id.or_else(|| field(item, "name")).map_or_else(|| draft.nodes.len().to_string(), as_text);
    let node = draft.declare(&name)?;
    let mut facts = NodeFacts::default();
    fields(item)
        .filter(|(_, value)| !value.is_object())
        .try_for_each(|(name, value)| facts.set(name, &as_text(value)))?;
    draft.describe(node, &facts);
    Ok(id.is_some())
}

fn read_link(item: &Value, numbers_are_places: bool, third_column: ThirdColumn, draft: &mut Draft) -> Result<()> {
    if item.as_array().is_some_and(|cells| cells.len() > 3) {
        return Err(fault("a link has more than two nodes and a value; an adjacency matrix is not read"));
    }
    let mut end = |index: usize| {
        let listed = || field(item, "nodes endpoints ends").unwrap_or(item).get(index);
        let end = field(item, ENDS[index]).or_else(listed).ok_or_else(|| {
            fault("a link needs both a \"source\" and a \"target\"; if these are requests, save them as CSV")
        })?;
        // D3 replaces each end by the whole node, and SDN controllers give its port with it.
        let end = field(end, "id index node device dpid name").unwrap_or(end);
        match end.as_u64().filter(|_| numbers_are_places) {
            Some(place) if place < draft.nodes.len() as u64 => Ok(place as NodeId),
            _ => draft.node(&as_text(end)),
        }
    };
    let (a, b) = (end(0)?, end(1)?);
    let mut measures = Measures::default();
    let mut attributes = fields(item).chain(fields(&item[2]));
    attributes.try_for_each(|(name, value)| draft.link_attribute(&mut measures, name, &as_text(value)))?;
    if item[2].is_number()
        && let Some(field) = third_field(third_column, draft)
    {
        draft.measure(&mut measures, &field, &as_text(&item[2]))?;
    }
    draft.link(a, b, measures)
}

/// `pos` is longitude and latitude in TopoHub's maps, and a layout elsewhere. The links' lengths tell which.
fn recognise_degrees(draft: &mut Draft) {
    let degrees = |position: Option<Position>| match position? {
        Position::Plane { x, y } if x.abs() <= 180.0 && y.abs() <= 90.0 => Some((x, y)),
        _ => None,
    };
    let agreeing = draft.links.iter().filter_map(|&(a, b, measures)| {
        let km = distance_km(degrees(draft.nodes[a as usize].position)?, degrees(draft.nodes[b as usize].position)?);
        measures.length_km.filter(|length| (length - km).abs() <= 2.0 + 0.5 * length)
    });
    let with_length = draft.links.iter().filter(|link| link.2.length_km.is_some());
    if 2 * agreeing.count() > with_length.count() {
        for node in &mut draft.nodes {
            node.position =
                degrees(node.position).map(|(longitude, latitude)| Position::Geographic { longitude, latitude });
        }
    }
}

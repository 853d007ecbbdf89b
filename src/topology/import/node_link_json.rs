//! Node-link JSON, as NetworkX, D3 and TopoHub write it: `{"nodes": [{"id"}], "links": [{"source", "target"}]}`.

use super::draft::Draft;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use crate::input::number::is_digits;
use crate::input::{fault, is_one_of, read_json_lists};
use crate::topology::{Position, distance_km};
use crate::{NodeId, Result};
use serde_json::Value;

const LISTS: [&str; 3] = ["nodes", "links", "edges"];

pub(super) fn read(text: &str, path: &str, draft: &mut Draft) -> Result<()> {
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
            read_link(&item, numbers_are_places, draft)?;
        }
        if listed > 0 && draft.nodes.len() > listed { draft.require_declared_nodes() } else { Ok(()) }
    })?;
    recognise_degrees(draft);
    Ok(())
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

fn read_link(item: &Value, numbers_are_places: bool, draft: &mut Draft) -> Result<()> {
    let mut end = |names: &str| {
        let end = field(item, names).ok_or_else(|| fault("a link needs both a \"source\" and a \"target\""))?;
        // D3 replaces each end by the whole node.
        let end = field(end, "id index").unwrap_or(end);
        match end.as_u64().filter(|_| numbers_are_places) {
            Some(place) if place < draft.nodes.len() as u64 => Ok(place as NodeId),
            _ => draft.node(&as_text(end)),
        }
    };
    let (a, b) = (end("source from src a")?, end("target to dst b")?);
    let mut measures = Measures::default();
    fields(item).try_for_each(|(name, value)| draft.link_attribute(&mut measures, name, &as_text(value)))?;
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

//! GraphML: `<key>` declares attributes, and `<node>` and `<edge>` hold their values in `<data>`.

use super::draft::Draft;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use super::xml::{self, Elements, Tag};
use crate::input::{excerpt, fault, is_one_of};
use crate::{NodeId, Result};
use rustc_hash::FxHashMap;

enum Element {
    Graph,
    /// The attribute that is declared, and whether it is for nodes and for edges.
    Key {
        name: String,
        for_nodes: bool,
        for_edges: bool,
    },
    Default,
    Node(NodeId, NodeFacts),
    Edge(NodeId, NodeId, Measures),
    /// The name of the attribute whose value is inside.
    Data(String),
    Other,
}

#[derive(Default)]
struct Document {
    open: Vec<Element>,
    /// For each key's id, the index of its attribute's name.
    keys: FxHashMap<String, u32>,
    names: Vec<String>,
    node_defaults: NodeFacts,
    edge_defaults: Measures,
    has_graph: bool,
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    xml::walk(text, &mut Document::default(), draft)
}

impl Elements for Document {
    fn roots(&self) -> &'static str {
        "graphml graph"
    }

    fn is_second_graph(&self, path: &[&str]) -> bool {
        self.has_graph && matches!(path, ["graph" | "graphml"] | [_, "graph" | "graphml"])
    }

    fn start(&mut self, path: &[&str], tag: &Tag, draft: &mut Draft) -> Result<()> {
        let is_in_graph = matches!(self.open.last(), Some(Element::Graph));
        let element = match path[path.len() - 1] {
            "graph" => {
                self.has_graph = true;
                Element::Graph
            }
            "key" => self.declare_key(tag)?,
            "default" => Element::Default,
            "node" if is_in_graph => Element::Node(draft.declare(&tag.required("id")?)?, self.node_defaults.clone()),
            "edge" if is_in_graph => {
                let (a, b) = (draft.node(&tag.required("source")?)?, draft.node(&tag.required("target")?)?);
                Element::Edge(a, b, self.edge_defaults)
            }
            "hyperedge" => return Err(fault("a <hyperedge> is not a link between two nodes")),
            "data" => {
                let key = tag.required("key")?;
                Element::Data(self.keys.get(&key).map_or(key, |&index| self.names[index as usize].clone()))
            }
            // yEd keeps labels and positions in elements of its own.
            "nodelabel" | "edgelabel" => Element::Data("label".into()),
            "geometry" => {
                for axis in ["x", "y"] {
                    self.set(axis, &tag.attribute(axis)?.unwrap_or_default(), draft)?;
                }
                Element::Other
            }
            _ => Element::Other,
        };
        self.open.push(element);
        Ok(())
    }

    fn end(&mut self, _: &[&str], text: &str, draft: &mut Draft) -> Result<()> {
        match (self.open.pop(), self.open.last()) {
            (Some(Element::Node(id, facts)), _) => draft.describe(id, &facts),
            (Some(Element::Edge(a, b, measures)), _) => draft.link(a, b, measures)?,
            (Some(Element::Data(name)), _) => self.set(&name, text, draft)?,
            (Some(Element::Default), Some(Element::Key { name, for_nodes, for_edges })) => {
                if *for_nodes {
                    self.node_defaults.set(name, text)?;
                }
                if *for_edges {
                    draft.link_attribute(&mut self.edge_defaults, name, text)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

impl Document {
    fn declare_key(&mut self, tag: &Tag) -> Result<Element> {
        let id = tag.required("id")?;
        let name = excerpt(&tag.attribute("attr.name")?.unwrap_or_else(|| id.clone()));
        let domain = tag.attribute("for")?.unwrap_or_else(|| "all".into());
        self.keys.insert(id, self.names.len() as u32);
        self.names.push(name.clone());
        Ok(Element::Key { name, for_nodes: is_one_of(&domain, "node all"), for_edges: is_one_of(&domain, "edge all") })
    }

    /// Gives a value to the innermost node, edge or graph.
    fn set(&mut self, name: &str, value: &str, draft: &mut Draft) -> Result<()> {
        for element in self.open.iter_mut().rev() {
            match element {
                Element::Node(_, facts) => return facts.set(name, value),
                Element::Edge(_, _, measures) => return draft.link_attribute(measures, name, value),
                Element::Graph => return draft.graph_attribute(name, value),
                _ => {}
            }
        }
        Ok(())
    }
}

//! GraphML: `<key>` declares attributes, and `<node>` and `<edge>` hold their values in `<data>`.

use super::draft::Draft;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use crate::input::limits::MAX_NESTING;
use crate::input::{fault, is_one_of, quoted, too_deep};
use crate::{Error, NodeId, Result};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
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
    /// The text since the last value began.
    text: String,
    graphs: u32,
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut document, mut counted_to) = (Document::default(), 0);
    draft.line = 1;
    loop {
        let position = (reader.buffer_position() as usize).min(text.len());
        draft.line += text.as_bytes()[counted_to..position].iter().filter(|&&byte| byte == b'\n').count() as u64;
        counted_to = position;
        match reader.read_event().map_err(not_xml)? {
            Event::Start(tag) if document.open.is_empty() && !is_one_of(tag.local_name().as_ref(), "graphml graph") => {
                return Err(fault(format!("is XML, but not GraphML: it starts with {}", quoted(tag.name().as_ref()))));
            }
            Event::Start(tag) if document.is_second_graph(&tag) => {
                draft.note("The file has several graphs. Only the first was read.");
                break;
            }
            Event::Start(tag) => document.start(&tag, draft)?,
            Event::End(_) => document.end(draft)?,
            Event::Text(piece) => document.text.push_str(&piece),
            Event::CData(piece) => document.text.push_str(&piece),
            Event::GeneralRef(name) => {
                document.text.push_str(&quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(not_xml)?);
            }
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return Err(fault("declares XML entities, which are not read because they can grow without limit"));
            }
            Event::Eof if document.open.is_empty() => break,
            Event::Eof => return Err(fault("ends before </graphml>; it seems to be cut short")),
            _ => {}
        }
    }
    draft.require_declared_nodes()
}

fn not_xml(cause: impl std::fmt::Display) -> Error {
    fault(format!("not valid XML: {}", crate::input::excerpt(&cause.to_string())))
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(not_xml)?;
        if attribute.key.as_ref().eq_ignore_ascii_case(name) {
            return Ok(Some(attribute.normalized_value(XmlVersion::Implicit1_0).map_err(not_xml)?.into_owned()));
        }
    }
    Ok(None)
}

fn required(tag: &BytesStart, name: &str) -> Result<String> {
    attribute(tag, name)?.ok_or_else(|| fault(format!("<{}> has no {name}", tag.name().as_ref())))
}

impl Document {
    fn is_second_graph(&self, tag: &BytesStart) -> bool {
        self.graphs > 0 && self.open.len() <= 1 && is_one_of(tag.local_name().as_ref(), "graph graphml")
    }

    fn start(&mut self, tag: &BytesStart, draft: &mut Draft) -> Result<()> {
        if self.open.len() >= MAX_NESTING {
            return Err(too_deep());
        }
        let is_in_graph = matches!(self.open.last(), Some(Element::Graph));
        let element = match tag.local_name().as_ref().to_ascii_lowercase().as_str() {
            "graph" => {
                self.graphs = 1;
                Element::Graph
            }
            "key" => self.declare_key(tag)?,
            "default" => Element::Default,
            "node" if is_in_graph => Element::Node(draft.declare(&required(tag, "id")?)?, self.node_defaults.clone()),
            "edge" if is_in_graph => {
                let (a, b) = (draft.node(&required(tag, "source")?)?, draft.node(&required(tag, "target")?)?);
                Element::Edge(a, b, self.edge_defaults)
            }
            "hyperedge" => return Err(fault("a <hyperedge> is not a link between two nodes")),
            "data" => {
                let key = required(tag, "key")?;
                Element::Data(self.keys.get(&key).map_or(key, |&index| self.names[index as usize].clone()))
            }
            // yEd keeps labels and positions in elements of its own.
            "nodelabel" | "edgelabel" => Element::Data("label".into()),
            "geometry" => {
                for axis in ["x", "y"] {
                    self.set(axis, &attribute(tag, axis)?.unwrap_or_default(), draft)?;
                }
                Element::Other
            }
            _ => Element::Other,
        };
        if matches!(element, Element::Data(_) | Element::Default) {
            self.text.clear();
        }
        self.open.push(element);
        Ok(())
    }

    fn declare_key(&mut self, tag: &BytesStart) -> Result<Element> {
        let id = required(tag, "id")?;
        let name = crate::input::excerpt(&attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone()));
        let domain = attribute(tag, "for")?.unwrap_or_else(|| "all".into());
        self.keys.insert(id, self.names.len() as u32);
        self.names.push(name.clone());
        Ok(Element::Key { name, for_nodes: is_one_of(&domain, "node all"), for_edges: is_one_of(&domain, "edge all") })
    }

    fn end(&mut self, draft: &mut Draft) -> Result<()> {
        let has_value = matches!(self.open.last(), Some(Element::Data(_) | Element::Default));
        let text = if has_value { std::mem::take(&mut self.text) } else { String::new() };
        match (self.open.pop(), self.open.last()) {
            (Some(Element::Node(id, facts)), _) => draft.describe(id, &facts),
            (Some(Element::Edge(a, b, measures)), _) => draft.link(a, b, measures)?,
            (Some(Element::Data(name)), _) => self.set(&name, &text, draft)?,
            (Some(Element::Default), Some(Element::Key { name, for_nodes, for_edges })) => {
                if *for_nodes {
                    self.node_defaults.set(name, &text)?;
                }
                if *for_edges {
                    draft.link_attribute(&mut self.edge_defaults, name, &text)?;
                }
            }
            _ => {}
        }
        Ok(())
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

//! A network while it is being read. Every reader fills one, so all merge, count and refuse alike.

use super::measures::{Measures, Units};
use super::positions::Positions;
use crate::error::suggestion;
use crate::input::limits::MAX_LINE_BYTES;
use crate::input::number::Decimals;
use crate::input::{fault, line_too_long, quoted, with_joined_accents};
use crate::limits::{MAX_LINKS, MAX_NODES};
use crate::topology::Node;
use crate::{NodeId, Result};
use rustc_hash::FxHashMap;

const MAX_NAME_BYTES: usize = 1000;
const MAX_NOTES: usize = 20;

#[derive(Default)]
pub(super) struct Draft {
    /// The line being read, which becomes the place of an error. 0 is the whole file.
    pub line: u64,
    pub nodes: Vec<Node>,
    pub links: Vec<(NodeId, NodeId, Measures)>,
    pub notes: Vec<String>,
    pub self_loops: u64,
    pub merged_links: u64,
    /// How many of the merged links had other values than the link that they joined.
    pub disagreeing_links: u64,
    pub external_nodes: u64,
    pub decimals: Decimals,
    pub units: Units,
    /// The user's unit for delays that have none of their own, in milliseconds.
    pub delay_unit: Option<f64>,
    /// The user's delay for links that have none.
    pub default_delay_ms: Option<f64>,
    pub positions: Positions,
    /// Whether to pass over the lines of a Rocketfuel map that ndnSIM cannot read.
    pub skips_as_ndnsim: bool,
    node_ids: FxHashMap<String, NodeId>,
    link_indexes: FxHashMap<u64, u32>,
    /// For each node that only links have named so far, the first line that did.
    undeclared_at: Vec<Option<u64>>,
}

/// Mixed, because the hasher spreads pairs of small numbers badly.
fn link_key(a: NodeId, b: NodeId) -> u64 {
    crate::random::mix(u64::from(a.min(b)) << 32 | u64::from(a.max(b)))
}

impl Draft {
    pub fn with_units(units: Units) -> Self {
        Self { units, ..Self::default() }
    }

    /// The node of this name, which is added if it is new.
    pub fn node(&mut self, name: &str) -> Result<NodeId> {
        let name = name.trim();
        let key = with_joined_accents(name);
        if let Some(&id) = self.node_ids.get(&*key) {
            return Ok(id);
        }
        if name.is_empty() {
            return Err(fault("a node has no name"));
        }
        if name.len() > MAX_NAME_BYTES {
            return Err(fault(format!("the name {} is past the limit of {MAX_NAME_BYTES} bytes", quoted(name))));
        }
        Self::allow(self.nodes.len() as u64 + 1, 0)?;
        let id = self.nodes.len() as NodeId;
        self.node_ids.insert(key.into_owned(), id);
        self.nodes.push(Node::named(name));
        self.undeclared_at.push(Some(self.line));
        Ok(id)
    }

    /// The node that an entry in a list of nodes stands for.
    pub fn declare(&mut self, name: &str) -> Result<NodeId> {
        let id = self.node(name)?;
        match self.undeclared_at[id as usize].take() {
            Some(_) => Ok(id),
            None => Err(fault(format!("the node {} is listed twice", quoted(name)))),
        }
    }

    /// For formats that list their nodes, where a link to any other is a slip and not a new node.
    pub fn require_declared_nodes(&mut self) -> Result<()> {
        let nodes = self.nodes.iter().zip(&self.undeclared_at);
        let Some((stranger, line)) = nodes.clone().find_map(|(node, line)| Some((&node.name, (*line)?))) else {
            return Ok(());
        };
        let declared = nodes.filter(|(_, line)| line.is_none()).map(|(node, _)| node.name.as_str());
        let hint = suggestion(stranger, declared.take(10_000));
        self.line = line;
        Err(fault(format!("a link names {}, which is not among the nodes{hint}", quoted(stranger))))
    }

    pub fn link_names(&mut self, a: &str, b: &str, measures: Measures) -> Result<()> {
        let (a, b) = (self.node(a)?, self.node(b)?);
        self.link(a, b, measures)
    }

    /// The index of the link between two nodes, if there is one so far.
    pub fn link_between(&self, a: NodeId, b: NodeId) -> Option<usize> {
        self.link_indexes.get(&link_key(a, b)).map(|&index| index as usize)
    }

    pub fn known_node(&self, name: &str) -> Option<NodeId> {
        self.node_ids.get(&*with_joined_accents(name.trim())).copied()
    }

    pub fn link(&mut self, a: NodeId, b: NodeId, measures: Measures) -> Result<()> {
        let key = link_key(a, b);
        // Repeats take no memory, but a few lines of DOT can stand for billions of them.
        Self::allow(0, (self.self_loops + self.merged_links) / 2)?;
        if a == b {
            self.self_loops += 1;
        } else if let Some(&index) = self.link_indexes.get(&key) {
            self.merged_links += 1;
            self.disagreeing_links += u64::from(self.links[index as usize].2.merge(measures));
        } else {
            Self::allow(0, self.links.len() as u64 + 1)?;
            self.link_indexes.insert(key, self.links.len() as u32);
            self.links.push((a, b, measures));
        }
        Ok(())
    }

    /// Refuses counts past the limits. A reader calls it as soon as a file announces its size.
    pub fn allow(nodes: u64, links: u64) -> Result<()> {
        for (count, limit, noun) in [(nodes, MAX_NODES, "nodes"), (links, MAX_LINKS, "links")] {
            if count > limit as u64 {
                return Err(fault(format!("the network has more than {limit} {noun}, which is the limit")));
            }
        }
        Ok(())
    }

    /// Adds a note, unless it is there already.
    pub fn note(&mut self, note: &str) {
        if self.notes.len() < MAX_NOTES && !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }

    /// For formats that announce how many nodes and edges follow.
    pub fn note_other_counts(&mut self, nodes: Option<u64>, edges: Option<u64>, edges_read: u64) {
        for (announced, read, noun) in [(nodes, self.nodes.len() as u64, "nodes"), (edges, edges_read, "edges")] {
            if let Some(announced) = announced.filter(|&announced| announced != read) {
                self.note(&format!(
                    "The file announces {announced} {noun} but has {read}. Is it cut short, or edited?"
                ));
            }
        }
    }

    /// For formats with no list of nodes, where a slip in a name makes a new node.
    pub fn note_lookalikes(&mut self) {
        let mut seen = FxHashMap::<String, NodeId>::default();
        let lookalikes = self.nodes.iter().zip(0..).find_map(|(node, id)| {
            let name = node.name.strip_suffix(".0").unwrap_or(&node.name).trim_end_matches('.');
            let earlier = seen.insert(name.to_lowercase(), id)?;
            Some((quoted(&self.nodes[earlier as usize].name), quoted(&node.name)))
        });
        if let Some((a, b)) = lookalikes {
            self.note(&format!("{a} and {b} are different nodes. If they are meant to be one, spell them alike."));
        }
    }

    /// Calls `read` with each line that is neither blank nor a `#` comment, trimmed.
    pub fn each_line(&mut self, text: &str, read: &mut dyn FnMut(&mut Self, &str) -> Result<()>) -> Result<()> {
        for (line, number) in text.lines().zip(1..) {
            self.line = number;
            if line.len() > MAX_LINE_BYTES {
                return Err(fault(line_too_long()));
            }
            let line = line.trim();
            if !line.is_empty() && !line.starts_with('#') {
                read(self, line)?;
            }
        }
        self.line = 0;
        Ok(())
    }
}

//! GEXF, as Gephi and NetworkX write it: `<attribute>` declares what `<attvalue>` gives to a `<node>` or an `<edge>`.

use super::draft::Draft;
use super::entry::Entry;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use super::positions::Positions;
use super::xml::{self, Elements, Tag};
use crate::Result;
use crate::input::{excerpt, is_one_of};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Gexf {
    /// For nodes and for edges, each attribute's title by its id.
    titles: [FxHashMap<String, String>; 2],
    /// Whether the attribute last declared is for edges, and its title.
    declared: (bool, String),
    node_defaults: NodeFacts,
    edge_defaults: Measures,
    /// Nodes may hold further nodes and edges.
    open: Vec<Entry>,
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    xml::walk(text, &mut Gexf::default(), draft)
}

impl Gexf {
    fn set_from(&mut self, tag: &Tag, names: &[&str], draft: &mut Draft) -> Result<()> {
        for name in names {
            if let Some((entry, value)) = self.open.last_mut().zip(tag.attribute(name)?) {
                entry.set(name, &value, draft)?;
            }
        }
        Ok(())
    }
}

impl Elements for Gexf {
    fn roots(&self) -> &'static str {
        "gexf"
    }

    fn start(&mut self, path: &[&str], tag: &Tag, draft: &mut Draft) -> Result<()> {
        match path {
            [_, "graph"] if tag.attribute("mode")?.is_some_and(|mode| is_one_of(&mode, "dynamic")) => {
                draft.note("The graph changes over time. Every node and link that it ever has was taken.");
            }
            [.., "attributes"] => self.declared.0 = is_one_of(&tag.required("class")?, "edge"),
            [.., "attributes", "attribute"] => {
                let id = tag.required("id")?;
                self.declared.1 = excerpt(&tag.attribute("title")?.unwrap_or_else(|| id.clone()));
                self.titles[usize::from(self.declared.0)].insert(id, self.declared.1.clone());
            }
            [.., "node"] => {
                self.open.push(Entry::Node(draft.declare(&tag.required("id")?)?, self.node_defaults.clone()));
                self.set_from(tag, &["label"], draft)?;
            }
            [.., "edge"] => {
                let ends = [draft.node(&tag.required("source")?)?, draft.node(&tag.required("target")?)?];
                self.open.push(Entry::Link(ends.map(Some), self.edge_defaults));
                self.set_from(tag, &["weight", "label"], draft)?;
            }
            [.., "node", "position"] => {
                self.set_from(tag, &["x", "y"], draft)?;
                if let Some(Entry::Node(_, facts)) =
                    self.open.last_mut().filter(|_| draft.positions != Positions::Degrees)
                {
                    facts.turn_upright();
                }
            }
            [.., "attvalue"] => {
                // Version 1.0 says "id".
                let id = tag.attribute("for")?.map_or_else(|| tag.required("id"), Ok)?;
                if let Some(entry) = self.open.last_mut() {
                    let title = self.titles[usize::from(matches!(entry, Entry::Link(..)))].get(&id).unwrap_or(&id);
                    entry.set(title, &tag.required("value")?, draft)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, path: &[&str], text: &str, draft: &mut Draft) -> Result<()> {
        match (path, &self.declared) {
            ([.., "attribute", "default"], (true, title)) => draft.link_attribute(&mut self.edge_defaults, title, text),
            ([.., "attribute", "default"], (false, title)) => self.node_defaults.set(title, text),
            ([.., "node" | "edge"], _) => self.open.pop().map_or(Ok(()), |entry| entry.finish(draft)),
            _ => Ok(()),
        }
    }
}

//! The XML of the Fast Network Simulation Setup, on which Icarus builds: `<node id>` and `<link>` with `<from>` and
//! `<to>`. Values are in `<property name>`, and the topology's own properties give their units.

use super::draft::Draft;
use super::entry::Entry;
use super::xml::{self, Elements, Tag};
use crate::Result;
use crate::input::is_one_of;

#[derive(Default)]
struct Fnss {
    open: Option<Entry>,
    property: String,
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    xml::walk(text, &mut Fnss::default(), draft)
}

impl Elements for Fnss {
    fn roots(&self) -> &'static str {
        "topology"
    }

    fn start(&mut self, path: &[&str], tag: &Tag, draft: &mut Draft) -> Result<()> {
        match (path, &mut self.open) {
            ([_, "node"], open) => *open = Some(Entry::Node(draft.declare(&tag.required("id")?)?, Default::default())),
            ([_, "link"], open) => *open = Some(Entry::Link([None; 2], Default::default())),
            // Icarus calls them receiver, source and router.
            ([_, "node", "stack"], Some(node)) => node.set("role", &tag.required("name")?, draft)?,
            ([.., "property"], _) => self.property = tag.required("name")?,
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, path: &[&str], text: &str, draft: &mut Draft) -> Result<()> {
        match (path, &mut self.open) {
            // To FNSS "MB" is megabytes a second, and "Mb" megabits.
            ([_, "property"], _) if is_one_of(&self.property, "capacity_unit") && text.trim().ends_with('B') => {
                draft.graph_attribute(&self.property, &format!("{}/s", text.trim()))
            }
            ([_, "property"], _) => draft.graph_attribute(&self.property, text),
            ([_, "node" | "link", "property"], Some(entry)) => entry.set(&self.property, text, draft),
            ([_, "link", "from"], Some(link)) => link.set_end(0, text, draft),
            ([_, "link", "to"], Some(link)) => link.set_end(1, text, draft),
            ([_, "node" | "link"], open) => open.take().map_or(Ok(()), |entry| entry.finish(draft)),
            _ => Ok(()),
        }
    }
}

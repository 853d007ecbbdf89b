//! The networks of SNDlib, in its native format and in XML. They pose design problems: a link has a capacity that is
//! installed already, often 0, and modules that could be bought.

use super::draft::Draft;
use super::entry::Entry;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use super::xml::{self, Elements, Tag};
use crate::Result;
use crate::input::number::starts_with_number;
use crate::input::{fault, is_one_of, quoted, strip_prefix_any_case};

const MODULES_NOTE: &str = "Only installed capacity is a link's bandwidth; the modules that could be added are not.";

pub(super) fn is_native(lines: &[&str]) -> bool {
    let opens_nodes = |line: &&str| strip_prefix_any_case(line, "nodes").is_some_and(|rest| rest.trim() == "(");
    lines.first().is_some_and(|line| strip_prefix_any_case(line, "?SNDlib").is_some())
        || lines.iter().take(10).any(opens_nodes)
}

/// Sections such as `NODES ( ... )`, with a line for each entry.
pub(super) fn read_native(text: &str, draft: &mut Draft) -> Result<()> {
    let (mut section, mut depth) = (String::new(), 0);
    draft.each_line(text, &mut |draft, line| {
        let line = line.split(" #").next().unwrap_or(line);
        let words: Vec<&str> =
            line.split(|c: char| c.is_whitespace() || "()".contains(c)).filter(|word| !word.is_empty()).collect();
        match (depth, &words[..]) {
            (0, _) if line.starts_with('?') && !line.to_ascii_lowercase().contains("network") => {
                return Err(fault("is a file of SNDlib, but not of the type network"));
            }
            (0, _) if line.starts_with('?') => {}
            (0, [name]) if line.contains('(') => section = name.to_ascii_lowercase(),
            (0, _) => return Err(fault(format!("expected a section such as \"NODES (\", not {}", quoted(line)))),
            (1, [_, ..]) if section == "nodes" => read_node(line, &words, draft)?,
            (1, [_, ..]) if section == "links" => read_link(line, &words, draft)?,
            _ => {}
        }
        depth += line.matches('(').count() as i64 - line.matches(')').count() as i64;
        Ok(())
    })?;
    if depth != 0 && is_one_of(&section, "nodes links") {
        return Err(fault(format!("the section {} is never closed; the file seems to be cut short", quoted(&section))));
    }
    draft.take_positions_as_degrees_if_they_fit();
    draft.require_declared_nodes()
}

/// `name ( longitude latitude )`, or the name alone.
fn read_node(line: &str, words: &[&str], draft: &mut Draft) -> Result<()> {
    let mut facts = NodeFacts::default();
    match words {
        [_] => {}
        [_, x, y] if starts_with_number(x) && starts_with_number(y) => {
            facts.set("x", x.trim_end_matches(','))?;
            facts.set("y", y)?;
        }
        _ => return Err(fault(format!("expected a node, as in \"Bern ( 7.4 46.9 )\", not {}", quoted(line)))),
    }
    let id = draft.declare(words[0])?;
    draft.describe(id, &facts);
    Ok(())
}

/// `id ( source target ) capacity its_cost routing_cost setup_cost ( modules )`
fn read_link(line: &str, words: &[&str], draft: &mut Draft) -> Result<()> {
    let [_, a, b, capacity, _, routing_cost, _, modules @ ..] = words else {
        return Err(fault(format!("expected a link, as in \"L1 ( Bern Thun ) 0 0 0 0 ( )\", not {}", quoted(line))));
    };
    if !modules.is_empty() {
        draft.note(MODULES_NOTE);
    }
    let mut measures = Measures::default();
    draft.link_attribute(&mut measures, "capacity", nonzero(capacity))?;
    draft.link_attribute(&mut measures, "cost", nonzero(routing_cost))?;
    draft.link_names(a, b, measures)
}

/// 0 stands for no value.
fn nonzero(number: &str) -> &str {
    if number.trim().trim_matches(['0', '.', ',']).is_empty() { "" } else { number }
}

#[derive(Default)]
struct Xml {
    is_geographical: bool,
    open: Option<Entry>,
}

pub(super) fn read_xml(text: &str, draft: &mut Draft) -> Result<()> {
    xml::walk(text, &mut Xml::default(), draft)
}

impl Elements for Xml {
    fn roots(&self) -> &'static str {
        "network"
    }

    fn start(&mut self, path: &[&str], tag: &Tag, draft: &mut Draft) -> Result<()> {
        match path {
            [.., "nodes"] => {
                self.is_geographical =
                    tag.attribute("coordinatesType")?.is_some_and(|kind| is_one_of(&kind, "geographical"));
            }
            [.., "nodes", "node"] => {
                self.open = Some(Entry::Node(draft.declare(&tag.required("id")?)?, Default::default()))
            }
            [.., "links", "link"] => self.open = Some(Entry::Link([None; 2], Default::default())),
            [.., "addmodule"] => draft.note(MODULES_NOTE),
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, path: &[&str], text: &str, draft: &mut Draft) -> Result<()> {
        let Some(entry) = &mut self.open else { return Ok(()) };
        match path {
            [.., "coordinates", "x"] => entry.set(if self.is_geographical { "longitude" } else { "x" }, text, draft),
            [.., "coordinates", "y"] => entry.set(if self.is_geographical { "latitude" } else { "y" }, text, draft),
            [.., "link", "source"] => entry.set_end(0, text, draft),
            [.., "link", "target"] => entry.set_end(1, text, draft),
            [.., "preinstalledmodule", "capacity"] => entry.set("capacity", nonzero(text), draft),
            [.., "link", "routingcost"] => entry.set("cost", nonzero(text), draft),
            [.., "node" | "link"] => self.open.take().map_or(Ok(()), |entry| entry.finish(draft)),
            _ => Ok(()),
        }
    }
}

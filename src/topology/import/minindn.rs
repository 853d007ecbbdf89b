//! Mini-NDN: `[nodes]` and `[switches]` with `name: _ key=value`, and `[links]` with `a:b delay=10ms bw=100`.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use super::quantity::Quantity;
use crate::input::{counted, fault, is_one_of, quoted};
use crate::topology::Role;
use crate::{NodeId, Result};
use rustc_hash::FxHashMap;

const NODE_SECTIONS: &str = "nodes switches stations cars accessPoints";
/// These run no NDN forwarder.
const SWITCH_SECTIONS: &str = "switches accessPoints";

fn section(line: &str) -> Option<&str> {
    Some(line.strip_prefix('[')?.split_once(']')?.0.trim())
}

pub(super) fn is_section_line(line: &str) -> bool {
    section(line).is_some_and(|name| is_one_of(name, NODE_SECTIONS) || is_one_of(name, "links"))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    each_entry(text, draft, &mut |draft, section, line| match section {
        "" => {
            draft.note(&format!("Skipped {}, which is in no section.", quoted(line)));
            Ok(())
        }
        _ if is_one_of(section, NODE_SECTIONS) => read_node(line, is_one_of(section, SWITCH_SECTIONS), draft),
        _ => Ok(()),
    })?;
    // Mini-NDN puts every name in lower case.
    let nodes: FxHashMap<String, NodeId> = draft.nodes.iter().map(|node| node.name.to_lowercase()).zip(0..).collect();
    each_entry(text, draft, &mut |draft, section, line| match is_one_of(section, "links") {
        true => read_link(line, &nodes, draft),
        false => Ok(()),
    })?;
    let undelayed = draft.links.iter().filter(|link| link.2.delay_ms.is_none()).count();
    if undelayed > 0 && draft.default_delay_ms.is_none() {
        draft.links.iter_mut().for_each(|(.., measures)| measures.delay_ms = measures.delay_ms.or(Some(0.0)));
        let links = counted(undelayed as u64, "link");
        draft.note(&format!(
            "Found no delay for {links}, and used 0 ms, as Mini-NDN does; default_delay_ms sets another."
        ));
    }
    draft.require_declared_nodes()
}

type TakeEntry<'a> = &'a mut dyn FnMut(&mut Draft, &str, &str) -> Result<()>;

/// Calls `take` with each entry's section and line.
fn each_entry(text: &str, draft: &mut Draft, take: TakeEntry) -> Result<()> {
    let mut current = String::new();
    draft.each_line(text, &mut |draft, line| {
        let line = line.split(" #").next().unwrap_or(line).split(" ;").next().unwrap_or(line);
        if let Some(name) = section(line) {
            name.clone_into(&mut current);
            if !is_section_line(line) {
                draft.note(&format!("Skipped the section {}.", quoted(name)));
            }
            return Ok(());
        }
        if line.starts_with(';') { Ok(()) } else { take(draft, &current, line) }
    })
}

/// Calls `take` with each `key=value`, whatever the spaces around the sign or before a unit.
fn settings(text: &str, take: &mut dyn FnMut(&str, &str) -> Result<()>) -> Result<()> {
    let mut pieces = text.split('=').map(str::trim).peekable();
    let mut key = pieces.next().and_then(|piece| piece.split_whitespace().next_back()).unwrap_or_default();
    while let Some(piece) = pieces.next() {
        let split = piece.rsplit_once(char::is_whitespace).filter(|_| pieces.peek().is_some());
        let (value, next_key) = split.unwrap_or((piece, ""));
        take(key, value.trim().trim_matches(['"', '\'']))?;
        key = next_key;
    }
    Ok(())
}

fn read_node(line: &str, is_switch: bool, draft: &mut Draft) -> Result<()> {
    let (name, rest) = line.split_once(':').or_else(|| line.split_once(char::is_whitespace)).unwrap_or((line, ""));
    let mut facts = NodeFacts::default();
    settings(rest, &mut |key, value| {
        if is_one_of(key, "cache csSize") {
            draft.note("Left out the nodes' cache sizes; the scenario's cache.size sets them.");
        }
        facts.set(key, value)
    })?;
    let id = draft.declare(name)?;
    draft.nodes[id as usize].roles.extend(is_switch.then_some(Role::Switch));
    draft.describe(id, &facts);
    Ok(())
}

fn read_link(line: &str, nodes: &FxHashMap<String, NodeId>, draft: &mut Draft) -> Result<()> {
    let malformed = || fault(format!("expected a link, as in \"a:b delay=10ms\", not {}", quoted(line)));
    let (a, rest) = line.split_once(':').ok_or_else(malformed)?;
    let rest = rest.trim_start();
    let (b, rest) = rest.split_once(|c: char| c.is_whitespace() || c == ':').unwrap_or((rest, ""));
    if !rest.contains('=') && !matches!(rest.trim(), "" | "_") {
        return Err(malformed());
    }
    let mut measures = Measures::default();
    settings(rest, &mut |key, value| {
        // These are the units of Mininet's links.
        let field = match key.to_ascii_lowercase().as_str() {
            "delay" => {
                if draft.delay_unit.is_none() && draft.decimals.number(value).is_ok_and(|number| number > 0.0) {
                    draft.note(
                        "A delay with no unit was taken to be in microseconds, as in Mininet; delay_unit sets another.",
                    );
                }
                Field::new(Quantity::Delay, "us")
            }
            "bw" => Field::new(Quantity::Bandwidth, "Mbps"),
            "loss" => Field::new(Quantity::Loss, "%"),
            "max_queue_size" => Field::new(Quantity::Queue, "packets"),
            "jitter" => {
                draft.note("Left out the links' jitter.");
                return Ok(());
            }
            _ => return draft.link_attribute(&mut measures, key, value),
        };
        draft.measure(&mut measures, &field, value)
    })?;
    let mut end = |name: &str| {
        let known = draft.known_node(name).or_else(|| nodes.get(&name.trim().to_lowercase()).copied());
        known.map_or_else(|| draft.node(name), Ok)
    };
    let (a, b) = (end(a)?, end(b)?);
    draft.link(a, b, measures)
}

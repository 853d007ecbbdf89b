//! Mini-NDN: `[nodes]` and `[switches]` with `name: _ key=value`, and `[links]` with `a:b delay=10ms bw=100`.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use super::quantity::Quantity;
use crate::Result;
use crate::input::{fault, is_one_of, quoted};

const NODE_SECTIONS: &str = "nodes switches stations accessPoints";

fn section(line: &str) -> Option<&str> {
    Some(line.strip_prefix('[')?.split_once(']')?.0.trim())
}

pub(super) fn is_section_line(line: &str) -> bool {
    section(line).is_some_and(|name| is_one_of(name, NODE_SECTIONS) || is_one_of(name, "links"))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut current = String::new();
    draft.each_line(text, &mut |draft, line| {
        let line = line.split(" #").next().unwrap_or(line).split(" ;").next().unwrap_or(line);
        if let Some(name) = section(line) {
            name.clone_into(&mut current);
            if !is_section_line(line) {
                draft.note(&format!("Skipped the section {}.", quoted(name)));
            }
            Ok(())
        } else if line.starts_with(';') {
            Ok(())
        } else if is_one_of(&current, NODE_SECTIONS) {
            read_node(line, draft)
        } else if is_one_of(&current, "links") {
            read_link(line, draft)
        } else {
            Ok(())
        }
    })?;
    draft.require_declared_nodes()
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

fn read_node(line: &str, draft: &mut Draft) -> Result<()> {
    let (name, rest) = line.split_once(':').or_else(|| line.split_once(char::is_whitespace)).unwrap_or((line, ""));
    let mut facts = NodeFacts::default();
    settings(rest, &mut |key, value| facts.set(key, value))?;
    let id = draft.declare(name)?;
    draft.describe(id, &facts);
    Ok(())
}

fn read_link(line: &str, draft: &mut Draft) -> Result<()> {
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
    draft.link_names(a, b, measures)
}

//! Graphviz's DOT: `graph { a [attributes]; a -- b -- c [attributes]; subgraph { ... } }`.

use super::draft::Draft;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use super::scanner::{Scanner, is_in_word};
use crate::input::fault;
use crate::{NodeId, Result};
use std::borrow::Cow;

/// What `node [...]` and `edge [...]` have set for the rest of a block.
#[derive(Default, Clone)]
struct Defaults {
    node: NodeFacts,
    edge: Measures,
}

pub(super) fn is_dot(head: &str) -> bool {
    read_opening(&mut Scanner::new(head, &mut Draft::default())).is_ok()
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let scanner = &mut Scanner::new(text, draft);
    read_opening(scanner)?;
    read_block(scanner, Defaults::default())?;
    scanner.draft.note_lookalikes();
    if !scanner.peek().is_empty() {
        let end = scanner.mark();
        if read_opening(scanner).is_err() {
            scanner.go_to(end);
            return Err(scanner.expected("nothing after the graph's closing \"}\""));
        }
        draft.note("The file has several graphs. Only the first was read.");
    }
    Ok(())
}

fn read_opening(scanner: &mut Scanner) -> Result<()> {
    scanner.eat("strict");
    if !scanner.eat("digraph") {
        scanner.expect("graph")?;
    }
    if !scanner.peek().starts_with('{') {
        identifier(scanner)?;
    }
    scanner.expect("{")
}

/// Reads up to the closing brace, and returns the nodes that the block names.
fn read_block(scanner: &mut Scanner, mut defaults: Defaults) -> Result<Vec<NodeId>> {
    scanner.enter()?;
    let mut named = Vec::new();
    while !scanner.eat("}") {
        if scanner.eat("node") {
            node_attributes(scanner, &mut defaults.node)?;
        } else if scanner.eat("edge") {
            attributes(scanner, &mut |draft, name, value| draft.link_attribute(&mut defaults.edge, name, value))?;
        } else if scanner.eat("graph") {
            attributes(scanner, &mut Draft::graph_attribute)?;
        } else if !scanner.eat(";") && !read_assignment(scanner)? {
            named.extend(read_nodes_or_edges(scanner, &defaults)?);
        }
    }
    scanner.leave();
    let mut seen = rustc_hash::FxHashMap::<u64, u32>::default();
    named.retain(|&node| seen.insert(node.into(), 0).is_none());
    Ok(named)
}

/// Reads `name = value`, if that comes next.
fn read_assignment(scanner: &mut Scanner) -> Result<bool> {
    let start = scanner.mark();
    if !scanner.peek().starts_with('{') {
        let name = identifier(scanner)?;
        if scanner.eat("=") {
            let value = identifier(scanner)?;
            return scanner.draft.graph_attribute(&name, &value).map(|()| true);
        }
    }
    scanner.go_to(start);
    Ok(false)
}

fn read_nodes_or_edges(scanner: &mut Scanner, defaults: &Defaults) -> Result<Vec<NodeId>> {
    let mut groups = vec![read_group(scanner, defaults)?];
    while scanner.eat("--") || scanner.eat("->") {
        groups.push(read_group(scanner, defaults)?);
    }
    if let [nodes] = &groups[..] {
        let mut facts = NodeFacts::default();
        node_attributes(scanner, &mut facts)?;
        nodes.iter().for_each(|&node| scanner.draft.describe(node, &facts));
    } else {
        let mut measures = defaults.edge;
        attributes(scanner, &mut |draft, name, value| draft.link_attribute(&mut measures, name, value))?;
        Draft::allow(0, groups.windows(2).map(|pair| pair[0].len() as u64 * pair[1].len() as u64).sum())?;
        for pair in groups.windows(2) {
            for &a in &pair[0] {
                pair[1].iter().try_for_each(|&b| scanner.draft.link(a, b, measures))?;
            }
        }
    }
    Ok(groups.concat())
}

/// One end of an edge: a subgraph, or nodes with commas between them.
fn read_group(scanner: &mut Scanner, defaults: &Defaults) -> Result<Vec<NodeId>> {
    if scanner.eat("subgraph") && !scanner.peek().starts_with('{') {
        identifier(scanner)?;
    }
    if scanner.eat("{") {
        return read_block(scanner, defaults.clone());
    }
    let mut nodes = Vec::new();
    loop {
        let (name, known) = (identifier(scanner)?, scanner.draft.nodes.len());
        let node = scanner.draft.node(&name)?;
        if node as usize == known {
            scanner.draft.describe(node, &defaults.node);
        }
        nodes.push(node);
        // A port says only where on the node to draw the edge.
        while scanner.eat(":") {
            identifier(scanner)?;
        }
        if !scanner.eat(",") {
            return Ok(nodes);
        }
    }
}

fn node_attributes(scanner: &mut Scanner, facts: &mut NodeFacts) -> Result<()> {
    attributes(scanner, &mut |_, name, value| {
        facts.set(name, value)?;
        if name.eq_ignore_ascii_case("pos") {
            // Graphviz's y grows upward, and a drawing's downward.
            facts.turn_upright();
        }
        Ok(())
    })
}

fn attributes(scanner: &mut Scanner, take: &mut dyn FnMut(&mut Draft, &str, &str) -> Result<()>) -> Result<()> {
    while scanner.eat("[") {
        while !scanner.eat("]") {
            if scanner.eat(",") || scanner.eat(";") {
                continue;
            }
            let name = identifier(scanner)?;
            if crate::input::number::starts_with_number(&name) {
                return Err(fault(format!("{name} is not an attribute; write decimals with a point, not a comma")));
            }
            let value = if scanner.eat("=") { identifier(scanner)? } else { "true".into() };
            take(scanner.draft, &name, &value)?;
        }
    }
    Ok(())
}

fn identifier<'t>(scanner: &mut Scanner<'t, '_>) -> Result<Cow<'t, str>> {
    if let Some(first) = scanner.string(true)? {
        let mut text = first.to_owned();
        while scanner.eat("+") {
            text.push_str(scanner.string(true)?.ok_or_else(|| scanner.expected("a string after \"+\""))?);
        }
        return Ok(text.replace("\\\"", "\"").replace("\\\n", "").into());
    }
    let rest = scanner.peek();
    let length = if rest.starts_with('<') { html_length(rest) } else { word_length(rest) };
    if length == 0 { Err(scanner.expected("a name")) } else { Ok(scanner.advance(length).into()) }
}

fn html_length(text: &str) -> usize {
    let mut depth = 0_i64;
    let closes = |byte: u8| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        depth == 0
    };
    text.bytes().position(closes).map_or(0, |end| end + 1)
}

/// A hyphen belongs to a word unless it starts an edge, so that `-1.5`, `1e-3` and `gw-1` are one word each.
fn word_length(text: &str) -> usize {
    let ends_word = |&(offset, character): &(usize, char)| match character {
        '-' => !text[offset + 1..].starts_with(|next| is_in_word(next) || next == '.'),
        _ => !is_in_word(character) && character != '.',
    };
    text.char_indices().find(ends_word).map_or(text.len(), |(offset, _)| offset)
}

//! GML: nested `key value` and `key [ ... ]`, as in `graph [ node [ id 0 ] edge [ source 0 target 1 ] ]`.

use super::draft::Draft;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use super::scanner::{Scanner, is_in_word};
use crate::Result;
use crate::input::fault;
use std::borrow::Cow;

type Take<'a> = &'a mut dyn FnMut(&mut Draft, &str, &str) -> Result<()>;

/// Whether `graph [` comes after at most a few pairs such as `Creator "yFiles"`.
pub(super) fn is_gml(head: &str) -> bool {
    let mut draft = Draft::default();
    let mut scanner = Scanner::new(head, &mut draft);
    find_graph(&mut scanner).is_ok()
}

fn find_graph(scanner: &mut Scanner) -> Result<()> {
    for _ in 0..20 {
        if scanner.eat("graph") && scanner.eat("[") {
            return Ok(());
        }
        value(scanner).map_err(|_| scanner.expected("\"graph [\""))?;
    }
    Err(scanner.expected("\"graph [\""))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let scanner = &mut Scanner::new(text, draft);
    find_graph(scanner)?;
    while !scanner.eat("]") {
        let name = key(scanner)?;
        if !scanner.eat("[") {
            let value = value(scanner)?;
            scanner.draft.graph_attribute(name, &value)?;
        } else if name.eq_ignore_ascii_case("node") {
            read_node(scanner)?;
        } else if name.eq_ignore_ascii_case("edge") {
            read_edge(scanner)?;
        } else {
            pairs(scanner, &mut |_, _, _| Ok(()))?;
        }
    }
    if scanner.eat("graph") {
        scanner.draft.note("The file has several graphs. Only the first was read.");
    } else if scanner.eat("node") || scanner.eat("edge") || scanner.eat("]") {
        return Err(fault("the graph has already ended; there is a \"]\" too many above"));
    }
    draft.require_declared_nodes()
}

fn read_node(scanner: &mut Scanner) -> Result<()> {
    let (mut id, mut facts) = (None, NodeFacts::default());
    pairs(scanner, &mut |_, key, value| {
        if key.eq_ignore_ascii_case("id") {
            id.get_or_insert_with(|| value.to_owned());
        }
        facts.set(key, value)
    })?;
    let id = scanner.draft.declare(&id.ok_or_else(|| fault("a node has no id"))?)?;
    scanner.draft.describe(id, &facts);
    Ok(())
}

fn read_edge(scanner: &mut Scanner) -> Result<()> {
    let (mut ends, mut measures) = ([None, None], Measures::default());
    pairs(scanner, &mut |draft, key, value| {
        match ["source", "target"].iter().position(|end| key.eq_ignore_ascii_case(end)) {
            Some(end) => ends[end] = Some(draft.node(value)?),
            None => draft.link_attribute(&mut measures, key, value)?,
        }
        Ok(())
    })?;
    let [Some(a), Some(b)] = ends else { return Err(fault("an edge needs both a source and a target")) };
    scanner.draft.link(a, b, measures)
}

/// Reads up to the closing bracket. Of the lists inside, only the position in `graphics` is of use.
fn pairs(scanner: &mut Scanner, take: Take) -> Result<()> {
    scanner.enter()?;
    while !scanner.eat("]") {
        let name = key(scanner)?;
        if !scanner.eat("[") {
            let value = value(scanner)?;
            take(scanner.draft, name, &value)?;
        } else if name.eq_ignore_ascii_case("node") || name.eq_ignore_ascii_case("edge") {
            return Err(fault(format!("this {name} is inside another entry; a \"]\" is missing above")));
        } else {
            pairs(scanner, &mut |draft, key, value| match key {
                "x" | "y" | "X" | "Y" if name.eq_ignore_ascii_case("graphics") => take(draft, key, value),
                _ => Ok(()),
            })?;
        }
    }
    scanner.leave();
    Ok(())
}

fn key<'t>(scanner: &mut Scanner<'t, '_>) -> Result<&'t str> {
    match scanner.run(|character| is_in_word(character) || matches!(character, '.' | '-')) {
        "" => Err(scanner.expected("a key or \"]\"")),
        key => Ok(key),
    }
}

fn value<'t>(scanner: &mut Scanner<'t, '_>) -> Result<Cow<'t, str>> {
    if let Some(text) = scanner.string(false)? {
        // GML has HTML's entities. Many files leave a lone "&" as it is.
        return Ok(html_escape::decode_html_entities(text));
    }
    match scanner.run(|character| !character.is_whitespace() && !matches!(character, '[' | ']' | '"')) {
        "" => Err(scanner.expected("a value")),
        word => Ok(word.into()),
    }
}

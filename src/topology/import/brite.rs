//! BRITE: `Nodes: ( n )` with `id x y in out AS type`, then `Edges: ( m )` with `id from to length delay bandwidth`.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use super::quantity::Quantity;
use crate::Result;
use crate::input::number::is_digits;
use crate::input::{fault, quoted, strip_prefix_any_case};

/// The count in a line such as `Nodes: ( 100 )`.
pub(super) fn announced(line: &str, section: &str) -> Option<u64> {
    let rest = strip_prefix_any_case(line, section)?.trim_start().strip_prefix(':')?.trim();
    rest.strip_prefix('(')?.split(')').next()?.trim().parse().ok()
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let (mut nodes, mut edges, mut edges_read) = (None, None, 0);
    draft.each_line(text, &mut |draft, line| {
        if let Some(count) = announced(line, "nodes") {
            nodes = Some(count);
            return Draft::allow(count, 0);
        }
        if let Some(count) = announced(line, "edges") {
            edges = Some(count);
            return Draft::allow(0, count);
        }
        let words: Vec<&str> = line.split_whitespace().collect();
        match (nodes, edges, &words[..]) {
            (None, _, _) => Ok(()),
            (_, None, [id, x, y, rest @ ..]) if is_digits(id) => read_node(id, x, y, rest.get(3), draft),
            (_, None, _) => Err(fault(format!("expected a node, as in \"0 313 828 ...\", not {}", quoted(line)))),
            (_, _, [_, a, b, length, delay, bandwidth, ..]) => {
                edges_read += 1;
                read_edge(a, b, [length, delay, bandwidth], draft)
            }
            _ => Err(fault(format!("expected \"id from to length delay bandwidth\", not {}", quoted(line)))),
        }
    })?;
    draft.note_other_counts(nodes, edges, edges_read);
    draft.require_declared_nodes()
}

fn read_node(id: &str, x: &str, y: &str, kind: Option<&&str>, draft: &mut Draft) -> Result<()> {
    let mut facts = NodeFacts::default();
    facts.set("x", x)?;
    facts.set("y", y)?;
    // As in RT_BORDER and AS_LEAF.
    facts.set("role", kind.and_then(|kind| kind.rsplit('_').next()).unwrap_or_default())?;
    let id = draft.declare(id)?;
    draft.describe(id, &facts);
    Ok(())
}

fn read_edge(a: &str, b: &str, values: [&&str; 3], draft: &mut Draft) -> Result<()> {
    let mut measures = Measures::default();
    let fields = [(Quantity::Length, "km"), (Quantity::Delay, "ms"), (Quantity::Bandwidth, "")];
    for ((quantity, unit), value) in fields.into_iter().zip(values) {
        // Between autonomous systems BRITE writes -1 for the delay.
        if draft.decimals.number(value) != Ok(-1.0) {
            draft.measure(&mut measures, &Field::new(quantity, unit), value)?;
        }
    }
    draft.link_names(a, b, measures)
}

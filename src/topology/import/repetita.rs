//! REPETITA: `NODES n` with `label x y`, then `EDGES m` with `label src dest weight bw delay`. Links name nodes by
//! their place from 0. Bandwidths are in kbit/s and delays in microseconds.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use super::quantity::Quantity;
use crate::Result;
use crate::input::number::starts_with_number;
use crate::input::{fault, is_one_of, quoted, strip_prefix_any_case};

fn announced(line: &str, section: &str) -> Option<u64> {
    strip_prefix_any_case(line, section).filter(|rest| rest.starts_with([' ', '\t']))?.trim().parse().ok()
}

pub(super) fn is_repetita(lines: &[&str]) -> bool {
    matches!(lines, [first, second, ..] if announced(first, "nodes").is_some() && second.split_whitespace().count() >= 3)
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let (mut nodes, mut edges, mut edges_read) = (None, None, 0);
    // Its maps from Rocketfuel have that project's names, and have kept its whole milliseconds.
    let is_rocketfuel = text.lines().take(10).any(|line| line.contains(",+") && line.trim_end().ends_with("0.0 0.0"));
    if draft.delay_unit.is_none() {
        draft.note(match is_rocketfuel {
            true => "Took the delays to be in milliseconds, as in Rocketfuel's maps; delay_unit sets another unit.",
            false => "Took the delays to be in microseconds, as REPETITA does; delay_unit sets another unit.",
        });
    }
    let delay_unit = if is_rocketfuel { "ms" } else { "us" };
    let fields = [(Quantity::Weight, ""), (Quantity::Bandwidth, "kbps"), (Quantity::Delay, delay_unit)];
    draft.each_line(text, &mut |draft, line| {
        let words: Vec<&str> = line.split_whitespace().collect();
        match (announced(line, "nodes"), announced(line, "edges"), &words[..]) {
            (Some(count), ..) => nodes = Draft::allow(count, 0).map(|()| Some(count))?,
            (_, Some(count), _) => edges = Draft::allow(0, count / 2).map(|()| Some(count))?,
            (.., [first, .., last]) if is_one_of(first, "label") && !starts_with_number(last) => {}
            (.., [label @ .., x, y]) if edges.is_none() && !label.is_empty() => {
                let mut facts = NodeFacts::default();
                [("label", &*label.join(" ")), ("x", x), ("y", y)]
                    .into_iter()
                    .try_for_each(|(name, value)| facts.set(name, value))?;
                let id = draft.declare(&draft.nodes.len().to_string())?;
                draft.describe(id, &facts);
            }
            (.., [_, a, b, values @ ..]) if edges.is_some() && values.len() == fields.len() => {
                let mut measures = Measures::default();
                for ((quantity, unit), value) in fields.into_iter().zip(values) {
                    draft.measure(&mut measures, &Field::new(quantity, unit), value)?;
                }
                edges_read += 1;
                draft.link_names(a, b, measures)?;
            }
            _ => {
                let wanted = if edges.is_some() { "label src dest weight bw delay" } else { "label x y" };
                return Err(fault(format!("expected \"{wanted}\", not {}", quoted(line))));
            }
        }
        Ok(())
    })?;
    draft.require_declared_nodes()?;
    draft.note_other_counts(nodes, edges, edges_read);
    draft.drop_positions_if_all_alike();
    draft.take_positions_as_degrees_if_they_fit();
    Ok(())
}

//! A line for each node, with its neighbours: NetworkX's `a b c`, `a: b, c`, or the aShiip generator's `1 (2) [3, 4]`.

use super::draft::Draft;
use super::measures::Measures;
use crate::Result;
use crate::input::number::is_digits;
use crate::input::{fault, quoted};

/// The node and its neighbours. The number in round brackets is its level.
fn ashiip_entry(line: &str) -> Option<(&str, &str)> {
    let (node, rest) = line.split_once('(')?;
    let (level, list) = rest.split_once(')')?;
    let list = list.trim().strip_prefix('[')?.strip_suffix(']')?;
    (is_digits(node.trim()) && is_digits(level.trim())).then_some((node, list))
}

pub(super) fn is_ashiip_line(line: &str) -> bool {
    ashiip_entry(line).is_some()
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    // aShiip starts with the model's parameters.
    let mut is_in_preamble = text.lines().take(200).any(|line| is_ashiip_line(line.trim()));
    let is_ashiip = is_in_preamble;
    draft.each_line(text, &mut |draft, line| {
        let (node, list) = match ashiip_entry(line) {
            Some(entry) => entry,
            None if is_in_preamble => return Ok(()),
            None if is_ashiip => {
                let cause = format!("expected a node, as in \"1 (2) [3, 4]\", not {}", quoted(line));
                return Err(fault(cause));
            }
            None => line.split_once([' ', '\t', ',', ';']).unwrap_or((line, "")),
        };
        is_in_preamble = false;
        let node = draft.node(node.trim_end_matches(':'))?;
        let words = list.split([' ', '\t', ',', ';', '[', ']']).take_while(|word| *word != "#");
        words.filter(|word| !matches!(*word, "" | ":")).try_for_each(|name| {
            let neighbour = draft.node(name)?;
            draft.link(node, neighbour, Measures::default())
        })
    })
}

//! Rocketfuel's latencies and weights: `from to value`. Only the file's name says which of the two it holds,
//! unless both are given.

use super::draft::Draft;
use super::edge_list::{self, third_field};
use super::file::ThirdColumn;
use super::measures::Measures;
use crate::input::number::starts_with_number;
use crate::input::table::Choices;
use crate::input::{Lines, counted, fault, locate, quoted};
use crate::{Files, Result};

/// Routers have names such as `Darwin,+Australia1837`.
pub(super) fn is_link_line(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    matches!(words[..], [a, b, value] if (a.contains(",+") || b.contains(",+")) && starts_with_number(value))
}

pub(super) fn read(text: &str, path: &str, third_column: ThirdColumn, draft: &mut Draft) -> Result<()> {
    let file_name = path.rsplit(['/', '\\']).next().unwrap_or(path).to_ascii_lowercase();
    let meaning = match (third_column, file_name.contains("latenc"), file_name.contains("weight")) {
        (ThirdColumn::Auto, true, false) => {
            draft.note("Took the third column as delays in milliseconds, by the file's name.");
            ThirdColumn::DelayMs
        }
        (ThirdColumn::Auto, false, true) => {
            draft.note("Took the third column as weights, by the file's name. With its latencies as path, it can be weights_path.");
            ThirdColumn::Weight
        }
        _ => third_column,
    };
    let field = third_field(meaning, draft);
    draft.each_line(text, &mut |draft, line| {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        let [a, b, value] = words[..] else {
            return Err(fault(format!("expected two routers and a number, not {}", quoted(line))));
        };
        let mut measures = Measures::default();
        match &field {
            Some(field) => draft.measure(&mut measures, field, value)?,
            None => drop(draft.decimals.quantity(value)?),
        }
        draft.link_names(a, b, measures)
    })
}

/// Gives the draft's links the weights from a second file, which may also be an edge list.
pub(super) fn add_weights(path: &str, files: &dyn Files, draft: &mut Draft) -> Result<()> {
    let mut lines = Lines::open(path, files)?;
    let is_intra = lines.head().lines().take(50).any(is_link_line);
    let (text, mut weights) = (lines.whole(files)?, Draft::default());
    let result = match is_intra {
        true => read(&text, path, ThirdColumn::Weight, &mut weights),
        false => edge_list::read(&text, ThirdColumn::Weight, Choices::default(), &mut weights),
    };
    result.map_err(|cause| locate(cause, path, weights.line))?;
    let (mut matched, mut strangers) = (0, 0);
    for (a, b, measures) in weights.links.iter().filter(|link| link.2.weight.is_some()) {
        let [a, b] = [a, b].map(|&end| draft.known_node(&weights.nodes[end as usize].name));
        match a.zip(b).and_then(|(a, b)| draft.link_between(a, b)) {
            Some(index) => (draft.links[index].2.weight, matched) = (measures.weight, matched + 1),
            None => strangers += 1,
        }
    }
    if matched == 0 {
        return Err(locate(fault("has a weight for none of the network's links"), path, 0));
    }
    let unmatched = (draft.links.len() as u64).saturating_sub(matched);
    let troubles = [
        (unmatched, "has no weight for", ""),
        (strangers, "has", " that the network lacks"),
        (weights.disagreeing_links, "has two weights for", "; the lower was kept"),
    ];
    draft.note("Took the weights from weights_path. Routes follow them if forwarding.metric is weight.");
    for (count, verb, rest) in troubles.into_iter().filter(|trouble| trouble.0 > 0) {
        draft.note(&format!("The file of weights {verb} {}{rest}.", counted(count, "link")));
    }
    Ok(())
}

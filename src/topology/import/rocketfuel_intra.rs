//! Rocketfuel's latencies and weights: `from to value`. Only the file's name says which of the two it holds.

use super::draft::Draft;
use super::edge_list::third_field;
use super::file::ThirdColumn;
use super::measures::Measures;
use crate::Result;
use crate::input::number::starts_with_number;
use crate::input::{fault, quoted};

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
            draft.note("Took the third column as weights, by the file's name.");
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

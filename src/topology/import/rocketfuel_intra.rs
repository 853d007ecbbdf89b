//! Rocketfuel's latencies and weights: `from to value`.

use super::draft::{Draft, Measures, fault};
use super::file::ThirdColumn;
use crate::Result;

pub(super) fn read(text: &str, path: &str, third_column: ThirdColumn, draft: &mut Draft) -> Result<()> {
    let is_delay = third_column == ThirdColumn::DelayMs || path.contains("latenc");
    draft.each_line(text, &mut |draft, line| {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [a, b, value] = words[..] else { return Err(fault("expected two routers and a number")) };
        let value = value.parse().ok().filter(|value| (0.0..1e6).contains(value));
        let value = Some(value.ok_or_else(|| fault("expected a number after the two routers"))?);
        let (delay_ms, weight) = if is_delay { (value, None) } else { (None, value) };
        draft.link_names(a, b, Measures { delay_ms, weight, ..Measures::default() })
    })
}

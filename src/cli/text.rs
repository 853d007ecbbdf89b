//! Tables and figures as text for a terminal.

use crate::api::{Table, label};
use serde_json::Value;

/// Escapes control characters, so that a name from a file cannot break a line or steer the terminal.
pub(super) fn printable(text: &str) -> String {
    let escape = |letter: char| if letter.is_control() { letter.escape_default().to_string() } else { letter.into() };
    text.chars().map(escape).collect()
}

/// Whole numbers in full, others to about four digits.
pub(super) fn figure(number: f64) -> String {
    if number != 0.0 && number.abs() < 1e-6 {
        return format!("{number:.3e}");
    }
    let decimals = if number.fract() == 0.0 { 0 } else { decimals_for(number, 4) };
    format!("{number:.decimals$}")
}

/// `mean ± ci95`, both as precise as two digits of the interval.
pub(super) fn estimate(estimate: &Value) -> String {
    match (estimate["mean"].as_f64(), estimate["ci95"].as_f64()) {
        (None, _) => "-".into(),
        (Some(mean), None) => figure(mean),
        (Some(mean), Some(ci95)) if ci95 <= 1e-9 * mean.abs() => format!("{} ± 0", figure(mean)),
        (Some(mean), Some(ci95)) => format!("{mean:.0$} ± {ci95:.0$}", decimals_for(ci95, 2)),
    }
}

fn decimals_for(number: f64, digits: i32) -> usize {
    (digits - 1 - number.abs().log10().floor() as i32).clamp(0, 12) as usize
}

pub(super) fn cell(value: &Value) -> String {
    match value {
        Value::Null => "-".into(),
        Value::Number(number) if number.is_f64() => number.as_f64().map(figure).unwrap_or_default(),
        _ => label(value),
    }
}

pub(super) fn table(table: &Table) -> String {
    let rows = table.rows.iter().map(|row| row.iter().map(cell).collect());
    aligned(std::iter::once(table.columns.clone()).chain(rows))
}

/// An object's plain fields, one a line.
pub(super) fn fields(object: &Value) -> String {
    let plain = object.as_object().into_iter().flatten().filter(|(_, value)| !value.is_array() && !value.is_object());
    aligned(plain.map(|(key, value)| vec![key.clone(), cell(value)]))
}

/// Lines up the cells of `rows` in columns.
pub(super) fn aligned(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> = rows.into_iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in &rows {
        // One very long name should not push every other row off the screen.
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.chars().count().min(80).max(*width));
    }
    let line = |row: &Vec<String>| {
        let padded: String = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        format!("{}\n", padded.trim_end())
    };
    rows.iter().map(line).collect()
}

/// Such as `1 run` or `2 runs`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Breaks `text` into indented lines that fit a terminal.
pub(super) fn wrapped(text: &str, indent: usize) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => line.extend([" ", word]),
            _ => lines.push(" ".repeat(indent) + word),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn a_mean_is_as_precise_as_its_interval() {
        let shown = |mean: f64, ci95: Option<f64>| estimate(&json!({ "mean": mean, "ci95": ci95 }));
        assert_eq!(shown(0.123_456, Some(0.004_56)), "0.1235 ± 0.0046");
        assert_eq!(shown(-1234.56, Some(120.3)), "-1235 ± 120");
        assert_eq!(shown(0.0, Some(0.0)), "0 ± 0");
        assert_eq!(shown(93.326_002, None), "93.33");
    }
}

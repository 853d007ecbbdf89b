//! Prints the result of an experiment.

use super::terminal::{Format, note, print, print_json, warn_of};
use super::text::{self, aligned, counted};
use crate::Result;
use crate::error::suggestion;
use crate::experiment::describe;
use crate::export::{label, result_table};
use serde_json::Value;
use std::process::ExitCode;

const USUAL_METRICS: &str = "hit_ratio,mean_latency_ms,mean_download_ms,mean_hops,total_hops";
const FAILURES_SHOWN: usize = 10;

#[derive(clap::Args)]
pub(super) struct ResultView {
    #[command(flatten)]
    format: Format,
    /// The metrics in the table; JSON and CSV have them all
    #[arg(long, value_name = "KEY,...", value_delimiter = ',', default_value = USUAL_METRICS)]
    #[arg(conflicts_with_all = ["json", "csv"])]
    metrics: Vec<String>,
}

impl ResultView {
    /// The exit code is 1 if a run failed, so that a script notices.
    pub fn print(&self, result: &Value) -> Result<ExitCode> {
        let points = result["points"].as_array().map_or(&[][..], Vec::as_slice);
        if self.format.json {
            print_json(result)?;
        } else {
            print(&if self.format.csv { result_table(result).to_csv() } else { self.tables(points) })?;
            warn_of(&result["warnings"]);
        }
        let failures = result["failures"].as_array().map_or(&[][..], Vec::as_slice);
        for failure in failures.iter().take(FAILURES_SHOWN) {
            let mut values = at(points, &failure["point"])["values"].as_object().cloned().unwrap_or_default();
            values.insert("seed".into(), failure["seed"].clone());
            note(&format!("failed: {}: {}", describe(&values), label(&failure["error"])));
        }
        if failures.len() > FAILURES_SHOWN {
            note(&format!("failed: {} in all; --json lists them", counted(failures.len(), "run")));
        }
        Ok(if failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }

    fn tables(&self, points: &[Value]) -> String {
        self.warn_of_unknown_metrics(points);
        let all: Vec<_> = points.iter().collect();
        let mut output = "Means with 95% intervals\n".to_owned();
        output += &self.table(&all, "metrics", text::estimate);
        let paired: Vec<_> = points.iter().filter(|point| point["differences"].is_object()).collect();
        if let Some(first) = paired.first() {
            let baseline = at(points, &first["baseline"])["values"].as_object().into_iter().flatten();
            let differing = baseline.filter(|(path, value)| first["values"][path] != **value);
            let name = differing.map(|(_, value)| label(value)).next().unwrap_or("the baseline".into());
            output +=
                &format!("\nDifferences from {}, seed by seed (* the interval leaves out 0)\n", text::printable(&name));
            output += &self.table(&paired, "differences", difference);
        }
        output
    }

    fn table(&self, points: &[&Value], field: &str, show: fn(&Value) -> String) -> String {
        let paths: Vec<_> = points[0]["values"].as_object().into_iter().flat_map(|values| values.keys()).collect();
        let header = paths.iter().copied().cloned().chain(["runs".into()]).chain(self.metrics.clone()).collect();
        let row = |point: &&Value| {
            let values = paths.iter().map(|path| label(&point["values"][path]));
            let figures = self.metrics.iter().map(|key| show(&point[field][key]));
            values.chain([point["runs"].to_string()]).chain(figures).collect()
        };
        aligned(std::iter::once(header).chain(points.iter().map(row)))
    }

    /// Which metrics there are depends on the strategies, so this is known only after the runs: too late to refuse.
    fn warn_of_unknown_metrics(&self, points: &[Value]) {
        let metrics = points.iter().filter_map(|point| point["metrics"].as_object());
        let known: Vec<&str> = metrics.flat_map(|metrics| metrics.keys().map(String::as_str)).collect();
        for key in self.metrics.iter().filter(|key| !known.is_empty() && !known.contains(&key.as_str())) {
            note(&format!("warning: no run has the metric \"{key}\"{}", suggestion(key, known.iter().copied())));
        }
    }
}

fn at<'a>(points: &'a [Value], index: &Value) -> &'a Value {
    index.as_u64().and_then(|index| points.get(index as usize)).unwrap_or(&Value::Null)
}

fn difference(estimate: &Value) -> String {
    let mean = estimate["mean"].as_f64().unwrap_or(0.0);
    let is_clear = estimate["ci95"].as_f64().is_some_and(|ci95| mean.abs() > ci95);
    format!("{}{}{}", if mean > 0.0 { "+" } else { "" }, text::estimate(estimate), if is_clear { " *" } else { "" })
}

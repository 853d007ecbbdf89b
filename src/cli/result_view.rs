//! Prints the result of an experiment.

use super::exit::Exit;
use super::terminal::{Format, note, print, print_json, warn_of};
use super::text::{self, aligned, counted};
use crate::Result;
use crate::api::{describe, label, result_csv, suggestion};
use serde_json::{Map, Value, json};

const USUAL_METRICS: &str = "hit_ratio,mean_latency_ms,mean_download_ms,mean_hops,total_hops,producer_load";
/// Joins the usual ones where the experiment asks for limits.
const SHARE: &str = "share_of_gain";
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
    pub fn print(&self, result: &Value) -> Result<Exit> {
        let points = result["points"].as_array().map_or(&[][..], Vec::as_slice);
        if self.format.json {
            print_json(result)?;
        } else {
            print(&if self.format.csv { result_csv(result) } else { self.tables(points) })?;
            warn_of(result);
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
        Ok(if failures.is_empty() { Exit::Done } else { Exit::Incomplete })
    }

    fn tables(&self, points: &[Value]) -> String {
        let metrics = self.metrics_shown(points);
        let all: Vec<_> = points.iter().collect();
        let mut output = "Means with 95% intervals\n".to_owned();
        output += &table(&all, "metrics", &metrics, text::estimate);
        let paired: Vec<_> = points.iter().filter(|point| point["differences"].is_object()).collect();
        if let Some(first) = paired.first() {
            let baseline = at(points, &first["baseline"])["values"].as_object().into_iter().flatten();
            let differing = baseline.filter(|(path, value)| first["values"][path] != **value);
            let name = differing.map(|(_, value)| label(value)).next().unwrap_or("the baseline".into());
            output +=
                &format!("\nDifferences from {}, seed by seed (* the interval leaves out 0)\n", text::printable(&name));
            output += &table(&paired, "differences", &metrics, difference);
        }
        output + &classes(points, &metrics) + &limits(points)
    }

    /// Which metrics there are depends on the strategies, so this is known only after the runs: too late to refuse.
    fn metrics_shown(&self, points: &[Value]) -> Vec<&str> {
        let metrics = points.iter().filter_map(|point| point["metrics"].as_object());
        let known: Vec<&str> = metrics.flat_map(|metrics| metrics.keys().map(String::as_str)).collect();
        let (wanted, is_known) =
            (self.metrics.iter().map(String::as_str), |key: &&str| known.is_empty() || known.contains(key));
        if self.metrics.join(",") == USUAL_METRICS {
            return wanted.filter(is_known).chain(known.contains(&SHARE).then_some(SHARE)).collect();
        }
        for key in wanted.clone().filter(|key| !is_known(key)) {
            note(&format!("warning: no run has the metric \"{key}\"{}", suggestion(key, known.iter().copied())));
        }
        wanted.collect()
    }
}

fn table(points: &[&Value], field: &str, metrics: &[&str], show: fn(&Value) -> String) -> String {
    let paths = points[0]["values"].as_object().into_iter().flat_map(|values| values.keys());
    let header = paths.clone().map(String::as_str).chain(["runs"]).chain(metrics.iter().copied());
    let row = |point: &&Value| {
        let values = paths.clone().map(|path| label(&point["values"][path]));
        let figures = metrics.iter().map(|key| show(&point[field][key]));
        values.chain([point["runs"].to_string()]).chain(figures).collect()
    };
    aligned(std::iter::once(header.map(String::from).collect()).chain(points.iter().map(row)))
}

/// A row for each point and class of demand, where there are several classes.
fn classes(points: &[Value], metrics: &[&str]) -> String {
    let mut rows = Vec::new();
    for point in points.iter().filter(|point| point["classes"][1].is_object()) {
        for class in point["classes"].as_array().into_iter().flatten() {
            let mut row = json!({ "values": point["values"], "runs": point["runs"], "metrics": class["metrics"] });
            row["values"]["class"] = class["name"].clone();
            rows.push(row);
        }
    }
    let Some(first) = rows.first() else { return String::new() };
    let metrics: Vec<&str> = metrics.iter().copied().filter(|key| first["metrics"].get(key).is_some()).collect();
    format!("\nBy class\n{}", table(&rows.iter().collect::<Vec<_>>(), "metrics", &metrics, text::estimate))
}

/// A row for each distinct limit, with the values that tell them apart.
fn limits(points: &[Value]) -> String {
    const FIGURES: [&str; 3] = ["no_cache_ms", "bound_ms", "placement_ms"];
    let mut groups: Vec<Vec<&Value>> = Vec::new();
    for point in points.iter().filter(|point| point["limit"]["bound_ms"].is_number()) {
        match groups.iter_mut().find(|group| group[0]["limit"] == point["limit"]) {
            Some(group) => group.push(point),
            None => groups.push(vec![point]),
        }
    }
    let Some(first) = groups.first() else { return String::new() };
    let is_shared = |path: &&String| {
        groups.iter().all(|group| group.iter().all(|point| point["values"][path] == group[0]["values"][path]))
    };
    let paths: Vec<&String> =
        first[0]["values"].as_object().into_iter().flat_map(Map::keys).filter(is_shared).collect();
    let header = paths.iter().map(|path| path.as_str()).chain(FIGURES).map(String::from).collect();
    let row = |group: &Vec<&Value>| {
        let values = paths.iter().map(|path| label(&group[0]["values"][path]));
        values.chain(FIGURES.map(|key| text::cell(&group[0]["limit"][key]))).collect()
    };
    let rows = aligned(std::iter::once(header).chain(groups.iter().map(row)));
    format!("\nThe limit ({SHARE} is 0 with no caches, and 1 at the bound)\n{rows}")
}

fn at<'a>(points: &'a [Value], index: &Value) -> &'a Value {
    index.as_u64().and_then(|index| points.get(index as usize)).unwrap_or(&Value::Null)
}

fn difference(estimate: &Value) -> String {
    let mean = estimate["mean"].as_f64().unwrap_or(0.0);
    let is_clear = estimate["ci95"].as_f64().is_some_and(|ci95| mean.abs() > ci95);
    format!("{}{}{}", if mean > 0.0 { "+" } else { "" }, text::estimate(estimate), if is_clear { " *" } else { "" })
}

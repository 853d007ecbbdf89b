//! Each scheme at its defaults and at its best, from a tuning at each place on a figure's x-axis.

use super::description::{Figure, Scale};
use super::verdict::Quantity;
use crate::Result;
use crate::part::set;
use serde_json::{Value, json};

const LATENCY: &str = "mean_latency_ms";
const TRAFFIC: &str = "total_hops";

/// What to tune: the scenario of this experiment at each place. None if the figure is not tuned.
pub(super) fn requests(figure: &Figure, size: &Scale, experiment: &Value) -> Result<Vec<Value>> {
    let Some(path) = figure.x.path.as_ref().filter(|_| !figure.tuned.is_empty()) else { return Ok(Vec::new()) };
    let options = json!({ "strategies": figure.tuned, "seeds": size.runs, "budget": size.budget });
    let request = |place: &Value| {
        let mut scenario = experiment["scenario"].clone();
        set(&mut scenario, path, place.clone())?;
        Ok(json!({ "scenario": scenario, "options": options }))
    };
    experiment["vary"][path].as_array().into_iter().flatten().map(request).collect()
}

pub(super) struct Ranking<'a> {
    place: &'a str,
    tuning: &'a Value,
    entries: &'a [Value],
}

/// Of the tunings that have ranked anything yet.
pub(super) fn rankings<'a>(figure: &'a Figure, tunings: &'a [Value]) -> Vec<Ranking<'a>> {
    let ranking = |(place, tuning): (&'a Value, &'a Value)| {
        let entries = tuning["ranking"].as_array().filter(|entries| !entries.is_empty())?;
        Some(Ranking { place: place.as_str()?, tuning, entries })
    };
    figure.x.at.iter().zip(tunings).filter_map(ranking).collect()
}

impl Ranking<'_> {
    pub fn chart(&self, note: &str) -> Value {
        let series = |entry: &Value| {
            let point = |(stage, result): (&str, &Value)| {
                let [x, y] = [TRAFFIC, LATENCY].map(|metric| &result["metrics"][metric]);
                let point = json!({
                    "label": format!("{}, {stage}", label(entry)), "hollow": stage == "defaults",
                    "x": x["mean"], "xCi": x["ci95"], "y": y["mean"], "ci": y["ci95"],
                });
                (x["mean"].is_number() && y["mean"].is_number()).then_some(point)
            };
            let points: Value =
                [("defaults", &entry["defaults"]), ("best", entry)].into_iter().filter_map(point).collect();
            json!({ "label": label(entry), "strategy": entry["strategy"], "points": points })
        };
        let mut chart = json!({
            "kind": "scatter", "title": self.place, "note": note,
            "description": "Hollow marks are defaults, and full ones the best found. Lower and further left is better.",
            "x": { "label": "Links crossed for each chunk" }, "y": { "label": "Latency", "unit": "ms" },
            "series": self.entries.iter().map(series).collect::<Value>(),
        });
        if let Some(bound) = self.tuning["limit"]["bound_ms"].as_f64() {
            chart["level"] = json!({ "value": bound, "label": "Bound" });
        }
        chart
    }

    /// The best scheme first.
    pub fn table(&self) -> Value {
        let ms = Quantity::Amount("ms");
        let row = |entry: &Value| {
            let cells = |result: &Value| {
                let mean = |quantity: Quantity, it: &Value| it["mean"].as_f64().map(|mean| quantity.text(mean, None));
                let (metrics, latency) = (&result["metrics"], &result["metrics"][LATENCY]);
                let latency = latency["mean"].as_f64().map(|mean| ms.text(mean, latency["ci95"].as_f64()));
                [latency, mean(Quantity::Amount(""), &metrics[TRAFFIC]), mean(Quantity::Share, &result["share"])]
            };
            let figures = [entry, &entry["defaults"]].into_iter().flat_map(cells).map(Option::unwrap_or_default);
            let settings = entry["settings"].as_str().unwrap_or_default().to_owned();
            [label(entry)].into_iter().chain(figures).chain([settings]).collect::<Value>()
        };
        let limit = |key: &str| self.tuning["limit"][key].as_f64().map(|latency| ms.text(latency, None));
        let limits = limit("no_cache_ms").zip(limit("bound_ms"));
        let limits =
            limits.map(|(none, bound)| format!("With no caches the latency is {none}, and the bound is {bound}."));
        let warmup = self.entries[0]["scenario"]["workload"]["warmup_requests"].as_u64();
        let warmup = warmup.map(|downloads| format!("The warm-up is {downloads} downloads."));
        json!({
            "title": self.place,
            "note": limits.into_iter().chain(warmup).collect::<Vec<_>>().join(" "),
            "columns": ["Scheme", "Latency at its best", "Traffic", "Share", "Latency at its defaults", "Traffic", "Share", "Its best"],
            "rows": self.entries.iter().map(row).collect::<Value>(),
        })
    }
}

/// A chart travels without its notes, so the name says if the scheme is given something.
fn label(entry: &Value) -> String {
    let title = entry["title"].as_str().unwrap_or_default();
    match (entry["oracle"] == true, entry["free"].is_string()) {
        (true, _) => format!("{title} (oracle)"),
        (_, true) => format!("{title} (free help)"),
        _ => title.into(),
    }
}

//! A figure's charts, in the form that `www/charts/spec.ts` describes.

use super::description::Chart;
use super::numbers::{Numbers, Samples, Series};
use crate::experiment::Estimate;
use serde_json::{Value, json};

pub(super) fn all(numbers: &Numbers, note: &str) -> Vec<Value> {
    let mut specs = Vec::new();
    for chart in &numbers.figure.charts {
        let y = json!({ "label": chart.title, "unit": chart.unit, "log": chart.log });
        let mut add = |kind: &str, title: &str, x: Value, series: Vec<Value>| {
            let mut spec = json!({ "kind": kind, "title": title, "note": note, "x": x, "y": y, "series": series });
            if let Some(description) = &chart.description {
                spec["description"] = description.as_str().into();
            } else if chart.metric.is_string() {
                spec["metric"] = chart.metric.clone();
            }
            specs.push(spec);
        };
        let x = &numbers.figure.x;
        let categories: Vec<&str> = x.at.iter().filter_map(Value::as_str).collect();
        if let Some([across, label]) = &chart.across {
            for (place, name) in categories.iter().enumerate() {
                add("scatter", name, json!({ "label": label }), scattered(chart, across, place, numbers));
            }
        } else if categories.len() < x.at.len() {
            add(
                "lines",
                &chart.title,
                json!({ "label": x.label, "unit": x.unit, "log": x.log }),
                along_x(chart, numbers),
            );
        } else {
            let categories = if categories.is_empty() { vec![""] } else { categories };
            add("bars", &chart.title, json!({ "label": x.label, "categories": categories }), along_x(chart, numbers));
        }
    }
    specs
}

fn along_x(chart: &Chart, numbers: &Numbers) -> Vec<Value> {
    let metrics: Vec<(&str, &Value)> = match chart.metric.as_object() {
        Some(several) => several.iter().map(|(label, metric)| (label.as_str(), metric)).collect(),
        None => vec![("", &chart.metric)],
    };
    let mut drawn = Vec::new();
    for series in numbers.charted() {
        for &(name, metric) in &metrics {
            let point = |place: usize| {
                let y = so_far(series.samples(place, metric.as_str()?))?;
                let x = numbers.figure.x.at.get(place).and_then(Value::as_f64).unwrap_or(place as f64);
                Some(json!({ "x": x, "y": y.mean, "ci": y.ci95 }))
            };
            drawn.extend(entry(series, name, series.places.iter().copied().filter_map(point).collect()));
        }
    }
    drawn
}

fn scattered(chart: &Chart, across: &str, place: usize, numbers: &Numbers) -> Vec<Value> {
    let dot = |series: &Series| {
        let x = so_far(series.samples(place, across))?;
        let y = so_far(series.samples(place, chart.metric.as_str()?))?;
        entry(series, "", vec![json!({ "x": x.mean, "xCi": x.ci95, "y": y.mean, "ci": y.ci95 })])
    };
    numbers.charted().filter_map(dot).collect()
}

/// `None` if there is nothing to draw.
fn entry(series: &Series, metric_name: &str, points: Vec<Value>) -> Option<Value> {
    let reading = series.reading.map_or("", |reading| &reading.name);
    let label = [series.label, reading, metric_name].into_iter().filter(|name| !name.is_empty()).collect::<Vec<_>>();
    let strategy = series.strategy.filter(|_| metric_name.is_empty());
    (!points.is_empty()).then(|| json!({ "label": label.join(", "), "strategy": strategy, "points": points }))
}

/// From the runs that have ended.
fn so_far(mut samples: Samples) -> Option<Estimate> {
    samples.retain(|sample| sample.is_finite());
    Estimate::of(&samples)
}

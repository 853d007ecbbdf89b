//! A figure's charts, in the form that `www/charts/spec.ts` describes.

use super::description::Chart;
use super::readings::{Readings, Samples, Series, paired};
use crate::experiment::Estimate;
use serde_json::{Value, json};

pub(super) fn all(readings: &Readings, note: &str) -> Vec<Value> {
    let mut specs = Vec::new();
    for chart in &readings.figure.charts {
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
        let x = &readings.figure.x;
        let categories: Vec<&str> = x.at.iter().filter_map(Value::as_str).collect();
        if let Some([across, label]) = &chart.across {
            for (place, name) in categories.iter().enumerate() {
                add("scatter", name, json!({ "label": label }), scattered(chart, across, place, readings));
            }
        } else if categories.len() < x.at.len() {
            add(
                "lines",
                &chart.title,
                json!({ "label": x.label, "unit": x.unit, "log": x.log }),
                along_x(chart, readings),
            );
        } else {
            let categories = if categories.is_empty() { vec![""] } else { categories };
            add("bars", &chart.title, json!({ "label": x.label, "categories": categories }), along_x(chart, readings));
        }
    }
    specs
}

fn along_x(chart: &Chart, readings: &Readings) -> Vec<Value> {
    let metrics: Vec<(&str, &Value)> = match chart.metric.as_object() {
        Some(several) => several.iter().map(|(label, metric)| (label.as_str(), metric)).collect(),
        None => vec![("", &chart.metric)],
    };
    let mut drawn = Vec::new();
    for series in &readings.series {
        if chart.between.as_ref().is_some_and(|ends| ends.iter().any(|end| end == series.label)) {
            continue;
        }
        for &(name, metric) in &metrics {
            let point = |place: usize| {
                let y = so_far(values(chart, series.label, place, metric.as_str()?, readings))?;
                let x = readings.figure.x.at.get(place).and_then(Value::as_f64).unwrap_or(place as f64);
                Some(json!({ "x": x, "y": y.mean, "ci": y.ci95 }))
            };
            drawn.extend(entry(series, name, readings.places().filter_map(point).collect()));
        }
    }
    drawn
}

fn values(chart: &Chart, label: &str, place: usize, metric: &str, readings: &Readings) -> Samples {
    let samples = |label: &str| readings.samples(label, place, metric);
    let Some([start, goal]) = &chart.between else { return samples(label) };
    let from_start = |label: &str| paired(&samples(label), &samples(start), |own, start| own - start);
    paired(&from_start(label), &from_start(goal), |own, whole| own / whole)
}

fn scattered(chart: &Chart, across: &str, place: usize, readings: &Readings) -> Vec<Value> {
    let dot = |series: &Series| {
        let x = so_far(readings.samples(series.label, place, across))?;
        let y = so_far(readings.samples(series.label, place, chart.metric.as_str()?))?;
        entry(series, "", vec![json!({ "x": x.mean, "xCi": x.ci95, "y": y.mean, "ci": y.ci95 })])
    };
    readings.series.iter().filter_map(dot).collect()
}

/// `None` if there is nothing to draw.
fn entry(series: &Series, metric_name: &str, points: Vec<Value>) -> Option<Value> {
    let label = match metric_name {
        "" => series.label.to_owned(),
        name => format!("{}, {name}", series.label),
    };
    let strategy = series.strategy.filter(|_| metric_name.is_empty());
    (!points.is_empty()).then(|| json!({ "label": label, "strategy": strategy, "points": points }))
}

/// From the runs that have ended.
fn so_far(mut samples: Samples) -> Option<Estimate> {
    samples.retain(|sample| sample.is_finite());
    Estimate::of(&samples)
}

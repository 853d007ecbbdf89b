//! Every case in `tests/reference/ndnsim`.

mod congestion;
mod exact;
mod nacks;
mod statistical;
mod tracers;

use crate::support::*;
use serde_json::{Value, json};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reference/ndnsim");

fn read(file: &str) -> String {
    std::fs::read_to_string(format!("{FOLDER}/{file}")).unwrap()
}

/// A case's scenario under the preset, and what ndnSIM gave.
fn case(name: &str) -> (Value, Value) {
    let case: Value = serde_json::from_str(&read(&format!("{name}.json"))).unwrap();
    let base = if case["scenario"].is_null() { described(&case["setup"]) } else { case["scenario"].clone() };
    (with(&base, json!({"preset": "ndnsim"})), case["ndnsim"].clone())
}

/// Consumers are the nodes whose names start with c, and producers those with p.
fn described(setup: &Value) -> Value {
    let links = setup["links_ms"].as_array().unwrap();
    let nodes = |letter: char| {
        let names = links.iter().flat_map(|link| [&link[0], &link[1]]).map(|name| name.as_str().unwrap());
        let names: std::collections::BTreeSet<_> = names.filter(|name| name.starts_with(letter)).collect();
        json!({"kind": "nodes", "nodes": names})
    };
    json!({
        "topology": {"kind": "inline", "links": links},
        "consumers": nodes('c'),
        "producers": nodes('p'),
        "cache": {"size": {"chunks": 0}},
        "strategy": "best-route",
    })
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

fn total(report: &Value, table: &str, key: &str) -> f64 {
    report[table].as_array().unwrap().iter().map(|row| number(&row[key])).sum()
}

/// Our figure of the name that the cases use.
fn figure(report: &Value, key: &str) -> f64 {
    match key {
        "interests_on_links" => total(report, "links", "interests"),
        "data_on_links" => total(report, "links", "data"),
        "nacks_on_links" => total(report, "links", "nacks"),
        "cache_hits" => total(report, "nodes", "hits"),
        "producer_answers_per_request" => metric(report, "producer_load"),
        _ => metric(report, key),
    }
}

/// The two means differ by at most three standard errors of their difference, or by the rounding of the file.
#[track_caller]
fn assert_same_mean(what: &str, ours: &[f64], theirs: &Value, their_seeds: f64) {
    let count = ours.len() as f64;
    let mean = ours.iter().sum::<f64>() / count;
    let variance = ours.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0);
    let error = (variance / count + number(&theirs["sd"]).powi(2) / their_seeds).sqrt();
    let difference = (mean - number(&theirs["mean"])).abs();
    assert!(difference <= 3.0 * error + 1e-5, "{what}: {mean} with sd {}, and in ndnSIM {theirs}", variance.sqrt());
}

#[test]
fn every_case_is_named_by_a_test() {
    let tests = [
        include_str!("congestion.rs"),
        include_str!("exact.rs"),
        include_str!("nacks.rs"),
        include_str!("statistical.rs"),
    ]
    .concat();
    let files = std::fs::read_dir(FOLDER).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    let names: Vec<_> = files.filter_map(|file| Some(file.strip_suffix(".json")?.to_owned())).collect();
    assert_eq!(names.len(), 21);
    names.iter().for_each(|name| assert!(tests.contains(&format!("\"{name}\"")), "{name}"));
}

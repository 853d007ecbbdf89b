//! What the engine's tests share.

use offpath::{MemoryFiles, Scenario};
use serde_json::{Value, json};

pub fn try_run(scenario: &Value) -> offpath::Result<Value> {
    let report = offpath::run(&Scenario::from_value(scenario.clone())?, &MemoryFiles::default())?;
    Ok(report.as_value().clone())
}

pub fn run(scenario: &Value) -> Value {
    try_run(scenario).unwrap_or_else(|error| panic!("{error}\nin {scenario}"))
}

pub fn metric(report: &Value, key: &str) -> f64 {
    report["metrics"][key].as_f64().unwrap_or_else(|| panic!("no {key} in {}", report["metrics"]))
}

/// `base` with the top-level fields of `changes` in place of its own.
pub fn with(base: &Value, changes: Value) -> Value {
    let mut scenario = base.clone();
    changes.as_object().unwrap().iter().for_each(|(key, value)| scenario[key] = value.clone());
    scenario
}

/// A small network whose producer is "P", with sequential requests of which only the last is measured.
pub fn paper_case(links: Value, requests: Value, strategy: Value) -> Value {
    let warmup = requests.as_array().unwrap().len() - 1;
    json!({
        "topology": {"kind": "inline", "links": links},
        "producers": {"kind": "nodes", "nodes": ["P"]},
        "catalog": {"contents": 10},
        "workload": {"kind": "list", "items": requests, "warmup_requests": warmup},
        "cache": {"size": {"chunks": 1}},
        "strategy": strategy,
    })
}

/// Every link that carried something, as "A-B" and its Interests, Data and control messages.
pub fn traffic(report: &Value) -> Value {
    let links = report["links"].as_array().unwrap().iter();
    let rows = links.map(|link| {
        let name = format!("{}-{}", link["a"].as_str().unwrap(), link["b"].as_str().unwrap());
        (name, json!([link["interests"], link["data"], link["control"]]))
    });
    rows.filter(|(_, counts)| *counts != json!([0, 0, 0])).collect::<serde_json::Map<_, _>>().into()
}

/// The nodes that served a measured request.
pub fn servers(report: &Value) -> Vec<&str> {
    let nodes = report["nodes"].as_array().unwrap().iter();
    nodes.filter(|node| node["served"] != 0).map(|node| node["name"].as_str().unwrap()).collect()
}

pub fn node<'a>(report: &'a Value, name: &str) -> &'a Value {
    report["nodes"].as_array().unwrap().iter().find(|node| node["name"] == name).unwrap()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}

/// The log of `offpath run --log-requests`, as one map for each row.
pub fn request_log(scenario: &Value) -> Vec<std::collections::HashMap<String, String>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("scenario.json"), scenario.to_string()).unwrap();
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_offpath"));
    command.current_dir(&folder).args(["run", "scenario.json", "--log-requests", "log.csv"]).assert().success();
    let log = std::fs::read_to_string(folder.path().join("log.csv")).unwrap();
    let mut rows = log.lines().map(|line| line.split(',').map(str::to_owned).collect::<Vec<_>>());
    let header = rows.next().unwrap();
    rows.map(|row| header.iter().cloned().zip(row).collect()).collect()
}

pub fn column(scenario: &Value, name: &str) -> Vec<String> {
    request_log(scenario).into_iter().map(|mut row| row.remove(name).unwrap()).collect()
}

/// The names of every kind that a field may hold, but for users' own code.
pub fn kinds_of(path: &str) -> Vec<String> {
    let schema = offpath::Parts::builtin().schema();
    let field = path.split('.').fold(&schema, |parent, key| &parent["properties"][key]);
    let names =
        field["oneOf"].as_array().unwrap().iter().filter_map(|kind| kind["properties"]["kind"]["const"].as_str());
    names.filter(|&name| name != "javascript").map(str::to_owned).collect()
}

pub fn copy_at(node: &str, content: u32) -> Value {
    json!({"kind": "place-copy", "at_s": 0, "node": node, "content": content})
}

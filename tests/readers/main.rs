//! Users' files, through the command line and the library.
#![cfg(not(target_arch = "wasm32"))]

mod cases;
mod export;
mod real_files;
mod samples;

use offpath::{Folder, Scenario};
use serde_json::{Value, json};
use std::path::Path;

fn inspect(file: &Path) -> Value {
    let output = assert_cmd::cargo::cargo_bin_cmd!("offpath").arg("inspect").arg(file).arg("--json").assert().success();
    serde_json::from_slice(&output.get_output().stdout).unwrap()
}

fn run(folder: &Path, scenario: Value) -> Value {
    json!(offpath::run(&Scenario::from_value(scenario).unwrap(), &Folder::new(folder)).unwrap())
}

/// The scenario's network in ndnSIM's format.
fn export(folder: &Path, scenario: Value) -> String {
    let mut command = assert_cmd::cargo::cargo_bin_cmd!("offpath");
    command.current_dir(folder).args(["export", "-", "--format", "ndnsim"]).write_stdin(scenario.to_string());
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

/// Simulates with a file as the network or as the demand, and checks that the run used what `inspect` found.
fn simulate(folder: &Path, name: &str, inspection: &Value) {
    if inspection["kind"] == "trace" {
        let report = run(folder, json!({ "workload": { "kind": "trace", "path": name, "warmup_requests": 0 } }));
        assert_eq!(report["metrics"]["satisfied"], inspection["requests"], "{name}");
    } else {
        let workload = json!({ "kind": "zipf", "warmup_requests": 0, "requests": 200 });
        let report = run(folder, json!({ "topology": { "kind": "file", "path": name }, "workload": workload }));
        assert_eq!(report["topology"]["nodes"], inspection["largest_component_nodes"], "{name}");
        assert_eq!(report["topology"]["links"], inspection["largest_component_links"], "{name}");
        assert_eq!(report["metrics"]["requests"], 200, "{name}");
        assert!(report["metrics"]["satisfied"].as_u64().unwrap() > 100, "{name}");
        let warnings = report["warnings"].to_string();
        assert!(
            inspection["notes"].as_array().unwrap().iter().all(|note| warnings.contains(&note.to_string())),
            "{name}"
        );
    }
}

//! The project's own small files.

use super::{inspect, run, simulate};
use offpath::{MemoryFiles, Scenario};
use serde_json::json;
use std::path::Path;

fn folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/samples"))
}

#[test]
fn a_simulation_runs_on_each() {
    for entry in std::fs::read_dir(folder()).unwrap().map(Result::unwrap) {
        simulate(folder(), entry.file_name().to_str().unwrap(), &inspect(&entry.path()));
    }
}

#[test]
fn a_trace_on_a_file_gives_the_result_worked_out_on_paper() {
    let report = run(
        folder(),
        json!({
            "topology": { "kind": "file", "path": "alps-links.csv" },
            "links": { "from_topology": false },
            "consumers": { "kind": "nodes", "nodes": ["Zürich"] },
            "producers": { "kind": "nodes", "nodes": ["St. Gallen"] },
            "workload": { "kind": "trace", "path": "requests.csv", "warmup_requests": 0 },
            "strategy": "shortest-path",
        }),
    );
    // Three first requests go 7.75 ms each way, and the two repeats are in Zürich's cache.
    assert_eq!(report["metrics"]["hit_ratio"], 0.4);
    assert!((report["metrics"]["mean_latency_ms"].as_f64().unwrap() - 3.0 * 15.5 / 5.0).abs() < 1e-9);
}

#[test]
fn an_error_names_the_field_the_file_and_the_line() {
    let files =
        MemoryFiles::default().with("links.csv", "from,to,delay\na,b,1\nb,c,slow\n").with("t.csv", "time,url\n1,/a\n");
    let refusal = |scenario| offpath::run(&Scenario::from_value(scenario).unwrap(), &files).err().unwrap().to_string();
    let broken = refusal(json!({ "topology": { "kind": "file", "path": "links.csv" } }));
    assert_eq!(broken, "topology.path: links.csv, line 3: the delay \"slow\" is not a number");
    let wrong_column = refusal(json!({ "workload": { "kind": "trace", "path": "t.csv", "content_column": 3 } }));
    assert!(wrong_column.starts_with("workload.content_column: there is no column"), "{wrong_column}");
    assert_eq!(refusal(json!({ "workload": "trace" })), "workload.path: needs the name of a trace file");
}

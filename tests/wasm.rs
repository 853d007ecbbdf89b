//! The Rust API inside a browser's Worker, where `usize` has 32 bits and there is no clock, thread or disk.
#![cfg(target_arch = "wasm32")]

use offpath::{MemoryFiles, Report, Result, Scenario, Simulation};
use serde_json::{Value, json};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

fn run(scenario: Value) -> Result<Report> {
    let files = MemoryFiles::default().with("line.txt", "a b\nb c\n");
    offpath::run(&Scenario::from_value(scenario)?, &files)
}

#[wasm_bindgen_test]
fn a_second_request_is_served_by_the_copy_that_the_first_left() {
    let report = run(json!({
        "topology": {"kind": "file", "path": "line.txt"},
        "producers": {"kind": "nodes", "nodes": ["c"]},
        "workload": {"kind": "list", "items": [["b", 1], ["a", 1]], "arrivals": "sequential"},
    }));
    let report = report.unwrap();
    assert_eq!((report.metric("hit_ratio"), report.metric("mean_hops")), (Some(0.5), Some(1.0)));
}

#[wasm_bindgen_test]
fn with_even_demand_a_cache_hits_as_often_as_its_share_of_the_catalog() {
    let report = run(json!({
        "topology": {"kind": "inline", "links": [["a", "b", 1]]},
        "consumers": {"kind": "nodes", "nodes": ["a"]},
        "producers": {"kind": "nodes", "nodes": ["b"]},
        "catalog": {"contents": 400},
        "workload": {"alpha": 0, "warmup_requests": 1000, "requests": 10000},
        "cache": {"size": {"kind": "per-router", "chunks": 100}},
    }));
    let hit_ratio = report.unwrap().metric("hit_ratio").unwrap();
    // Four standard deviations of the binomial.
    assert!((hit_ratio - 0.25).abs() < 0.0174, "{hit_ratio}");
}

#[wasm_bindgen_test]
fn slices_do_not_change_the_report() {
    let value = json!({"strategy": "dfib", "workload": {"warmup_requests": 1000, "requests": 1000}});
    let mut sliced = Simulation::new(&Scenario::from_value(value.clone()).unwrap(), &MemoryFiles::default()).unwrap();
    while !sliced.advance(7).unwrap() {}
    assert_eq!(json!(sliced.report()), json!(run(value).unwrap()));
}

#[wasm_bindgen_test]
fn a_run_too_large_for_a_tab_is_refused_before_it_starts() {
    let error = run(json!({
        "catalog": {"contents": 1e9},
        "workload": {"requests": 1e9},
        "cache": {"size": {"kind": "per-router", "chunks": 1e7}},
    }));
    assert_eq!(error.err().map(|error| error.place().to_owned()), Some("cache.size".into()));
}

#[wasm_bindgen_test]
fn a_rule_in_javascript_is_refused_without_the_library_around_it() {
    let error = run(json!({"strategy": "javascript"})).err();
    assert_eq!(error.map(|error| error.place().to_owned()), Some("strategy.code".into()));
}

//! A run stays within `memory_limit_gb`, or is refused. One test, as the count of the heap is the whole process's.
#![cfg(not(target_arch = "wasm32"))]

#[path = "../benches/probe/memory.rs"]
#[expect(dead_code, reason = "only the heap is measured here")]
mod memory;

use offpath::{MemoryFiles, Parts, Scenario};
use serde_json::{Value, json};

fn kinds(field: &Value) -> Vec<Value> {
    let names = field["oneOf"].as_array().unwrap().iter().map(|kind| kind["properties"]["kind"]["const"].clone());
    names.filter(|name| name.is_string() && name != "javascript").collect()
}

/// Demand that no cache helps, so that whatever can grow does: tables, histories, and with overload open requests.
fn greedy_scenarios() -> Vec<Value> {
    let fields = &Parts::builtin().schema()["properties"];
    let base = json!({
        "topology": {"kind": "grid", "rows": 5, "columns": 5},
        "catalog": {"contents": 1_000_000_000},
        "workload": {"alpha": 0, "rate": 5000, "warmup_requests": 0, "requests": 20_000},
        "memory_limit_gb": 0.006,
    });
    let mut scenarios = Vec::new();
    for strategy in kinds(&fields["strategy"]) {
        let mut scenario = base.clone();
        scenario["strategy"] = strategy;
        scenarios.push(scenario.clone());
        scenario["links"] = json!({"bandwidth_mbps": 1, "queue_packets": 100_000});
        scenario["forwarding"] = json!({"nacks": true, "timer": "adaptive"});
        scenarios.push(scenario);
    }
    for part in ["decision", "replacement"] {
        for kind in kinds(&fields["cache"]["properties"][part]) {
            let mut scenario = base.clone();
            scenario["cache"] = json!({part: kind, "size": {"chunks": 2000}});
            scenarios.push(scenario);
        }
    }
    scenarios
}

#[test]
fn the_heap_stays_under_the_limit() {
    let cases = [include_str!("engine/cases/memory-attempts.json"), include_str!("engine/cases/memory-deviation.json")];
    let (mut finished, mut excesses) = (0, Vec::new());
    for value in cases.map(|text| serde_json::from_str(text).unwrap()).into_iter().chain(greedy_scenarios()) {
        let scenario = Scenario::from_value(value.clone()).unwrap();
        memory::take_peak_heap_bytes();
        let before = memory::take_peak_heap_bytes();
        match offpath::run(&scenario, &MemoryFiles::default()) {
            Ok(_) => finished += 1,
            Err(error) => assert!(error.to_string().contains("memory_limit_gb"), "{error}"),
        }
        let used = (memory::take_peak_heap_bytes() - before) as f64 / 1e9;
        if used > value["memory_limit_gb"].as_f64().unwrap() {
            excesses.push(format!("{used} GB in {value}"));
        }
    }
    assert!(excesses.is_empty(), "{}", excesses.join("\n"));
    assert!(finished > 20, "only {finished} runs were not refused");
}

//! INFORM's toy case: one content, no caches, and a copy that comes and goes.
//!
//! ```text
//!  C -5- X -5- Y -5- P
//!  +-2- B -1- H -30- P
//!  +-4- D -20- P
//! ```

use crate::support::*;
use serde_json::{Value, json};

fn toy(strategy: Value, downloads: usize, events: Value) -> Value {
    let links = json!([
        ["C", "X", 5],
        ["X", "Y", 5],
        ["Y", "P", 5],
        ["C", "B", 2],
        ["B", "H", 1],
        ["H", "P", 30],
        ["C", "D", 4],
        ["D", "P", 20]
    ]);
    let strategy = with(&json!({"kind": "inform", "track": {"node": "C", "content": 1}}), strategy);
    let workload =
        json!({"kind": "list", "items": vec![json!(["C", 1]); downloads], "arrivals": "constant", "rate": 0.2});
    let changes =
        json!({"workload": workload, "catalog": {"chunks": 100}, "cache": {"decision": "never"}, "events": events});
    with(&paper_case(links, json!([["C", 1]]), strategy), changes)
}

fn curve(report: &Value, neighbour: &str) -> Vec<(f64, f64)> {
    let curves = report["series"]["strategy"].as_array().unwrap();
    let curve = curves.iter().find(|curve| curve["label"] == format!("Q via {neighbour}")).unwrap();
    serde_json::from_value(curve["points"].clone()).unwrap()
}

fn q_at(report: &Value, neighbour: &str, time_s: f64) -> f64 {
    curve(report, neighbour).iter().rfind(|(time, _)| *time <= time_s).unwrap().1
}

#[test]
fn q_values_settle_at_the_round_trip_to_the_nearest_copy() {
    let event = |kind: &str, at_s: u32, node: &str| json!({"kind": kind, "at_s": at_s, "node": node, "content": 1});
    let events = json!([event("place-copy", 50, "H"), event("place-copy", 100, "D"), event("place-copy", 150, "Y")]);
    let report = run(&toy(json!({}), 40, events));
    for (time_s, x, b, d) in [(149.0, 30.0, 6.0, 8.0), (199.0, 20.0, 6.0, 8.0)] {
        for (neighbour, round_trip) in [("X", x), ("B", b), ("D", d)] {
            assert_near(q_at(&report, neighbour, time_s), round_trip, 0.01);
        }
    }
    assert_near(q_at(&report, "X", 49.0), 30.0, 0.01);
    assert_near(q_at(&report, "B", 99.0), 6.0, 0.01);
}

#[test]
fn each_data_moves_q_by_the_learning_rate() {
    // By way of D the FIB turns back through C: 2 x (4 + 4 + 15) = 46 ms. With a copy at D it is 8.
    let report = run(&toy(json!({}), 1, json!([copy_at("D", 1)])));
    let mut values: Vec<f64> = curve(&report, "D").into_iter().map(|(_, q)| q).collect();
    values.dedup();
    for (step, q) in values.iter().take(4).enumerate() {
        assert_near(*q, 8.0 + 38.0 * 0.3_f64.powi(step as i32), 1e-9);
    }
}

#[test]
fn it_explores_for_fifty_chunks_and_then_uses_only_the_best_face() {
    let scenario = toy(json!({}), 1, json!([copy_at("D", 1)]));
    let report = run(&scenario);
    assert_eq!(traffic(&report)["C-X"][0], 50);
    assert_eq!(column(&scenario, "served_by")[50..], vec!["D"; 50]);
}

#[test]
fn it_returns_to_the_producer_s_path_when_the_copy_goes() {
    let events = json!([copy_at("H", 1), {"kind": "remove-copy", "at_s": 24, "node": "H", "content": 1}]);
    let latencies = column(&toy(json!({}), 12, events), "latency_ms");
    assert_eq!(latencies[400..500], vec!["6"; 100]);
    assert_eq!(latencies[1100..], vec!["30"; 100]);
}

#[test]
fn what_was_learned_expires() {
    let probes = |lifetime_s: f64| {
        let report =
            run(&toy(json!({"lifetime_s": lifetime_s, "exploitation_chunks": 1000}), 2, json!([copy_at("D", 1)])));
        traffic(&report)["C-X"][0].clone()
    };
    assert_eq!((probes(600.0), probes(1.0)), (json!(50), json!(100)));
}

//! Queues, loss and failures.

use crate::support::*;
use serde_json::{Value, json};

/// Data takes 1 ms to send, and an Interest 1 microsecond.
fn bottleneck(rate: f64, links: Value) -> Value {
    json!({
        "topology": {"kind": "inline", "links": [["A", "P", 5]]},
        "consumers": {"kind": "nodes", "nodes": ["A"]},
        "producers": {"kind": "nodes", "nodes": ["P"]},
        "catalog": {"contents": 1e9, "chunk_bytes": 1000},
        "workload": {"alpha": 0, "rate": rate, "warmup_requests": 1e4, "requests": 3e5},
        "cache": {"decision": "never"},
        "links": with(&json!({"bandwidth_mbps": 8, "interest_bytes": 1, "queue_packets": 1000}), links),
    })
}

#[test]
fn a_bottleneck_waits_as_an_m_d_1_queue_does() {
    for (load, tolerance) in [(0.3, 0.02), (0.5, 0.02), (0.8, 0.05)] {
        let report = run(&bottleneck(1000.0 * load, json!({})));
        let pollaczek_khinchine = load / (2.0 * (1.0 - load));
        assert_near((metric(&report, "mean_latency_ms") - 11.001) / pollaczek_khinchine, 1.0, tolerance);
        assert_near(report["links"][0]["utilisation"].as_f64().unwrap(), load, 0.005);
    }
}

#[test]
fn with_no_room_to_wait_it_drops_as_erlang_says() {
    let report = run(&with(&bottleneck(500.0, json!({"queue_packets": 0})), json!({"forwarding": {"max_tries": 1}})));
    assert_near(metric(&report, "failed") / 3e5, 0.5 / 1.5, 0.004);
    assert_eq!(report["links"][0]["drops"], report["metrics"]["failed"]);
}

#[test]
fn each_try_survives_loss_independently() {
    let scenario = bottleneck(100.0, json!({"bandwidth_mbps": null, "loss": 0.3}));
    let report = run(&with(&scenario, json!({"forwarding": {"max_tries": 3}})));
    assert_near(metric(&report, "first_try_ratio"), 0.49, 0.004);
    assert_near(metric(&report, "failed") / 3e5, 0.51_f64.powi(3), 0.003);
}

/// A asks once a second. Its route through R takes 4 ms there and back, and that through S 20 ms.
fn two_routes(events: Value) -> Value {
    let links = json!([["A", "R", 1], ["R", "P", 1], ["A", "S", 5], ["S", "P", 5]]);
    let workload = json!({"kind": "list", "items": [["A", 1], ["A", 2], ["A", 3], ["A", 4], ["A", 1]],
                          "arrivals": "constant", "rate": 1});
    let changes = json!({"workload": workload, "events": events, "links": {"reroute_delay_ms": 20}, "cache": {}});
    with(&paper_case(links, json!([["A", 1]]), json!("shortest-path")), changes)
}

#[test]
fn routes_follow_a_failure_and_a_recovery_after_the_stated_delay() {
    let link = |kind: &str, at_s: f64| json!({"kind": kind, "at_s": at_s, "a": "R", "b": "P"});
    // The link fails under the second Interest. Tries go at 0, 9 and 27 ms, and only the last knows the new route.
    let scenario = two_routes(json!([link("link-down", 1.0015), link("link-up", 2.5)]));
    assert_eq!(column(&scenario, "latency_ms"), ["4", "47", "20", "4", "0"]);
    assert_eq!(run(&scenario)["links"][1]["drops"], 2);
}

#[test]
fn a_node_that_fails_loses_its_cache() {
    let events =
        json!([{"kind": "node-down", "at_s": 0.5, "node": "A"}, {"kind": "node-up", "at_s": 0.6, "node": "A"}]);
    assert_eq!(column(&two_routes(events), "served_by"), ["P", "P", "P", "P", "R"]);
}

#[test]
fn every_strategy_fails_while_cut_off_and_recovers_with_the_link() {
    for strategy in kinds_of("strategy") {
        let link = |kind: &str, at_s: u32| json!({"kind": kind, "at_s": at_s, "a": "0", "b": "server"});
        let report = run(&json!({
            "topology": {"kind": "ring", "nodes": 6},
            "producers": "attached",
            "catalog": {"contents": 1000, "chunks": 2},
            "workload": {"arrivals": "constant", "rate": 50, "warmup_requests": 0, "requests": 3000},
            "cache": {"size": {"chunks": 10}},
            "forwarding": {"max_tries": 3},
            "events": [link("link-down", 15), link("link-up", 40)],
            "strategy": strategy,
        }));
        assert_eq!(metric(&report, "requests"), 6000.0);
        // Each row is one second.
        let failed: Vec<u64> = report["series"]["over_time"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["failed"].as_u64().unwrap())
            .collect();
        assert!(failed[..14].iter().chain(&failed[41..]).all(|&count| count == 0), "{strategy}: {failed:?}");
        assert!(failed[16..30].iter().all(|&count| count > 30), "{strategy}: {failed:?}");
    }
}

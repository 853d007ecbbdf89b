//! The rules that all strategies share.

use crate::support::*;
use serde_json::{Value, json};

/// A and B ask for the same content 1 ms apart, through R.
fn two_at_once() -> Value {
    json!({
        "topology": {"kind": "inline", "links": [["A", "R", 1], ["B", "R", 2], ["R", "P", 10]]},
        "producers": {"kind": "nodes", "nodes": ["P"]},
        "workload": {"kind": "list", "items": [["A", 1], ["B", 1]], "arrivals": "constant", "rate": 1000},
        "cache": {"decision": "never"},
    })
}

#[test]
fn the_pit_merges_interests_and_one_data_serves_both() {
    let report = run(&two_at_once());
    assert_eq!(traffic(&report), json!({"A-R": [1, 1, 0], "B-R": [1, 1, 0], "R-P": [1, 1, 0]}));
    // The Data is back at R at 21 ms. B asked at 1 ms, and has it at 23.
    assert_eq!(column(&two_at_once(), "latency_ms"), ["22", "22"]);
    assert_eq!(metric(&report, "mean_hops"), 2.0);
}

#[test]
fn without_aggregation_both_go_on_and_the_second_data_is_wasted() {
    let report = run(&with(&two_at_once(), json!({"forwarding": {"aggregation": false}})));
    assert_eq!(traffic(&report), json!({"A-R": [1, 1, 0], "B-R": [1, 1, 0], "R-P": [2, 2, 0]}));
    assert_eq!(metric(&report, "data_hops"), 2.0);
}

#[test]
fn a_full_pit_drops_the_interest_and_the_retry_gets_through() {
    let mut scenario = with(&two_at_once(), json!({"forwarding": {"pit_limit": 1}}));
    scenario["workload"]["items"][1][1] = 2.into();
    let report = run(&scenario);
    assert_eq!((metric(&report, "drops"), metric(&report, "pit_peak")), (1.0, 1.0));
    // B waits 2 x 24 + 1 ms, and then needs 24.
    assert_eq!(column(&scenario, "latency_ms"), ["22", "73"]);
}

#[test]
fn chunks_come_through_a_window() {
    let base = paper_case(json!([["A", "P", 5]]), json!([["A", 1]]), json!("shortest-path"));
    for (window, download_ms) in [(1, 50.0), (2, 30.0), (5, 10.0), (9, 10.0)] {
        let report = run(&with(&base, json!({"catalog": {"chunks": 5}, "forwarding": {"window": window}})));
        assert_eq!(metric(&report, "requests"), 5.0);
        assert_eq!((metric(&report, "mean_latency_ms"), metric(&report, "mean_download_ms")), (10.0, download_ms));
    }
}

#[test]
fn routes_follow_the_metric() {
    let base =
        paper_case(json!([["A", "P", 9], ["A", "B", 1], ["B", "P", 1]]), json!([["A", 1]]), json!("shortest-path"));
    assert_eq!(metric(&run(&base), "mean_latency_ms"), 4.0);
    assert_eq!(metric(&run(&with(&base, json!({"forwarding": {"metric": "hops"}}))), "mean_latency_ms"), 18.0);
    let removed =
        json!({"links": {"changes": [{"a": "P", "b": "B", "remove": true}, {"a": "A", "b": "P", "delay_ms": 7}]}});
    assert_eq!(metric(&run(&with(&base, removed)), "mean_latency_ms"), 14.0);
}

#[test]
fn every_strategy_sees_the_same_requests() {
    let base = json!({"workload": {"warmup_requests": 50, "requests": 100}, "catalog": {"contents": 50}});
    let asked = |strategy: &str| {
        let log = request_log(&with(&base, json!({"strategy": strategy})));
        log.iter().map(|row| ["time_s", "consumer", "content"].map(|key| row[key].clone())).collect::<Vec<_>>()
    };
    assert_eq!(asked("shortest-path").len(), 100);
    assert_eq!(asked("shortest-path"), asked("inform"));
}

#[test]
fn popularity_shifts_at_the_set_time() {
    let workload = json!({"alpha": 10, "arrivals": "constant", "rate": 1, "warmup_requests": 0, "requests": 4,
                          "shift_at_s": 2, "shift_by": 13});
    assert_eq!(column(&json!({"workload": workload, "catalog": {"contents": 10}}), "content"), ["1", "1", "4", "4"]);
}

#[test]
fn a_short_warm_up_is_warned_of_and_the_automatic_one_is_not() {
    let warns = |warmup: Value| {
        let report =
            run(&json!({"cache": {"size": {"chunks": 100}}, "workload": {"warmup_requests": warmup, "requests": 2e4}}));
        report["warnings"].to_string().contains("warm-up was too short")
    };
    assert!(warns(json!(500)));
    assert!(!warns(json!("auto")));
}

//! Scope flooding, packet by packet. No router caches; copies are placed by hand.
//!
//! ```text
//!  H -2- B -1- A -5- R -5- S -5- P
//! ```

use crate::support::*;
use serde_json::{Value, json};

fn case(requests: usize, mut strategy: Value, events: Value) -> Value {
    strategy["kind"] = "scope-flooding".into();
    let links = json!([["A", "B", 1], ["B", "H", 2], ["A", "R", 5], ["R", "S", 5], ["S", "P", 5]]);
    let mut scenario = paper_case(links, vec![json!(["A", 1]); requests].into(), strategy);
    scenario["workload"]["arrivals"] = "constant".into();
    scenario["workload"]["rate"] = 1.into();
    with(&scenario, json!({"cache": {"decision": "never"}, "events": events}))
}

#[test]
fn a_search_finds_the_copy_and_the_chunks_follow_the_tfib() {
    let report = run(&with(&case(1, json!({}), json!([copy_at("H", 1)])), json!({"catalog": {"chunks": 3}})));
    assert_eq!(traffic(&report), json!({"A-B": [3, 3, 2], "B-H": [3, 3, 2], "A-R": [0, 0, 1], "R-S": [0, 0, 1]}));
    // The search and each chunk take 6 ms, and the first chunk waits for the search.
    assert_eq!((metric(&report, "mean_latency_ms"), metric(&report, "mean_download_ms")), (8.0, 24.0));
    assert_eq!(["A", "B", "H"].map(|name| node(&report, name)["table_entries"].clone()), [1, 1, 0]);
}

#[test]
fn a_fruitless_search_costs_the_longest_round_trip_in_its_scope() {
    for (scope, wait_ms, messages) in [(0, 0.0, 0.0), (1, 10.0, 2.0), (2, 20.0, 4.0)] {
        let report = run(&case(1, json!({"scope": scope}), json!([])));
        assert_near(metric(&report, "mean_download_ms"), wait_ms + 30.0, 1e-5);
        assert_eq!(metric(&report, "control_hops"), messages);
    }
}

#[test]
fn a_copy_no_nearer_than_the_producer_makes_no_entry() {
    let scenario =
        with(&case(1, json!({}), json!([copy_at("H", 1)])), json!({"producers": {"kind": "nodes", "nodes": ["S"]}}));
    let report = run(&scenario);
    assert_eq!((servers(&report), node(&report, "A")["table_entries"].clone()), (vec!["S"], json!(0)));
}

#[test]
fn a_stale_entry_misleads_for_ever_unless_a_remedy_removes_it() {
    let events = json!([copy_at("H", 1), {"kind": "remove-copy", "at_s": 0.5, "node": "H", "content": 1}]);
    let latencies = |strategy: Value| {
        let mut scenario = case(3, strategy, events.clone());
        scenario["workload"]["warmup_requests"] = 0.into();
        let latencies = column(&scenario, "latency_ms").into_iter().map(|text| text.parse::<f64>().unwrap().round());
        (latencies.collect::<Vec<_>>(), metric(&run(&scenario), "stale_tfib_ratio") * 3.0)
    };
    // Out to H and back to A takes 6 ms, and the producer is 30 ms from there. A fruitless search takes 20.
    assert_eq!(latencies(json!({})), (vec![12.0, 56.0, 56.0], 2.0));
    assert_eq!(latencies(json!({"miss_notices": true})), (vec![12.0, 56.0, 50.0], 1.0));
    assert_eq!(latencies(json!({"lifetime_s": 0.5})), (vec![12.0, 50.0, 50.0], 0.0));
}

#[test]
fn searches_are_not_merged_and_change_no_cache() {
    let mut scenario = case(2, json!({}), json!([]));
    scenario["workload"]["rate"] = 1e4.into();
    scenario["workload"]["warmup_requests"] = 0.into();
    let report = run(&with(&scenario, json!({"cache": {}})));
    assert_eq!(traffic(&report)["B-H"], json!([0, 0, 2]));
    assert_eq!(["lookups", "cache_entries"].map(|key| node(&report, "B")[key].clone()), [0, 0]);
}

//! Weighted forwarding, with one request a second and one round of messages at 4.5 s.
//!
//! ```text
//!  A -1- R -1- P
//!  +-2- H -2- M -2- P
//! ```

use crate::support::*;
use serde_json::{Value, json};

/// Five requests make the figures, and then A asks for `content`. H holds content 1, and R content 2.
fn case(history: [(&str, u32); 5], content: u32, strategy: Value) -> Value {
    let links = json!([["A", "R", 1], ["R", "P", 1], ["A", "H", 2], ["H", "M", 2], ["M", "P", 2]]);
    let requests = history.into_iter().chain([("A", content)]).map(|request| json!(request)).collect();
    let mut scenario = paper_case(links, requests, with(&json!({"kind": "weighted", "interval_s": 4.5}), strategy));
    scenario["workload"]["arrivals"] = "constant".into();
    scenario["workload"]["rate"] = 1.into();
    with(&scenario, json!({"cache": {"decision": "never"}, "events": [copy_at("H", 1), copy_at("R", 2)]}))
}

const BUSY_H: [(&str, u32); 5] = [("H", 1); 5];

#[test]
fn the_heaviest_neighbour_is_chosen_whatever_is_asked_for() {
    assert_eq!(servers(&run(&case(BUSY_H, 1, json!({})))), ["H"]);
    let report = run(&case(BUSY_H, 3, json!({})));
    assert_eq!(traffic(&report), json!({"A-H": [1, 1, 0], "H-M": [1, 1, 0], "M-P": [1, 1, 0]}));
    assert_eq!((metric(&report, "mean_latency_ms"), metric(&report, "miss_overhead")), (12.0, 2.0));
}

#[test]
fn the_producer_must_stay_within_the_hop_limit() {
    assert_eq!(metric(&run(&case(BUSY_H, 3, json!({"extra_hops": 0}))), "mean_latency_ms"), 4.0);
}

#[test]
fn routers_forward_plainly_before_the_first_round() {
    assert_eq!(servers(&run(&case(BUSY_H, 1, json!({"interval_s": 10})))), ["P"]);
}

#[test]
fn the_three_factors_are_weighed_as_stated() {
    // H has served 2 of 4, and R 1 of 1: H weighs 0.6 + 0.2 + 0.1, and R 0.3 + 0.2 + 0.2.
    let links_avoid_r = json!({"links": {"changes": [{"a": "M", "b": "P", "delay_ms": 0}]}});
    let history = [("H", 1), ("H", 1), ("H", 3), ("H", 3), ("R", 2)];
    let chosen = |strategy: Value| servers(&run(&with(&case(history, 1, strategy), links_avoid_r.clone()))) == ["H"];
    assert!(chosen(json!({})));
    // H: 0.25 + 0.25; R: 0.125 + 0.5. With raw counts, H: 0.5 + 0.25; R: 0.25 + 0.5, and the tie goes to more Data served.
    assert!(!chosen(json!({"data_weight": 0.25, "pit_weight": 0, "hit_weight": 0.5})));
    assert!(chosen(json!({"data_weight": 0.25, "pit_weight": 0, "hit_weight": 0.5, "form": "literal"})));
}

#[test]
fn a_long_pit_repels_unless_the_sum_is_taken_literally() {
    // The round at 4.001 s finds the Interest that H sent at 4 s still pending.
    let only_pit = json!({"data_weight": 0, "pit_weight": 1, "hit_weight": 0, "interval_s": 4.001});
    let history = [("H", 1), ("H", 1), ("H", 1), ("H", 1), ("H", 3)];
    assert_eq!(servers(&run(&case(history, 1, only_pit.clone()))), ["P"]);
    assert_eq!(servers(&run(&case(history, 1, with(&only_pit, json!({"form": "literal"}))))), ["H"]);
}

#[test]
fn a_round_is_one_message_each_way_on_every_link() {
    let mut scenario = case(BUSY_H, 1, json!({}));
    scenario["workload"]["warmup_requests"] = 0.into();
    assert_eq!(metric(&run(&scenario), "control_hops"), 10.0 / 6.0);
}

#[test]
fn a_run_ends_although_one_round_of_messages_overlaps_the_next() {
    for (kind, arrivals) in [("weighted", "poisson"), ("weighted", "sequential"), ("bargain", "poisson")] {
        let report = run(&json!({
            "topology": {"kind": "ring", "nodes": 4, "delay_ms": 25},
            "workload": {"arrivals": arrivals, "warmup_requests": 0, "requests": 50},
            "strategy": {"kind": kind, "interval_s": 0.01},
        }));
        assert_eq!(metric(&report, "satisfied"), 50.0);
    }
}

#[test]
fn rounds_through_years_of_silence_are_refused() {
    let outcome = try_run(&json!({
        "topology": {"kind": "path", "nodes": 2},
        "workload": {"arrivals": "constant", "rate": 0.001, "warmup_requests": 0, "requests": 2},
        "links": {"loss": 1},
        "forwarding": {"max_tries": 32},
        "strategy": {"kind": "weighted", "interval_s": 0.01},
        "consumers": {"kind": "nodes", "nodes": ["1"]},
        "producers": {"kind": "nodes", "nodes": ["0"]},
    }));
    let error = outcome.unwrap_err();
    assert!(error.to_string().contains("raise its interval_s"), "{error}");
}

//! D-FIB, packet by packet. Caches hold one chunk.
//!
//! ```text
//!  A -1- R -10- S -10- P
//!       /|
//!  B -2- +-3- C
//! ```

use crate::support::*;
use serde_json::{Value, json};

fn case(requests: Value, mut strategy: Value) -> Value {
    strategy["kind"] = "dfib".into();
    let links = json!([["A", "R", 1], ["B", "R", 2], ["C", "R", 3], ["R", "S", 10], ["S", "P", 10]]);
    paper_case(links, requests, strategy)
}

/// B and then C fetch content 1, and A pushes it out of R and S. R's trails are C, then B.
fn two_trails() -> Value {
    json!([["B", 1], ["C", 1], ["A", 2], ["A", 1]])
}

#[test]
fn all_probes_every_trail_and_the_duplicates_are_counted() {
    let report = run(&case(two_trails(), json!({})));
    let each_once = json!({"A-R": [1, 1, 0], "B-R": [1, 1, 0], "C-R": [1, 1, 0], "R-S": [1, 1, 0], "S-P": [1, 1, 0]});
    assert_eq!(traffic(&report), each_once);
    assert_eq!(servers(&report), ["B"]);
    for (key, value) in [("mean_latency_ms", 6.0), ("mean_hops", 2.0), ("data_hops", 5.0), ("off_path_hit_ratio", 1.0)]
    {
        assert_eq!(metric(&report, key), value, "{key}");
    }
}

#[test]
fn one_probes_only_the_newest_trail() {
    let report = run(&case(two_trails(), json!({"faces": "one"})));
    assert_eq!(traffic(&report), json!({"A-R": [1, 1, 0], "C-R": [1, 1, 0], "R-S": [1, 1, 0], "S-P": [1, 1, 0]}));
    assert_eq!(metric(&report, "mean_latency_ms"), 8.0);
}

#[test]
fn probes_and_hops_spend_one_counter() {
    // The counter starts at 3 plus the quota, and the hop to R costs 1.
    for (quota, expected) in [
        (1, json!({"A-R": [1, 1, 0], "B-R": [1, 1, 0], "C-R": [1, 1, 0], "R-S": [1, 0, 0]})),
        (0, json!({"A-R": [1, 1, 0], "B-R": [1, 1, 0], "C-R": [1, 1, 0]})),
        (-1, json!({"A-R": [1, 1, 0], "C-R": [1, 1, 0]})),
    ] {
        assert_eq!(traffic(&run(&case(two_trails(), json!({"extra_quota": quota})))), expected, "{quota}");
    }
}

#[test]
fn a_request_that_spent_its_quota_on_a_stale_trail_is_retried_plainly() {
    let report = run(&case(json!([["B", 1], ["B", 2], ["A", 1]]), json!({"extra_quota": 0})));
    assert_eq!(traffic(&report), json!({"A-R": [2, 1, 0], "B-R": [1, 0, 0], "R-S": [2, 1, 0], "S-P": [1, 1, 0]}));
    // A time-out of 2 x 42 + 1 ms, and then the round trip.
    assert_eq!((metric(&report, "mean_latency_ms"), metric(&report, "first_try_ratio")), (127.0, 0.0));
}

#[test]
fn a_probe_follows_a_trail_over_several_hops_without_branching() {
    let links = json!([["A", "R", 1], ["R", "M", 1], ["M", "B", 1], ["M", "C", 1], ["M", "D", 1], ["R", "P", 20]]);
    let report = run(&paper_case(links, json!([["B", 1], ["C", 1], ["D", 2], ["A", 1]]), json!("dfib")));
    assert_eq!(traffic(&report), json!({"A-R": [1, 1, 0], "R-M": [1, 1, 0], "M-C": [1, 1, 0], "R-P": [1, 1, 0]}));
}

#[test]
fn trails_are_lost_to_a_small_table_and_to_age() {
    for strategy in [json!({"table_ratio": 1}), json!({"lifetime_s": 0.01})] {
        let report = run(&case(two_trails(), strategy));
        assert_eq!((servers(&report), metric(&report, "probes_per_request")), (vec!["P"], 0.0));
    }
}

#[test]
fn no_trail_points_to_a_consumer_or_up_the_fib() {
    // B's answer to R's probe goes the way of B's FIB.
    let report = run(&case(two_trails(), json!({})));
    assert_eq!(["A", "B", "C", "R"].map(|name| node(&report, name)["table_entries"].clone()), [0, 0, 0, 2]);
}

#[test]
fn an_adaptive_quota_reaches_its_target_with_less_traffic() {
    let base = json!({"cache": {"size": {"chunks": 50}}, "catalog": {"contents": 5000},
                      "workload": {"warmup_requests": 1e4, "requests": 1e5}});
    let adaptive = json!({"kind": "dfib", "extra_quota": "adaptive", "target_first_try": 0.9});
    let (learned, fixed) =
        (run(&with(&base, json!({"strategy": adaptive}))), run(&with(&base, json!({"strategy": "dfib"}))));
    assert_near(metric(&learned, "first_try_ratio"), 0.9, 0.01);
    assert!(metric(&learned, "data_hops") < metric(&fixed, "data_hops"));
}

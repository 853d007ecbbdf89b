//! The baselines that Icarus does not have. No router caches, and H holds content 1.
//!
//! ```text
//!  A -5- R -5- P
//!  +-1- H -20- P
//! ```

use crate::support::*;
use serde_json::{Value, json};

/// One request a second, of which the last `measured` count.
fn case(strategy: Value, requests: usize, measured: usize) -> Value {
    let links = json!([["A", "R", 5], ["R", "P", 5], ["A", "H", 1], ["H", "P", 20]]);
    let workload = json!({"kind": "list", "items": vec![json!(["A", 1]); requests], "arrivals": "constant", "rate": 1,
                          "warmup_requests": requests - measured});
    let changes = json!({"workload": workload, "cache": {"decision": "never"}, "events": [copy_at("H", 1)]});
    with(&paper_case(links, json!([["A", 1]]), strategy), changes)
}

#[test]
fn multicast_uses_every_next_hop() {
    let report = run(&case(json!("multicast"), 1, 1));
    assert_eq!(traffic(&report), json!({"A-R": [1, 1, 0], "R-P": [1, 1, 0], "A-H": [1, 1, 0]}));
    assert_eq!(metric(&report, "mean_latency_ms"), 2.0);
}

#[test]
fn random_uses_each_next_hop_equally() {
    assert_near(metric(&run(&case(json!("random"), 4000, 4000)), "hit_ratio"), 0.5, 0.03);
}

#[test]
fn asf_switches_after_its_first_probe_and_then_probes_once_a_minute() {
    assert_eq!(servers(&run(&case(json!("asf"), 1, 1))), ["P"]);
    let report = run(&case(json!("asf"), 130, 120));
    assert_eq!((servers(&report), traffic(&report)["A-R"][0].clone()), (vec!["H"], json!(2)));
}

#[test]
fn adaptive_switches_after_the_tenth_interest() {
    let report = run(&case(json!("adaptive"), 30, 30));
    // The tenth is answered by its probe. Later probes go to R.
    assert_eq!((node(&report, "P")["served"].clone(), traffic(&report)["A-R"][0].clone()), (json!(9), json!(12)));
}

#[test]
fn asf_and_adaptive_leave_a_face_that_loses_everything() {
    for strategy in ["asf", "adaptive"] {
        let mut scenario = with(&case(json!(strategy), 50, 9), json!({"links": {"reroute_delay_ms": 1e9}}));
        scenario["events"] = json!([copy_at("H", 1), {"kind": "link-down", "at_s": 30, "a": "A", "b": "H"}]);
        let report = run(&scenario);
        assert_eq!((servers(&report), metric(&report, "first_try_ratio")), (vec!["P"], 1.0), "{strategy}");
    }
}

#[test]
fn the_tree_search_learns_the_path_with_the_copy() {
    assert_eq!(servers(&run(&case(json!("mcts"), 1, 1))), ["P"]);
    assert!(metric(&run(&case(json!("mcts"), 2000, 500)), "hit_ratio") > 0.95);
}

#[test]
fn bargaining_prefers_one_serve_to_nine_relays_but_not_to_eleven() {
    let after = |relays: usize| {
        let mut scenario = case(json!({"kind": "bargain", "interval_s": relays as f64 + 0.5}), relays + 2, 1);
        // B's request makes H serve once.
        scenario["topology"]["links"].as_array_mut().unwrap().push(json!(["B", "H", 1]));
        scenario["workload"]["items"][0][0] = "B".into();
        servers(&run(&scenario)) == ["H"]
    };
    assert_eq!((after(9), after(11)), (true, false));
}

#[test]
fn hash_routing_retraces_a_route_that_crosses_itself() {
    let links = json!([["A", "R", 1], ["R", "O", 2], ["R", "P", 4]]);
    let report = run(&paper_case(links, json!([["A", 1]]), json!({"kind": "hash-routing", "owners": ["O"]})));
    assert_eq!(traffic(&report), json!({"A-R": [1, 1, 0], "R-O": [2, 2, 0], "R-P": [1, 1, 0]}));
    assert_eq!(["A", "R", "O"].map(|name| node(&report, name)["cache_entries"].clone()), [0, 0, 1]);
}

//! The name resolution index, packet by packet. No router caches; copies are placed by hand.
//!
//! ```text
//!  H -2- B -1- A -10- R -10- P
//!              +-4- G
//! ```

use crate::support::*;
use serde_json::{Value, json};

fn case(strategy: Value, copies: &[&str]) -> Value {
    let links = json!([["A", "B", 1], ["B", "H", 2], ["A", "G", 4], ["A", "R", 10], ["R", "P", 10]]);
    let strategy = with(&json!({"kind": "nrs", "false_negative": 0, "false_positive": 0}), strategy);
    let events: Value = copies.iter().map(|node| copy_at(node, 1)).collect();
    with(&paper_case(links, json!([["A", 1]]), strategy), json!({"cache": {"decision": "never"}, "events": events}))
}

#[test]
fn the_index_sends_one_interest_to_the_nearest_copy() {
    let report = run(&case(json!({"omega": 1}), &["H", "G"]));
    assert_eq!(traffic(&report), json!({"A-B": [1, 1, 0], "B-H": [1, 1, 0]}));
    let delayed = run(&case(json!({"omega": 1, "query_delay_ms": 7}), &["H", "G"]));
    assert_eq!((metric(&report, "mean_latency_ms"), metric(&delayed, "mean_latency_ms")), (6.0, 13.0));
}

#[test]
fn every_holder_answers_a_flood() {
    let report = run(&case(json!({"omega": 0, "scope": 2}), &["H", "G"]));
    let each_once = json!({"A-B": [1, 1, 0], "B-H": [1, 1, 0], "A-G": [1, 1, 0], "A-R": [1, 1, 0], "R-P": [1, 1, 0]});
    assert_eq!(traffic(&report), each_once);
    // Data crossed 5 links, of which the first copy crossed 2.
    assert_eq!((metric(&report, "mean_latency_ms"), metric(&report, "flood_redundancy")), (6.0, 1.5));
}

#[test]
fn after_a_fruitless_flood_the_origin_is_asked() {
    let report = run(&case(json!({"omega": 0, "scope": 1}), &["H"]));
    assert_eq!(traffic(&report), json!({"A-B": [1, 0, 0], "A-G": [1, 0, 0], "A-R": [2, 1, 0], "R-P": [1, 1, 0]}));
    assert_near(metric(&report, "mean_latency_ms"), 20.0 + 40.0, 1e-5);
    assert_eq!(metric(&report, "first_try_ratio"), 1.0);
}

#[test]
fn later_chunks_can_come_from_the_first_one_s_provider() {
    let download =
        |strategy: Value, copies: &[&str]| run(&with(&case(strategy, copies), json!({"catalog": {"chunks": 3}})));
    let searched = download(json!({"omega": 0, "scope": 2}), &["H", "G"]);
    assert_eq!(traffic(&searched)["A-G"], json!([3, 3, 0]));
    // One flood, which H wins. The other two chunks go only there.
    let following = download(json!({"omega": 0, "scope": 2, "later_chunks": "same-provider"}), &["H", "G"]);
    let once = json!({"A-B": [3, 3, 0], "B-H": [3, 3, 0], "A-G": [1, 1, 0], "A-R": [1, 1, 0], "R-P": [1, 1, 0]});
    assert_eq!((traffic(&following), metric(&following, "mean_download_ms")), (once, 18.0));
    // A fruitless flood of 20 ms is waited for once, and not at each of three round trips of 40 ms.
    for (later_chunks, download_ms) in [("searched", 180.0), ("same-provider", 140.0)] {
        let report = download(json!({"omega": 0, "scope": 1, "later_chunks": later_chunks}), &[]);
        assert_near(metric(&report, "mean_download_ms"), download_ms, 1e-4);
    }
}

#[test]
fn a_provider_that_has_lost_its_copy_passes_the_request_to_the_origin() {
    let mut scenario = case(json!({"omega": 1, "later_chunks": "same-provider"}), &[]);
    scenario["events"] = json!([copy_at("H", 1), {"kind": "remove-copy", "at_s": 0.004, "node": "H", "content": 1}]);
    let at_time_0 = json!({"kind": "list", "items": [["A", 1]], "arrivals": "constant", "warmup_requests": 0});
    let report = run(&with(&scenario, json!({"catalog": {"chunks": 2}, "workload": at_time_0})));
    // The first chunk takes 6 ms; the second goes to H and back before its 40 ms to the origin.
    assert_eq!([metric(&report, "first_try_ratio"), metric(&report, "wrong_index_ratio")], [1.0, 0.0]);
    assert_near(metric(&report, "mean_download_ms"), 6.0 + 6.0 + 40.0, 1e-4);
}

#[test]
fn the_index_errs_at_the_stated_rates() {
    let many = json!({"workload": {"kind": "list", "items": vec![json!(["A", 1]); 6000]}});
    let missed = run(&with(&case(json!({"omega": 1, "false_negative": 0.3}), &["H"]), many.clone()));
    assert_near(metric(&missed, "hit_ratio"), 0.7, 0.02);
    let misled = run(&with(&case(json!({"omega": 1, "false_positive": 0.3}), &[]), many));
    // Of the six routers that it may name, B, H and G cost 2, 6 and 8 ms more; they and R find nothing.
    assert_near(metric(&misled, "mean_latency_ms"), 40.0 + 0.3 * 16.0 / 6.0, 0.1);
    assert_near(metric(&misled, "wrong_index_ratio"), 0.3 * 4.0 / 6.0, 0.02);
    assert_eq!(metric(&misled, "first_try_ratio"), 1.0);
}

#[test]
fn with_no_error_allowed_every_cache_change_is_an_update() {
    let scenario = with(&case(json!({"omega": 1}), &[]), json!({"cache": {"size": {"chunks": 1}}}));
    let report = run(&with(&scenario, json!({"workload": {"kind": "list", "items": [["A", 1], ["A", 2]]}})));
    // R and A store twice and evict once. The index is at A, so only R's three updates cross a link.
    assert_eq!(metric(&report, "index_updates"), 3.0);
    assert_eq!(traffic(&report), json!({"A-R": [2, 2, 3], "R-P": [2, 2, 0]}));
}

#[test]
fn external_contents_come_from_behind_the_most_central_router() {
    let report = run(&with(
        &case(json!({"omega": 1}), &[]),
        json!({"producers": {"kind": "local-and-external", "local_share": 0}}),
    ));
    assert_eq!(traffic(&report), json!({"A-external": [1, 1, 0]}));
    assert_eq!((metric(&report, "mean_latency_ms"), metric(&report, "external_share")), (68.0, 1.0));
}

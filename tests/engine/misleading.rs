//! Inputs on which a figure could mislead, each with its right value. They are in `cases/`.

use crate::support::*;
use serde_json::{Value, json};

fn read(file: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/engine/cases/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn case(name: &str) -> Value {
    serde_json::from_str(&read(&format!("{name}.json"))).unwrap()
}

fn under(scenario: &Value, strategy: &str) -> Value {
    with(scenario, json!({"strategy": strategy}))
}

fn notice_kinds(report: &Value) -> Vec<&str> {
    report["notices"].as_array().unwrap().iter().map(|notice| notice["kind"].as_str().unwrap()).collect()
}

fn busiest(report: &Value) -> f64 {
    report["links"].as_array().unwrap().iter().filter_map(|link| link["utilisation"].as_f64()).fold(0.0, f64::max)
}

#[test]
fn a_search_counts_in_the_latency_and_its_percentiles() {
    let report = run(&case("scope-default-latency"));
    assert_near(metric(&report, "mean_latency_ms"), 21.2, 0.3);
    assert_near(metric(&report, "mean_latency_ms"), metric(&report, "mean_download_ms"), 1e-9);
    let quantiles = report["series"]["latency"].as_array().unwrap();
    let mean = quantiles[..100].iter().map(|row| row["latency_ms"].as_f64().unwrap()).sum::<f64>() / 100.0;
    assert_near(mean, 21.2, 1.0);
}

#[test]
fn producer_load_counts_the_data_that_lost_the_race() {
    let links = json!([["A", "P", 10], ["A", "B", 1], ["B", "P", 9.5]]);
    let scenario = paper_case(links, json!([["A", 1]]), json!({"kind": "multicast", "extra_hops": 2}));
    let report = run(&with(&scenario, json!({"events": [copy_at("B", 1)]})));
    assert_eq!([metric(&report, "hit_ratio"), metric(&report, "producer_load")], [1.0, 1.0]);
}

#[test]
fn the_expiry_of_dead_probes_does_not_dilute_utilisation() {
    let scenario = case("tail-dilutes-load");
    let [probing, plain] = ["dfib", "shortest-path"].map(|strategy| busiest(&run(&under(&scenario, strategy))));
    assert_near(plain, 0.95, 0.02);
    assert_near(probing, plain, 0.05);
}

#[test]
fn utilisation_is_at_most_one() {
    let utilisation = busiest(&run(&case("utilisation-48")));
    assert!(utilisation > 0.0 && utilisation <= 1.0, "{utilisation}");
}

#[test]
fn a_cache_of_whole_contents_serves_no_chunk_that_it_never_had() {
    assert_eq!(run(&case("whole-content-unseen"))["metrics"]["hit_ratio"], 0);
}

#[test]
fn a_failing_link_loses_its_queue() {
    let report = run(&case("queue-survives-failure"));
    assert_eq!([metric(&report, "satisfied"), metric(&report, "drops")], [0.0, 10.0]);
}

#[test]
fn a_budget_of_the_whole_catalog_holds_it() {
    assert_eq!(run(&case("budget-deviation"))["metrics"]["hit_ratio"], 1);
}

#[test]
fn sequential_requests_run_where_no_time_passes() {
    assert_eq!(run(&case("zero-delay-sequential"))["metrics"]["satisfied"], 1_000_000);
}

#[test]
fn a_run_that_would_wrap_the_clock_is_refused() {
    assert!(try_run(&case("clock-wraps")).unwrap_err().to_string().contains("146"));
}

#[test]
fn popularity_shifts_at_the_same_request_under_every_strategy() {
    let [plain, multicast] =
        ["shortest-path", "multicast"].map(|strategy| column(&under(&case("sequential-shift"), strategy), "content"));
    assert!(plain == multicast);
}

#[test]
fn retries_keep_to_the_scheme_s_own_caches() {
    let scenario = case("edge-retries-cache-in-core");
    for strategy in [json!("edge"), json!({"kind": "hash-routing", "owners": ["0"]})] {
        let report = run(&with(&scenario, json!({"strategy": strategy})));
        assert!(metric(&report, "first_try_ratio") < 0.99);
        assert_eq!(["0", "1", "2"].map(|name| node(&report, name)["cache_entries"] == 0), [false, true, true]);
    }
}

#[test]
fn a_retry_reaches_the_strategy_which_avoids_a_dead_link() {
    let scenario = case("retry-into-dead-link");
    for strategy in ["asf", "adaptive", "best-route"] {
        assert_eq!(run(&under(&scenario, strategy))["metrics"]["failed"], 0, "{strategy}");
    }
    // 15 requests come after the failure, and each fails if it draws the dead link five times.
    let failed = |seed: u32| metric(&run(&with(&scenario, json!({"strategy": "random", "seed": seed}))), "failed");
    assert_near((1..=200).map(failed).sum::<f64>() / 200.0, 15.0 / 32.0, 0.15);
}

#[test]
fn a_scheme_that_can_find_a_copy_needs_no_route_to_the_producer() {
    let scenario = case("producer-down");
    let satisfied = |strategy: &str| metric(&run(&under(&scenario, strategy)), "satisfied");
    let plain = satisfied("shortest-path");
    for strategy in ["nearest-replica", "nrs", "scope-flooding", "dfib", "hash-routing"] {
        assert!(satisfied(strategy) > 1.1 * plain, "{strategy}: {} against {plain}", satisfied(strategy));
    }
}

#[test]
fn no_interest_goes_to_a_neighbour_whose_only_way_on_is_back() {
    for strategy in ["random", "multicast", "asf", "adaptive", "best-route"] {
        let report = run(&under(&case("dead-end-next-hop"), strategy));
        assert_eq!(report["metrics"]["mean_latency_ms"], 40, "{strategy}");
        assert!(traffic(&report).get("r-stub").is_none(), "{strategy}");
    }
}

#[test]
fn hash_routing_passes_a_producer_on_the_way_to_the_owner() {
    assert_near(metric(&run(&case("hash-routing-past-producer")), "hit_ratio"), 2.0 / 3.0, 1e-12);
}

#[test]
fn routing_by_weights_that_are_not_there_is_said() {
    assert_eq!(notice_kinds(&run(&case("weights-missing"))), ["no-weights"]);
}

#[test]
fn inform_on_contents_of_one_chunk_is_said() {
    let scenario = json!({"strategy": "inform", "workload": {"requests": 100, "warmup_requests": 0}});
    assert!(notice_kinds(&run(&scenario)).contains(&"unsuited-scheme"));
    assert!(!notice_kinds(&run(&with(&scenario, json!({"catalog": {"chunks": 100}})))).contains(&"unsuited-scheme"));
}

/// The counts are those of libCacheSim 0.3.5.
#[test]
fn s3_fifo_starts_cold_and_forgets_a_ghost_that_returns() {
    for (file, hits) in [("s3fifo-ghost-stays.txt", 33), ("s3fifo-cold-start.txt", 18)] {
        let items: Vec<_> = read(file).lines().map(|line| json!(["A", line.parse::<u32>().unwrap()])).collect();
        let scenario = json!({
            "topology": {"kind": "inline", "links": [["A", "P", 1]]},
            "producers": {"kind": "nodes", "nodes": ["P"]},
            "workload": {"kind": "list", "items": items},
            "cache": {"size": {"chunks": 20}, "replacement": "s3-fifo"},
        });
        assert_eq!(node(&run(&scenario), "A")["hits"], hits, "{file}");
    }
}

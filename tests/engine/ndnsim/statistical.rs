//! The cases with chance: means over as many seeds as ndnSIM ran.

use super::*;

const USUAL: [&str; 9] = [
    "satisfied",
    "first_try_ratio",
    "mean_latency_ms",
    "p95_latency_ms",
    "mean_hops",
    "data_on_links",
    "drops",
    "cache_hits",
    "nacks_on_links",
];

fn assert_agrees(scenario: &Value, theirs: &Value, keys: &[&str]) -> Vec<Value> {
    let seeds = theirs["seeds"].as_u64().unwrap();
    let reports: Vec<_> = (1..=seeds).map(|seed| run(&with(scenario, json!({"seed": seed})))).collect();
    for key in keys {
        let ours: Vec<_> = reports.iter().map(|report| figure(report, key)).collect();
        assert_same_mean(key, &ours, &theirs[key], seeds as f64);
    }
    reports
}

#[test]
fn retries_after_random_loss() {
    let (scenario, theirs) = case("loss-retransmission");
    let keys = [&USUAL[..], &["interests_on_links"]].concat();
    assert_agrees(&scenario, &theirs, &keys);
    let own_timer = with(&scenario, json!({"forwarding": {"timer": "route", "max_tries": 32}}));
    assert_agrees(&own_timer, &theirs["control_with_offpaths_timer"], &keys);
}

#[test]
fn retries_into_a_full_queue() {
    let (scenario, theirs) = case("bottleneck-retries");
    assert_agrees(
        &with(&scenario, json!({"forwarding": {}})),
        &theirs,
        &[&USUAL[..], &["interests_on_links"]].concat(),
    );
}

#[test]
fn the_random_strategy_never_aggregates() {
    let (mut scenario, theirs) = case("random-grid");
    let keys = [&USUAL[..], &["interests_on_links"]].concat();
    assert_agrees(&scenario, &theirs, &keys);
    (scenario["workload"]["arrivals"], scenario["workload"]["rate"]) = ("constant".into(), 2.into());
    assert_agrees(&scenario, &theirs["at_2_constant_requests_a_second"], &keys);
}

#[test]
fn asf_leaves_a_failed_link_and_comes_back() {
    let (mut scenario, theirs) = case("asf-failure");
    assert_agrees(&scenario, &theirs, &USUAL);
    scenario["strategy"]["max_timeouts"] = 3.into();
    assert_agrees(&scenario, &theirs["with_two_silent_timeouts"], &USUAL);
}

#[test]
fn zipf_demand_on_geant_hits_at_each_node_alike() {
    let (scenario, theirs) = case("zipf-lru-geant");
    let keys = ["hit_ratio", "local_hit_ratio", "mean_hops", "mean_latency_ms", "producer_answers_per_request"];
    let reports = assert_agrees(&scenario, &theirs, &keys);
    for (name, hits) in theirs["node_hits_per_request"].as_object().unwrap().iter().filter(|(key, _)| *key != "seeds") {
        let share = |report: &Value| number(&node(report, name)["hits"]) / metric(report, "requests");
        assert_same_mean(name, &reports.iter().map(share).collect::<Vec<_>>(), hits, 10.0);
    }
}

//! The cases without chance, request by request and link by link.

use super::*;

const MICROSECOND_MS: f64 = 1e-3;
const EXACT: [&str; 6] = [
    "exact-path-short",
    "exact-tree-short",
    "exact-mesh-short",
    "exact-path-long",
    "exact-tree-long",
    "exact-mesh-long",
];

fn assert_same_requests(name: &str, scenario: &Value, theirs: &Value) {
    let log = request_log(scenario);
    assert_eq!(log.len(), theirs["latency_ms"].as_array().unwrap().len(), "{name}");
    for (index, row) in log.iter().enumerate() {
        let (ours, expected) = (row["latency_ms"].parse::<f64>().ok(), theirs["latency_ms"][index].as_f64());
        let is_near = ours.zip(expected).map_or(ours == expected, |(a, b)| (a - b).abs() <= MICROSECOND_MS);
        assert!(is_near, "{name}, request {index}: {ours:?} ms, and in ndnSIM {expected:?}");
        assert_eq!(row["hops"].parse().ok(), theirs["hops"][index].as_u64(), "{name}, request {index}");
    }
}

/// ndnSIM counts a packet that is sent into a failed link as having crossed it. Here that is a drop, on that link.
fn assert_same_run(name: &str, scenario: &Value, theirs: &Value) {
    assert_same_requests(name, scenario, theirs);
    let report = run(scenario);
    for key in ["satisfied", "first_try_ratio", "drops", "cache_hits", "nacks_on_links"] {
        assert_eq!(figure(&report, key), number(&theirs[key]), "{name}: {key}");
    }
    for (node_name, hits) in theirs["node_hits"].as_object().unwrap() {
        assert_eq!(node(&report, node_name)["hits"], *hits, "{name}: hits at {node_name}");
    }
    for link in report["links"].as_array().unwrap() {
        let [a, b] = ["a", "b"].map(|end| link[end].as_str().unwrap());
        let counts = &theirs["link_interests_and_data"];
        let counts = counts.get(format!("{a}|{b}")).unwrap_or(&counts[format!("{b}|{a}")]);
        let unsent = if scenario["events"].is_null() { 0.0 } else { number(&link["drops"]) };
        let missing = [number(&counts[0]) - number(&link["interests"]), number(&counts[1]) - number(&link["data"])];
        let is_same = missing[0] >= 0.0 && missing[1] >= 0.0 && missing[0] + missing[1] <= unsent;
        assert!(is_same, "{name}: {link}, and in ndnSIM {counts}");
    }
}

#[test]
fn plain_forwarding_repeats_an_interest_as_nfd_does() {
    for name in EXACT {
        let (scenario, theirs) = case(name);
        assert_same_run(name, &scenario, &theirs);
        let by_name = json!({"preset": "none", "strategy": {"kind": "best-route", "next_hops": 1}});
        assert_same_run(name, &with(&scenario, by_name), &theirs);
    }
}

#[test]
fn without_the_preset_it_is_ndnsim_with_full_aggregation() {
    for name in EXACT {
        let (scenario, theirs) = case(name);
        let theirs = theirs.get("control_with_full_aggregation").unwrap_or(&theirs);
        assert_same_run(name, &with(&scenario, json!({"preset": "none"})), theirs);
    }
}

#[test]
fn a_full_queue_loses_the_same_requests() {
    let (scenario, theirs) = case("bottleneck-drop-tail");
    assert_same_run("bottleneck", &scenario, &theirs);
    let peaks = run(&scenario)["links"].as_array().unwrap().iter().map(|link| link["queue_peak"].as_u64()).max();
    assert_eq!(peaks.flatten(), theirs["bottleneck_queue_peak"].as_u64());
}

#[test]
fn multicast_answers_late_copies_and_nacks_duplicates() {
    for name in ["multicast-grid-loop-free", "multicast-grid-all-faces"] {
        let (scenario, theirs) = case(name);
        assert_same_run(name, &scenario, &theirs);
    }
}

#[test]
fn the_adaptive_timer_retries_until_routes_follow_a_failure() {
    let (scenario, theirs) = case("link-failure-reroute");
    assert_same_run("adaptive timer", &scenario, &theirs);
    let own_timer = json!({"forwarding": {"timer": "route", "max_tries": 5}});
    assert_same_run("own timer", &with(&scenario, own_timer), &theirs["control_with_offpaths_timer"]);
}

#[test]
fn a_retry_takes_the_second_next_hop() {
    let (scenario, theirs) = case("link-failure-second-next-hop");
    assert_same_run("best-route", &with(&scenario, json!({"strategy": "best-route"})), &theirs);
    let report = run(&with(&scenario, json!({"strategy": "multicast"})));
    for key in ["satisfied", "first_try_ratio", "mean_latency_ms", "data_on_links", "drops"] {
        assert_near(figure(&report, key), number(&theirs["with_other_strategies"]["multicast"][key]), 1e-6);
    }
    for strategy in ["asf", "random"] {
        assert_eq!(run(&with(&scenario, json!({"strategy": strategy})))["metrics"]["satisfied"], 400);
    }
}

/// Every request here wants fresh Data. Those of the case that do not were hits, and changed nothing for the others.
#[test]
fn a_copy_answers_until_it_is_stale() {
    let (scenario, theirs) = case("freshness-must-be-fresh");
    let file: Value = serde_json::from_str(&read("freshness-must-be-fresh.json")).unwrap();
    let requests = file["setup"]["requests"].as_array().unwrap();
    let fresh = |values: &[Value]| -> Vec<Value> {
        values.iter().zip(requests).filter(|(_, it)| it["must_be_fresh"] == true).map(|(it, _)| it.clone()).collect()
    };
    let times: Vec<_> = fresh(requests).iter().map(|request| request["at_s"].clone()).collect();
    let scenario = with(
        &scenario,
        json!({
            "catalog": {"contents": 1, "freshness_s": 1},
            "cache": {"size": {"kind": "by-node", "chunks": {"r": 10}}},
            "workload": {"kind": "list", "items": vec![json!(["c", 1]); times.len()], "times_s": times},
        }),
    );
    let theirs = &theirs["freshness_1_s"];
    let [latency_ms, hops] = ["latency_ms", "hops"].map(|key| fresh(theirs[key].as_array().unwrap()));
    assert_same_requests("freshness", &scenario, &json!({"latency_ms": latency_ms, "hops": hops}));
    assert_eq!(node(&run(&scenario), "p")["served"], theirs["producer_answers"]);
}

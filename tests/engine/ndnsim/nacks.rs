//! The cases in which a router loses its route, and says so.

use super::*;

fn assert_same_links(name: &str, report: &Value, theirs: &Value) {
    for link in report["links"].as_array().unwrap() {
        let [a, b] = ["a", "b"].map(|end| link[end].as_str().unwrap());
        let ways = [format!("{a}>{b}"), format!("{b}>{a}")].map(|way| &theirs["link_interests_data_nacks"][way]);
        let both = [0, 1, 2].map(|kind| ways.iter().filter_map(|way| way[kind].as_u64()).sum::<u64>());
        assert_eq!(json!([link["interests"], link["data"], link["nacks"]]), json!(both), "{name}: {a}-{b}");
    }
}

fn losing_a_link(scenario: &Value, at_s: f64, from: &str, workload: Value) -> Value {
    let changes = json!({
        "workload": workload,
        "forwarding": {"max_tries": 1},
        "links": {"detect_delay_ms": 0},
        "events": [{"kind": "link-down", "at_s": at_s, "a": from, "b": "p"}],
    });
    with(scenario, changes)
}

#[test]
fn a_nack_reaches_every_consumer_that_waits() {
    let (scenario, theirs) = case("nack-no-route");
    let requests = json!({"kind": "list", "items": [["c1", 1], ["c2", 1], ["c1", 2]], "times_s": [0, 0.002, 1]});
    let report = run(&losing_a_link(&scenario, 0.0, "r2", requests));
    assert_same_links("no route", &report, &theirs);
    assert_eq!([metric(&report, "nacked"), metric(&report, "failed")], [3.0, 3.0]);
}

/// The timer doubles from 1 s, and is looked at every 50 ms: the second try leaves at 1.05 s, and the sixth at 31.05 s.
#[test]
fn a_nack_does_not_hasten_the_retry() {
    let (scenario, theirs) = case("nack-no-route");
    let mut scenario = losing_a_link(&scenario, 0.0, "r2", json!({"kind": "list", "items": [["c1", 1]]}));
    scenario["forwarding"] = json!({});
    scenario["events"].as_array_mut().unwrap().push(json!({"kind": "link-up", "at_s": 20, "a": "r2", "b": "p"}));
    let report = run(&scenario);
    assert_eq!(report["metrics"]["nacked"], theirs["one_request_with_stock_retransmission_for_20_s"]["nacks"]);
    assert_near(metric(&report, "mean_latency_ms"), 31_084.0, 1e-3);
}

fn second_next_hop(strategy: &str) -> (Value, Value) {
    let (scenario, theirs) = case("nack-second-next-hop");
    let items: Vec<_> = (1..=100).map(|content| json!(["c", content])).collect();
    let requests = json!({"kind": "list", "items": items, "arrivals": "constant", "rate": 10});
    let scenario = with(&losing_a_link(&scenario, 2.05, "a", requests), json!({"strategy": strategy}));
    (scenario, theirs[strategy].clone())
}

#[test]
fn no_strategy_tries_another_next_hop_on_a_nack() {
    for strategy in ["best-route", "multicast"] {
        let (mut scenario, theirs) = second_next_hop(strategy);
        let report = run(&scenario);
        assert_same_links(strategy, &report, &theirs);
        assert_eq!(report["metrics"]["nacked"], theirs["nacked"], "{strategy}");
        scenario["forwarding"] = json!({});
        let satisfied = metric(&run(&scenario), "satisfied") - 21.0;
        assert_eq!(satisfied, number(&theirs["satisfied_by_40_s_with_stock_retransmission"]), "{strategy}");
    }
}

#[test]
fn asf_loses_one_request_and_random_about_half() {
    for (strategy, tolerance) in [("asf", 0.0), ("random", 3.0 * (79.0_f64 / 4.0).sqrt())] {
        let (mut scenario, theirs) = second_next_hop(strategy);
        let report = run(&scenario);
        assert_near(metric(&report, "satisfied") - 21.0, number(&theirs["satisfied"]), tolerance);
        assert_near(metric(&report, "nacked"), number(&theirs["nacked"]), tolerance);
        scenario["forwarding"] = json!({});
        assert_eq!(run(&scenario)["metrics"]["satisfied"], 100, "{strategy}");
    }
}

//! Beacon: cases worked out on paper, its targets against the limit, and that it knows only what packets tell it.

use crate::support::*;
use offpath::MemoryFiles;
use serde_json::{Value, json};

/// A and B hang on X, and the producer lies far behind it. Only A has a cache.
fn fork(items: Value) -> Value {
    let links = json!([["A", "X", 1], ["B", "X", 1], ["X", "P", 20]]);
    with(
        &paper_case(links, items, json!("beacon")),
        json!({"cache": {"size": {"kind": "by-node", "chunks": {"A": 1}}}}),
    )
}

fn small(changes: Value) -> Value {
    let base = json!({
        "topology": {"kind": "builtin", "name": "aarnet"},
        "producers": {"kind": "attached", "links": 1, "delay_ms": 30},
        "catalog": {"contents": 1000},
        "workload": {"warmup_requests": 30_000, "requests": 20_000},
        "cache": {"size": {"chunks": 8}},
        "strategy": "beacon",
    });
    with(&base, changes)
}

fn share(scenario: &Value, report: &Value) -> f64 {
    let limit = offpath::api::limit(scenario.clone(), &MemoryFiles::default(), &mut |_| true).unwrap();
    let [no_cache, bound] = ["no_cache_ms", "bound_ms"].map(|key| limit[key].as_f64().unwrap());
    (no_cache - metric(report, "mean_latency_ms")) / (no_cache - bound)
}

#[test]
fn a_second_request_earns_a_copy_whose_advert_turns_the_third() {
    assert_eq!(node(&run(&fork(json!([["A", 1]]))), "A")["cache_entries"], 0);
    let second = run(&fork(json!([["A", 1], ["A", 1]])));
    // B is a dead end with no cache, so X need not tell it.
    assert_eq!(traffic(&second), json!({"A-X": [1, 1, 1], "X-P": [1, 1, 1]}));
    let third = run(&fork(json!([["A", 1], ["A", 1], ["B", 1]])));
    assert_eq!((servers(&third), metric(&third, "mean_latency_ms")), (vec!["A"], 4.0));
}

#[test]
fn an_advert_takes_the_time_of_its_links() {
    // A hears nothing for 50 ms after the copy is placed at B.
    let servers_at = |at_s: f64| {
        let mut copy = copy_at("B", 1);
        copy["at_s"] = at_s.into();
        let scenario = json!({
            "topology": {"kind": "inline", "links": [["A", "B", 50], ["A", "P", 200]]},
            "consumers": {"kind": "nodes", "nodes": ["A"]}, "producers": {"kind": "nodes", "nodes": ["P"]},
            "catalog": {"contents": 1}, "cache": {"size": {"chunks": 0}}, "strategy": "beacon", "events": [copy],
            "workload": {"arrivals": "constant", "rate": 1, "warmup_requests": 1, "requests": 1},
        });
        servers(&run(&scenario)).concat()
    };
    assert_eq!([servers_at(0.949), servers_at(0.951)], ["B", "P"]);
}

#[test]
fn a_lost_advert_costs_one_detour_and_is_then_corrected() {
    let link = |kind: &str, at_s: f64| json!({"kind": kind, "at_s": at_s, "a": "A", "b": "B"});
    let removal = json!({"kind": "remove-copy", "at_s": 0.5, "node": "B", "content": 1});
    let scenario = json!({
        "topology": {"kind": "inline", "links": [["A", "B", 5], ["A", "P", 20]]},
        "consumers": {"kind": "nodes", "nodes": ["A"]}, "producers": {"kind": "nodes", "nodes": ["P"]},
        "catalog": {"contents": 1}, "cache": {"size": {"chunks": 0}}, "strategy": "beacon",
        "events": [copy_at("B", 1), link("link-down", 0.4), removal, link("link-up", 0.6)],
        "links": {"reroute_delay_ms": 0},
        "workload": {"arrivals": "constant", "rate": 1, "warmup_requests": 1, "requests": 2},
    });
    // The first goes by B, and the second straight.
    let latencies: Vec<f64> = column(&scenario, "latency_ms").iter().map(|text| text.parse().unwrap()).collect();
    assert_eq!(latencies[latencies.len() - 1], 40.0);
    assert!(latencies[latencies.len() - 2] >= 50.0, "{latencies:?}");
}

#[test]
fn on_a_large_network_the_advert_of_a_rare_name_keeps_to_the_large_branches() {
    let mut links: Vec<Value> = (2..512).map(|node| json!([node, node / 2, 1])).collect();
    links.push(json!([1, "P", 100]));
    let case = paper_case(links.into(), json!([[256, 1], [256, 1]]), json!("beacon"));
    let report = run(&with(&case, json!({"cache": {"size": {"kind": "by-node", "chunks": {"256": 1}}}})));
    // Nodes 1 to 127 head branches of four or more, 128 is on the way to them, and the producer is always told.
    assert_eq!(metric(&report, "control_hops"), 129.0);
}

#[test]
fn it_takes_most_of_the_possible_gain_with_little_traffic() {
    let few = json!({"kind": "nodes", "nodes": ["Sydney1", "Darwin"]});
    let isp = json!({"kind": "isp", "backbone": 3, "gateways": 6, "edge": 15, "links": 28, "max_delay_ms": 9});
    for changes in [
        json!({}),
        json!({"producers": {"kind": "random", "count": 3}}),
        json!({"consumers": few}),
        json!({"topology": isp, "consumers": "edge"}),
        json!({"catalog": {"contents": 1000, "chunks": 3}, "cache": {"size": {"chunks": 24}}}),
        json!({"catalog": {"contents": 1000, "chunks": 3}, "cache": {"size": {"chunks": 8}, "unit": "content"}}),
    ] {
        let scenario = small(changes.clone());
        let (report, plain) = (run(&scenario), run(&with(&scenario, json!({"strategy": "shortest-path"}))));
        let (share, traffic) =
            (share(&scenario, &report), metric(&report, "total_hops") / metric(&plain, "total_hops"));
        assert!((0.85..1.03).contains(&share) && traffic <= 1.1, "{share} and {traffic} with {changes}");
    }
}

#[test]
fn neither_the_contents_numbers_nor_the_cache_policies_play_a_part() {
    let metrics = |changes: Value| run(&small(changes))["metrics"].take();
    let shifted = json!({"warmup_requests": 30_000, "requests": 20_000, "shift_at_s": 0, "shift_by": 567});
    let policies = json!({"size": {"chunks": 8}, "decision": "lcd", "replacement": "fifo"});
    let usual = metrics(json!({}));
    assert_eq!(metrics(json!({ "workload": shifted })), usual);
    assert_eq!(metrics(json!({ "cache": policies })), usual);
}

#[test]
fn tables_keep_to_their_bound() {
    for (chunks, most) in [(2, 4096), (150, 9600)] {
        let changes = json!({"catalog": {"contents": 1e6}, "cache": {"size": {"chunks": chunks}}});
        let report = run(&small(changes));
        let entries = report["nodes"].as_array().unwrap().iter().map(|node| node["table_entries"].as_u64().unwrap());
        assert_eq!(entries.max(), Some(most));
    }
}

#[test]
fn it_keeps_ahead_of_shortest_path_and_loses_no_request_when_things_change() {
    let event = |kind: &str, at_s: u32| json!({"kind": kind, "at_s": at_s, "node": "Darwin"});
    let shifted = json!({"warmup_requests": 30_000, "requests": 20_000, "shift_at_s": 320, "shift_by": 500});
    let passing = json!({"kind": "shot-noise", "lifespan_s": 100, "warmup_requests": 30_000, "requests": 20_000});
    let moved = json!({"kind": "move-producer", "at_s": 320, "from": "Darwin", "to": "Hobart"});
    for changes in [
        json!({ "workload": shifted }),
        json!({"workload": passing, "catalog": {}}),
        json!({"catalog": {"contents": 1000, "freshness_s": 20}}),
        json!({"links": {"loss": 0.005}, "forwarding": {"nacks": true, "max_tries": 8}}),
        json!({"consumers": {"kind": "nodes", "nodes": ["Sydney1", "Hobart"]},
               "events": [event("node-down", 320), event("node-up", 400)], "forwarding": {"max_tries": 8}}),
        json!({"producers": {"kind": "nodes", "nodes": ["Darwin"]}, "events": [moved], "links": {"reroute_delay_ms": 0}}),
        json!({"catalog": {"contents": 1000, "chunks": 2}, "links": {"bandwidth_mbps": 10},
               "forwarding": {"congestion": "aimd", "timer": "adaptive", "nacks": true}}),
    ] {
        let scenario = small(changes.clone());
        let (report, plain) = (run(&scenario), run(&with(&scenario, json!({"strategy": "shortest-path"}))));
        let [ours, theirs] = [&report, &plain].map(|report| metric(report, "mean_latency_ms"));
        assert!(ours < theirs && metric(&report, "failed") == 0.0, "{ours} against {theirs} with {changes}");
    }
}

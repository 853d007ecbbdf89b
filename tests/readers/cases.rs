//! Small files that were once misread or refused, each with its right answer.

use super::{export, inspect, run};
use offpath::{Folder, Scenario, api};
use serde_json::{Value, json};
use std::path::Path;

fn folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/cases"))
}

fn inspected(name: &str, options: Value) -> Value {
    api::inspect(name, &Folder::new(folder()), &options).unwrap()
}

#[track_caller]
fn assert_has(name: &str, inspection: &Value, wanted: &Value) {
    for (key, value) in wanted.as_object().unwrap() {
        assert_eq!(&inspection[key], value, "{key} of {name}: {inspection}");
    }
}

/// Each link of the exported network as its two nodes, its bandwidth, its metric, its delay and any queue.
fn links(name: &str, metric: &str) -> Vec<Vec<String>> {
    let scenario = json!({ "topology": { "kind": "file", "path": name }, "producers": "most-central", "links": { "from_topology": true }, "forwarding": { "metric": metric } });
    let text = export(folder(), scenario);
    let rows = text.lines().skip_while(|line| *line != "link").skip(2);
    rows.map(|line| line.split('\t').map(String::from).collect()).collect()
}

fn column(name: &str, index: usize) -> Vec<f64> {
    let number = |row: &Vec<String>| row[index].trim_end_matches(char::is_alphabetic).parse::<f64>().unwrap();
    links(name, "delay").iter().map(|row| (number(row) * 1e3).round() / 1e3).collect()
}

fn nodes(names: &[&str]) -> Value {
    json!({ "kind": "nodes", "nodes": names })
}

#[test]
fn networks_have_their_size() {
    let cases = [
        ("tuple-nodes.edgelist", "edge-list", 3, 2),
        ("repetita.graph", "repetita", 3, 2),
        ("abilene-style-kbps.txt", "abilene", 3, 2),
        ("sndlib-native.txt", "sndlib-native", 3, 2),
        ("sndlib.xml", "sndlib-xml", 3, 2),
        ("fnss.xml", "fnss-xml", 3, 2),
        ("small.gexf", "gexf", 3, 2),
        ("pajek.net", "pajek", 3, 2),
        ("links-array.json", "node-link-json", 3, 2),
        ("counts-and-switch-row.txt", "ns3-rdma", 5, 4),
        ("ashiip-lists.txt", "adjacency-list", 4, 4),
        ("nan-coordinate.json", "node-link-json", 2, 1),
        ("case.conf", "minindn-conf", 2, 1),
    ];
    for (name, format, nodes, links) in cases {
        assert_has(name, &inspect(&folder().join(name)), &json!({ "format": format, "nodes": nodes, "links": links }));
    }
}

#[test]
fn links_have_their_units() {
    const BANDWIDTH: usize = 2;
    const DELAY: usize = 4;
    assert_eq!(column("tuple-nodes.edgelist", DELAY), [5.0, 5.0]);
    assert_eq!(column("repetita.graph", DELAY), [0.48, 0.65]);
    assert_eq!(column("repetita.graph", BANDWIDTH), [10_000.0, 2500.0]);
    assert_eq!(column("abilene-style-kbps.txt", DELAY), [4.257, 2.78]);
    assert_eq!(column("abilene-style-kbps.txt", BANDWIDTH), [9920.0, 2480.0]);
    assert_eq!(column("fnss.xml", DELAY), [2.0, 34.0]);
    assert_eq!(column("counts-and-switch-row.txt", DELAY), [0.001; 4]);
    assert_eq!(column("sticky.txt", DELAY), [1.0, 50.0, 50.0]);
    assert_eq!(column("sticky.txt", BANDWIDTH), [1.0; 3]);
    assert_eq!(column("sticky.txt", 5), [10.0, 20.0, 20.0]);
}

#[test]
fn nodes_have_their_names_and_places() {
    let graphml = |name: &str| {
        let scenario = json!({ "topology": { "kind": "file", "path": name } });
        api::export(scenario, "graphml", &Folder::new(folder())).unwrap()["text"].as_str().unwrap().to_owned()
    };
    let cases = [
        ("entities.gml", ">Zürich<"),
        ("entities.gml", ">München<"),
        ("tuple-nodes.edgelist", "source=\"(1, 0)\" target=\"(2, 0)\""),
        ("sndlib-native.txt", "<data key=\"Longitude\">8.5</data><data key=\"Latitude\">47.4</data>"),
    ];
    for (name, wanted) in cases {
        assert!(graphml(name).contains(wanted), "{name}: {}", graphml(name));
    }
}

#[test]
fn traces_have_their_counts() {
    let cases = [
        ("double-colon-ratings.dat", json!({ "requests": 12, "distinct_contents": 4, "content_column": 2 })),
        ("vhost.log", json!({ "distinct_contents": 5, "distinct_clients": 5 })),
        ("space-in-path.log", json!({ "distinct_contents": 2 })),
        ("two-disks.csv", json!({ "distinct_contents": 2, "content_columns": [2, 3, 5] })),
        ("squid-tunnels.log", json!({ "requests": 4, "distinct_contents": 2, "requests_left_out": 4 })),
        ("counter-before-time.txt", json!({ "time_column": 2, "duration_s": 0.11 })),
        ("date-compact.csv", json!({ "duration_s": 3.0 })),
        ("date-http.csv", json!({ "duration_s": 3.0 })),
        ("time-id-size.tr", json!({ "requests": 12, "distinct_contents": 4, "size_column": 3 })),
        ("ratings-tabs.data", json!({ "requests": 12, "distinct_contents": 4, "time_column": 4 })),
        (
            "commented-header.csv",
            json!({ "requests": 6, "distinct_contents": 4, "duration_s": 0.53, "size_column": 4 }),
        ),
        ("size-in-byte.csv", json!({ "size_column": 3 })),
        ("padded.csv.gz", json!({ "requests": 300 })),
        ("oracle-general.bin", json!({ "requests": 6, "distinct_contents": 3, "duration_s": 5.0 })),
    ];
    for (name, wanted) in cases {
        assert_has(name, &inspect(&folder().join(name)), &wanted);
        let as_network = api::inspect(name, &Folder::new(folder()), &json!({ "kind": "file" })).unwrap_err();
        assert!(as_network.message().contains("not a network"), "{as_network}");
    }
}

#[test]
fn another_reading_is_named_and_can_be_chosen() {
    let cases = [
        ("squid-tunnels.log", "keep set to all", json!({ "keep": "all" }), json!({ "requests": 8 })),
        ("squid-tunnels.log", "2 URLs cut at the", json!({}), json!({})),
        ("vhost.log", "leaves it out", json!({ "content_column": "path" }), json!({ "distinct_contents": 1 })),
        ("two-disks.csv", "+ 5 (Offset)", json!({ "content_column": 5 }), json!({ "distinct_contents": 1 })),
        (
            "counter-before-time.txt",
            "Column 1 could be the time",
            json!({ "time_column": 1 }),
            json!({ "duration_s": 11.0 }),
        ),
        ("time-id-size.tr", "set format to edge-list", json!({ "format": "edge-list" }), json!({ "links": 12 })),
        (
            "ratings-tabs.data",
            "user, item, rating and time",
            json!({ "content_column": 1 }),
            json!({ "distinct_contents": 3 }),
        ),
        (
            "double-colon-ratings.dat",
            "content_column",
            json!({ "content_column": 2 }),
            json!({ "distinct_contents": 4 }),
        ),
    ];
    for (name, note, options, wanted) in cases {
        let notes = inspected(name, Value::Null)["notes"].to_string();
        assert!(notes.contains(note), "{name}: {notes}");
        assert_has(name, &inspected(name, options), &wanted);
    }
}

fn scenario(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(folder().join(name)).unwrap()).unwrap()
}

#[test]
fn a_switch_only_forwards() {
    let metrics = &run(folder(), scenario("switch.json"))["metrics"];
    assert_eq!(metrics["hit_ratio"], 0.0);
    assert!((metrics["mean_latency_ms"].as_f64().unwrap() - 40.0).abs() < 1e-6, "{metrics}");
}

#[test]
fn a_label_names_a_node_and_a_name_that_fits_two_gets_a_warning() {
    let report = |consumer: &str| {
        let workload = json!({ "kind": "list", "items": [[consumer, 1]] });
        let topology = json!({ "kind": "file", "path": "onebased.gml" });
        run(
            folder(),
            json!({ "topology": topology, "consumers": nodes(&[consumer]), "producers": nodes(&["4"]), "workload": workload }),
        )
    };
    assert_eq!(report("label:1")["metrics"]["mean_latency_ms"], 6.0);
    assert_eq!(report("1")["metrics"]["mean_latency_ms"], 4.0);
    assert!(report("1")["warnings"].to_string().contains("one node's id and another's label"));
}

#[test]
fn routes_follow_the_weights_with_the_delays_of_the_latencies() {
    let latency = |metric: &str| {
        let scenario = json!({
            "topology": { "kind": "file", "path": "pair.latencies", "weights_path": "pair.weights" },
            "consumers": nodes(&["Aa,+XX1"]),
            "producers": nodes(&["Bb,+XX2"]),
            "forwarding": { "metric": metric },
            "workload": { "kind": "list", "items": [["Aa,+XX1", 1]] },
        });
        run(folder(), scenario)["metrics"]["mean_latency_ms"].clone()
    };
    assert_eq!([latency("weight"), latency("delay")], [20.0, 4.0]);
}

#[test]
fn exported_metrics_are_neither_zero_nor_infinite() {
    let metrics: Vec<u32> = links("weights.csv", "weight").iter().map(|row| row[3].parse().unwrap()).collect();
    assert!(metrics.iter().all(|&metric| metric > 0) && metrics.iter().sum::<u32>() < 65_534, "{metrics:?}");
}

#[test]
fn no_name_is_suggested_when_none_is_near() {
    let error = Scenario::from_value(scenario("far-suggestion.json")).err().unwrap().to_string();
    assert!(error.contains("remarks") && !error.contains("did you mean"), "{error}");
}

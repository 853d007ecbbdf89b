//! The sample of each format.

use super::super::inline::Inline;
use super::{links, outline, read};
use crate::input::tests::{assert_says, inspected, sample};
use crate::part::typed;
use crate::topology::{Topology, TopologyPart};
use crate::{MemoryFiles, Random, Result};
use serde_json::{Value, json};

/// Checks the format that is told with no help from the file's ending, and returns the notes.
#[track_caller]
pub(super) fn check(name: &str, format: &str, wanted: &[&str]) -> String {
    assert_eq!(inspected("f", sample(name), Value::Null).unwrap()["format"], format);
    let topology = read(name, sample(name), json!({})).unwrap();
    assert_eq!(outline(&topology).lines().collect::<Vec<_>>(), wanted);
    topology.notes.join(" ")
}

#[test]
fn graphml() {
    // A degree of latitude is 111.2 km, or 0.556 ms.
    let nodes = ["0 (Zürich & Zug) 8.5E 47N backbone", "1 (<Como>) 8.5E 46N", "2 (Genève)"];
    let notes =
        check("alps.graphml", "graphml", &[&nodes[..], &["0--1 0.556ms Mbps=10000", "1--2 2.5ms Mbps=1000"]].concat());
    for wanted in ["Dropped 1 link from a node to itself", "Merged 1 repeated", "coordinates", "3 of 4 nodes"] {
        assert_says(&notes, wanted);
    }
}

#[test]
fn gml() {
    let wanted = [
        "1 (Zürich) at 10.5 -2",
        "2 (Genève [west])",
        "3 (Bern & Biel)",
        "1--2 1.5ms Mbps=2500",
        "2--3 0.65ms weight=4",
    ];
    let notes = check("alps.gml", "gml", &wanted);
    assert_says(&notes, "A length with no unit was taken to be in kilometres");
    assert!(!notes.contains("A delay with no unit"));
}

#[test]
fn rocketfuel_cch() {
    let wanted = ["1 (Zürich, Switzerland) backbone", "2", "3 (Biel-Bienne)", "1--3 1ms", "1--2 1ms"];
    assert_says(&check("alps.cch", "rocketfuel-cch", &wanted), "Found no delay for 2 links, and used 1 ms");
    let counts = json!({
        "nodes": 4, "links": 2, "largest_component_nodes": 3, "largest_component_links": 2, "components": 2, "isolated_nodes": 1,
        "self_loops_dropped": 1, "repeated_or_reverse_links_merged": 2, "external_nodes_ignored": 1,
    });
    let inspection = inspected("f", sample("alps.cch"), Value::Null).unwrap();
    counts.as_object().unwrap().iter().for_each(|(key, count)| assert_eq!(&inspection[key], count, "{key}"));
}

#[test]
fn rocketfuel_intra_is_told_by_its_name_or_by_the_user() {
    let text = sample("alps.latencies.intra");
    assert_eq!(inspected("f", &text, Value::Null).unwrap()["format"], "rocketfuel-intra");
    let last_link = |name: &str, options: Value| {
        let topology = read(name, &text, options).unwrap();
        (topology.links[1].delay_ms, topology.links[1].weight, topology.notes.join(" ").contains("third_column"))
    };
    assert_eq!(last_link("weights/1221.Latencies.intra.gz", json!({})), (1.5, None, false));
    assert_eq!(last_link("weights.intra", json!({})), (1.0, Some(1.5), false));
    assert_eq!(last_link("map.intra", json!({ "default_delay_ms": 7 })), (7.0, None, true));
    assert_eq!(last_link("weights.intra", json!({ "third_column": "delay-ms" })), (1.5, None, false));
}

#[test]
fn ndnsim() {
    let wanted = [
        "bb-Zürich at 1.5 -3 backbone",
        "gw-Bern at 1 -2 gateway",
        "leaf-Thun edge",
        "router0 producer",
        "bb-Zürich--gw-Bern 7.631ms Mbps=10 queue=20 loss=0.25 weight=7",
        "gw-Bern--leaf-Thun 10ms Mbps=2.5 queue=5 weight=1",
        "bb-Zürich--router0 500ms Mbps=16 queue=5 weight=2",
        "gw-Bern--router0 500ms Mbps=16 queue=5",
    ];
    assert_says(
        &check("alps-ndnsim.txt", "ndnsim-annotated", &wanted),
        "Gave 2 links the last bandwidth, delay or queue",
    );
}

#[test]
fn minindn() {
    let wanted = [
        "Zürich",
        "Bern",
        "Thun at 10 20",
        "s1 forward-only",
        "Zürich--Bern 10ms Mbps=100 loss=0.02",
        "Bern--Thun 2.5ms queue=50",
        "s1--Thun 1ms",
    ];
    assert_eq!(check("alps.conf", "minindn-conf", &wanted), "");
}

#[test]
fn brite() {
    check(
        "alps.brite",
        "brite",
        &["0 at 313 828 gateway", "1 at 655 671", "2 at 503 183", "0--1 1.25ms Mbps=10", "1--2 2.5ms Mbps=2.5"],
    );
}

#[test]
fn ned() {
    let nodes = ["0 consumer", "1 consumer", "2", "3", "4 producer"];
    let links = ["0--1 1.5ms", "1--2 3ms", "2--3 4.5ms", "3--4 0.5ms Mbps=1000", "0--4 3ms"];
    check("alps.ned", "ccnsim-ned", &[nodes, links].concat());
}

#[test]
fn dot() {
    let nodes = ["Zürich (ZRH \"main\") at 1 -2 backbone", "h1 edge", "Bern", "Thun", "h2"];
    let links = [
        "Zürich--Bern 2.5ms Mbps=1000 weight=3",
        "Bern--Thun 2.5ms Mbps=1000 weight=3",
        "Thun--h1 0.5ms",
        "Thun--h2 0.5ms",
    ];
    check("alps.dot", "dot", &[&nodes[..], &links].concat());
}

#[test]
fn node_link_json() {
    let wanted =
        ["40 (Zürich) 8.5E 47N", "41 (Žilina) 8.5E 46N", "Thun 8.5E 46N", "40--41 0.556ms", "41--Thun 0ms Mbps=10000"];
    check("alps.json", "node-link-json", &wanted);
}

#[test]
fn edge_list() {
    let wanted = ["Zürich", "Bern", "Thun", "Sion", "Zürich--Bern 1ms", "Bern--Thun 1ms", "Thun--Sion 1ms"];
    assert_says(&check("alps-edges.txt", "edge-list", &wanted), "does not say what its third column means");
    let meanings = [
        ("delay-ms", "120ms"),
        ("length-km", "0.6ms"),
        ("bandwidth-mbps", "1ms Mbps=120"),
        ("weight", "1ms weight=120"),
        ("ignore", "1ms"),
    ];
    for (meaning, wanted) in meanings {
        let topology = read("f", sample("alps-edges.txt"), json!({ "third_column": meaning })).unwrap();
        assert_eq!(links(&topology)[0], format!("Zürich--Bern {wanted}"));
        assert!(!topology.notes.join(" ").contains("third column"));
    }
}

#[test]
fn csv() {
    let nodes = ["Zürich", "Bern", "Thun, Süd", "St. Gallen"];
    let links =
        ["Zürich--Bern 2.5ms Mbps=10000", "Bern--Thun, Süd 1.25ms Mbps=2500", "Thun, Süd--St. Gallen 4ms Mbps=100"];
    assert_eq!(
        check("alps-links.csv", "edge-list", &[&nodes[..], &links].concat()),
        "These columns are not used: \"owner\"."
    );
}

#[test]
fn roles_by_degree_and_omitted_roles() {
    // Four nodes that are all linked to each other, with a tail on one.
    let text = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n4 5\n5 6\n";
    let topology = read("f", text, json!({ "roles": "degree" })).unwrap();
    assert!(outline(&topology).starts_with("1 backbone\n2 backbone\n3 backbone\n4 gateway\n5 edge\n6 edge\n"));
    let core = read("f", text, json!({ "roles": "degree", "omit_role": "edge" })).unwrap();
    assert_eq!((core.nodes.len(), core.links.len()), (4, 6));
    let nothing = read("f", "1 2\n", json!({ "roles": "degree", "omit_role": "edge" }));
    assert_eq!(nothing.unwrap_err().to_string(), "path: f: has no links left after omit_role");
}

fn inline(parameters: Value) -> Result<Topology> {
    typed::<Inline>(&parameters)?.build(&mut Random::new(1, "test"), &MemoryFiles::default())
}

#[test]
fn inline_networks() {
    let given = json!({ "links": [["b", "c", 2.5], ["a", "b"]], "nodes": [{ "name": "c", "x": 1, "y": 2 }] });
    assert_eq!(outline(&inline(given).unwrap()), "c at 1 2\nb\na\nb--c 2.5ms\na--b 1ms");
    assert_eq!(inline(json!({})).unwrap().links.len(), 3);
    let split = inline(json!({ "links": [["a", "b"], ["x", "y"], ["b", "c"]] })).unwrap_err();
    assert_eq!(split.to_string(), "links: must connect all nodes, but no path leads from \"x\" to \"a\"");
    assert_eq!(inline(json!({ "links": [["a", " "]] })).unwrap_err().place(), "links[0]");
    assert_eq!(inline(json!({ "links": [] })).unwrap_err().place(), "links");
}

//! Real files from other simulators, against counts that other readers gave. They may not be shipped.

use super::{export, inspect, run, simulate};
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

const COMPARED: [&str; 14] = [
    "format",
    "nodes",
    "links",
    "largest_component_nodes",
    "largest_component_links",
    "components",
    "isolated_nodes",
    "self_loops_dropped",
    "repeated_or_reverse_links_merged",
    "external_nodes_ignored",
    "requests",
    "distinct_contents",
    "has_header",
    "lines_skipped",
];

/// The folder, and what each of its files should give.
fn expectations(folder: &str) -> Option<(PathBuf, Map<String, Value>)> {
    let Some(shared) = std::env::var_os("OFFPATH_SHARED") else {
        eprintln!("skipped: OFFPATH_SHARED does not name a folder with {folder}/");
        return None;
    };
    let folder = PathBuf::from(shared).join(folder);
    let expected = serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    Some((folder, expected))
}

fn check_all(folder: &str) {
    let Some((folder, expectations)) = expectations(folder) else { return };
    assert!(!expectations.is_empty());
    for (name, expected) in expectations {
        let inspection = inspect(&folder.join(&name));
        for key in COMPARED.into_iter().filter(|key| expected.get(key).is_some()) {
            assert_eq!(inspection[key], expected[key], "{key} of {name}");
        }
        simulate(&folder, &name, &inspection);
    }
}

#[test]
fn corpus_gives_its_counts_and_runs() {
    check_all("corpus");
}

#[test]
fn maps_give_their_counts_and_run() {
    check_all("maps");
}

#[test]
fn pruning_gives_the_map_that_ndnsim_makes() {
    let Some((folder, _)) = expectations("maps") else { return };
    // Each link as its two ends, such as "gateway 19", with its delay.
    let links = |topology: Value, seed: u32| -> BTreeMap<BTreeSet<String>, f64> {
        let text = export(&folder, json!({ "topology": topology, "producers": "most-central", "seed": seed }));
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
        let end = |name: &str| {
            let role = rows.iter().find(|row| row[0] == name).unwrap()[1];
            format!("{role} {}", name.rsplit('-').next().unwrap())
        };
        let delay_ms = |row: &Vec<&str>| row.get(4)?.strip_suffix("ms")?.parse().ok();
        rows.iter().filter_map(|row| delay_ms(row).map(|ms| ([end(row[0]), end(row[1])].into(), ms))).collect()
    };
    let pruned = |seed| links(json!({ "kind": "file", "path": "4755.pop.cch", "prune": "ndnsim" }), seed);
    let (ours, expected) = (pruned(1), links(json!({ "kind": "file", "path": "4755-pruned.txt" }), 1));
    assert_eq!(ours.len(), 241);
    assert!(ours.keys().eq(expected.keys()));
    for (ends, delay_ms) in &ours {
        let count = |role: &str| ends.iter().filter(|end| end.starts_with(role)).count();
        let most_ms = if count("edge") > 0 { 3.0 } else { [2.0, 2.0, 6.0][count("backbone")] };
        assert!((1.0..=most_ms).contains(delay_ms), "{ends:?}");
    }
    assert!(ours == pruned(1) && ours != pruned(2));
}

#[test]
fn maps_have_their_tiers() {
    let Some((folder, expected)) = expectations("maps") else { return };
    let size = |topology: Value, consumers: Value| {
        let workload = json!({ "kind": "zipf", "warmup_requests": 0, "requests": 10_000 });
        let report = run(&folder, json!({ "topology": topology, "consumers": consumers, "workload": workload }));
        let asking = report["nodes"].as_array().unwrap().iter().filter(|node| node["requests"] != 0).count();
        (report["topology"].clone(), asking)
    };
    let role = |role: &str| json!({ "kind": "role", "role": role });
    let tiers = &expected["4755.pop.cch"]["largest_component_roles"];
    for (tier, key) in [("edge", "edge_degree_below_3"), ("gateway", "gateway"), ("backbone", "backbone")] {
        assert_eq!(
            tiers[key],
            size(json!({ "kind": "file", "path": "4755.pop.cch", "roles": "degree" }), role(tier)).1
        );
    }
    let name = "3967.r0-conv-annotated.txt";
    let (core, gateways) = size(json!({ "kind": "file", "path": name, "omit_role": "edge" }), role("gateway"));
    assert_eq!(expected[name]["name_prefixes"]["gw"], gateways);
    for key in ["nodes", "links"] {
        assert_eq!(core[key], expected[name]["without_leaves"][key]);
    }
}

use super::generate;
use crate::topology::{Position, Role, Topology};
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// Builds a network, and checks what every [`Topology`] promises.
fn sound(part: &Value, seed: u64) -> Topology {
    let topology = generate(part, seed).unwrap();
    let pairs: BTreeSet<_> = topology.links.iter().map(|link| (link.a.min(link.b), link.a.max(link.b))).collect();
    assert_eq!(pairs.len(), topology.links.len(), "parallel links in {part}");
    assert!(pairs.iter().all(|(a, b)| a != b), "a self loop in {part}");
    assert!(topology.in_largest_component().iter().all(|&inside| inside), "{part} is in pieces");
    let names: BTreeSet<_> = topology.nodes.iter().map(|node| &node.name).collect();
    assert_eq!(names.len(), topology.nodes.len(), "a repeated name in {part}");
    topology
}

fn with_role(topology: &Topology, role: Role) -> Vec<&str> {
    topology.nodes.iter().filter(|node| node.roles == [role]).map(|node| node.name.as_str()).collect()
}

#[test]
fn sizes_are_those_of_the_formulas_and_of_the_source_maps() {
    let map = |name: &str| json!({"kind": "builtin", "name": name});
    for (part, size) in [
        (json!({"kind": "path", "nodes": 1}), (1, 0)),
        (json!({"kind": "ring", "nodes": 3}), (3, 3)),
        (json!({"kind": "grid", "rows": 3, "columns": 4}), (12, 17)),
        (json!({"kind": "tree", "branching": 3, "depth": 3}), (40, 39)),
        (json!({"kind": "erdos-renyi", "nodes": 9, "p": 1}), (9, 36)),
        (json!({"kind": "erdos-renyi", "nodes": 9, "p": 0}), (9, 8)),
        (json!({"kind": "geometric", "nodes": 9, "mean_degree": 100}), (9, 36)),
        (json!({"kind": "geometric", "nodes": 9, "mean_degree": 0}), (9, 8)),
        (json!({"kind": "geometric", "nodes": 1}), (1, 0)),
        (json!({"kind": "barabasi-albert", "nodes": 50, "links_per_node": 3}), (50, 141)),
        (json!({"kind": "isp", "backbone": 4, "gateways": 39, "edge": 148, "links": 242}), (191, 242)),
        (json!({"kind": "isp", "backbone": 5, "gateways": 5, "edge": 0, "links": 45}), (10, 45)),
        (json!({"kind": "isp", "backbone": 1, "gateways": 1, "edge": 0}), (2, 1)),
        (json!({"kind": "builtin"}), (37, 58)),
        (map("abilene"), (11, 14)),
        (map("aarnet"), (19, 24)),
        (map("att"), (25, 56)),
        (map("chinanet"), (38, 62)),
        (map("renater"), (37, 48)),
        (map("tata"), (143, 181)),
        (map("uunet"), (42, 77)),
    ] {
        for seed in 0..5 {
            let topology = sound(&part, seed);
            assert_eq!((topology.nodes.len(), topology.links.len()), size, "{part}");
        }
    }
}

#[test]
fn a_map_s_delays_follow_distance() {
    // TopoHub gives GÉANT's longest link as 3,219 km.
    let longest = sound(&json!({"kind": "builtin"}), 1).links.iter().map(|link| link.delay_ms).fold(0.0, f64::max);
    assert!((longest - 3219.0 / 200.0).abs() < 0.02, "{longest}");
}

#[test]
fn ends_leaves_and_tiers_have_their_roles() {
    assert_eq!(with_role(&sound(&json!({"kind": "path", "nodes": 4}), 1), Role::Edge), ["0", "3"]);
    assert_eq!(with_role(&sound(&json!({"kind": "tree", "depth": 2}), 1), Role::Edge), ["3", "4", "5", "6"]);
    let isp = sound(&json!({"kind": "isp", "backbone": 2, "gateways": 1, "edge": 2}), 1);
    assert_eq!(with_role(&isp, Role::Backbone), ["0", "1"]);
    assert_eq!(with_role(&isp, Role::Gateway), ["2"]);
    assert_eq!(with_role(&isp, Role::Edge), ["3", "4"]);
}

#[test]
fn erdos_renyi_has_a_binomial_number_of_links() {
    // 499,500 pairs at 0.02: mean 9,990, deviation 99.
    let topology = sound(&json!({"kind": "erdos-renyi", "nodes": 1000, "p": 0.02}), 1);
    assert!((9600..10_400).contains(&topology.links.len()));
    assert!(topology.notes.is_empty());
}

#[test]
fn geometric_links_all_near_pairs_and_reports_the_links_that_it_adds() {
    let topology = sound(&json!({"kind": "geometric", "nodes": 300, "mean_degree": 3}), 1);
    let place = |node: u32| match topology.nodes[node as usize].position {
        Some(Position::Plane { x, y }) => (x, y),
        other => panic!("{other:?}"),
    };
    let radius = (3.0 / 299.0 / std::f64::consts::PI).sqrt();
    let near = |a, b| (place(a).0 - place(b).0).hypot(place(a).1 - place(b).1) <= radius;
    let near_pairs = (0..300).flat_map(|a| (0..a).filter(move |&b| near(a, b))).count();
    assert_eq!(topology.links.iter().filter(|link| near(link.a, link.b)).count(), near_pairs);
    assert!(topology.notes[0].contains(&format!("so {} links were added", topology.links.len() - near_pairs)));
}

#[test]
fn barabasi_albert_degrees_follow_its_law() {
    // The share of degree k tends to 2m(m + 1) / (k(k + 1)(k + 2)).
    let degrees = sound(&json!({"kind": "barabasi-albert", "nodes": 20_000}), 1).degrees();
    for (degree, share) in [(2, 0.5), (3, 0.2), (4, 0.1)] {
        let found = degrees.iter().filter(|&&other| other == degree).count() as f64 / 20_000.0;
        assert!((found - share).abs() < 0.015, "degree {degree}: {found}");
    }
}

#[test]
fn random_delays_fill_their_range_and_leave_the_shape_alone() {
    let plain = sound(&json!({"kind": "isp", "delay_ms": 2}), 1);
    let varied = sound(&json!({"kind": "isp", "delay_ms": 2, "max_delay_ms": 4}), 1);
    assert!(plain.links.iter().zip(&varied.links).all(|(a, b)| (a.a, a.b, a.delay_ms) == (b.a, b.b, 2.0)));
    let tenths: BTreeSet<_> = varied.links.iter().map(|link| (link.delay_ms * 10.0) as u32).collect();
    assert_eq!((tenths.first(), tenths.last()), (Some(&20), Some(&39)));
}

#[test]
fn impossible_and_oversized_networks_are_refused_with_the_parameter() {
    for (part, place) in [
        (json!({"kind": "grid", "rows": 1_000_000, "columns": 1_000_000}), "rows"),
        (json!({"kind": "tree", "branching": 1_000_000, "depth": 18}), "depth"),
        (json!({"kind": "erdos-renyi", "nodes": 1_000_000}), "p"),
        (json!({"kind": "geometric", "nodes": 1_000_000, "mean_degree": 50}), "mean_degree"),
        (json!({"kind": "barabasi-albert", "nodes": 1_000_000, "links_per_node": 6}), "links_per_node"),
        (json!({"kind": "barabasi-albert", "nodes": 2}), "links_per_node"),
        (json!({"kind": "isp", "links": 98}), "links"),
        (json!({"kind": "isp", "links": 506}), "links"),
        (json!({"kind": "isp", "edge": 1_000_000}), "edge"),
        (json!({"kind": "path", "delay_ms": 2, "max_delay_ms": 1}), "max_delay_ms"),
    ] {
        assert_eq!(generate(&part, 1).unwrap_err().place(), place, "{part}");
    }
}

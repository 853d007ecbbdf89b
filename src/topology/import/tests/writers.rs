//! What is written is read back as the same network.

use super::super::write_graphml;
use super::{outline, read};
use crate::input::tests::assert_says;
use crate::topology::{Link, Node, Position, Role, Topology};
use crate::units::from_ms;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

/// With routes by weight.
fn write_ndnsim(topology: &Topology) -> String {
    let costs: Vec<_> = topology.links.iter().map(|link| (from_ms(link.weight.unwrap_or(1.0)), 1)).collect();
    super::super::write_ndnsim(topology, &costs).0
}

/// A path through nodes with these names.
fn path(names: &[&str]) -> Topology {
    let links = (1..names.len() as u32).map(|b| Link::new(b - 1, b, 2.0)).collect();
    Topology { nodes: names.iter().copied().map(Node::named).collect(), links, notes: Vec::new() }
}

#[test]
fn values_come_back_exactly() {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 100,
        ..ProptestConfig::default()
    };
    let link_values = (0.0..1e3, 1e-3..1e6, 0..1000_u32, 0.0..1.0, 1..65_534_u32);
    proptest!(config, |((delay_ms, bandwidth, queue, loss, weight) in link_values, x in -180.0..180.0, y in -90.0..90.0, is_on_earth: bool)| {
        let mut topology = path(&["Zürich", "link"]);
        let position = if is_on_earth { Position::Geographic { longitude: x, latitude: y } } else { Position::Plane { x, y } };
        topology.nodes[0] = Node { position: Some(position), roles: vec![Role::Edge, Role::Consumer], ..Node::named("Zürich") };
        topology.links[0] = Link {
            bandwidth_mbps: Some(bandwidth),
            queue_packets: Some(queue),
            loss: Some(loss),
            weight: Some(f64::from(weight)),
            ..Link::new(0, 1, delay_ms)
        };
        for text in [write_graphml(&topology), write_ndnsim(&topology)] {
            prop_assert_eq!(&read("f", text, json!({})).unwrap(), &topology);
        }
    });
}

#[test]
fn graphml_keeps_any_name_as_text() {
    let mut topology = path(&["<a href=\"x\">", "R&D\tlab", "東京 ]]>"]);
    topology.nodes[0].label = Some("</data> & more".into());
    assert_eq!(read("f", write_graphml(&topology), json!({})).unwrap(), topology);
}

#[test]
fn ndnsim_gets_names_of_one_word_and_stand_ins_that_it_states() {
    let mut topology = path(&["New York", "New_York", "#1"]);
    (topology.links[0].weight, topology.links[0].queue_packets) = (Some(3.0), Some(7));
    let text = write_ndnsim(&topology);
    let wanted = "New_York_2\nNew_York\n_1\nNew_York_2--New_York 2ms Mbps=100000 queue=7 weight=3\nNew_York--_1 2ms Mbps=100000 queue=100 weight=1";
    assert_eq!(outline(&read("f", &text, json!({})).unwrap()), wanted);
    assert_says(&text, "# Links with no bandwidth of their own have 100000Mbps.\n# Links with no queue");
}

#[test]
fn ndnsim_gets_no_error_model_for_a_link_that_loses_nothing() {
    let mut topology = path(&["a", "b"]);
    topology.links[0].loss = Some(0.0);
    assert!(write_ndnsim(&topology).ends_with("\t2ms\n"));
}

#[test]
fn small_weights_keep_their_routes_beside_a_huge_one() {
    // From a to d, 0.3 + 0.4 beats 0.75, however far e is.
    let mut topology = path(&["a", "b", "d", "e"]);
    topology.links.push(Link::new(0, 2, 2.0));
    topology.links.iter_mut().zip([0.3, 0.4, 1e5, 0.75]).for_each(|(link, weight)| link.weight = Some(weight));
    let text = write_ndnsim(&topology);
    let metrics: Vec<f64> = read("f", &text, json!({})).unwrap().links.iter().filter_map(|link| link.weight).collect();
    assert!(metrics[0] + metrics[1] < metrics[3] && metrics.iter().sum::<f64>() < 65_534.0, "{metrics:?}");
    assert_says(&text, "# The metrics are not the links' weights");
}

#[test]
fn equal_routes_are_stated() {
    let mut topology = path(&["a", "b", "c", "d"]);
    topology.links.push(Link::new(3, 0, 2.0));
    assert_says(&write_ndnsim(&topology), "# 4 of the 12 pairs checked have several equal routes");
}

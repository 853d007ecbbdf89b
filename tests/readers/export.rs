//! The metrics that are exported for ndnSIM, against Floyd and Warshall's algorithm.

use super::export;
use serde_json::{Value, json};
use std::path::Path;

/// For each pair of nodes, the least sum of the first number, and the highest sum of the second on such a route.
fn distances(links: &[(usize, usize, [f64; 2])], nodes: usize) -> Vec<Vec<[f64; 2]>> {
    let mut best = vec![vec![[f64::INFINITY, 0.0]; nodes]; nodes];
    (0..nodes).for_each(|node| best[node][node] = [0.0; 2]);
    links.iter().for_each(|&(a, b, costs)| (best[a][b], best[b][a]) = (costs, costs));
    for via in 0..nodes {
        for (a, b) in (0..nodes).flat_map(|a| (0..nodes).map(move |b| (a, b))) {
            let way = [0, 1].map(|part| best[a][via][part] + best[via][b][part]);
            if (way[0], -way[1]) < (best[a][b][0], -best[a][b][1]) {
                best[a][b] = way;
            }
        }
    }
    best
}

/// `cost` makes what our routing minimises from a link's delay.
#[track_caller]
fn assert_same_routes(topology: Value, metric: &str, cost: fn(f64) -> f64) {
    let scenario = json!({ "topology": topology, "producers": "most-central", "forwarding": { "metric": metric } });
    let text = export(Path::new("."), scenario);
    let rows: Vec<Vec<&str>> =
        text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect()).collect();
    let names: Vec<&str> = rows.iter().filter(|row| row.len() == 4).map(|row| row[0]).collect();
    let node = |name: &str| names.iter().position(|known| *known == name).unwrap();
    let links = |pick: fn(f64, f64) -> [f64; 2]| {
        let link = |row: &Vec<&str>| {
            let delay_ms = row[4].trim_end_matches("ms").parse().unwrap();
            (node(row[0]), node(row[1]), pick(row[3].parse::<u16>().unwrap().into(), cost(delay_ms)))
        };
        rows.iter().filter(|row| row.len() > 4).map(link).collect::<Vec<_>>()
    };
    let theirs = distances(&links(|metric, cost| [metric, cost]), names.len());
    let ours = distances(&links(|_, cost| [cost, 0.0]), names.len());
    assert!(names.len() > 10);
    for (theirs, ours) in theirs.iter().flatten().zip(ours.iter().flatten()) {
        assert!(
            theirs[0] < 65_534.0 && (theirs[1] - ours[0]).abs() < 1e-6,
            "{topology} by {metric}: {theirs:?} {ours:?}"
        );
    }
}

#[test]
fn ndnsim_finds_our_routes() {
    let drawn = json!({ "kind": "barabasi-albert", "nodes": 40, "delay_ms": 1, "max_delay_ms": 20 });
    for topology in ["geant", "abilene", "uunet", "renater"]
        .map(|name| json!({ "kind": "builtin", "name": name }))
        .into_iter()
        .chain([drawn])
    {
        assert_same_routes(topology.clone(), "delay", |delay_ms| delay_ms);
        assert_same_routes(topology, "hops", |delay_ms| 1000.0 + delay_ms);
    }
}

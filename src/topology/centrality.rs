//! How central each node is, and how many nodes lie near one. Distances here are hop counts.

use super::Topology;
use crate::{NodeId, Random};

/// Searching from every node takes nodes × (nodes + 2 × links) steps. Past this many, a sample of nodes stands in.
const EXACT_STEPS: u64 = 200_000_000;
const SAMPLED_STEPS: u64 = 40_000_000;
const SMALLEST_SAMPLE: u64 = 16;

/// For each node, the number of pairs of other nodes whose shortest path crosses it; equally short paths share a pair.
///
/// This is Brandes's algorithm. Values are rounded to about nine digits, so that ties compare equal.
pub(crate) fn betweenness(topology: &Topology) -> Vec<f64> {
    // Path counts pass the range of a float in a large grid. Capped counts still share out each pair in full.
    const MOST_PATHS: f64 = 1e290;
    let count = topology.nodes.len();
    let mut search = Search::new(topology);
    let (mut totals, mut paths, mut dependency) = (vec![0.0; count], vec![0.0_f64; count], vec![0.0; count]);
    let sources = sources(topology);
    for &source in &sources {
        search.run(source);
        paths[source as usize] = 1.0;
        for &node in &search.order[1..] {
            paths[node as usize] = search.predecessors(node).map(|before| paths[before].min(MOST_PATHS)).sum();
        }
        dependency.fill(0.0);
        for &node in search.order[1..].iter().rev() {
            let for_each_path = (1.0 + dependency[node as usize]) / paths[node as usize];
            for before in search.predecessors(node) {
                dependency[before] += paths[before].min(MOST_PATHS) * for_each_path;
            }
            totals[node as usize] += dependency[node as usize];
        }
    }
    // Each pair was met from both of its ends.
    let scale = count as f64 / sources.len() as f64 / 2.0;
    totals.iter().map(|total| without_noise(total * scale)).collect()
}

/// At index h, the mean number of other nodes within h hops of a node. The last index is the diameter.
pub(crate) fn neighbourhood_sizes(topology: &Topology) -> Vec<f64> {
    let mut search = Search::new(topology);
    let mut pairs_at = vec![0_u64];
    let sources = sources(topology);
    for &source in &sources {
        search.run(source);
        for &node in &search.order[1..] {
            let hops = search.hops[node as usize] as usize;
            pairs_at.resize(pairs_at.len().max(hops + 1), 0);
            pairs_at[hops] += 1;
        }
    }
    let mut within = 0;
    let running_mean = |pairs: u64| {
        within += pairs;
        within as f64 / sources.len().max(1) as f64
    };
    pairs_at.into_iter().map(running_mean).collect()
}

/// Every node, or a sample that depends on the network alone.
fn sources(topology: &Topology) -> Vec<NodeId> {
    let steps_each = topology.nodes.len() as u64 + 2 * topology.links.len() as u64;
    let mut nodes: Vec<NodeId> = (0..topology.nodes.len() as NodeId).collect();
    if steps_each * nodes.len() as u64 > EXACT_STEPS {
        Random::new(0, "centrality").shuffle(&mut nodes);
        nodes.truncate((SAMPLED_STEPS / steps_each).max(SMALLEST_SAMPLE) as usize);
    }
    nodes
}

/// Rounds away the low bits, which depend on the order of summing.
fn without_noise(value: f64) -> f64 {
    const DROPPED_BITS: u32 = 22;
    f64::from_bits((value.to_bits() + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS << DROPPED_BITS)
}

/// A breadth-first search whose buffers serve one source after another.
struct Search {
    neighbours: Vec<Vec<NodeId>>,
    hops: Vec<u32>,
    /// The nodes reached, nearest first.
    order: Vec<NodeId>,
}

impl Search {
    fn new(topology: &Topology) -> Self {
        let mut neighbours = vec![Vec::new(); topology.nodes.len()];
        for link in &topology.links {
            neighbours[link.a as usize].push(link.b);
            neighbours[link.b as usize].push(link.a);
        }
        Self { hops: vec![0; neighbours.len()], neighbours, order: Vec::new() }
    }

    fn run(&mut self, source: NodeId) {
        self.hops.fill(u32::MAX);
        self.hops[source as usize] = 0;
        self.order.clear();
        self.order.push(source);
        let mut visited = 0;
        while let Some(&node) = self.order.get(visited) {
            visited += 1;
            for &next in &self.neighbours[node as usize] {
                if self.hops[next as usize] == u32::MAX {
                    self.hops[next as usize] = self.hops[node as usize] + 1;
                    self.order.push(next);
                }
            }
        }
    }

    /// The neighbours that are one hop nearer the source.
    fn predecessors(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let hops = self.hops[node as usize];
        self.neighbours[node as usize].iter().map(|&other| other as usize).filter(move |&other| self.hops[other] < hops)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::topology::generators::generate;
    use serde_json::json;

    #[test]
    fn a_node_of_a_path_lies_between_those_on_its_left_and_right() {
        let path = generate(&json!({"kind": "path", "nodes": 5}), 1).unwrap();
        assert_eq!(betweenness(&path), [0.0, 3.0, 4.0, 3.0, 0.0]);
        assert_eq!(neighbourhood_sizes(&path), [0.0, 1.6, 2.8, 3.6, 4.0]);
    }

    #[test]
    fn equally_short_paths_share_a_pair() {
        assert_eq!(betweenness(&generate(&json!({"kind": "ring", "nodes": 4}), 1).unwrap()), [0.5; 4]);
    }

    #[test]
    fn nodes_that_mirror_each_other_tie_exactly() {
        let values = betweenness(&generate(&json!({"kind": "grid", "rows": 12, "columns": 12}), 1).unwrap());
        for (row, column) in (0..144).map(|node| (node / 12, node % 12)) {
            assert_eq!(values[row * 12 + column], values[column * 12 + row]);
            assert_eq!(values[row * 12 + column], values[(11 - row) * 12 + column]);
        }
    }

    #[test]
    fn each_pair_adds_one_for_each_node_between_its_ends() {
        for seed in 0..20 {
            let graph = generate(&json!({"kind": "erdos-renyi", "nodes": 40, "p": 0.08}), seed).unwrap();
            let sizes = neighbourhood_sizes(&graph);
            let between: f64 = sizes.windows(2).zip(0..).map(|(pair, n)| f64::from(n) * (pair[1] - pair[0])).sum();
            assert!((betweenness(&graph).iter().sum::<f64>() - between * 40.0 / 2.0).abs() < 1e-4);
        }
    }

    #[test]
    fn a_sample_estimates_a_large_ring() {
        let ring = generate(&json!({"kind": "ring", "nodes": 20_001}), 1).unwrap();
        assert!(sources(&ring).len() < 4000);
        let exact = 10_000.0 * 9999.0 / 2.0;
        assert!(betweenness(&ring).iter().all(|value| (value / exact - 1.0).abs() < 0.05));
    }
}

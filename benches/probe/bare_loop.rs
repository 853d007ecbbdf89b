//! The limit on any simulator's speed: only the LRU look-ups and inserts along each request's path.
//!
//! Requests are drawn and paths are found before the clock starts. It shares no code with the engine, so the equal
//! hit ratio also checks the engine.

use crate::Outcome;
use offpath::{MemoryFiles, Scenario};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::HashMap;
use std::time::Instant;

const USUAL_CAPACITY: usize = 32;

/// `request_log` holds all of the scenario's requests, the warm-up too.
pub fn measure(scenario: &str, request_log: &str) -> Outcome<Value> {
    let report = json!(offpath::run(&Scenario::parse(&std::fs::read(scenario)?)?, &MemoryFiles::default())?);
    let network = Network::of(&report)?;
    let (requests, hops) = network.plan(request_log)?;
    let warmup = report["scenario"]["workload"]["warmup_requests"].as_u64().ok_or("the warm-up must be a number")?;
    let (warmup, measured) = requests.split_at(warmup as usize);
    let capacities = || network.graph.node_weights().copied();
    // A size that the compiler knows saves a third of the time, so the benchmark's own size has it.
    let (hits, loop_seconds) = if capacities().all(|size| size == 0 || size == USUAL_CAPACITY) {
        serve(capacities().map(|_| [0; USUAL_CAPACITY]), warmup, measured, &hops)
    } else {
        serve(capacities().map(|size| vec![0; size]), warmup, measured, &hops)
    };
    Ok(json!({ "loop_seconds": loop_seconds, "hit_ratio": hits as f64 / measured.len() as f64 }))
}

/// The caches on its way are `hops[first_hop..last_hop]`.
struct Request {
    content: u32,
    first_hop: u32,
    last_hop: u32,
}

/// Returns the measured hits and the seconds taken. Every cache that misses will see the Data, so it inserts at once.
fn serve<Slots: AsMut<[u32]>>(
    empty_caches: impl Iterator<Item = Slots>,
    warmup: &[Request],
    measured: &[Request],
    hops: &[u32],
) -> (usize, f64) {
    let mut caches: Vec<_> = empty_caches.map(|slots| Ring { slots, oldest: 0 }).collect();
    let mut is_hit = |request: &&Request| {
        let path = &hops[request.first_hop as usize..request.last_hop as usize];
        path.iter().any(|&node| caches[node as usize].touch(request.content))
    };
    let started = Instant::now();
    let [_, hits] = [warmup, measured].map(|requests| requests.iter().filter(&mut is_hit).count());
    (hits, started.elapsed().as_secs_f64())
}

/// An LRU cache as a ring of contents, from the least recently used on. For small caches, scanning it with vector
/// instructions beats an index.
#[repr(C, align(64))]
struct Ring<Slots> {
    slots: Slots,
    oldest: usize,
}

impl<Slots: AsMut<[u32]>> Ring<Slots> {
    /// Makes `content` the most recently used, and says whether it was there.
    #[inline]
    fn touch(&mut self, content: u32) -> bool {
        let slots = self.slots.as_mut();
        let is_hit = slots.iter().fold(false, |found, &held| found | (held == content));
        if is_hit {
            let mut incoming = content;
            for age in 1..=slots.len() {
                incoming = std::mem::replace(&mut slots[(self.oldest + slots.len() - age) % slots.len()], incoming);
                if incoming == content {
                    break;
                }
            }
        } else {
            slots[self.oldest] = content;
            self.oldest = (self.oldest + 1) % slots.len();
        }
        is_hit
    }
}

struct Network {
    /// A node's weight is its cache's capacity, and a link's is its delay in nanoseconds.
    graph: UnGraph<usize, u64>,
    by_name: HashMap<String, NodeIndex>,
    producers: Vec<NodeIndex>,
}

impl Network {
    fn of(report: &Value) -> Outcome<Self> {
        #[derive(Deserialize)]
        struct Node {
            name: String,
            cache_capacity: usize,
        }
        #[derive(Deserialize)]
        struct Link {
            a: String,
            b: String,
            delay_ms: f64,
        }
        let mut graph = UnGraph::default();
        let nodes = Vec::<Node>::deserialize(&report["nodes"])?;
        let by_name: HashMap<_, _> = nodes.into_iter().map(|it| (it.name, graph.add_node(it.cache_capacity))).collect();
        for link in Vec::<Link>::deserialize(&report["links"])? {
            graph.add_edge(by_name[&link.a], by_name[&link.b], (link.delay_ms * 1e6).round() as u64);
        }
        let producers = Vec::<String>::deserialize(&report["scenario"]["producers"]["nodes"]);
        let producers = producers.map_err(|_| "the producers must be listed by name")?;
        Ok(Self { graph, producers: producers.iter().map(|name| by_name[name]).collect(), by_name })
    }

    /// The logged requests, and their paths end to end in one list.
    fn plan(&self, request_log: &str) -> Outcome<(Vec<Request>, Vec<u32>)> {
        #[derive(Deserialize)]
        struct Row {
            consumer: String,
            content: u32,
        }
        let distances_to = |&producer| petgraph::algo::dijkstra(&self.graph, producer, None, |link| *link.weight());
        let distances: Vec<_> = self.producers.iter().map(distances_to).collect();
        let (mut requests, mut hops) = (Vec::new(), Vec::new());
        for row in csv::Reader::from_path(request_log)?.deserialize() {
            let Row { consumer, content } = row?;
            let producer = (content as usize - 1) % self.producers.len();
            let (distance, first_hop) = (&distances[producer], hops.len() as u32);
            let mut node = self.by_name[&consumer];
            while node != self.producers[producer] {
                hops.extend((self.graph[node] > 0).then_some(node.index() as u32));
                let onward = self.graph.edges(node).min_by_key(|link| link.weight() + distance[&link.target()]);
                node = onward.ok_or("a consumer has no link")?.target();
            }
            requests.push(Request { content, first_hop, last_hop: hops.len() as u32 });
        }
        Ok((requests, hops))
    }
}

use super::{Limit, limit};
use crate::{MemoryFiles, Random, Scenario};
use serde_json::{Value, json};

fn limit_of(scenario: &Value) -> Limit {
    limit(&Scenario::from_value(scenario.clone()).unwrap(), &MemoryFiles::default(), &mut |_| true).unwrap()
}

fn figures(scenario: &Value) -> [f64; 3] {
    let limit = limit_of(scenario);
    [limit.no_cache_ms, limit.bound_ms, limit.placement_ms].map(Option::unwrap)
}

fn simulated_latency(scenario: &Value) -> f64 {
    let scenario = Scenario::from_value(scenario.clone()).unwrap();
    crate::run(&scenario, &MemoryFiles::default()).unwrap().metric("mean_latency_ms").unwrap()
}

#[track_caller]
fn assert_near(got: f64, due: f64, share: f64) {
    assert!((got - due).abs() <= share * due, "{got} is not within {share} of {due}");
}

/// A, 1 ms, B, 10 ms, the server. Each router holds one of three contents, which A asks for as 6 : 3 : 2.
fn line() -> Value {
    json!({
        "topology": {"kind": "inline", "links": [["A", "B", 1], ["B", "S", 10]]},
        "consumers": {"kind": "nodes", "nodes": ["A"]},
        "producers": {"kind": "nodes", "nodes": ["S"]},
        "catalog": {"contents": 3},
        "workload": {"alpha": 1, "rate": 0.1, "warmup_requests": 0, "requests": 1000},
        "cache": {"size": {"kind": "by-node", "chunks": {"A": 1, "B": 1}}},
    })
}

fn abilene() -> Value {
    json!({
        "topology": {"kind": "builtin", "name": "abilene"},
        "consumers": "all",
        "producers": {"kind": "random", "count": 3},
        "catalog": {"contents": 300},
        "workload": {"rate": 0.1, "consumer_spread": 0.9, "warmup_requests": 0, "requests": 40_000},
        "cache": {"size": {"kind": "per-router", "chunks": 6}},
    })
}

#[test]
fn a_line_worked_on_paper() {
    let [no_cache, bound, placement] = figures(&line());
    assert_near(no_cache, 22.0, 1e-9);
    assert_near(placement, (3.0 * 2.0 + 2.0 * 22.0) / 11.0, 1e-9);
    assert_near(bound, 50.0 / 11.0, 1e-3);
    let limit = limit_of(&line());
    let rows: Vec<_> = limit.placement.iter().map(|row| (row.node.as_str(), row.contents[0].first)).collect();
    assert_eq!(rows, [("A", 1), ("B", 2)]);
    assert_near(limit.placement[1].served_share, 3.0 / 11.0, 1e-9);
    assert_near(limit.share((22.0 + bound) / 2.0).unwrap(), 0.5, 1e-9);
}

#[test]
fn chunks_take_room_one_by_one_unless_caches_hold_whole_contents() {
    let mut scenario = line();
    scenario["catalog"]["chunks"] = 2.into();
    // The two chunks of content 1 are at A and at B.
    assert_near(figures(&scenario)[2], (3.0 * 2.0 + 5.0 * 22.0) / 11.0, 1e-9);
    scenario["cache"]["unit"] = "content".into();
    assert_near(figures(&scenario)[2], 50.0 / 11.0, 1e-9);
}

#[test]
fn a_shift_weighs_each_stretch_by_its_requests() {
    // Without caches: content 1 is at A itself, and content 2 is 22 ms away. They are asked for as 2 : 1, then as 1 : 2.
    let mut scenario = line();
    scenario["producers"]["nodes"] = json!(["A", "S"]);
    scenario["catalog"]["contents"] = 2.into();
    scenario["workload"]["shift_at_s"] = 2500.into();
    scenario["workload"]["shift_by"] = 1.into();
    let [no_cache, _, placement] = figures(&scenario);
    assert_near(no_cache, 22.0 * (0.25 / 3.0 + 0.75 * 2.0 / 3.0), 1e-9);
    assert_eq!(placement, 0.0);
}

const NODES: usize = 5;

/// A network small enough to try every placement on.
struct Tiny {
    links: Vec<(usize, usize, u32)>,
    capacities: [u32; NODES],
    consumers: Vec<usize>,
    producers: Vec<usize>,
    contents: usize,
    alpha: f64,
}

impl Tiny {
    fn draw(random: &mut Random) -> Self {
        let mut links = Vec::new();
        for b in 1..NODES {
            let parent = random.below(b as u32) as usize;
            for a in 0..b {
                if a == parent || random.chance(0.3) {
                    links.push((a, b, 1 + random.below(9)));
                }
            }
        }
        Self {
            links,
            capacities: [0, 0, 0, 0, 0].map(|_| random.below(3)),
            consumers: (0..NODES).filter(|&node| node == 0 || random.chance(0.7)).collect(),
            producers: (1..NODES).filter(|&node| node == NODES - 1 || random.chance(0.2)).collect(),
            contents: 3 + random.below(3) as usize,
            // The second is so flat that contents which differ share a group.
            alpha: [0.0, 0.02, 0.8, 1.5][random.below(4) as usize],
        }
    }

    fn scenario(&self) -> Value {
        let name = |node: &usize| format!("n{node}");
        let nodes = |nodes: &[usize]| json!({"kind": "nodes", "nodes": nodes.iter().map(name).collect::<Vec<_>>()});
        let links: Vec<Value> = self.links.iter().map(|(a, b, delay)| json!([name(a), name(b), delay])).collect();
        let sizes: serde_json::Map<_, _> = (0..NODES).map(|node| (name(&node), self.capacities[node].into())).collect();
        json!({
            "topology": {"kind": "inline", "links": links},
            "consumers": nodes(&self.consumers),
            "producers": nodes(&self.producers),
            "catalog": {"contents": self.contents},
            "workload": {"alpha": self.alpha},
            "cache": {"size": {"kind": "by-node", "chunks": sizes}},
        })
    }

    /// The latency with no caches, and the least of any placement.
    fn brute_force(&self) -> (f64, f64) {
        let mut delays = [[f64::INFINITY; NODES]; NODES];
        (0..NODES).for_each(|node| delays[node][node] = 0.0);
        for &(a, b, delay) in &self.links {
            (delays[a][b], delays[b][a]) = (delay.into(), delay.into());
        }
        for step in 0..NODES.pow(3) {
            let (via, a, b) = (step / NODES / NODES, step / NODES % NODES, step % NODES);
            delays[a][b] = delays[a][b].min(delays[a][via] + delays[via][b]);
        }
        let weights: Vec<f64> = (1..=self.contents).map(|rank| (rank as f64).powf(-self.alpha)).collect();
        let latency = |held: &[u32]| {
            let of_content = |content: usize| {
                let producer = self.producers[content % self.producers.len()];
                let sources = || (0..NODES).filter(|&node| node == producer || held[node] >> content & 1 == 1);
                let nearest = |&from: &usize| sources().map(|to| 2.0 * delays[from][to]).fold(f64::INFINITY, f64::min);
                weights[content] * self.consumers.iter().map(nearest).sum::<f64>()
            };
            (0..self.contents).map(of_content).sum::<f64>() / weights.iter().sum::<f64>() / self.consumers.len() as f64
        };
        let mut placements = vec![Vec::new()];
        for capacity in self.capacities {
            let fillings = (0..1_u32 << self.contents).filter(|set| set.count_ones() == capacity);
            let extended = |set| placements.iter().map(move |others| [others.as_slice(), &[set]].concat());
            placements = fillings.flat_map(extended).collect();
        }
        (latency(&[0; NODES]), placements.iter().map(|held| latency(held)).fold(f64::INFINITY, f64::min))
    }
}

#[test]
fn the_best_of_all_placements_lies_within_the_bracket() {
    const CASES: u32 = 150;
    let (mut random, mut below, mut above) = (Random::new(1, "test"), 0.0, 0.0);
    for _ in 0..CASES {
        let tiny = Tiny::draw(&mut random);
        let (scenario, (due_no_cache, best)) = (tiny.scenario(), tiny.brute_force());
        let [no_cache, bound, placement] = figures(&scenario);
        assert_near(no_cache, due_no_cache, 1e-9);
        assert!(bound <= best + 1e-9 && best <= placement + 1e-9, "{bound}, {best}, {placement} for {scenario}");
        below += (best - bound) / no_cache / f64::from(CASES);
        above += (placement - best) / no_cache / f64::from(CASES);
    }
    assert!(below < 0.01 && above < 0.02, "the bracket is loose: {below} below the best and {above} above");
}

#[test]
fn a_run_without_caches_has_the_latency_that_is_given_for_none() {
    let mut scenario = abilene();
    scenario["links"] = json!({"bandwidth_mbps": 2});
    scenario["forwarding"] = json!({"metric": "hops"});
    scenario["cache"]["decision"] = "never".into();
    assert_near(simulated_latency(&scenario), figures(&scenario)[0], 0.01);
}

#[test]
fn a_run_on_the_placement_has_its_latency() {
    let mut scenario = abilene();
    let limit = limit_of(&scenario);
    let mut copies = Vec::new();
    for row in &limit.placement {
        let contents = row.contents.iter().flat_map(|run| (run.first..=run.last).step_by(run.every as usize));
        assert_eq!(contents.clone().count(), 6);
        copies.extend(
            contents.map(|content| json!({"kind": "place-copy", "at_s": 0, "node": row.node, "content": content})),
        );
    }
    scenario["events"] = copies.into();
    scenario["strategy"] = "nearest-replica".into();
    scenario["cache"]["decision"] = "never".into();
    assert_near(simulated_latency(&scenario), limit.placement_ms.unwrap(), 0.015);
}

#[test]
fn a_vast_catalog_gives_what_a_small_one_does_in_proportion() {
    // With even demand only the share of the catalog that a cache holds matters.
    let at_scale = |scale: u32| {
        let mut scenario = line();
        scenario["workload"]["alpha"] = 0.into();
        scenario["catalog"]["contents"] = (10 * scale).into();
        scenario["cache"]["size"]["chunks"] = json!({"A": scale, "B": 2 * scale});
        figures(&scenario)
    };
    for [_, bound, placement] in [1, 10_000_000].map(at_scale) {
        assert_near(placement, 0.2 * 2.0 + 0.7 * 22.0, 1e-6);
        assert_near(bound, placement, 1e-3);
    }
}

#[test]
fn there_are_no_figures_where_the_bound_does_not_hold() {
    let placed = json!([{"kind": "place-copy", "at_s": 0, "node": "A", "content": 1}]);
    for (field, value, word) in [("workload", json!("shot-noise"), "shot noise"), ("events", placed, "place")] {
        let mut scenario = line();
        scenario[field] = value;
        scenario["catalog"]["contents"] = 100_000.into();
        let limit = limit_of(&scenario);
        assert_eq!([limit.no_cache_ms, limit.bound_ms, limit.placement_ms, limit.share(1.0)], [None; 4]);
        assert!(limit.reason.unwrap().contains(word));
    }
}

#[test]
fn a_search_that_is_stopped_gives_a_wider_bracket() {
    let [_, bound, placement] = figures(&abilene());
    for stop_at in [0.0, 0.005, 0.11] {
        let scenario = Scenario::from_value(abilene()).unwrap();
        let early = limit(&scenario, &MemoryFiles::default(), &mut |done| done < stop_at).unwrap();
        assert!(early.bound_ms.unwrap() < bound && early.placement_ms.unwrap() >= placement);
        assert!(early.notes.iter().any(|note| note.starts_with("Stopped")));
    }
}

#[test]
fn a_limit_is_shared_only_where_nothing_that_it_depends_on_differs() {
    let is_same = |base: Value, path: &str, value: Value| {
        let mut other = base.clone();
        crate::part::set(&mut other, path, value).unwrap();
        let [a, b] = [base, other].map(|scenario| Scenario::from_value(scenario).unwrap());
        super::same_limit(&a, &b, &MemoryFiles::default()).unwrap()
    };
    assert!(is_same(line(), "seed", 2.into()) && is_same(abilene(), "strategy", "dfib".into()));
    assert!(!is_same(abilene(), "seed", 2.into()) && !is_same(line(), "workload.alpha", 2.into()));
}

#[test]
fn the_schema_is_current() {
    crate::part::assert_schema_file::<Limit>("src/search/limit/schema.json");
}

//! Seeded random scenarios under every strategy, decision and policy, with heavily overlapping requests.

use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::{Value, json};

pub const REQUESTS: u64 = 300;

/// A random tree with extra links. Delays are small whole numbers, 0 among them, so that many things happen at once.
fn links() -> impl Strategy<Value = Value> {
    let link = (any::<u16>(), any::<u16>(), 0..4_u8);
    (2..14_u16, proptest::collection::vec(link, 13..26)).prop_map(|(nodes, draws)| {
        let mut links = std::collections::BTreeMap::new();
        for ((a, b, delay), number) in draws.into_iter().zip(1..) {
            let (a, b) = if number < nodes { (number, a % number) } else { (a % nodes, b % nodes) };
            if a != b && number < 2 * nodes {
                links.insert((a.min(b), a.max(b)), delay);
            }
        }
        links.into_iter().map(|((a, b), delay)| json!([a, b, delay])).collect()
    })
}

fn scenarios(strategy: Value) -> impl Strategy<Value = Value> {
    let cache = (
        select(kinds_of("cache.decision")),
        select(kinds_of("cache.replacement")),
        0..5_u8,
        select(vec!["chunk", "content"]),
    );
    let demand = (1..12_u8, 1..4_u8, select(vec![50, 2000, 100_000]), proptest::bool::weighted(0.1));
    let forwarding = (proptest::bool::weighted(0.8), 1..4_u8, select(vec!["delay", "hops"]));
    (any::<u32>(), links(), 1..3_u8, cache, demand, forwarding).prop_map(
        move |(seed, links, producers, cache, demand, forwarding)| {
            json!({
                "seed": seed,
                "topology": {"kind": "inline", "links": links},
                "producers": {"kind": "random", "count": producers},
                "catalog": {"contents": demand.0, "chunks": demand.1},
                "workload": {"rate": demand.2, "arrivals": if demand.3 { "sequential" } else { "poisson" },
                             "warmup_requests": 40, "requests": REQUESTS},
                "cache": {"decision": cache.0, "replacement": cache.1, "size": {"chunks": cache.2}, "unit": cache.3},
                "forwarding": {"aggregation": forwarding.0, "window": forwarding.1, "metric": forwarding.2},
                "strategy": strategy,
            })
        },
    )
}

pub fn strategies() -> impl Iterator<Item = Value> {
    let variants = [
        json!({"kind": "dfib", "extra_quota": -1, "faces": "one", "table_ratio": 1}),
        json!({"kind": "dfib", "extra_quota": "adaptive", "lifetime_s": 0.01, "probe_in_warmup": true}),
        json!({"kind": "scope-flooding", "scope": 5, "miss_notices": true, "lifetime_s": 0.1}),
        json!({"kind": "nrs", "omega": 0.5, "false_positive": 0.5, "false_negative": 0.2, "query_delay_ms": 1}),
        json!({"kind": "inform", "extra_hops": 6, "exploration_chunks": 3, "cache_unsolicited": true, "lifetime_s": 0.02}),
        json!({"kind": "weighted", "extra_hops": 6, "interval_s": 0.01}),
        json!({"kind": "bargain", "extra_hops": 6, "interval_s": 0.01}),
    ];
    kinds_of("strategy").into_iter().map(|kind| json!({"kind": kind})).chain(variants)
}

pub fn for_all(cases: u32, check: impl Fn(Value)) {
    for (strategy, seed) in strategies().zip(1..) {
        let config = Config {
            cases,
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            max_shrink_iters: 200,
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(&scenarios(strategy), |scenario| {
            check(scenario);
            Ok(())
        });
        if let Err(proptest::test_runner::TestError::Fail(reason, scenario)) = outcome {
            panic!("{reason}\nin {scenario}");
        }
        outcome.unwrap();
    }
}

fn span_s(scenario: &Value) -> f64 {
    REQUESTS as f64 / scenario["workload"]["rate"].as_f64().unwrap()
}

pub fn with_hardship(scenario: &Value) -> Value {
    let ([a, b], span_s) = ([0, 1].map(|end| scenario["topology"]["links"][0][end].clone()), span_s(scenario));
    let mut scenario = with(
        scenario,
        json!({
            "links": {"loss": 0.05, "bandwidth_mbps": 50, "queue_packets": 3, "reroute_delay_ms": 100.0 * span_s},
            "events": [
                {"kind": "link-down", "at_s": 0.2 * span_s, "a": a, "b": b},
                {"kind": "node-down", "at_s": 0.4 * span_s, "node": 1},
                {"kind": "place-copy", "at_s": 0.5 * span_s, "node": 0, "content": 1},
                {"kind": "link-up", "at_s": 0.6 * span_s, "a": a, "b": b},
                {"kind": "node-up", "at_s": 0.8 * span_s, "node": 1},
            ],
        }),
    );
    scenario["forwarding"]["pit_limit"] = 4.into();
    scenario["forwarding"]["max_tries"] = 2.into();
    scenario
}

/// The bits of the seed choose among Nacks, timers, AIMD, NFD's pipelines, freshness, classes and moves.
pub fn with_ndn_options(scenario: &Value) -> Value {
    let (mut scenario, span_s) = (scenario.clone(), span_s(scenario));
    let seed = scenario["seed"].as_u64().unwrap();
    let is_on = |bit: u32| seed >> bit & 1 == 1;
    let forwarding = &mut scenario["forwarding"];
    (forwarding["nacks"], forwarding["nfd"]) = (is_on(0).into(), is_on(1).into());
    forwarding["timer"] = if is_on(2) { "adaptive" } else { "route" }.into();
    forwarding["congestion"] = if is_on(3) { "aimd" } else { "none" }.into();
    if is_on(4) {
        scenario["catalog"]["freshness_s"] = (span_s / 20.0).into();
    }
    if is_on(5) {
        scenario["workload"]["kind"] = "mix".into();
        scenario["workload"]["classes"] = json!([{"share": 3}, {"alpha": 0, "contents": 1}]);
    }
    if is_on(6) && scenario["links"].is_object() {
        scenario["links"]["detect_delay_ms"] = 1.into();
    }
    if is_on(7) {
        scenario["consumers"] = json!({"kind": "nodes", "nodes": [1]});
        scenario["producers"] = json!({"kind": "nodes", "nodes": [0]});
        let moves = [
            json!({"kind": "move-producer", "at_s": 0.3 * span_s, "from": 0, "to": 1}),
            json!({"kind": "move-consumer", "at_s": 0.7 * span_s, "from": 1, "to": 0}),
        ];
        scenario["events"] = scenario["events"].as_array().into_iter().flatten().cloned().chain(moves).collect();
    }
    scenario
}

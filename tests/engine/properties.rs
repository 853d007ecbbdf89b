//! What must hold for every strategy, decision and policy, on random networks with heavily overlapping requests.
//!
//! A run finishes only when no packet travels and every PIT is empty, so finishing shows that the PITs drain and that
//! no Interest circles for ever.

use crate::support::*;
use offpath::{MemoryFiles, Scenario, Simulation};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::{Value, json};

const REQUESTS: u64 = 300;
const EVENT_BUDGET: u64 = 3_000_000;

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

fn strategies() -> impl Iterator<Item = Value> {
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

fn for_all(cases: u32, check: impl Fn(Value)) {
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

fn finish(scenario: &Value) -> Value {
    let mut simulation =
        Simulation::new(&Scenario::from_value(scenario.clone()).unwrap(), &MemoryFiles::default()).unwrap();
    assert!(simulation.advance(EVENT_BUDGET).unwrap(), "the run does not finish");
    let report = simulation.report().as_value().clone();
    let chunks = REQUESTS * scenario["catalog"]["chunks"].as_u64().unwrap();
    assert_eq!(report["metrics"]["requests"], chunks);
    assert_eq!(metric(&report, "satisfied") + metric(&report, "failed"), chunks as f64);
    let table_ratio = report["scenario"]["strategy"]["table_ratio"].as_u64();
    for node in report["nodes"].as_array().unwrap() {
        let count = |key: &str| node[key].as_u64().unwrap();
        assert!(count("cache_entries") <= count("cache_capacity"));
        assert!(table_ratio.is_none_or(|ratio| count("table_entries") <= ratio * count("cache_capacity")));
    }
    report
}

#[test]
fn with_no_loss_every_request_is_satisfied_exactly_once_and_the_same_again() {
    for_all(60, |scenario| {
        let report = finish(&scenario);
        assert_eq!(report["metrics"]["failed"], 0);
        let served: u64 = report["nodes"].as_array().unwrap().iter().map(|node| node["served"].as_u64().unwrap()).sum();
        assert_eq!(report["metrics"]["requests"], served);
        assert_eq!(report.to_string(), finish(&scenario).to_string());
    });
}

#[test]
fn with_loss_queues_and_failures_every_request_still_ends() {
    for_all(40, |scenario| {
        let [a, b] = [0, 1].map(|end| scenario["topology"]["links"][0][end].clone());
        let span_s = REQUESTS as f64 / scenario["workload"]["rate"].as_f64().unwrap();
        let mut scenario = with(
            &scenario,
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
        assert!(metric(&finish(&scenario), "pit_peak") <= 4.0);
    });
}

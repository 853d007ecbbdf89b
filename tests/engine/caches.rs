//! Cache sizes and decisions.

use crate::support::*;
use serde_json::{Value, json};

fn column_of(report: &Value, key: &str) -> Value {
    report["nodes"].as_array().unwrap().iter().map(|node| node[key].clone()).collect()
}

#[test]
fn one_lru_cache_agrees_with_ches_approximation() {
    for (alpha, size) in [(0.6, 200), (0.8, 100), (1.1, 500)] {
        let weights: Vec<f64> = (1..=10_000).map(|rank| f64::from(rank).powf(-alpha)).collect();
        let held = |time: f64| weights.iter().map(move |weight| 1.0 - (-weight * time).exp());
        let (mut low, mut high) = (0.0, 1e9);
        for _ in 0..60 {
            let middle = (low + high) / 2.0;
            if held(middle).sum::<f64>() < f64::from(size) { low = middle } else { high = middle }
        }
        let che =
            held(low).zip(&weights).map(|(chance, weight)| chance * weight).sum::<f64>() / weights.iter().sum::<f64>();
        let report = run(&json!({
            "topology": {"kind": "inline", "links": [["A", "P", 1]]},
            "consumers": {"kind": "nodes", "nodes": ["A"]},
            "producers": {"kind": "nodes", "nodes": ["P"]},
            "catalog": {"contents": 10_000},
            "workload": {"alpha": alpha, "arrivals": "sequential", "warmup_requests": 2e4, "requests": 3e5},
            "cache": {"size": {"chunks": size}},
        }));
        assert_near(metric(&report, "hit_ratio"), che, 0.003);
    }
}

/// A - B - C - P, with a spur D on B.
fn spur(requests: Value, cache: Value) -> Value {
    let links = json!([["A", "B", 1], ["B", "C", 1], ["C", "P", 1], ["B", "D", 1]]);
    with(&paper_case(links, requests, json!("shortest-path")), json!({"cache": cache}))
}

#[test]
fn budgets_add_up_whatever_the_split() {
    // Degrees are 1, 3, 2, 1, 1; betweenness is 0, 5, 3, 0, 0.
    for (split, sizes) in [
        ("uniform", [3, 2, 2, 2, 2]),
        ("degree", [2, 4, 3, 1, 1]),
        ("betweenness", [0, 7, 4, 0, 0]),
        ("edge", [6, 0, 0, 0, 5]),
    ] {
        let scenario = spur(json!([["A", 1]]), json!({"size": {"kind": "budget", "fraction": 1.1, "split": split}}));
        let report = run(&with(&scenario, json!({"consumers": {"kind": "nodes", "nodes": ["A", "D"]}})));
        assert_eq!(column_of(&report, "cache_capacity"), json!(sizes), "{split}");
    }
}

#[test]
fn each_decision_leaves_its_copies_where_it_should() {
    for (decision, requests, entries) in [
        ("lce", 1, [1, 1, 1, 0, 0]),
        ("never", 1, [0, 0, 0, 0, 0]),
        ("lcd", 1, [0, 0, 1, 0, 0]),
        ("lcd", 2, [0, 1, 1, 0, 0]),
        ("degree", 1, [0, 1, 0, 0, 0]),
        ("cl4m", 2, [1, 1, 0, 0, 0]),
        ("two-lru", 1, [0, 0, 0, 0, 0]),
        ("two-lru", 2, [1, 1, 1, 0, 0]),
    ] {
        let report = run(&spur(vec![json!(["A", 1]); requests].into(), json!({"decision": decision})));
        assert_eq!(column_of(&report, "cache_entries"), json!(entries), "{decision} after {requests}");
    }
}

#[test]
fn probcache_stores_as_often_as_its_two_formulas_say() {
    // Three caches of equal size, and the producer's node has one too. From the consumer on, x is 3, 2, 1.
    for (form, chances) in [("2012", [0.1, 0.2 * 2.0 / 3.0, 0.1]), ("2014", [0.2, 0.3 * 8.0 / 27.0, 0.4 / 27.0])] {
        let requests = (1..=20_000).map(|content| json!(["A", content])).collect();
        let cache = json!({"size": {"chunks": 1e5}, "decision": {"kind": "probcache", "form": form}});
        let report = run(&with(&spur(requests, cache), json!({"catalog": {"contents": 2e4}})));
        for (name, chance) in ["A", "B", "C"].into_iter().zip(chances) {
            assert_near(node(&report, name)["cache_entries"].as_f64().unwrap() / 2e4, chance, 0.009);
        }
    }
}

#[test]
fn a_cache_of_one_whole_content_holds_all_its_chunks() {
    let twice = |unit: &str| {
        let scenario = spur(json!([["A", 1], ["A", 1]]), json!({"size": {"chunks": 1}, "unit": unit}));
        metric(&run(&with(&scenario, json!({"catalog": {"chunks": 4}}))), "hit_ratio")
    };
    assert_eq!((twice("content"), twice("chunk")), (1.0, 0.0));
    // It is stored at the last chunk, so the first download gains nothing.
    let once = spur(json!([["A", 1]]), json!({"unit": "content"}));
    assert_eq!(metric(&run(&with(&once, json!({"catalog": {"chunks": 4}}))), "hit_ratio"), 0.0);
}

#[test]
fn varying_sizes_have_the_mean_of_a_normal_law_cut_off_at_one() {
    let report = run(&json!({
        "topology": {"kind": "path", "nodes": 2},
        "catalog": {"contents": 1e6, "chunks": 10, "chunks_deviation": 10},
        "workload": {"alpha": 0, "warmup_requests": 0, "requests": 2e4},
    }));
    // 1 + 9 Phi(0.9) + 10 phi(0.9)
    assert_near(metric(&report, "requests") / 2e4, 11.004, 0.2);
}

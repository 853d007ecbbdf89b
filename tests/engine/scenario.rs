//! The scenario document: defaults, spellings, and what is said of mistakes.

use crate::support::*;
use offpath::{MemoryFiles, Scenario, Simulation};
use serde_json::json;

#[test]
fn the_empty_scenario_runs() {
    let report = run(&json!({}));
    assert_eq!(report["metrics"]["satisfied"], 200_000);
    assert_eq!(report["topology"]["nodes"], 37);
    assert_eq!(report["scenario"]["strategy"], json!({"kind": "shortest-path"}));
}

#[test]
fn a_report_s_scenario_gives_the_same_report_however_it_is_sliced() {
    let report = run(&json!({"strategy": "dfib", "workload": {"warmup_requests": "auto", "requests": 3000},
                             "cache": {"size": {"chunks": 20}}}));
    let scenario = Scenario::from_value(report["scenario"].clone()).unwrap();
    let mut simulation = Simulation::new(&scenario, &MemoryFiles::default()).unwrap();
    while !simulation.advance(7).unwrap() {}
    assert_eq!(simulation.report().as_value().to_string(), report.to_string());
}

#[test]
fn spellings_of_one_scenario_are_equal() {
    let plain =
        r#"{"strategy": {"kind": "dfib", "faces": "one"}, "catalog": {"contents": 100000}, "consumers": "edge"}"#;
    let other = r#"{"Consumers": {"kind": "Edge"}, "catalog": {"contents": 1e5}, "STRATEGY": {"Faces": "ONE", "Kind": "DFIB"}}"#;
    assert_eq!(
        Scenario::parse(plain).unwrap().to_value().to_string(),
        Scenario::parse(other).unwrap().to_value().to_string()
    );
}

#[test]
fn mistakes_name_the_field_what_is_allowed_and_the_nearest_name() {
    let line = json!({"kind": "inline", "links": [["a", "b", 1], ["b", "c", 1]]});
    for (scenario, place, words) in [
        (json!({"stratgy": "dfib"}), "stratgy", "did you mean \"strategy\""),
        (json!({"strategy": "dfbi"}), "strategy", "did you mean \"dfib\""),
        (json!({"strategy": {"kind": "dfib", "face": "all"}}), "strategy.face", "did you mean \"faces\""),
        (json!({"strategy": {"kind": "dfib", "faces": "al"}}), "strategy.faces", "\"all\" or \"one\""),
        (json!({"strategy": {"kind": "dfib", "extra_quota": 1.5}}), "strategy.extra_quota", "\"adaptive\" or a whole"),
        (json!({"workload": {"alpha": -1}}), "workload.alpha", "from 0 to 10, not -1"),
        (json!({"workload": {"alpha": "0.8"}}), "workload.alpha", "must be a number"),
        (json!({"cache": {"size": {"chunks": 1e10}}}), "cache.size.chunks", "to 4294967295"),
        (json!({"cache": {"overrides": {"Atlantis": 1}}}), "cache.overrides", "no node \"Atlantis\""),
        (json!({"version": 2, "new_field": 1}), "version", "update offpath"),
        (json!({"seed": 1, "Seed": 2}), "Seed", "given twice"),
        (json!({"events": [{"at_s": 1}]}), "events[0].kind", "link-down"),
        (json!({"topology": line, "events": [{"kind": "link-down", "a": "a", "b": "c"}]}), "events[0]", "not linked"),
        (
            json!({"topology": line, "links": {"changes": [{"a": "a", "b": "b", "remove": true}]}}),
            "links.changes",
            "cut",
        ),
        (json!({"topology": line, "consumers": {"kind": "random", "count": 4}}), "consumers.count", "at most the 3"),
        (
            json!({"topology": line, "workload": {"kind": "list", "items": [["a", 0]]}}),
            "workload.items[0][1]",
            "from 1",
        ),
        (json!({"workload": {"rate": 1e9, "requests": 1e12}, "memory_limit_gb": 1}), "workload.rate", "GB of memory"),
        (json!({"topology": {"kind": "ring", "nodes": 1e5}, "producers": "all"}), "producers", "GB of memory"),
        (
            json!({"catalog": {"contents": 1e9}, "cache": {"size": {"chunks": 1e9}}, "workload": {"requests": 1e10}}),
            "cache.size",
            "GB of memory",
        ),
        (json!([]), "", "must be an object"),
    ] {
        let error = try_run(&scenario).expect_err(place);
        assert_eq!(error.place(), place, "{error}");
        assert!(error.message().contains(words), "{error}");
    }
}

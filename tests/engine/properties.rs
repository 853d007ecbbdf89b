//! What must hold in every run.
//!
//! A run finishes only when no packet travels and every PIT is empty, so finishing shows that the PITs drain and that
//! no Interest circles for ever.

use crate::random_scenarios::*;
use crate::support::*;
use offpath::{MemoryFiles, Scenario, Simulation};
use serde_json::{Value, json};

const EVENT_BUDGET: u64 = 3_000_000;

fn rows<'a>(report: &'a Value, table: &str) -> &'a [Value] {
    report.pointer(table).unwrap().as_array().unwrap()
}

fn total(report: &Value, table: &str, key: &str) -> f64 {
    rows(report, table).iter().map(|row| row[key].as_f64().unwrap()).sum()
}

fn assert_ratios_are_shares(value: &Value) {
    for (key, field) in value.as_object().into_iter().flatten().filter(|(key, _)| *key != "scenario") {
        if key.ends_with("_ratio") || key == "utilisation" {
            assert!(field.as_f64().is_none_or(|ratio| (0.0..=1.0).contains(&ratio)), "{key} is {field}");
        }
        assert_ratios_are_shares(field);
    }
    value.as_array().into_iter().flatten().for_each(assert_ratios_are_shares);
}

fn assert_counts_add_up(report: &Value) {
    let satisfied = metric(report, "satisfied");
    assert_eq!(satisfied + metric(report, "failed"), metric(report, "requests"));
    assert_eq!(total(report, "/nodes", "served"), satisfied);
    assert_eq!(total(report, "/nodes", "requests"), metric(report, "requests"));
    assert!(total(report, "/links", "drops") <= metric(report, "drops"));
    if !rows(report, "/classes").is_empty() {
        assert_eq!(total(report, "/classes", "satisfied"), satisfied);
        assert_eq!(total(report, "/classes", "failed"), metric(report, "failed"));
    }
    if satisfied > 0.0 {
        let columns = [("interests", "interest"), ("data", "data"), ("control", "control"), ("nacks", "nack")];
        let sums = columns.map(|(column, kind)| {
            assert_near(total(report, "/links", column) / satisfied, metric(report, &format!("{kind}_hops")), 1e-9);
            total(report, "/links", column)
        });
        assert_near(sums.iter().sum::<f64>() / satisfied, metric(report, "total_hops"), 1e-9);
        assert!(metric(report, "off_path_hit_ratio") <= metric(report, "hit_ratio"));
    }
    let table_ratio = report["scenario"]["strategy"]["table_ratio"].as_u64();
    for node in rows(report, "/nodes") {
        let count = |key: &str| node[key].as_u64().unwrap();
        assert!(count("cache_entries") <= count("cache_capacity") && count("hits") <= count("lookups"));
        assert!(table_ratio.is_none_or(|ratio| count("table_entries") <= ratio * count("cache_capacity")));
    }
}

fn finish(scenario: &Value) -> Value {
    let mut simulation =
        Simulation::new(&Scenario::from_value(scenario.clone()).unwrap(), &MemoryFiles::default()).unwrap();
    assert!(simulation.advance(EVENT_BUDGET).unwrap(), "the run does not finish");
    let report = simulation.report().as_value().clone();
    let chunks = scenario["catalog"]["chunks"].as_u64().unwrap();
    assert_eq!(report["metrics"]["requests"], REQUESTS * chunks);
    assert_ratios_are_shares(&report);
    assert_counts_add_up(&report);
    if chunks == 1 {
        assert_eq!(report["metrics"]["mean_download_ms"], report["metrics"]["mean_latency_ms"]);
    }
    report
}

#[test]
fn with_no_loss_every_request_is_satisfied_exactly_once_and_the_same_again() {
    for_all(60, |scenario| {
        let report = finish(&scenario);
        assert_eq!(report["metrics"]["failed"], 0);
        assert_eq!(report.to_string(), finish(&scenario).to_string());
    });
}

#[test]
fn with_loss_queues_and_failures_every_request_still_ends() {
    for_all(40, |scenario| assert!(metric(&finish(&with_hardship(&scenario)), "pit_peak") <= 4.0));
}

#[test]
fn under_every_combination_of_ndn_s_options_each_request_ends_once() {
    for_all(60, |scenario| {
        finish(&with_ndn_options(&scenario));
        finish(&with_ndn_options(&with_hardship(&scenario)));
    });
}

#[test]
fn every_strategy_sees_the_same_requests() {
    let requests = |scenario: &Value| {
        let report = finish(scenario);
        let counts = |table| rows(&report, table).iter().map(|row| row["requests"].clone()).collect::<Vec<_>>();
        [counts("/nodes"), counts("/series/by_popularity")]
    };
    for_all(10, |mut scenario| {
        scenario["workload"]["shift_at_s"] = 0.05.into();
        assert_eq!(requests(&scenario), requests(&with(&scenario, json!({"strategy": "shortest-path"}))));
    });
}

/// No content is asked for twice, so each chunk that arrives must have left its producer.
#[test]
fn no_data_comes_from_a_cache_that_never_received_it() {
    for_all(20, |mut scenario| {
        (scenario["catalog"]["contents"], scenario["links"]) = (1_000_000_000.into(), json!({"loss": 0.2}));
        (scenario["workload"]["alpha"], scenario["workload"]["warmup_requests"]) = (0.into(), 0.into());
        scenario["forwarding"]["max_tries"] = 1.into();
        let load = finish(&scenario)["metrics"]["producer_load"].as_f64();
        assert!(load.is_none_or(|load| load >= 1.0), "{load:?}");
    });
}

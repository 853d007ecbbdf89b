use super::document::Tuning;
use super::document::{Entry, Stage};
use super::{TuneOptions, Tuner};
use crate::experiment::Summary;
use crate::{Error, MemoryFiles, Result, Scenario};
use serde_json::{Value, json};

fn small() -> Value {
    json!({
        "topology": {"kind": "builtin", "name": "abilene"},
        "consumers": "all",
        "catalog": {"contents": 500},
        "workload": {"warmup_requests": 4000, "requests": 2000},
        "cache": {"size": {"kind": "per-router", "chunks": 5}},
    })
}

fn tuner(scenario: Value, options: Value) -> Result<Tuner> {
    Tuner::new(&Scenario::from_value(scenario)?, &TuneOptions::from_value(options)?, &MemoryFiles::default())
}

fn simulate(scenario: &Value) -> Result<Summary> {
    Ok(Summary::of(&crate::run(&Scenario::from_value(scenario.clone())?, &MemoryFiles::default())?))
}

/// Runs what `pick` chooses of the open runs, until none is left.
fn drive(tuner: &mut Tuner, pick: fn(&[usize]) -> Option<&usize>, run: impl Fn(&Value) -> Result<Summary>) -> Tuning {
    let mut done = 0;
    while let Some(&number) = pick(&tuner.open_runs()) {
        tuner.tell(number, run(&tuner.scenario(number)));
        assert!(tuner.progress().done >= done, "progress went back");
        done = tuner.progress().done;
    }
    assert_eq!((done, tuner.progress().stage), (tuner.progress().total, Stage::Done));
    tuner.result()
}

/// Tunes against made-up metrics, whose best settings are known.
fn against(options: Value, metrics: impl Fn(&Value) -> Value) -> Tuning {
    let mut scenario = small();
    scenario["workload"] = json!({"warmup_requests": 300_000, "requests": 100_000});
    let run = |scenario: &Value| {
        Ok(Summary { metrics: metrics(scenario).as_object().unwrap().clone(), ..Summary::default() })
    };
    drive(&mut tuner(scenario, options).unwrap(), <[usize]>::first, run)
}

fn latency(entry: &Entry) -> f64 {
    entry.best.metrics["mean_latency_ms"].mean
}

#[test]
fn the_winner_does_as_well_as_a_grid_and_its_scenario_gives_its_figures() {
    let mut tuner = tuner(small(), json!({"strategies": ["shortest-path", "dfib", "nearest-replica"]})).unwrap();
    let scenario = Scenario::from_value(tuner.limit_scenarios().remove(0)).unwrap();
    let limit = crate::search::limit(&scenario, &MemoryFiles::default(), &mut |_| true).unwrap();
    tuner.set_limit(0, limit.clone());
    let tuning = drive(&mut tuner, <[usize]>::first, simulate);
    assert!(tuning.ranking.is_sorted_by(|a, b| latency(a) <= latency(b)));
    assert_eq!(tuning.ranking.len(), 3);
    for entry in &tuning.ranking {
        let mean_latency = |mut scenario: Value| {
            let on_seed = |&seed: &u64| {
                scenario["seed"] = seed.into();
                simulate(&scenario).unwrap().metrics["mean_latency_ms"].as_f64().unwrap()
            };
            entry.best.seeds.iter().map(on_seed).sum::<f64>() / 3.0
        };
        assert_eq!(entry.best.seeds, [2, 3, 4]);
        assert!((mean_latency(entry.best.scenario.clone().into()) - latency(entry)).abs() < 1e-9);
        assert!((entry.best.share.unwrap().mean - limit.share(latency(entry)).unwrap()).abs() < 1e-9);
        assert_eq!(entry.oracle, entry.strategy == "nearest-replica");
        for cell in 0..6 {
            let mut rival = small();
            rival["strategy"] = entry.strategy.as_str().into();
            rival["cache"]["decision"] = ["lce", "lcd", "two-lru"][cell % 3].into();
            rival["cache"]["replacement"] = ["lru", "perfect-lfu"][cell / 3].into();
            assert!(latency(entry) <= 1.01 * mean_latency(rival.clone()), "{} loses to {rival}", entry.settings);
        }
    }
}

#[test]
fn the_order_in_which_runs_end_changes_nothing() {
    let options = json!({"strategies": ["scope-flooding", "edge"], "budget": 20});
    let results = [<[usize]>::first, <[usize]>::last]
        .map(|pick| drive(&mut tuner(small(), options.clone()).unwrap(), pick, simulate));
    assert_eq!(results[0], results[1]);
}

#[test]
fn no_budget_is_overspent() {
    for budget in [1, 2, 5, 17, 40, 100, 221, 1000] {
        let tuning = against(json!({"budget": budget}), |it| json!({"mean_latency_ms": it.to_string().len() % 17}));
        assert!(tuning.spent <= f64::from(budget) && !tuning.ranking.is_empty(), "{} of {budget}", tuning.spent);
    }
}

#[test]
fn gains_from_a_policy_and_from_two_parameters_are_all_found() {
    let tuning = against(json!({"strategies": ["scope-flooding"]}), |it| {
        let gains = [
            it["cache"]["decision"]["kind"] == "lcd",
            it["strategy"]["scope"] == 3,
            it["strategy"]["lifetime_s"] == 10.0,
        ];
        json!({"mean_latency_ms": 10 - gains.iter().filter(|&&gain| gain).count()})
    });
    assert_eq!(latency(&tuning.ranking[0]), 7.0, "{}", tuning.ranking[0].settings);
}

#[test]
fn a_policy_that_is_slow_to_settle_still_wins() {
    let tuning = against(json!({"strategies": ["shortest-path"]}), |it| {
        let is_slow =
            it["cache"]["replacement"]["kind"] == "perfect-lfu" && it["cache"]["decision"]["kind"] == "two-lru";
        let warmup = it["workload"]["warmup_requests"].as_f64().unwrap();
        json!({"mean_latency_ms": if is_slow { 9.5 + 6e4 / warmup } else { 10.0 }})
    });
    assert_eq!(tuning.ranking[0].settings, "two-lru, perfect-lfu");
}

#[test]
fn luck_on_the_seed_of_the_search_does_not_rank() {
    let tuning = against(json!({"strategies": ["edge", "random"]}), |it| {
        let is_edge = it["strategy"]["kind"] == "edge";
        json!({"mean_latency_ms": if !is_edge { 10 } else if it["seed"] == 1 { 1 } else { 11 }})
    });
    assert_eq!(tuning.ranking.iter().map(latency).collect::<Vec<_>>(), [10.0, 11.0]);
}

#[test]
fn neither_traffic_past_the_cap_nor_failed_requests_buy_a_place() {
    let options = json!({"strategies": ["multicast", "edge", "scope-flooding"], "max_traffic": 25});
    let tuning = against(options, |it| match it["strategy"]["kind"].as_str().unwrap() {
        "multicast" => json!({"mean_latency_ms": 2, "total_hops": 50}),
        "edge" => json!({"mean_latency_ms": 1, "total_hops": 5, "requests": 100, "failed": 30}),
        _ => {
            let scope = it["strategy"]["scope"].as_f64().unwrap();
            json!({"mean_latency_ms": 10.0 - scope, "total_hops": 20.0 * scope})
        }
    });
    let rows: Vec<_> = tuning.ranking.iter().map(|it| (it.strategy.as_str(), latency(it), it.within_cap)).collect();
    assert_eq!(rows, [("scope-flooding", 9.0, true), ("multicast", 2.0, false), ("edge", 1.0, true)]);
}

#[test]
fn a_ratio_is_raised() {
    let options = json!({"strategies": ["edge", "random"], "objective": "hit_ratio"});
    let tuning = against(options, |it| json!({"hit_ratio": if it["strategy"]["kind"] == "edge" { 0.1 } else { 0.2 }}));
    assert_eq!(tuning.ranking[0].strategy, "random");
}

#[test]
fn a_short_warm_up_is_lengthened_unless_that_is_declined() {
    for (settle, due) in [(true, 11 * 5 * 50), (false, 10)] {
        let mut scenario = small();
        scenario["workload"]["warmup_requests"] = 10.into();
        let tuner = tuner(scenario, json!({"settle": settle, "budget": 1})).unwrap();
        assert_eq!(tuner.scenario(tuner.open_runs()[0])["workload"]["warmup_requests"], due);
    }
}

#[test]
fn a_strategy_that_fails_is_named_and_one_that_is_stopped_is_not_confirmed() {
    let options = json!({"strategies": ["edge", "shortest-path"], "budget": 8});
    let failing =
        |it: &Value| if it["strategy"]["kind"] == "edge" { Err(Error::new("", "no room")) } else { simulate(it) };
    let tuning = drive(&mut tuner(small(), options.clone()).unwrap(), <[usize]>::first, failing);
    assert_eq!((tuning.ranking.len(), tuning.failures[0].error.as_str()), (1, "no room"));

    let mut stopped = tuner(small(), options).unwrap();
    let first = stopped.open_runs()[0];
    stopped.tell(first, simulate(&stopped.scenario(first)));
    let tuning = stopped.result();
    assert!(!tuning.complete && !tuning.ranking[0].confirmed);
}

#[test]
fn bad_options_name_their_place() {
    for (options, words) in [
        (json!({"objective": "mean_latncy_ms"}), "mean_latency_ms"),
        (json!({"strategies": ["edge", "dfb"]}), "strategies[1]"),
        (json!({"budget": 0}), "budget"),
        (json!({"budgett": 3}), "budget"),
    ] {
        let error = tuner(small(), options).err().unwrap().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn the_schemas_are_current() {
    crate::part::assert_schema_file::<Tuning>("src/search/tune/schema.json");
    crate::part::assert_schema_file::<TuneOptions>("src/search/tune/options.schema.json");
}

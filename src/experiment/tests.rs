use super::{Experiment, RELEASE, Results, Summary};
use crate::{Error, Random, Result};
use serde_json::{Value, json};

fn two_strategies(runs: u32) -> Results {
    let document = json!({ "runs": runs, "vary": { "strategy": ["shortest-path", "dfib"] } });
    Results::new(Experiment::from_value(document).unwrap())
}

fn summary(figure: Option<f64>, warning: &str) -> Result<Summary> {
    let series = json!({ "latency": [{ "quantile": 0.1, "ms": figure }], "strategy": [[figure]] });
    Summary::from_value(
        json!({ "release": RELEASE, "metrics": { "x": figure }, "series": series, "warnings": [warning] }),
    )
}

#[test]
fn failed_runs_and_missing_figures_drop_out_of_means_and_pairs() {
    let mut results = two_strategies(4);
    // By seed: shortest path gives 1, 2, nothing, 6; D-FIB fails, then gives 3, 50, 10.
    results.record(1, Err(Error::new("here", "broken")));
    for (run, figure) in [(0, 1.0), (2, 2.0), (6, 6.0), (3, 3.0), (5, 50.0), (7, 10.0), (7, 99.0), (8, 99.0)] {
        results.record(run, summary(Some(figure), &format!("Lost {run}.")));
    }
    results.record(4, summary(None, "Other."));
    let result = results.to_value();
    let [plain, dfib] = [&result["points"][0], &result["points"][1]];
    assert_eq!(json!([plain["runs"], plain["metrics"]["x"]["mean"]]), json!([4, 3.0]));
    assert_eq!(json!([dfib["runs"], dfib["samples"]["x"]]), json!([3, [null, 3.0, 50.0, 10.0]]));
    // The pairs differ by 1 and 4, so the standard error is 1.5.
    assert_eq!(dfib["differences"]["x"]["mean"], 2.5);
    assert!((dfib["differences"]["x"]["ci95"].as_f64().unwrap() - 1.5 * 12.7062).abs() < 1e-4);
    assert_eq!(plain["series"]["latency"], json!([{ "quantile": 0.1, "ms": 3 }]));
    assert_eq!(dfib["series"]["strategy"], json!([[3.0]]));
    assert_eq!(result["failures"], json!([{ "point": 1, "seed": 1, "error": "here: broken" }]));
    let first_warning = "Lost 0. (In 6 of 7 runs; this is from strategy = shortest-path, seed 1.)";
    assert_eq!(json!([result["warnings"][0], result["warnings"][2]]), json!([first_warning, null]));
}

#[test]
fn the_order_in_which_runs_end_changes_no_byte() {
    let mut random = Random::new(1, "test");
    let mut outcomes: Vec<_> = (0..20)
        .map(|run| match random.below(6) {
            0 => (run, Err(Error::new("", "broken"))),
            kind => (run, summary(Some(random.exponential()), &format!("{} {run}", "a".repeat(kind as usize)))),
        })
        .collect();
    // Some never end, as in a partial result.
    outcomes.retain(|(run, _)| ![2, 9].contains(run));
    let mut in_a_new_order = || {
        let mut results = two_strategies(10);
        random.shuffle(&mut outcomes);
        outcomes.iter().for_each(|(run, outcome)| results.record(*run, outcome.clone()));
        results.to_value().to_string()
    };
    let first = in_a_new_order();
    (0..30).for_each(|_| assert_eq!(in_a_new_order(), first));
}

fn with(field: &str, value: Value) -> Result<Summary> {
    let mut summary = json!({ "release": RELEASE, "metrics": {}, "series": {}, "warnings": ["Short."] });
    summary[field] = value;
    Summary::from_value(summary)
}

#[test]
fn a_merged_notice_has_the_remedy_that_serves_every_run_unless_the_experiment_would_undo_it() {
    let merged = |path: &str| {
        let mut results = two_strategies(2);
        for (run, length) in [(2, 900), (0, 100), (1, 500)] {
            let remedy = json!({ "label": format!("Take {length}"), "set": { path: length } });
            let notice = json!({ "kind": "short", "level": "warning", "text": "Short.", "remedy": remedy });
            results.record(run, with("notices", json!([notice])));
        }
        results.to_value()["notices"].take()
    };
    let mut expected = json!([{ "kind": "short", "level": "warning", "text": "Short." }]);
    assert_eq!(merged("strategy.extra_quota"), expected);
    expected[0]["remedy"] = json!({ "label": "Take 900", "set": { "scenario.workload.warmup_requests": 900 } });
    assert_eq!(merged("workload.warmup_requests"), expected);
}

#[test]
fn a_result_names_the_release_of_its_runs_and_never_mixes_two_in_silence() {
    let mut results = two_strategies(2);
    results.record(0, with("release", json!("0.1.5")));
    let result = results.to_value();
    assert_eq!(json!([result["release"], result["notices"][0]["kind"]]), json!(["0.1.5", "other-release"]));
    results.record(1, with("release", json!(RELEASE)));
    let mixed = results.to_value()["warnings"][0].to_string();
    assert!(mixed.contains(&format!("different releases of offpath (0.1.5, {RELEASE})")), "{mixed}");
}

#[test]
fn each_class_of_demand_has_estimates_of_its_own() {
    let mut results = two_strategies(2);
    for (run, hops) in [(0, 1), (2, 3)] {
        results
            .record(run, with("classes", json!([{ "name": "web", "hops": hops }, { "name": "video", "hops": null }])));
    }
    let classes = &results.to_value()["points"][0]["classes"];
    assert_eq!(json!([classes[0]["name"], classes[0]["metrics"]["hops"]["mean"]]), json!(["web", 2.0]));
    assert_eq!(classes[1], json!({ "name": "video", "metrics": { "hops": { "mean": null, "ci95": null } } }));
}

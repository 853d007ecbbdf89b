use crate::support::{Desk, assert_close, assert_has, small_experiment, small_scenario, three_nodes};
use serde_json::{Value, json};

/// The mean and the half-width of three samples, with t from a printed table.
fn by_hand([a, b, c]: [f64; 3]) -> (f64, f64) {
    let mean = (a + b + c) / 3.0;
    let variance = ((a - mean).powi(2) + (b - mean).powi(2) + (c - mean).powi(2)) / 2.0;
    (mean, 4.302_653 * (variance / 3.0).sqrt())
}

fn column(result: &Value, field: &str) -> Value {
    result["points"].as_array().unwrap().iter().map(|point| point[field].clone()).collect()
}

fn sweep_of(vary: Value) -> Value {
    Desk::with("e.json", &json!({ "scenario": small_scenario(), "runs": 2, "vary": vary })).json("sweep e.json")
}

#[test]
fn means_differences_and_series_are_those_of_the_single_runs() {
    let desk = Desk::with("e.json", &small_experiment());
    desk.write("s.json", small_scenario().to_string());
    let result = desk.json("sweep e.json");
    assert_eq!(column(&result, "baseline"), json!([null, null, 0, 1]));
    let point = &result["points"][3];
    assert_eq!(point["values"], json!({ "strategy": "dfib", "cache.size.chunks": 20 }));

    let reports = |strategy: &str| {
        let settings = format!("--set cache.size.chunks=20 --set strategy={strategy}");
        [7, 8, 9].map(|seed| desk.json(&format!("run s.json {settings} --set seed={seed}")))
    };
    let (dfib, plain) = (reports("dfib"), reports("shortest-path"));
    let each = |reports: &[Value; 3], at: &str| reports.each_ref().map(|it| it.pointer(at).unwrap().as_f64().unwrap());
    let (own, baseline) = (each(&dfib, "/metrics/hit_ratio"), each(&plain, "/metrics/hit_ratio"));
    for (field, samples) in [("metrics", own), ("differences", [0, 1, 2].map(|seed| own[seed] - baseline[seed]))] {
        let (mean, ci95) = by_hand(samples);
        assert!(mean > 0.0 && ci95 > 0.0);
        assert_close(&point[field]["hit_ratio"]["mean"], mean);
        assert_close(&point[field]["hit_ratio"]["ci95"], ci95);
    }
    for at in ["/series/over_time/3/hit_ratio", "/series/latency/5/latency_ms", "/series/by_popularity/1/requests"] {
        assert_close(point.pointer(at).unwrap(), by_hand(each(&dfib, at)).0);
    }
}

#[test]
fn the_result_is_the_same_for_any_number_of_threads_and_runs_again() {
    let desk = Desk::with("e.json", &small_experiment());
    let alone = desk.text("sweep e.json --json --threads 1");
    for threads in [2, 5, 12] {
        assert!(desk.text(&format!("sweep e.json --json --threads {threads}")) == alone, "{threads} threads");
    }
    desk.write("result.json", &alone);
    assert!(desk.text("sweep result.json --json") == alone);
}

#[test]
fn tables_on_paper() {
    let vary = json!({ "cache.decision": ["never", "lce"] });
    let experiment = json!({ "scenario": three_nodes(&[1, 1]), "runs": 2, "vary": vary, "baseline": "cache.decision" });
    let desk = Desk::with("e.json", &experiment);
    assert_eq!(
        desk.text("sweep e.json --metrics hit_ratio,mean_latency_ms"),
        "Means with 95% intervals\n\
         cache.decision  runs  hit_ratio   mean_latency_ms\n\
         never           2     0 ± 0       22 ± 0\n\
         lce             2     0.5000 ± 0  12 ± 0\n\
         \n\
         Differences from never, seed by seed (* the interval leaves out 0)\n\
         cache.decision  runs  hit_ratio      mean_latency_ms\n\
         lce             2     +0.5000 ± 0 *  -10 ± 0 *\n"
    );
    assert_has(&desk.text("sweep e.json --csv"), &["cache.decision,runs,requests,requests_ci95,", "\nlce,2,2.0,0.0,"]);
}

#[test]
fn one_run_has_no_interval_and_nothing_need_be_varied() {
    let desk = Desk::with("e.json", &json!({ "scenario": three_nodes(&[1, 1]), "runs": 1 }));
    let points = &desk.json("sweep e.json --set cache.size.chunks.a=1")["points"];
    assert_eq!(points[0]["metrics"]["mean_latency_ms"], json!({ "mean": 11.0, "ci95": null }));
    assert_eq!((&points[0]["values"], &points[1]), (&json!({}), &Value::Null));
}

#[test]
fn a_parameter_applies_only_to_the_kinds_that_have_it() {
    let vary = json!({ "strategy.extra_quota": [0, 4], "strategy": ["shortest-path", "dfib"] });
    let desk = Desk::with("e.json", &json!({ "scenario": small_scenario(), "runs": 2, "vary": vary }));
    let result = desk.json("sweep e.json --out study");
    let metrics = column(&result, "metrics");
    assert_eq!(metrics[0], metrics[2]);
    assert_ne!(metrics[1], metrics[3]);
    assert_eq!(column(&result, "baseline"), json!([null, 0, null, 2]));
    assert_eq!(desk.files_in("study/runs").len(), 6, "the two shortest-path points share their runs");
}

#[test]
fn a_strategy_may_be_varied_by_name_by_kind_or_whole() {
    let by_name = sweep_of(json!({ "strategy": ["dfib", "shortest-path"] }));
    for vary in [
        json!({ "strategy.kind": ["dfib", "shortest-path"] }),
        json!({ "Strategy": [{ "kind": "dfib" }, { "kind": "shortest-path" }] }),
    ] {
        assert_eq!(column(&sweep_of(vary), "differences"), column(&by_name, "differences"));
    }
    assert!(by_name["points"][1]["differences"]["hit_ratio"]["mean"].as_f64().unwrap() < 0.0);
}

#[test]
fn parameters_that_a_bare_name_resets_are_pointed_out() {
    let warns = |strategy: Value| {
        let mut experiment = small_experiment();
        experiment["scenario"]["strategy"] = strategy;
        Desk::with("e.json", &experiment).json("sweep e.json")["warnings"].to_string().contains("whole part")
    };
    assert!(warns(json!({ "kind": "dfib", "extra_quota": 1 })));
    assert!(!warns(json!("dfib")));
}

#[test]
fn a_failed_run_is_reported_and_the_others_are_kept() {
    let vary = json!({ "consumers.nodes": [["a"], ["nowhere"]] });
    let desk = Desk::with("e.json", &json!({ "scenario": three_nodes(&[1, 1]), "runs": 2, "vary": vary }));
    let (output, messages) = desk.ends_with(1, "sweep e.json --json");
    let result: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(column(&result, "runs"), json!([2, 0]));
    assert_close(&result["points"][0]["metrics"]["hit_ratio"]["mean"], 0.5);
    let failures: Value =
        result["failures"].as_array().unwrap().iter().map(|it| json!([it["point"], it["seed"]])).collect();
    assert_eq!(failures, json!([[1, 1], [1, 2]]));
    assert_has(&messages, &["failed", "seed = 2", "nowhere"]);
}

#[test]
fn one_cause_that_fails_every_run_is_bad_input() {
    let desk = Desk::with("e.json", &small_experiment());
    desk.refuses(r#"sweep e.json --set producers={"kind":"nodes","nodes":["nowhere"]}"#, &["producers", "nowhere"]);
}

#[test]
fn a_warning_of_many_runs_is_given_once() {
    let result = sweep_of(json!({ "workload.warmup_requests": [10, 20_000] }));
    let warnings: Vec<_> = result["warnings"].as_array().unwrap().iter().map(Value::to_string).collect();
    assert_eq!(warnings.len(), 1, "{warnings:?}");
    assert_has(&warnings[0], &["warm-up", "2 of 4 runs", "workload.warmup_requests = 10, seed 7"]);
}

#[test]
fn a_bad_experiment_is_refused_before_any_run() {
    let many: Vec<u32> = (1..=101).collect();
    let cases: [(Value, &[&str]); 14] = [
        (json!({ "run": 3 }), &["run:", "\"runs\""]),
        (json!({ "runs": 0 }), &["runs:", "from 1"]),
        (json!({ "version": 2, "new": 1 }), &["version:", "newer"]),
        (json!({ "strategy": "dfib" }), &["offpath run"]),
        (json!({ "scenario": { "workload": { "alpha": -1 } } }), &["scenario.workload.alpha:"]),
        (json!({ "scenario": { "seed": 9_007_199_254_740_991_u64 } }), &["runs:", "seed"]),
        (json!({ "vary": { "workload.alpha": [1, -1] } }), &["vary.workload.alpha[1]:"]),
        (json!({ "vary": { "cache.sise.chunks": [1] } }), &["vary.cache.sise.chunks:", "\"size\""]),
        (json!({ "vary": { "strategy": ["shortest-path", "dfib"], "strategy.quota": [1] } }), &["vary.strategy.quota"]),
        (json!({ "vary": { "seed": [] } }), &["vary.seed:", "list"]),
        (json!({ "vary": { "workload": { "alpha": [1] } } }), &["vary.workload:", "one path"]),
        (json!({ "vary": { "seed": [1] }, "baseline": "sede" }), &["baseline:", "\"seed\""]),
        (json!({ "vary": { "seed": many, "workload.q": many } }), &["10201", "10000"]),
        (json!({ "vary": { "seed": many }, "runs": 1000 }), &["101000", "100000"]),
    ];
    for (experiment, words) in cases {
        let desk = Desk::with("e.json", &experiment);
        desk.refuses("sweep e.json --out study", words);
        assert_eq!(desk.files_in(""), ["e.json"]);
    }
    for setting in ["strategy=dfib", "strategy.faces=one"] {
        Desk::with("e.json", &small_experiment())
            .refuses(&format!("sweep e.json --set {setting}"), &["varies strategy"]);
    }
}

#[test]
fn runs_replaces_the_number_of_seeds() {
    let desk = Desk::with("e.json", &small_experiment());
    let (three, two) = (desk.json("sweep e.json"), desk.json("sweep e.json --runs 2"));
    let samples = |result: &Value| result["points"][3]["samples"]["hit_ratio"].as_array().unwrap().clone();
    assert_eq!((&two["experiment"]["runs"], &samples(&two)[..]), (&json!(2), &samples(&three)[..2]));
    desk.refuses("sweep e.json --runs 0", &["runs:", "from 1"]);
    desk.refuses("sweep e.json --set runs=2", &["--runs"]);
}

#[test]
fn varying_the_seed_of_several_runs_is_pointed_out() {
    let desk = Desk::with("e.json", &json!({ "scenario": three_nodes(&[1]), "runs": 2, "vary": { "seed": [1, 2] } }));
    let notice = &desk.json("sweep e.json")["notices"][0];
    assert_eq!(json!([notice["kind"], notice["remedy"]["set"]]), json!(["seed-varied", { "runs": 1 }]));
    assert_has(&desk.ends_with(0, "sweep e.json").1, &["warning: ", "share some runs"]);
    assert_eq!(desk.json("sweep e.json --runs 1")["notices"], json!([]));
}

#[test]
fn a_value_may_set_other_paths_along_with_it() {
    let experiment = |with: Value| {
        let vary = json!({ "strategy": ["shortest-path", { "kind": "shortest-path", "with": with }] });
        Desk::with("e.json", &json!({ "scenario": three_nodes(&[1, 1]), "runs": 2, "vary": vary }))
    };
    let result = experiment(json!({ "cache.decision": "never" })).json("sweep e.json");
    // A miss of 22 ms in place of a hit of 2 ms, in one request of two.
    assert_eq!(result["points"][1]["differences"]["mean_latency_ms"]["mean"], 10.0);
    assert_eq!(result["points"][1]["values"]["strategy"]["with"], json!({ "cache.decision": "never" }));
    let table = experiment(json!({ "cache.decision": "never" })).text("sweep e.json");
    assert_has(&table, &["\nshortest-path(cache.decision=never) "]);
    experiment(json!({ "cache.decision": "nevre" }))
        .refuses("sweep e.json", &["vary.strategy[1].with.cache.decision:"]);
    experiment(json!({ "cache.decision": "never" })).refuses("sweep e.json --set cache.decision=lcd", &["no effect"]);
}

#[test]
fn each_class_has_the_means_of_its_rows_in_the_reports() {
    let mut scenario = small_scenario();
    scenario["workload"]["kind"] = json!("mix");
    scenario["workload"]["classes"] = json!([{ "name": "news", "contents": 20 }, { "name": "films" }]);
    let desk = Desk::with("e.json", &json!({ "scenario": scenario, "runs": 3 }));
    desk.write("s.json", scenario.to_string());
    let films = &desk.json("sweep e.json")["points"][0]["classes"][1];
    let loads = [7, 8, 9].map(|seed| desk.json(&format!("run s.json --set seed={seed}"))["classes"][1].take());
    let (mean, ci95) = by_hand(loads.map(|row| row["producer_load"].as_f64().unwrap()));
    assert_close(&films["metrics"]["producer_load"]["mean"], mean);
    assert_close(&films["metrics"]["producer_load"]["ci95"], ci95);
    for command in ["run s.json", "sweep e.json"] {
        assert_has(&desk.text(command), &["By class", "\nfilms ", "producer_load"]);
    }
}

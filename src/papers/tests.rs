use super::description::papers;
use super::{Plan, list, plans};
use crate::MemoryFiles;
use crate::experiment::{Experiment, Results};
use serde_json::{Value, json};

fn claim<'a>(outcome: &'a Value, start: &str) -> &'a Value {
    outcome["claims"]
        .as_array()
        .unwrap()
        .iter()
        .find(|claim| claim["claim"].as_str().unwrap().starts_with(start))
        .unwrap()
}

/// A result whose points have these samples of one metric.
fn result(metric: &str, points: &[&[f64]]) -> Value {
    json!({ "points": points.iter().map(|samples| json!({"samples": {metric: samples}})).collect::<Value>() })
}

#[test]
fn every_experiment_is_valid_at_every_scale_with_real_maps_and_with_stand_ins() {
    let map_files = papers().iter().flat_map(|paper| &paper.maps).map(|map| map.topology["path"].as_str().unwrap());
    let all_maps: Vec<String> = map_files.map(String::from).collect();
    for (scale, files) in
        [("quick", &[][..]), ("medium", &[]), ("full", &[]), ("quick", &all_maps), ("full", &all_maps)]
    {
        for experiment in plans(None, scale, files).unwrap().iter().flat_map(Plan::experiments) {
            let checked = Experiment::from_value(experiment.clone());
            let warnings = Results::new(checked.unwrap_or_else(|error| panic!("{error} in {experiment}"))).to_value();
            assert_eq!(warnings["warnings"], json!([]), "{experiment}");
        }
    }
}

#[test]
fn each_paper_has_at_least_four_claims_and_each_has_a_reason_ready() {
    for paper in papers().iter().filter(|paper| !paper.authors.is_empty()) {
        assert!(paper.figures.iter().map(|figure| figure.claims.len()).sum::<usize>() >= 4, "{}", paper.id);
        for figure in &paper.figures {
            for claim in &figure.claims {
                let reason = claim.reason.as_ref().or(figure.reason.as_ref());
                assert!(reason.is_some_and(|name| paper.reasons.contains_key(name)), "{}", claim.text);
            }
        }
    }
    assert_eq!(list()["papers"].as_array().unwrap().len(), 6);
}

/// A misspelt series, place or metric would leave its claim without a verdict, or its chart empty.
#[cfg(not(target_arch = "wasm32"))]
#[test]
fn a_short_run_of_every_figure_gives_every_chart_and_verdict() {
    let files = MemoryFiles::default();
    let run = |experiment: &Value| {
        let mut short = experiment.clone();
        short["runs"] = 1.into();
        short["vary"].get_mut("seed").into_iter().for_each(|seeds| *seeds = json!([1]));
        let shorten = |workload: &mut Value| {
            workload["warmup_requests"] = 0.into();
            workload["requests"] = workload["requests"].as_u64().min(Some(200)).into();
        };
        if short["scenario"]["strategy"]["track"].is_null() {
            shorten(&mut short["scenario"]["workload"]);
        }
        short["vary"].get_mut("workload").and_then(Value::as_array_mut).into_iter().flatten().for_each(shorten);
        let experiment = Experiment::from_value(short).unwrap();
        let mut results = Results::new(experiment.clone());
        (0..experiment.run_count()).for_each(|run| results.record(run, Ok(experiment.run(run, &files).unwrap())));
        results.to_value()
    };
    for plan in plans(None, "quick", &[]).unwrap() {
        let outcome = plan.outcome(&plan.experiments().iter().map(run).collect::<Vec<_>>(), &files).unwrap();
        for claim in outcome["claims"].as_array().unwrap() {
            assert!(claim["verdict"].is_string(), "{claim}");
        }
        for chart in outcome["charts"].as_array().unwrap() {
            assert_ne!(chart["series"], json!([]), "{} of {}", chart["title"], outcome["title"]);
        }
    }
}

#[test]
fn a_change_is_paired_by_seed_and_waits_for_all_runs() {
    let plan = Plan::new("dfib", "probability", "quick", &[]).unwrap();
    let rows: [&[f64]; 9] = [&[], &[], &[], &[0.1, 0.4], &[], &[0.11, 0.44], &[0.2, 0.2], &[], &[0.1, f64::NAN]];
    let outcome = plan.outcome(&[result("hit_ratio", &rows)], &MemoryFiles::default()).unwrap();
    let paired = claim(&outcome, "A large quota");
    assert_eq!((&paired["measured"], &paired["verdict"]), (&json!("+10% ± 0"), &json!("reproduced")));
    assert_eq!(claim(&outcome, "It raises one's")["verdict"], Value::Null);
    assert_eq!(outcome["charts"][0]["series"][1]["points"][1], json!({"x": 11.0, "y": 0.1, "ci": null}));
}

#[test]
fn a_claim_about_every_place_is_judged_at_its_worst() {
    let plan = Plan::new("inform", "connectivity", "quick", &[]).unwrap();
    let mut rows: Vec<&[f64]> = vec![&[10.0]; 8];
    rows.extend([&[7.0][..], &[7.0], &[10.5], &[7.5]]);
    let outcome = plan.outcome(&[result("mean_latency_ms", &rows)], &MemoryFiles::default()).unwrap();
    assert_eq!(claim(&outcome, "INFORM's delivery time against shortest")["measured"], "-20%");
    let everywhere = claim(&outcome, "INFORM beats shortest path at every");
    assert_eq!((&everywhere["measured"], &everywhere["verdict"]), (&json!("+5%"), &json!("not reproduced")));
    assert!(everywhere["reason"].is_string());
}

#[test]
fn a_gain_can_be_compared_between_two_places() {
    let plan = Plan::new("inform", "connectivity", "quick", &[]).unwrap();
    let mut rows: Vec<&[f64]> = vec![&[10.0]; 12];
    (rows[3], rows[8], rows[11]) = (&[5.0], &[8.0], &[3.0]);
    let outcome = plan.outcome(&[result("mean_latency_ms", &rows)], &MemoryFiles::default()).unwrap();
    assert_eq!(claim(&outcome, "The gain grows")["measured"], "-25%");
}

#[test]
fn the_head_to_head_gives_each_scheme_s_share_of_the_oracle_s_gain() {
    let plan = Plan::new("head-to-head", "small-caches", "quick", &[]).unwrap();
    let mut rows: Vec<&[f64]> = vec![&[100.0], &[100.0], &[90.0], &[120.0]];
    rows.resize(14, &[60.0]);
    let outcome = plan.outcome(&[result("mean_download_ms", &rows)], &MemoryFiles::default()).unwrap();
    let dfib = &outcome["charts"][2]["series"][0];
    assert_eq!((&dfib["points"][0]["y"], &dfib["points"][1]["y"]), (&json!(0.25), &json!(-0.5)));
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    assert!(super::markdown(&[outcome]).contains("| D-FIB | 25% | -50% |"));
}

#[test]
fn medium_scale_is_full_wherever_that_fits() {
    let run_at = |paper, figure, scale| {
        let plan = Plan::new(paper, figure, scale, &[]).unwrap();
        (plan.experiments().to_vec(), plan.outcome(&[], &MemoryFiles::default()).unwrap()["scale"].clone())
    };
    assert_eq!(run_at("dfib", "quota", "medium"), run_at("dfib", "quota", "full"));
    let [medium, full] = ["medium", "full"].map(|scale| run_at("inform", "connectivity", scale));
    assert_eq!([medium.1, full.1], ["medium", "full"]);
    assert_eq!([&medium.0, &full.0].map(|it| &it[0]["scenario"]["catalog"]["contents"]), [2000, 100_000]);
}

#[test]
fn curves_are_read_seed_by_seed() {
    let plan = Plan::new("inform", "convergence", "quick", &[]).unwrap();
    let point = |settles_s: usize| json!({"series": {"strategy": [{"points": [[0, 76], [settles_s, 16]]}]}});
    // Three ranks, five rates and two seeds.
    let points: Value = (1..=30).map(point).collect();
    let outcome = plan.outcome(&[json!({ "points": points })], &MemoryFiles::default()).unwrap();
    assert_eq!(outcome["charts"][0]["series"][1]["points"][2]["y"], 15.5);
    // 5 and 6 against 1 and 2: the means are as 11 to 3, and each seed is 8/9 off that, times Student's 12.706.
    assert_eq!(claim(&outcome, "Q converges sooner")["measured"], "+266.7% ± 1129.4");
}

#[test]
fn one_metric_can_be_set_against_another() {
    let plan = Plan::new("nrs", "index-size-1755", "quick", &[]).unwrap();
    let points = vec![json!({"samples": {"data_hops": [5, 3], "mean_hops": [4, 2]}}); 8];
    let outcome = plan.outcome(&[json!({ "points": points })], &MemoryFiles::default()).unwrap();
    assert_eq!(claim(&outcome, "Redundancy over all requests")["mean"], 0.375);
}

#[test]
fn a_real_map_is_used_if_it_is_at_hand_and_a_stand_in_says_so() {
    let with = |files: &[String]| {
        let plan = Plan::new("dfib", "quota", "full", files).unwrap();
        (plan.experiments()[0]["scenario"]["topology"].clone(), plan.outcome(&[], &MemoryFiles::default()).unwrap())
    };
    let (topology, outcome) = with(&["maps/4755.pop.cch".into()]);
    assert_eq!((&topology["path"], &outcome["stand_in"]), (&json!("maps/4755.pop.cch"), &json!(false)));
    let (topology, outcome) = with(&["old-4755.pop.cch".into()]);
    assert_eq!((&topology["kind"], &outcome["stand_in"]), (&json!("isp"), &json!(true)));
    assert!(outcome["notes"].to_string().contains("is a stand-in, since 4755.pop.cch was not given"));
}

#[test]
fn a_claim_that_fails_on_a_stand_in_blames_that_first() {
    let reason = |files: &[String]| {
        let plan = Plan::new("dfib", "quota", "quick", files).unwrap();
        let outcome = plan.outcome(&[result("first_try_ratio", &[&[0.0][..]; 21])], &MemoryFiles::default()).unwrap();
        claim(&outcome, "First tries")["reason"].as_str().unwrap().to_owned()
    };
    assert!(reason(&[]).starts_with("This ran on a stand-in"));
    assert!(reason(&["4755.pop.cch".into()]).starts_with("With a negative quota"));
}

#[test]
fn unknown_names_are_refused_with_the_nearest() {
    for (paper, figure, scale, place, nearest) in [
        ("d-fib", "quota", "quick", "paper", "dfib"),
        ("dfib", "quotas", "quick", "figure", "quota"),
        ("dfib", "quota", "ful", "scale", "full"),
    ] {
        let error = Plan::new(paper, figure, scale, &[]).err().unwrap();
        assert_eq!(error.place(), place);
        assert!(error.message().ends_with(&format!("did you mean \"{nearest}\"?")), "{error}");
    }
}

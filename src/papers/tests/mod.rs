//! The papers' files, and their plans.

mod verdicts;

use super::description::papers;
use super::{Plan, list, plans};
use crate::MemoryFiles;
use crate::experiment::{Experiment, Results};
use serde_json::{Value, json};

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
fn every_tuning_names_strategies_that_exist() {
    let plans = plans(Some("head-to-head"), "quick", &[]).unwrap();
    let tunings: Vec<&Value> = plans.iter().flat_map(Plan::tunings).collect();
    assert_eq!(tunings.len(), 4);
    let kinds = tunings[0]["options"]["strategies"].as_array().unwrap();
    assert!(kinds.contains(&json!("beacon")));
    kinds.iter().for_each(|kind| drop(crate::Scenario::from_value(json!({ "strategy": kind })).unwrap()));
}

#[test]
fn every_claim_names_its_place_in_the_paper_and_our_own_figures_have_none() {
    for paper in papers() {
        assert!(paper.summary.len() > 100, "{}", paper.id);
        let mut texts = Vec::new();
        for figure in &paper.figures {
            assert_eq!(figure.claims.is_empty(), figure.ours, "{} {}", paper.id, figure.id);
            for claim in &figure.claims {
                assert!(
                    ["Section", "Table", "Abstract"].iter().any(|it| claim.source.starts_with(it)),
                    "{}",
                    claim.text
                );
                assert!(claim.reason.iter().all(|name| paper.reasons.contains_key(name)), "{}", claim.text);
                assert!(!claim.untestable || claim.reason.is_some(), "{}", claim.text);
                // Claims with one text are joined, so their parts must be told apart.
                for label in claim.parts.iter().map(|part| (&claim.text, &part.label)) {
                    assert!(!texts.contains(&label), "{label:?}");
                    texts.push(label);
                }
            }
        }
    }
    assert_eq!(list()["papers"].as_array().unwrap().len(), 6);
}

#[test]
fn the_figures_of_release_0_1_0_keep_their_names() {
    for (paper, figures) in [
        ("dfib", "cache-size table-size quota probability"),
        ("scope-flooding", "policies scope remedies"),
        ("nrs", "inter-as-cost gain savings redundancy index-size-1755 index-size-1239 updates"),
        ("inform", "toy-case convergence stability connectivity cache-size delays"),
        ("weighted", "cache-size skew rate geant-cache-size geant-skew geant-rate"),
        ("head-to-head", "small-caches large-caches"),
    ] {
        figures.split(' ').for_each(|figure| assert!(Plan::new(paper, figure, "quick", &[]).is_ok(), "{figure}"));
    }
}

/// A misspelt series, place or metric would leave its claim without a verdict, or its chart empty.
#[cfg(not(target_arch = "wasm32"))]
#[test]
fn a_short_run_of_every_figure_gives_every_chart_and_verdict() {
    let files = MemoryFiles::default();
    let run = |experiment: &Value| {
        let mut short = experiment.clone();
        short["runs"] = 1.into();
        // On some networks a Q value starts where it ends, so one seed may give no time to compare with.
        let seeds = if short["scenario"]["cache"]["decision"] == "never" { json!([1, 2, 3, 4]) } else { json!([1]) };
        short["vary"].get_mut("seed").into_iter().for_each(|own| *own = seeds.clone());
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
        for addition in outcome["additions"].as_array().unwrap() {
            assert!(addition["checks"].as_array().unwrap().iter().all(|check| check["mean"].is_number()), "{addition}");
        }
        for chart in outcome["charts"].as_array().unwrap() {
            assert_ne!(chart["series"], json!([]), "{} of {}", chart["title"], outcome["title"]);
        }
    }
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
    assert_eq!([&medium.0, &full.0].map(|it| &it[0]["scenario"]["catalog"]["contents"]), [500, 100_000]);
}

#[test]
fn a_reading_s_rate_follows_the_scale() {
    let rates = |scale| {
        let plan = Plan::new("scope-flooding", "scope", scale, &[]).unwrap();
        [0, 1].map(|reading| plan.experiments()[reading]["scenario"]["workload"]["rate"].as_f64().unwrap())
    };
    assert_eq!([rates("full"), rates("quick")], [[1.0, 58.0], [25.0, 25.0 * 58.0]]);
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

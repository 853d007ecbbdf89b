//! Verdicts on made-up results, whose right answers are worked on paper.

use crate::MemoryFiles;
use crate::experiment::{Experiment, Results, Summary};
use crate::papers::Plan;
use serde_json::{Value, json};

/// A figure at quick scale, where `summary` makes up each run from its scenario. A null leaves the run out.
fn made_up(paper: &str, figure: &str, files: &[String], summary: impl Fn(&Value) -> Value) -> Value {
    let plan = Plan::new(paper, figure, "quick", files).unwrap();
    let result = |document: &Value| {
        let experiment = Experiment::from_value(document.clone()).unwrap();
        let mut results = Results::new(experiment.clone());
        for run in 0..experiment.run_count() {
            let given = summary(&experiment.scenario(run).unwrap().to_value());
            if let Some(metrics) = given.get("metrics") {
                let series = given.get("series").cloned().unwrap_or(json!({}));
                results.record(run, Summary::from_value(json!({"metrics": metrics, "series": series, "warnings": []})));
            }
        }
        results.to_value()
    };
    plan.outcome(&plan.experiments().iter().map(result).collect::<Vec<_>>(), &MemoryFiles::default()).unwrap()
}

fn number(scenario: &Value, pointer: &str) -> f64 {
    scenario.pointer(pointer).and_then(Value::as_f64).unwrap_or(0.0)
}

fn claim<'a>(outcome: &'a Value, start: &str) -> &'a Value {
    let mut claims = outcome["claims"].as_array().unwrap().iter();
    claims.find(|claim| claim["claim"].as_str().unwrap().starts_with(start)).unwrap()
}

fn column(claim: &Value, field: &str) -> Value {
    claim["checks"].as_array().unwrap().iter().map(|check| check[field].clone()).collect()
}

/// D-FIB's hit ratio differs widely between seeds, and at quota 11 it is `factor` times that.
fn quota_raises_hits(factor: impl Fn(&Value) -> f64) -> Value {
    let outcome = made_up("dfib", "probability", &["4755.pop.cch".into()], |scenario| {
        let factor = if number(scenario, "/strategy/extra_quota") == 11.0 { factor(scenario) } else { 1.0 };
        json!({"metrics": {"hit_ratio": 0.1 * number(scenario, "/seed") * factor}})
    });
    claim(&outcome, "A large quota").clone()
}

#[test]
fn a_change_is_paired_by_seed_and_waits_for_all_runs() {
    let paired = quota_raises_hits(|_| 1.1);
    assert_eq!([&paired["measured"], &paired["verdict"]], ["+10% ± 0", "reproduced"]);
    let is_missing = |scenario: &Value| scenario["seed"] == 3 && scenario["strategy"]["faces"] == "one";
    let waiting = quota_raises_hits(|scenario| if is_missing(scenario) { f64::NAN } else { 1.1 });
    assert_eq!(column(&waiting, "verdict"), json!(["reproduced", null, "reproduced", null]));
    assert_eq!(waiting["verdict"], Value::Null);
}

#[test]
fn a_claim_is_as_good_as_its_worst_part_and_depends_on_readings_that_differ() {
    let one_falls = quota_raises_hits(|scenario| if scenario["strategy"]["faces"] == "one" { 0.9 } else { 1.1 });
    assert_eq!([&one_falls["measured"], &one_falls["verdict"]], ["-10% ± 0", "not reproduced"]);
    let far_rises = quota_raises_hits(|scenario| if number(scenario, "/producers/delay_ms") > 1.0 { 1.2 } else { 0.9 });
    assert_eq!(column(&far_rises, "reading"), json!(["first Data", "first Data", "any cache", "any cache"]));
    assert_eq!(column(&far_rises, "measured"), json!(["-10% ± 0", "-10% ± 0", "+20% ± 0", "+20% ± 0"]));
    assert_eq!(far_rises["verdict"], "depends on the reading");
}

#[test]
fn readings_that_miss_on_opposite_sides_leave_the_published_value_possible() {
    let almost_30 = |near: f64, far: f64| {
        let outcome = made_up(
            "dfib",
            "cache-size",
            &[],
            |scenario| json!({"metrics": {"hit_ratio": if number(scenario, "/producers/delay_ms") > 1.0 { far } else { near }}}),
        );
        claim(&outcome, "D-FIB's hit ratio is almost 30%")["verdict"].clone()
    };
    assert_eq!([almost_30(0.2, 0.4), almost_30(0.2, 0.22)], ["depends on the reading", "not reproduced"]);
}

#[test]
fn a_gain_of_open_size_still_differs_from_no_gain() {
    // At the low rate scope 3 gains 8, 10 and 12%, around the edge of the accepted range.
    let with_high_rate_gain = |gain: f64| {
        let outcome = made_up("scope-flooding", "scope", &[], |scenario| {
            let gain =
                if number(scenario, "/workload/rate") > 25.0 { gain } else { 6.0 + 2.0 * number(scenario, "/seed") };
            let time = if number(scenario, "/strategy/scope") == 3.0 { 100.0 - gain } else { 100.0 };
            json!({"metrics": {"mean_download_ms": time}})
        });
        claim(&outcome, "With LCE, scope 3").clone()
    };
    assert_eq!(with_high_rate_gain(0.0)["verdict"], "depends on the reading");
    let open = with_high_rate_gain(8.6);
    assert_eq!(open["verdict"], "inconclusive");
    assert!(open["reason"].as_str().unwrap().contains("goes the published way"));
}

#[test]
fn an_interval_that_covers_both_answers_is_inconclusive() {
    let noisy = quota_raises_hits(|scenario| if scenario["seed"] == 2 { 0.9 } else { 1.2 });
    assert_eq!(noisy["verdict"], "inconclusive");
    assert!(noisy["reason"].as_str().unwrap().contains("covers both answers"));
}

#[test]
fn a_run_that_should_have_settled_and_had_not_is_inconclusive() {
    let row = |row: i32| json!({"warmup": false, "hit_ratio": 0.2 + 0.001 * f64::from(row)});
    let outcome = made_up("scope-flooding", "policies", &[], |scenario| {
        let is_fix = scenario["cache"]["decision"]["kind"] == "fixed";
        let rows: Value = (0..60).map(|at| row(if is_fix { at } else { 0 })).collect();
        json!({"metrics": {"mean_download_ms": if is_fix { 165 } else { 100 }}, "series": {"over_time": rows}})
    });
    let fix = claim(&outcome, "FIX");
    // The last two readings' runs are short on purpose.
    assert_eq!(column(fix, "verdict"), json!(["inconclusive", "inconclusive", "reproduced", "reproduced"]));
    assert!(fix["reason"].as_str().unwrap().contains("still moving"));
    assert_eq!(claim(&outcome, "Most policies")["verdict"], "reproduced");
}

#[test]
fn our_substitutes_are_measured_but_give_no_verdict() {
    let outcome = made_up("scope-flooding", "policies", &[], |scenario| {
        let is_cdn = scenario["strategy"]["kind"] == "edge" && scenario["cache"]["size"]["split"] == "edge";
        json!({"metrics": {"mean_download_ms": if is_cdn { 100 } else { 67 }}})
    });
    let (dc, ours) = (claim(&outcome, "DC"), &outcome["additions"][0]);
    assert_eq!(json!([dc["published"], dc["measured"], dc["verdict"]]), json!(["-33%", null, "cannot be tested"]));
    assert_eq!(column(ours, "measured"), json!(vec!["-33% ± 0"; 4]));
    assert_eq!(column(ours, "verdict"), json!([null, null, null, null]));
}

/// Shortest path takes 10 ms, or 5 at the highest connectivity.
fn inform_takes(latencies: [f64; 4]) -> Value {
    made_up("inform", "connectivity", &[], |scenario| {
        let place = [0.1, 0.3, 0.6, 0.9].iter().position(|&p| p == number(scenario, "/topology/p")).unwrap();
        let is_inform = scenario["strategy"]["kind"] == "inform";
        json!({"metrics": {"mean_latency_ms": if is_inform { latencies[place] } else { [10.0, 10.0, 10.0, 5.0][place] }}})
    })
}

#[test]
fn a_claim_about_every_place_is_judged_at_its_worst() {
    let outcome = inform_takes([7.0, 7.0, 10.5, 3.75]);
    assert_eq!(claim(&outcome, "INFORM's delivery time against shortest")["measured"], "-20% ± 0");
    let everywhere = claim(&outcome, "INFORM beats shortest path at every");
    assert_eq!([&everywhere["measured"], &everywhere["verdict"]], ["+5% ± 0", "not reproduced"]);
    assert!(everywhere["reason"].is_string());
}

#[test]
fn a_gain_can_be_compared_between_two_places() {
    assert_eq!(claim(&inform_takes([8.0, 10.0, 10.0, 3.0]), "The gain grows")["measured"], "-25% ± 0");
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
fn a_reading_can_be_another_metric() {
    let metrics = |_: &Value| json!({"metrics": {"flood_redundancy": 0.9, "data_hops": 5, "mean_hops": 4}});
    let outcome = made_up("nrs", "index-size-1755", &[], metrics);
    assert_eq!(column(claim(&outcome, "Flood redundancy"), "mean"), json!([0.9, 0.25]));
}

#[test]
fn a_claim_that_fails_on_a_stand_in_blames_that_first() {
    let reason = |files: &[String]| {
        let outcome = made_up("dfib", "quota", files, |_| json!({"metrics": {"first_try_ratio": 0}}));
        claim(&outcome, "First tries")["reason"].as_str().unwrap().to_owned()
    };
    assert!(reason(&[]).starts_with("This ran on a stand-in"));
    assert!(reason(&["4755.pop.cch".into()]).starts_with("With a negative quota"));
}

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[test]
fn a_claim_that_two_figures_check_is_counted_once_and_a_fitted_one_apart() {
    let with_cut = |figure, cut: f64| {
        made_up(
            "nrs",
            figure,
            &[],
            |scenario| json!({"metrics": {"mean_latency_ms": 50.0 - cut * number(scenario, "/strategy/omega")}}),
        )
    };
    let fitted = made_up("dfib", "cache-size", &[], |_| json!({"metrics": {"hit_ratio": 0.1}}));
    let outcomes = [fitted, with_cut("index-size-1755", 10.0), with_cut("index-size-1239", -10.0)];
    let report = crate::papers::report(&outcomes);
    let latency = claim(&report, "Latency goes on");
    assert_eq!(column(latency, "verdict"), json!(["reproduced", "reproduced", "not reproduced", "not reproduced"]));
    assert_eq!([&latency["figure"], &latency["verdict"]], ["index-size-1755", "not reproduced"]);
    let [dfib, nrs] = [0, 1].map(|paper| &report["papers"][paper]["counts"]);
    assert_eq!([&dfib["fitted"], &dfib["reproduced"], &nrs["not reproduced"], &nrs["reproduced"]], [1, 0, 1, 0]);
    let page = crate::papers::markdown(&outcomes);
    assert_eq!(page.matches("Latency goes on").count(), 1);
    assert!(page.contains("| 10% ± 0 | **reproduced**; no check, as we fitted the Zipf exponent to it |"), "{page}");
}

#[test]
fn the_head_to_head_gives_each_scheme_at_its_defaults_and_its_best_with_the_bound() {
    let plan = Plan::new("head-to-head", "small-caches", "quick", &[]).unwrap();
    let figures = |latency: u32, hops: u32, share: f64| json!({"metrics": {"mean_latency_ms": {"mean": latency}, "total_hops": {"mean": hops}}, "share": {"mean": share}});
    let mut entry = figures(25, 4, 0.75);
    entry["defaults"] = figures(35, 9, 0.25);
    (entry["title"], entry["free"], entry["settings"]) = (json!("Index"), json!("its query"), json!("omega 1"));
    let tuning = json!({"limit": {"no_cache_ms": 40, "bound_ms": 20}, "ranking": [entry]});
    let outcome = plan.outcome(&[Value::Null, Value::Null, tuning], &MemoryFiles::default()).unwrap();
    let (chart, table) = (&outcome["charts"][0], &outcome["tables"][0]);
    assert_eq!(json!([chart["title"], chart["level"]["value"], outcome["tables"][1]]), json!(["AS 1755", 20.0, null]));
    let dots = chart["series"][0]["points"].as_array().unwrap().iter().map(|it| json!([it["label"], it["x"], it["y"]]));
    assert_eq!(
        dots.collect::<Value>(),
        json!([["Index (free help), defaults", 9, 35], ["Index (free help), best", 4, 25]])
    );
    assert_eq!(table["rows"], json!([["Index (free help)", "25 ms", "4", "75%", "35 ms", "9", "25%", "omega 1"]]));
    assert_eq!(table["note"], "With no caches the latency is 40 ms, and the bound is 20 ms.");
    let networks: Vec<_> = plan.tunings().iter().map(|tuning| &tuning["scenario"]["topology"]["kind"]).collect();
    assert_eq!(networks, ["builtin", "isp"]);
}

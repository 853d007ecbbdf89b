//! `limit`, `tune`, and the limits of an experiment.

use crate::support::{Desk, assert_close, assert_has, small_scenario, three_nodes};
use serde_json::{Value, json};

/// Three contents with the odds 6 : 3 : 2. A miss takes 22 ms and a hit 2, and the one cache does best to keep the
/// first content.
fn one_cache() -> Value {
    let mut scenario = three_nodes(&[]);
    scenario["workload"] = json!({ "alpha": 1, "arrivals": "sequential", "warmup_requests": 200, "requests": 500 });
    scenario
}

const BEST_MS: f64 = 22.0 - 20.0 * 6.0 / 11.0;

#[test]
fn the_limit_on_paper() {
    let desk = Desk::with("s.json", &one_cache());
    let limit = desk.json("limit s.json");
    for (key, expected) in [("no_cache_ms", 22.0), ("bound_ms", BEST_MS), ("placement_ms", BEST_MS)] {
        assert_close(&limit[key], expected);
    }
    assert_has(&desk.text("limit s.json"), &["no_cache_ms   22", "bound_ms      11.09"]);
    assert_has(&desk.text("limit s.json --csv"), &["no_cache_ms,bound_ms,placement_ms\n22"]);
    assert_has(&desk.text("limit s.json --placement --csv"), &["served_share,contents\nb,1,1,0.5454", ",1\n"]);
}

#[test]
fn where_no_bound_holds_there_is_a_reason_and_no_figure() {
    let desk = Desk::with("s.json", &three_nodes(&[1, 1]));
    assert_eq!(desk.json("limit s.json")["bound_ms"], Value::Null);
    assert_has(&desk.text("limit s.json"), &["There is no bound here", "independent"]);
    desk.write("e.json", json!({ "scenario": three_nodes(&[1, 1]), "runs": 2, "limit": true }).to_string());
    let result = desk.json("sweep e.json");
    assert_eq!(result["points"][0]["metrics"]["share_of_gain"]["mean"], Value::Null);
    assert_eq!(result["notices"].as_array().unwrap().iter().filter(|it| it["kind"] == "no-bound").count(), 1);
}

#[test]
fn a_share_of_the_gain_on_paper() {
    let vary = json!({ "cache.decision": ["never", "lce"] });
    let desk = Desk::with("e.json", &json!({ "scenario": one_cache(), "runs": 2, "vary": vary }));
    let result = desk.json("sweep e.json --limit");
    let [never, lce] = [0, 1].map(|point| &result["points"][point]);
    assert_close(&never["metrics"]["share_of_gain"]["mean"], 0.0);
    let latency = lce["metrics"]["mean_latency_ms"]["mean"].as_f64().unwrap();
    assert_close(&lce["metrics"]["share_of_gain"]["mean"], (22.0 - latency) / (22.0 - BEST_MS));
    assert_close(&lce["limit"]["bound_ms"], BEST_MS);
    assert_has(&desk.text("sweep e.json --limit"), &["share_of_gain", "bound_ms", "11.09"]);
    assert_eq!(desk.json("sweep e.json")["points"][1]["limit"], Value::Null);
}

#[test]
fn each_seed_is_measured_against_the_limit_of_its_own_network() {
    let mut scenario = small_scenario();
    scenario["producers"] = json!({ "kind": "random", "count": 1 });
    let vary = json!({ "strategy": ["shortest-path", "dfib"], "cache.size.chunks": [5, 20] });
    let desk = Desk::with("e.json", &json!({ "scenario": scenario, "runs": 3, "vary": vary, "limit": true }));
    desk.write("s.json", scenario.to_string());
    let whole = desk.text("sweep e.json --json");
    let point = &serde_json::from_str::<Value>(&whole).unwrap()["points"][3];
    let limits = [7, 8, 9].map(|seed| {
        let limit = desk.json(&format!("limit s.json --set cache.size.chunks=20 --set seed={seed}"));
        ["no_cache_ms", "bound_ms"].map(|key| limit[key].as_f64().unwrap())
    });
    assert!(limits.iter().any(|limit| *limit != limits[0]), "the seeds must differ for this to test anything");
    assert_close(&point["limit"]["bound_ms"], limits.iter().map(|[_, bound]| bound / 3.0).sum());
    for (seed, [no_cache, bound]) in limits.into_iter().enumerate() {
        let latency = point["samples"]["mean_latency_ms"][seed].as_f64().unwrap();
        assert_close(&point["samples"]["share_of_gain"][seed], (no_cache - latency) / (no_cache - bound));
    }

    for shard in 1..=3 {
        desk.text(&format!("sweep e.json --out study --shard {shard}/3"));
    }
    assert!(desk.text("merge study --json") == whole);
    assert_has(&desk.ends_with(0, "sweep e.json --out study").1, &["Did 0 runs"]);
}

#[test]
fn a_ranking_is_in_order_and_its_winner_runs_again() {
    let desk = Desk::with("s.json", &small_scenario());
    let tune = "tune s.json --strategies shortest-path,nearest-replica --budget 12 --seeds 1 --no-settle";
    let tuning = desk.json(&format!("{tune} --threads 3"));
    assert_eq!(desk.json(&format!("{tune} --threads 1")), tuning);
    let [first, second] = [0, 1].map(|rank| &tuning["ranking"][rank]);
    assert!([first, second].iter().all(|entry| entry["oracle"] == (entry["strategy"] == "nearest-replica")));
    let latency = |entry: &Value| entry["metrics"]["mean_latency_ms"]["mean"].as_f64().unwrap();
    assert!(latency(first) < latency(second));
    desk.write("winner.json", second["scenario"].to_string());
    assert_close(&desk.json("run winner.json")["metrics"]["mean_latency_ms"], latency(second));
    assert_has(&desk.text(tune), &["nearest-replica [1]", "[1] An oracle", "producer_load", "share_of_gain is 0"]);
    assert_has(&desk.text(&format!("{tune} --csv")), &["rank,strategy,oracle,", ",shortest-path,false,"]);
}

#[test]
fn bad_options_are_refused_before_any_run() {
    let desk = Desk::with("s.json", &small_scenario());
    desk.refuses("tune s.json --objective hit_ration", &["objective", "did you mean \"hit_ratio\""]);
    desk.refuses("tune s.json --strategies dfob", &["strategies[0]", "did you mean \"dfib\""]);
    desk.refuses("tune s.json --budget 0", &["budget"]);
    desk.refuses("tune s.json --max-traffic -1", &["max_traffic"]);
    desk.refuses("limit s.json --topology missing.gml", &["missing.gml"]);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_gives_the_ranking_so_far() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};
    const SIGINT: i32 = 2;

    let desk = Desk::with("s.json", &small_scenario());
    let mut command = desk.command("tune s.json --json --set workload.requests=1e8");
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    // Its first run starts after the handler is set.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 2 {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let ended = child.wait_with_output().unwrap();
    let tuning: Value = serde_json::from_slice(&ended.stdout).unwrap();
    assert_eq!(json!([ended.status.signal(), tuning["complete"], tuning["failures"]]), json!([SIGINT, false, []]));
}

//! What release 0.1.0 saved opens whole. That release wrote the files in `tests/released/0.1.0/saved`.

use crate::support::{Desk, assert_has};
use serde_json::{Value, json};
use std::path::Path;
use std::process::Stdio;

const RELEASE: &str = env!("CARGO_PKG_VERSION");

fn saved_work() -> Desk {
    fn copy(desk: &Desk, root: &Path, folder: &Path) {
        for entry in std::fs::read_dir(root.join(folder)).unwrap() {
            let name = folder.join(entry.unwrap().file_name());
            match std::fs::read(root.join(&name)) {
                Ok(bytes) => desk.write(name.to_str().unwrap(), bytes),
                Err(_) => copy(desk, root, &name),
            }
        }
    }
    let desk = Desk::new();
    copy(&desk, &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/0.1.0/saved"), Path::new(""));
    desk
}

fn document(desk: &Desk, name: &str) -> Value {
    serde_json::from_str(&desk.read(name)).unwrap()
}

/// All that `old` has is in `new`, which may have more fields.
#[track_caller]
fn assert_keeps(old: &Value, new: &Value) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().for_each(|(key, field)| {
            assert_keeps(field, new.get(key).unwrap_or_else(|| panic!("{key} is lost")));
        }),
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter().zip(new).for_each(|(old, new)| assert_keeps(old, new));
        }
        _ => assert_eq!(old, new),
    }
}

/// The first seed's runs, which are the ones in `half-sweep`.
fn first_samples(result: &Value) -> Value {
    result["points"].as_array().unwrap().iter().map(|it| json!([it["runs"], it["samples"]["mean_hops"][0]])).collect()
}

#[test]
fn a_scenario_and_a_report_run_again_with_every_setting_and_every_field() {
    let desk = saved_work();
    let old = document(&desk, "report.json");
    for file in ["scenario.json", "report.json"] {
        let new = desk.json(&format!("run {file}"));
        assert_keeps(&old["scenario"], &new["scenario"]);
        for part in ["", "/metrics", "/series", "/series/over_time/0", "/nodes/0", "/links/0"] {
            let keys = old.pointer(part).unwrap().as_object().unwrap().keys();
            keys.for_each(|key| assert!(new.pointer(&format!("{part}/{key}")).is_some(), "{part}/{key} is lost"));
        }
    }
}

#[test]
fn an_experiment_and_a_result_run_again_with_every_setting() {
    let desk = saved_work();
    for file in ["experiment.json", "result.json", "half-sweep/offpath-sweep.json"] {
        desk.write("half-sweep/net.txt", desk.read("net.txt"));
        let new = desk.json(&format!("sweep {file}"));
        assert_keeps(&document(&desk, "result.json")["experiment"], &new["experiment"]);
        assert_eq!(json!([new["release"], new["points"][1]["runs"]]), json!([RELEASE, 2]));
    }
}

#[test]
fn its_shards_merge_into_the_result_that_it_gave() {
    let desk = saved_work();
    let (mut old, new) = (document(&desk, "result.json"), desk.json("merge half-sweep other-half"));
    let old_warnings = old.as_object_mut().unwrap().remove("warnings").unwrap();
    assert_keeps(&old, &new);
    assert_eq!(new["warnings"].as_array().unwrap()[1..], old_warnings.as_array().unwrap()[..]);
    assert_eq!(json!([new["release"], new["notices"][0]["kind"]]), json!(["0.1.0", "other-release"]));
}

#[test]
fn a_finished_folder_gives_its_result_and_runs_nothing() {
    let desk = saved_work();
    for name in desk.files_in("other-half/runs") {
        desk.write(&format!("half-sweep/runs/{name}"), desk.read(&format!("other-half/runs/{name}")));
    }
    let (result, messages) = desk.ends_with(0, "sweep experiment.json --out half-sweep --json");
    assert_keeps(&document(&desk, "result.json")["points"], &serde_json::from_str::<Value>(&result).unwrap()["points"]);
    assert_has(&messages, &["Did 0 runs"]);
}

#[test]
fn a_half_finished_folder_gives_its_runs_and_is_left_as_it_was() {
    let desk = saved_work();
    let identity = desk.read("half-sweep/offpath-sweep.json");
    let (output, messages) = desk.ends_with(1, "sweep experiment.json --out half-sweep --json");
    let result: Value = serde_json::from_str(&output).unwrap();
    let old = first_samples(&document(&desk, "result.json"));
    assert_eq!(first_samples(&result), json!([[1, old[0][1]], [1, old[1][1]]]));
    assert_has(&result["warnings"].to_string(), &["Only 2 of 4 runs", "0.1.0", "may differ", "--rerun"]);
    assert_has(&messages, &["unfinished", "--rerun"]);
    assert_eq!(first_samples(&desk.json("merge half-sweep --partial")), first_samples(&result));
    desk.refuses("merge half-sweep", &["Missing 2 of 4", "offpath 0.1.0", "--rerun"]);
    desk.refuses("sweep experiment.json --out half-sweep --rerun --runs 3", &["runs is 2, not 3", "merge --partial"]);
    assert_eq!((desk.files_in("half-sweep/runs").len(), desk.read("half-sweep/offpath-sweep.json")), (2, identity));
}

#[test]
fn running_all_again_keeps_the_old_runs_even_with_many_shards_at_once() {
    let desk = saved_work();
    let old = desk.json("merge half-sweep --partial");
    let start = |index| {
        let mut command = desk.command(&format!("sweep experiment.json --out half-sweep --rerun --shard {index}/4"));
        command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
    };
    for shard in (1..=4).map(start).collect::<Vec<_>>() {
        let ended = shard.wait_with_output().unwrap();
        assert!(ended.status.success(), "{}", String::from_utf8_lossy(&ended.stderr));
    }
    assert_eq!(desk.json("merge half-sweep"), desk.json("sweep experiment.json"));
    assert_eq!(desk.json("merge half-sweep/offpath-0.1.0 --partial"), old);
    assert_has(&desk.ends_with(0, "sweep experiment.json --out half-sweep --rerun").1, &["4 of 4 runs already saved"]);
}

#[test]
fn the_runs_of_two_releases_are_not_mixed() {
    let desk = saved_work();
    desk.text("sweep experiment.json --out new --shard 2/2");
    desk.refuses("merge half-sweep new", &["0.1.0", RELEASE, "may differ"]);
    // Not even if a run's file is made to look as if it belonged.
    let mut run = document(&desk, "half-sweep/runs/000001.json");
    run["sweep"] = document(&desk, "new/runs/000003.json")["sweep"].take();
    desk.write("new/runs/000001.json", run.to_string());
    assert_has(&desk.ends_with(0, "sweep experiment.json --out new").1, &["000001.json is damaged", "Did 2 runs"]);
}

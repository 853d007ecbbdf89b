use crate::support::{Desk, assert_has, small_experiment};
use serde_json::{Value, json};
use std::process::Stdio;

fn saved_runs(desk: &Desk) -> Vec<String> {
    desk.files_in("study/runs").into_iter().filter(|name| name.ends_with(".json")).collect()
}

fn on_a_file(topology: &str) -> Desk {
    let mut experiment = small_experiment();
    experiment["scenario"]["topology"] = json!({ "kind": "file", "path": "net.txt" });
    let desk = Desk::with("e.json", &experiment);
    desk.write("net.txt", topology);
    desk
}

#[test]
fn merged_shards_are_the_whole_sweep_byte_for_byte() {
    let desk = Desk::with("e.json", &small_experiment());
    let whole = desk.text("sweep e.json --json");
    for index in 1..=5 {
        desk.text(&format!("sweep e.json --shard {index}/5 --out part{index}"));
    }
    assert!(desk.text("merge part4 part2 part5 part1 part3 part2 --json --out all.json") == whole);
    assert_eq!(serde_json::from_str::<Value>(&desk.read("all.json")).unwrap(), desk.json("sweep e.json"));

    // More shards than runs, all at once, in one folder.
    let start = |index| {
        let mut command = desk.command(&format!("sweep e.json --shard {index}/14 --out shared"));
        command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    };
    let shards: Vec<_> = (1..=14).map(start).collect();
    shards.into_iter().for_each(|mut shard| assert!(shard.wait().unwrap().success()));
    assert!(desk.text("merge shared --json") == whole);
    desk.text("merge shared --out .");
    assert!(["shared/result.json", "result.json"].iter().all(|file| desk.read(file) == desk.read("all.json")));
}

#[test]
fn merge_names_the_shards_that_are_missing_or_unfinished() {
    let desk = Desk::with("e.json", &small_experiment());
    assert_has(&desk.ends_with(0, "sweep e.json --shard 1/4 --out a").1, &["only shard 1/4"]);
    desk.text("sweep e.json --shard 3/4 --out b");
    desk.refuses("merge a b", &["6 of 12 runs", "shards 2/4, 4/4."]);
    std::fs::remove_file(desk.path("b/runs/000007.json")).unwrap();
    desk.refuses("merge a b", &["2/4, 3/4 (unfinished, 2 of 3 runs), 4/4."]);
    desk.refuses("merge a absent", &["absent", "no such folder"]);

    let partial = desk.json("merge a b --partial");
    let runs = partial["points"].as_array().unwrap().iter().map(|point| point["runs"].as_u64().unwrap());
    assert_eq!(runs.sum::<u64>(), 5);
    assert_has(&partial["warnings"].to_string(), &["Missing 7 of 12 runs"]);
    for shard in ["0/4", "5/4", "2", "1/0"] {
        assert_has(&desk.ends_with(2, &format!("sweep e.json --shard {shard}")).1, &["count from 1"]);
    }
}

#[test]
fn another_experiment_is_refused_by_merge_and_by_resume() {
    let desk = on_a_file("a b\nb c\n");
    desk.text("sweep e.json --shard 1/2 --out a");
    desk.text("sweep e.json --shard 2/2 --out b --set workload.alpha=1.1");
    desk.refuses("merge a b", &["another experiment", "scenario.workload.alpha is 1.1, not 0.8"]);
    desk.refuses("sweep e.json --out b", &["another experiment", "scenario.workload.alpha"]);

    desk.write("net.txt", "a b\na c\n");
    desk.text("sweep e.json --shard 2/2 --out c");
    desk.refuses("merge a c", &["another experiment", "net.txt"]);
    desk.refuses("sweep e.json --out a", &["another experiment", "net.txt"]);

    desk.write("c/offpath-sweep.json", r#"{"version": 2}"#);
    desk.refuses("merge c", &["offpath-sweep.json", "newer"]);
    desk.write("mine/result.json", "mine");
    desk.refuses("sweep e.json --out mine", &["result.json", "another folder"]);
    assert_eq!(desk.files_in("mine"), ["result.json"]);
}

#[test]
fn the_order_of_the_varied_paths_matters_but_spelling_does_not() {
    let desk = Desk::with("e.json", &small_experiment());
    desk.text("sweep e.json --out study");
    desk.write("spelled.json", small_experiment().to_string().replace("[5,20]", "[5.0, 2e1]"));
    assert_has(&desk.ends_with(0, "sweep spelled.json --out study --set workload.alpha=0.8").1, &["12 of 12"]);
    let mut reordered = small_experiment();
    reordered["vary"] = json!({ "cache.size.chunks": [5, 20], "strategy": ["shortest-path", "dfib"] });
    desk.write("reordered.json", reordered.to_string());
    desk.refuses("sweep reordered.json --out study", &["another order"]);
}

#[test]
fn a_killed_sweep_resumes_and_keeps_its_runs() {
    let desk = Desk::with("e.json", &small_experiment());
    let sweep = "sweep e.json --json --set workload.requests=1e5";
    let mut child = desk.command(&format!("{sweep} --out study --threads 1")).stdout(Stdio::null()).spawn().unwrap();
    while saved_runs(&desk).len() < 2 {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let saved = saved_runs(&desk);
    assert!(saved.len() < 12, "the kill came too late to test anything");
    let written_at = |name: &String| desk.path("study/runs").join(name).metadata().unwrap().modified().unwrap();
    let before: Vec<_> = saved.iter().map(written_at).collect();

    let (resumed, messages) = desk.ends_with(0, &format!("{sweep} --out study"));
    assert_has(&messages, &[&format!("{} of 12 runs already saved", saved.len())]);
    assert_eq!(saved.iter().map(written_at).collect::<Vec<_>>(), before);
    assert!(resumed == desk.text(sweep));
}

#[test]
fn damaged_stray_and_failed_runs_are_done_again() {
    let desk = on_a_file("a b\nb c\n");
    let whole = desk.text("sweep e.json --json");
    desk.text("sweep e.json --out other --set seed=99");
    std::fs::rename(desk.path("net.txt"), desk.path("away.txt")).unwrap();
    desk.refuses("sweep e.json --out study", &["net.txt", "cannot be read"]);
    std::fs::rename(desk.path("away.txt"), desk.path("net.txt")).unwrap();
    assert!(desk.text("sweep e.json --json --out study") == whole);

    desk.write("study/runs/000001.json", &desk.read("study/runs/000001.json")[..100]);
    desk.write("study/runs/000002.json", desk.read("other/runs/000002.json"));
    desk.write("study/runs/000003.json", desk.read("study/runs/000004.json"));
    let (resumed, messages) = desk.ends_with(0, "sweep e.json --json --out study");
    assert_has(&messages, &["000001.json is damaged", "9 of 12"]);
    assert!(resumed == whole);
}

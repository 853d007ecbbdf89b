use crate::support::{Desk, assert_has, small_experiment, small_scenario, three_nodes};
use serde_json::json;
use std::io::Read;
use std::process::Stdio;

#[test]
fn a_case_on_paper_as_json_table_and_csv() {
    // A miss of 22 ms and a hit of 2 ms, twice.
    let desk = Desk::with("s.json", &three_nodes(&[1, 1, 2, 2]));
    let metrics = &desk.json("run s.json")["metrics"];
    assert_eq!((metrics["hit_ratio"].as_f64(), metrics["mean_latency_ms"].as_f64()), (Some(0.5), Some(12.0)));

    let table = desk.text("run s.json");
    assert!(table.lines().any(|line| line.split_whitespace().eq(["hit_ratio", "0.5000"])), "{table}");

    let csv = desk.text("run s.json --csv");
    let [header, row] = csv.lines().collect::<Vec<_>>()[..] else { panic!("{csv}") };
    assert!(header.split(',').zip(row.split(',')).any(|cell| cell == ("mean_hops", "1.5")), "{csv}");
    assert_eq!(desk.text("run s.json --csv --table links").lines().count(), 3);
}

#[test]
fn set_gives_what_the_same_words_in_the_file_give() {
    let desk = Desk::with("s.json", &small_scenario());
    let mut edited = small_scenario();
    edited["strategy"] = json!({ "kind": "dfib", "extra_quota": -1 });
    edited["workload"]["alpha"] = json!(0.5);
    edited["consumers"] = json!({ "kind": "random", "count": 2 });
    desk.write("edited.json", edited.to_string());
    let settings = r#"--set strategy=dfib --set strategy.extra_quota=-1 --set workload.alpha=.5
        --set consumers={"kind":"random","count":2} --set workload.requests=1e3"#;
    assert_eq!(desk.json(&format!("run s.json {settings}")), desk.json("run edited.json"));
    assert_ne!(desk.json("run s.json")["metrics"], desk.json("run edited.json")["metrics"]);
}

#[test]
fn a_saved_report_runs_again_from_standard_input_and_from_utf_16() {
    let desk = Desk::with("s.json", &small_scenario());
    let report = desk.text("run s.json --json");
    assert_cmd::Command::from_std(desk.command("run - --json")).write_stdin(&*report).assert().stdout(report.clone());
    // As Windows PowerShell's `>` saves it.
    let saved = format!("\u{feff}{}", report.replace('\n', "\r\n"));
    desk.write("report.json", saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(desk.text("run report.json --json"), report);
}

#[test]
fn a_path_is_relative_to_the_scenario_and_a_flag_to_the_working_folder() {
    let desk = Desk::with("study/s.json", &json!({ "topology": { "kind": "file", "path": "net.txt" } }));
    desk.write("study/net.txt", "a b\nb c\n");
    desk.write("net.txt", "a b\n");
    desk.write("trace.txt", "x\ny\nx\n");
    assert_eq!(desk.json("run study/s.json --trace trace.txt")["topology"]["nodes"], 3);
    assert_eq!(desk.json("run study/s.json --trace trace.txt --topology net.txt")["topology"]["nodes"], 2);
}

#[test]
fn bad_input_gets_one_message_with_its_place() {
    let desk = Desk::with("e.json", &small_experiment());
    desk.write("cut.json", "{\n  \"seed\": ");
    desk.write("list.json", "[]");
    desk.refuses("run --set workload.alpah=1", &["workload.alpah", "\"alpha\""]);
    desk.refuses("run --set strategy=dfb", &["strategy", "\"dfib\""]);
    desk.refuses("run --set workload.alpha=-1", &["workload.alpha", "from 0"]);
    desk.refuses("run --set seed", &["PATH=VALUE"]);
    desk.refuses("run --set strategy={kind:dfib}", &["strategy", "not valid JSON"]);
    desk.refuses("run absent.json", &["absent.json", "cannot be read"]);
    desk.refuses("run .", &["folder"]);
    desk.refuses("run cut.json", &["cut.json", "2"]);
    desk.refuses("run list.json", &["list.json", "object"]);
    desk.refuses("run e.json", &["offpath sweep"]);
    desk.refuses("run --set version=2", &["version", "update"]);
    desk.refuses("run --log-requests absent/log.csv", &["absent/log.csv", "cannot be written"]);
    desk.refuses("run --log-cs cs.txt --log-period-s 0", &["--log-period-s"]);
    desk.refuses("run --set strategy=javascript", &["Node", "page"]);
    assert_has(&desk.ends_with(2, "run --jsno").1, &["--json"]);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let scenario = three_nodes(&[1]).to_string().replace("\"b\"", r#""\u001b[2J\nb""#);
    let desk = Desk::new();
    desk.write("s.json", scenario);
    let table = desk.text("run s.json --table nodes");
    assert!(!table.contains('\u{1b}') && table.lines().count() == 4, "{table:?}");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let desk = Desk::with("s.json", &small_scenario());
    // Both print more than a pipe holds.
    let long_report = "run s.json --json --set topology.rows=30 --set topology.columns=30";
    let long_log = "run s.json --log-requests - --set workload.requests=1e9";
    for (arguments, code) in [(long_report, 0), (long_log, 141)] {
        let mut child = desk.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let ended = child.wait_with_output().unwrap();
        assert_eq!((ended.status.code(), String::from_utf8_lossy(&ended.stderr)), (Some(code), "".into()));
    }
}

#[test]
fn an_old_file_outlives_a_run_that_fails_or_is_killed() {
    let desk = Desk::with("s.json", &small_scenario());
    desk.write("log.csv", "old");
    desk.refuses("run s.json --log-requests log.csv --log-cs absent/cs.txt", &["cs.txt"]);
    desk.refuses("run s.json --log-requests ./s.json", &["also an input"]);
    desk.refuses("run s.json --log-requests log.csv --log-cs ./log.csv", &["two outputs"]);
    assert_eq!(desk.files_in(""), ["log.csv", "s.json"]);

    let mut child = desk.command("run s.json --log-requests log.csv --set workload.requests=1e9").spawn().unwrap();
    let is_writing = || desk.files_in("").iter().any(|name| desk.path(name).metadata().unwrap().len() > 10_000);
    while !is_writing() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(desk.read("log.csv"), "old");
}

#[test]
fn a_map_in_place_of_the_scenario_is_told_where_it_goes() {
    let desk = Desk::new();
    desk.write("net.gml", "graph [ node [ id 0 ] ]");
    desk.refuses("run net.gml", &["net.gml", "--topology", "--trace"]);
}

#[test]
fn a_run_that_would_outlast_the_clock_is_refused_before_it_starts() {
    // 10^10 requests at one a second take 317 years, and hours to simulate.
    Desk::new().refuses("run --set workload.rate=1 --set workload.requests=1e10", &["workload:", "146"]);
}

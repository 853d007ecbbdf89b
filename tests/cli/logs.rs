use crate::support::{Desk, assert_close, small_scenario, three_nodes};
use serde_json::{Value, json};
use std::collections::{HashMap, HashSet};

type Row = HashMap<String, String>;

fn rows(text: &str, delimiter: u8) -> Vec<Row> {
    let text = text.replacen("\t\n", "\n", 1);
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect()
}

/// The sum of a column over the rows that have all of `cells`.
fn total(rows: &[Row], column: &str, cells: &[(&str, &str)]) -> f64 {
    let matching = rows.iter().filter(|row| cells.iter().all(|&(name, value)| row[name] == value));
    matching.map(|row| row[column].parse::<f64>().unwrap()).sum()
}

/// Times out after 2 x 22 + 1 ms, then after twice that. The far link fails under the first Data, at 15 ms.
fn with_a_failure(recovery_s: f64) -> Value {
    let mut scenario = three_nodes(&[1]);
    scenario["forwarding"] = json!({ "max_tries": 2 });
    scenario["links"] = json!({ "reroute_delay_ms": 1000 });
    scenario["events"] = json!([
        { "kind": "link-down", "at_s": 0.015, "a": "b", "b": "c" },
        { "kind": "link-up", "at_s": recovery_s, "a": "b", "b": "c" },
    ]);
    scenario
}

#[test]
fn the_request_log_on_paper() {
    let log = |scenario: &Value| Desk::with("s.json", scenario).text("run s.json --log-requests -");
    let header = "time_s,consumer,content,chunk,served_by,hops,latency_ms,tries,outcome,request";
    let mut warmed = three_nodes(&[1, 1, 2]);
    warmed["workload"]["warmup_requests"] = json!(1);
    assert_eq!(log(&warmed), format!("{header}\n0.022,a,1,0,b,1,2,1,on-path,2\n0.024,a,2,0,c,2,22,1,producer,3\n"));
    assert_eq!(log(&with_a_failure(0.03)), format!("{header}\n0,a,1,0,c,2,67,2,producer,1\n"));
    assert_eq!(log(&with_a_failure(9.0)), format!("{header}\n0,a,1,0,,,,2,failed,1\n"));
}

#[test]
fn app_delay_on_paper() {
    assert_eq!(
        Desk::with("s.json", &with_a_failure(0.03)).text("run s.json --log-app-delay -"),
        "Time\tNode\tAppId\tSeqNo\tType\tDelayS\tDelayUS\tRetxCount\tHopCount\n\
         0.067\ta\t0\t1\tLastDelay\t0.022\t22000\t1\t2\n\
         0.067\ta\t0\t1\tFullDelay\t0.067\t67000\t2\t2\n"
    );
}

#[test]
fn cache_counts_on_paper() {
    // b misses at 1 ms and hits at 23 and 25 ms.
    let log = Desk::with("s.json", &three_nodes(&[1, 1, 1])).text("run s.json --log-cs - --log-period-s 0.01");
    assert!(log.starts_with("Time\tNode\tType\tPackets\t\n0.01\ta\tCacheHits\t0\n0.01\ta\tCacheMisses\t0\n"), "{log}");
    let at_b: Vec<_> = log.lines().filter_map(|line| line.split_once("\tb\tCache")).collect();
    let expected = [("0.01", 0, 1), ("0.02", 0, 0), ("0.03", 2, 0)]
        .map(|(time, hits, misses)| [(time, format!("Hits\t{hits}")), (time, format!("Misses\t{misses}"))]);
    assert!(at_b.iter().map(|&(time, row)| (time, row.to_owned())).eq(expected.concat()), "{log}");
}

#[test]
fn face_counts_on_paper() {
    let desk = Desk::with("s.json", &with_a_failure(0.03));
    let log = desk.text("run s.json --log-l3-rate -");
    assert!(log.starts_with("Time\tNode\tFaceId\tFaceDescr\tType\tPackets\tKilobytes\tPacketRaw\tKilobytesRaw\n"));
    assert!(log.lines().all(|line| line.split_whitespace().count() == 9));
    let all = rows(&log, b'\t');
    let counts = |node: &str, face: &str| -> Vec<u32> {
        let of_face = all.iter().filter(|row| row["Node"] == node && row["FaceId"] == face);
        of_face.map(|row| row["PacketRaw"].parse().unwrap()).collect()
    };
    // In and out: Interests, Data and Nacks. Then in: satisfied and timed out; and out: the same.
    let (downstream, upstream) = ([2, 0, 0, 1, 0, 0, 1, 1, 0, 0], [0, 2, 1, 0, 0, 0, 0, 0, 1, 1]);
    assert_eq!([counts("a", "258"), counts("a", "257")], [downstream, upstream]);
    assert_eq!([counts("b", "257"), counts("b", "258")], [downstream, upstream]);
    assert_eq!(
        [counts("c", "257"), counts("c", "258")],
        [[2, 0, 0, 2, 0, 0, 2, 0, 0, 0], [0, 2, 2, 0, 0, 0, 0, 0, 2, 0]]
    );
    assert_eq!(["a", "b", "c"].map(|node| counts(node, "-1")), [[1, 1], [1, 1], [2, 0]]);

    // c sends 1 kB at 11 and at 56 ms, which is 50 a second in the first and third periods of 20 ms.
    let log = desk.text("run s.json --log-l3-rate - --log-period-s 0.02");
    let sent: Vec<_> =
        log.lines().filter_map(|line| line.split_once("\tc\t257\tnetdev://[00:00:00:00:00:04]\tOutData\t")).collect();
    assert_eq!(
        sent,
        [("0.02", "40\t40\t1\t1"), ("0.04", "8\t8\t0\t0"), ("0.06", "41.6\t41.6\t1\t1"), ("0.08", "8.32\t8.32\t0\t0")]
    );
}

#[test]
fn under_load_the_logs_add_up_to_the_report_and_leave_it_unchanged() {
    let desk = Desk::with("s.json", &small_scenario());
    let run = "run s.json --set strategy=dfib --set catalog.chunks=3 --set forwarding.window=2 --set links.loss=0.02 \
               --set forwarding.max_tries=2 --set workload.rate=2000 --set workload.warmup_requests=0";
    let report = desk.json(&format!("{run} --log-requests r --log-app-delay a --log-cs c --log-l3-rate l"));
    assert_eq!(report, desk.json(run));
    let metrics = &report["metrics"];
    let satisfied = metrics["satisfied"].as_f64().unwrap();

    let requests = rows(&desk.read("r"), b',');
    let count = |outcome: &str| requests.iter().filter(|row| row["outcome"] == outcome).count() as f64;
    assert_eq!(requests.len(), 3000);
    assert!(requests.iter().map(|row| row["time_s"].parse::<f64>().unwrap()).is_sorted());
    assert!(count("failed") > 0.0 && count("off-path") > 0.0);
    assert_close(&metrics["failed"], count("failed"));
    assert_close(&metrics["off_path_hit_ratio"], count("off-path") / satisfied);
    assert_close(&metrics["hit_ratio"], 1.0 - count("producer") / satisfied);

    let [delays, caches, faces] = ["a", "c", "l"].map(|file| rows(&desk.read(file), b'\t'));
    assert_close(&metrics["mean_latency_ms"], total(&delays, "DelayUS", &[("Type", "FullDelay")]) / 1e3 / satisfied);
    for node in report["nodes"].as_array().unwrap() {
        let at_node = ("Node", node["name"].as_str().unwrap());
        assert_close(&node["lookups"], total(&caches, "Packets", &[at_node]));
        assert_close(&node["hits"], total(&caches, "Packets", &[at_node, ("Type", "CacheHits")]));
    }
    let to_applications = |kind| total(&faces, "PacketRaw", &[("Type", kind), ("FaceDescr", "appFace://")]);
    let on_links = |kind| total(&faces, "PacketRaw", &[("Type", kind)]) - to_applications(kind);
    // As in ndnSIM, one Data answers all of an application's requests that wait for its name.
    let delivery = |row: &Row| {
        let [start_s, latency_ms] = ["time_s", "latency_ms"].map(|column| row[column].parse::<f64>().unwrap());
        let end_ns = (start_s * 1e9 + latency_ms * 1e6).round() as u64;
        let without_waiting = (latency_ms == 0.0).then(|| row["request"].clone());
        (["consumer", "content", "chunk"].map(|column| row[column].clone()), end_ns, without_waiting)
    };
    let deliveries: HashSet<_> = requests.iter().filter(|row| row["outcome"] != "failed").map(delivery).collect();
    assert_eq!(to_applications("OutData"), deliveries.len() as f64);
    assert_close(&metrics["data_hops"], on_links("OutData") / satisfied);
    assert_close(&metrics["interest_hops"], on_links("OutInterests") / satisfied);
}

#[test]
fn awkward_names_stay_one_cell_and_start_no_formula() {
    let scenario = three_nodes(&[1]).to_string().replace("\"a\"", "\"=x, y\"").replace("\"c\"", "\"_=x,_y\"");
    let desk = Desk::new();
    desk.write("s.json", scenario);
    assert_eq!(rows(&desk.text("run s.json --log-requests -"), b',')[0]["consumer"], "'=x, y");
    let caches = rows(&desk.text("run s.json --log-cs -"), b'\t');
    assert!(caches.iter().step_by(2).map(|row| &row["Node"]).eq(["_=x,_y_", "b", "_=x,_y"]));
}

#[test]
fn a_period_that_would_fill_the_disk_is_refused() {
    let desk = Desk::with("s.json", &small_scenario());
    desk.refuses("run s.json --set workload.rate=0.001 --log-cs cs.txt --log-period-s 1e-6", &["longer period"]);
    assert_eq!(desk.files_in(""), ["s.json"]);
}

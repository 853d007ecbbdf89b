//! Two AIMD downloads through one bottleneck, measured from 30 to 80 s.

use super::*;

const SECONDS: std::ops::Range<f64> = 30.0..80.0;
const PAYLOAD_BITS: f64 = 8.0 * 1024.0;

/// Each consumer's goodput, the share of chunks that were asked for again, and the mean latency.
fn measure(scenario: &Value) -> [f64; 5] {
    let log = request_log(scenario);
    let value = |row: &std::collections::HashMap<String, String>, key: &str| row[key].parse::<f64>().unwrap();
    let arrived = |row: &&_| SECONDS.contains(&(value(row, "time_s") + value(row, "latency_ms") / 1e3));
    let rows: Vec<_> = log.iter().filter(arrived).collect();
    let mbps = |consumer: &str| {
        let chunks = rows.iter().filter(|row| row["consumer"] == consumer).count();
        chunks as f64 * PAYLOAD_BITS / 1e6 / (SECONDS.end - SECONDS.start)
    };
    let retried = rows.iter().filter(|row| row["tries"] != "1").count() as f64;
    let latency: f64 = rows.iter().map(|row| value(row, "latency_ms")).sum();
    [mbps("c1"), mbps("c2"), mbps("c1") + mbps("c2"), retried / rows.len() as f64, latency / rows.len() as f64]
}

/// Returns the last run's report.
fn assert_shares_alike(name: &str, queue_packets: u32) -> Value {
    let (scenario, theirs) = case(name);
    let bottleneck = json!({"a": "r1", "b": "r2", "bandwidth_mbps": 10, "queue_packets": queue_packets});
    let starting_at = |start_s: f64| {
        let changes = json!({
            "catalog": {"contents": 2, "chunks": 65_000},
            "workload": {"kind": "list", "items": [["c1", 1], ["c2", 2]], "times_s": [0, start_s]},
            "forwarding": {"congestion": "aimd"},
            "links": {"bandwidth_mbps": 100, "queue_packets": 1000, "changes": [bottleneck]},
        });
        with(&scenario, changes)
    };
    let runs = [0.1, 0.3, 0.5, 0.7, 0.9].map(|start_s| measure(&starting_at(start_s)));
    let keys = ["goodput_c1_mbps", "goodput_c2_mbps", "goodput_mbps", "retransmitted_share", "mean_latency_ms"];
    for (index, key) in keys.into_iter().enumerate() {
        assert_same_mean(key, &runs.map(|figures| figures[index]), &theirs[key], 5.0);
    }
    run(&starting_at(0.9))
}

#[test]
fn equal_round_trips_share_a_short_queue_by_losses() {
    let report = assert_shares_alike("aimd-dumbbell-drop-tail", 30);
    assert_eq!(report["metrics"]["congestion_marks"], 0);
    assert_eq!(report["series"]["window"].as_array().unwrap().len(), 2);
}

#[test]
fn unequal_round_trips_share_a_long_queue_by_marks() {
    assert!(metric(&assert_shares_alike("aimd-dumbbell-marks-unequal", 200), "congestion_marks") > 60.0);
}

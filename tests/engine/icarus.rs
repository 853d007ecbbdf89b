//! Every case in `tests/reference`.

use crate::support::*;
use serde_json::{Value, json};

fn cases(exact: bool) -> Vec<(String, Value)> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reference")).unwrap();
    let paths = files.map(|file| file.unwrap().path()).filter(|path| path.extension().is_some_and(|it| it == "json"));
    let named =
        paths.map(|path| (path.file_name().unwrap().to_string_lossy().into_owned(), std::fs::read(path).unwrap()));
    let wanted = named.filter(|(name, _)| name.starts_with("exact-") == exact);
    wanted.map(|(name, bytes)| (name, serde_json::from_slice(&bytes).unwrap())).collect()
}

#[test]
fn exact_cases_agree_request_by_request() {
    let cases = cases(true);
    assert_eq!(cases.len(), 5);
    for (name, case) in cases {
        let (report, expected) = (run(&case["scenario"]), &case["expected"]);
        assert_eq!(json!(column(&case["scenario"], "served_by")), expected["served_by"], "{name}");
        assert_near(
            metric(&report, "hit_ratio") * metric(&report, "requests"),
            expected["hits"].as_f64().unwrap(),
            1e-6,
        );
        for key in ["mean_latency_ms", "mean_hops"] {
            assert_near(metric(&report, key), expected[key].as_f64().unwrap(), 1e-6);
        }
    }
}

#[test]
fn statistical_cases_agree_over_five_seeds() {
    let cases = cases(false);
    assert_eq!(cases.len(), 24);
    for (name, case) in cases {
        let reports: Vec<Value> = (1..=5).map(|seed| run(&with(&case["scenario"], json!({"seed": seed})))).collect();
        for (key, expected) in case["expected"].as_object().unwrap() {
            let mean = reports.iter().map(|report| metric(report, key)).sum::<f64>() / 5.0;
            let distance = (mean - expected["mean"].as_f64().unwrap()).abs();
            assert!(distance <= expected["tolerance"].as_f64().unwrap(), "{name}: {key} is {mean}, not {expected}");
        }
    }
}

//! Whole runs against a separate, plain simulation of the same reading of each paper.

use crate::support::*;
use offpath::{Folder, Scenario};
use serde_json::json;

#[test]
fn dfib_about_doubles_the_hit_ratio_on_its_paper_s_map() {
    let Some(shared) = std::env::var_os("OFFPATH_SHARED") else {
        return eprintln!("skipped: OFFPATH_SHARED does not name a folder with the papers' maps");
    };
    let measure = |strategy: &serde_json::Value, producer_delay_ms: f64, name| {
        let scenario = json!({
            "topology": {"kind": "file", "path": "maps/4755.pop.cch"},
            "consumers": {"kind": "degree", "max": 2},
            "producers": {"kind": "attached", "links": 2, "delay_ms": producer_delay_ms},
            "workload": {"alpha": 0.7, "warmup_requests": 360_000, "requests": 360_000},
            "strategy": strategy,
        });
        metric(offpath::run(&Scenario::from_value(scenario).unwrap(), &Folder::new(&shared)).unwrap().as_value(), name)
    };
    let plain = measure(&json!("shortest-path"), 1.0, "hit_ratio");
    assert_near(plain, 0.120, 0.01);
    // Every link takes 1 ms, so a copy and the producer often answer at the same instant. The probe left first and
    // wins, unless the producer is a microsecond nearer. The second opinion lies halfway between the two.
    for (faces, second_opinion) in [("all", 0.287), ("one", 0.278)] {
        let strategy = json!({"kind": "dfib", "faces": faces});
        let [copy_wins, producer_wins] = [1.0, 0.999].map(|delay_ms| measure(&strategy, delay_ms, "hit_ratio"));
        assert!(producer_wins > 1.9 * plain);
        assert_near((copy_wins + producer_wins) / 2.0, second_opinion, 0.01);
    }
    for (quota, second_opinion, tolerance) in [(3, 0.997, 0.003), (0, 0.937, 0.015)] {
        let strategy = json!({"kind": "dfib", "extra_quota": quota});
        assert_near(measure(&strategy, 1.0, "first_try_ratio"), second_opinion, tolerance);
    }
}

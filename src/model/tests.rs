use crate::MemoryFiles;
use crate::network::is_local;
use crate::theory::nrs::{Model, Parameters};
use crate::workload::Popularity;
use serde_json::{Value, json};

fn solve(name: &str, parameters: Value) -> Value {
    super::evaluate(name, parameters, &MemoryFiles::default()).unwrap()
}

#[track_caller]
fn assert_near(found: &Value, expected: f64, tolerance: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= tolerance, "{found}, not {expected}");
}

#[test]
fn che_is_exact_for_even_demand_and_at_the_extremes() {
    let even = solve("che", json!({"contents": 4e9, "cache_size": 1e9, "alpha": 0, "rate": 1e9}));
    assert_near(&even["hit_ratio"], 0.25, 1e-9);
    assert_near(&even["characteristic_time_s"], -4.0 * 0.75_f64.ln(), 1e-9);
    assert_eq!(solve("che", json!({"cache_size": 0}))["hit_ratio"], 0.0);
    let roomy = solve("che", json!({"contents": 7, "cache_size": 7}));
    assert_eq!((&roomy["hit_ratio"], &roomy["characteristic_time_s"]), (&json!(1.0), &Value::Null));
}

#[test]
fn che_by_bands_agrees_with_a_sum_over_every_content() {
    let weights: Vec<f64> = (1..=20_000).map(|rank| (f64::from(rank) + 5.0).powf(-0.9)).collect();
    let held = |weight: &f64| 1.0 - (-weight * 1000.0).exp();
    let size: f64 = weights.iter().map(held).sum();
    let hit_ratio = weights.iter().map(|weight| weight * held(weight)).sum::<f64>() / weights.iter().sum::<f64>();
    let result = solve("che", json!({"contents": 20_000, "cache_size": size, "alpha": 0.9, "q": 5}));
    assert_near(&result["hit_ratio"], hit_ratio, 1e-4);
}

/// A triangle with two equally popular contents, each held half of the time and asked for once a second.
fn triangle(form: &str) -> Value {
    solve(
        "nrs",
        json!({
            "topology": {"kind": "ring", "nodes": 3}, "contents": 2, "alpha": 0, "rate": 2, "cache_fraction": 1.5,
            "local_share": 0, "omega": 1, "content_bits": 100, "redundancy": 1, "cache_cost": 0.5,
            "false_negative": 0.1, "false_positive": 0.2, "form": form,
        }),
    )
}

#[test]
fn both_forms_give_the_costs_worked_out_on_paper() {
    // P = γ = 3/4, p11 = 0.3375, p01 = 0.025, a flood finds 0.28125 and sends 2 copies, and 0.21875 go outside.
    let (request_bits, update_bits) = (6_f64.log2(), 6_f64.log2() + 1.0);
    let updates = 0.5 * (2.0 - 0.05 / 0.15 - 0.1 / 0.2) * update_bits * 2.0;
    for (form, flood, outside) in [("paper", 2.0, 6.625), ("corrected", 1.0, 1.625)] {
        let flooded = request_bits * (0.25 + flood + 2.1875) + 100.0 * (0.25 + 0.5625 + 2.1875);
        let indexed = request_bits * (0.25 + 0.3625 + outside) + 100.0 * (0.25 + 0.3375 + outside) + updates;
        let result = triangle(form);
        assert_near(&result["index"]["cost_without"], 2.0 * flooded, 1e-6);
        assert_near(&result["contents"][0]["external_gain"], flooded - indexed, 1e-6);
        assert_eq!(result["index"]["external"], if indexed < flooded { 2 } else { 0 });
    }
}

#[test]
fn the_best_index_is_the_best_of_all_subsets() {
    let result = solve("nrs", json!({"contents": 12, "omega": 0.34, "cache_fraction": 2, "local_share": 0.5}));
    let gain = |row: &Value| row[if row["local_contents"] == 1 { "local_gain" } else { "external_gain" }].as_f64();
    let gains: Vec<f64> = result["contents"].as_array().unwrap().iter().filter_map(gain).collect();
    let total = |subset: u32| (0..12).filter(|rank| subset >> rank & 1 == 1).map(|rank| gains[rank]).sum::<f64>();
    let best = (0..1 << 12).filter(|subset: &u32| subset.count_ones() <= 4).map(total).fold(0.0, f64::max);
    assert!(best > 0.0);
    assert_near(&result["index"]["cost_with"], result["index"]["cost_without"].as_f64().unwrap() - best, 1e-3);
}

#[test]
fn the_strategy_s_index_holds_its_share_of_any_catalog_and_prefers_popular_external_contents() {
    for (contents, omega, tolerance) in
        [(100, 0.29, 0.0), (40_000, 0.3, 0.0), (40_000, 1.0, 0.0), (100_000_000, 0.1, 0.01)]
    {
        let external = |rank| !is_local(1, rank, contents, 0.3);
        let index = Model {
            neighbourhoods: &[0.0, 3.0, 12.0, 30.0, 60.0, 80.0],
            cache_size: f64::from(contents) / 800.0,
            popularity: &Popularity::new(contents, 0.8, 0.0),
            contents,
            rate: 10.0,
            parameters: Parameters { omega, ..Parameters::default() },
        }
        .index(&external);
        let stride = (contents as usize / 100_000).max(1);
        let held: Vec<u32> =
            (1..=contents).step_by(stride).filter(|&rank| index.update_share(rank, external(rank)).is_some()).collect();
        let expected = (f64::from(contents) * omega).round();
        assert!(((held.len() * stride) as f64 / expected - 1.0).abs() <= tolerance, "{} of {contents}", held.len());
        let last = |origin: bool| held.iter().rfind(|&&rank| external(rank) == origin);
        assert!(omega == 1.0 || last(true) > last(false));
    }
}

#[test]
fn the_local_share_holds_overall_and_is_half_as_high_again_at_the_head() {
    let share = |ranks: u32, local_share| {
        (1..=ranks).filter(|&rank| is_local(7, rank, 1_000_000, local_share)).count() as f64 / f64::from(ranks)
    };
    for local_share in [0.3, 0.9] {
        assert!((share(1_000_000, local_share) - local_share).abs() < 0.002);
    }
    assert!((share(11_000, 0.3) - 0.4475).abs() < 0.015);
    assert_eq!((share(20_000, 0.0), share(20_000, 1.0)), (0.0, 1.0));
}

#[test]
fn extreme_parameters_give_finite_costs() {
    for parameters in [
        json!({"topology": {"kind": "path", "nodes": 1}, "contents": 1}),
        json!({"cache_fraction": 0, "scope": 0, "omega": 0}),
        json!({"cache_fraction": 1e6, "false_negative": 1, "false_positive": 1}),
        json!({"contents": 4e9, "alpha": 10, "omega": 1, "false_negative": 0, "false_positive": 0}),
    ] {
        let result = solve("nrs", parameters.clone());
        assert!(result["index"].as_object().unwrap().values().all(Value::is_number), "{parameters}");
    }
}

#[test]
fn bad_parameters_are_refused_with_their_place() {
    for (name, parameters, place) in [
        ("nrs", json!({"omega": 2}), "omega"),
        ("nrs", json!({"topology": {"kind": "isp", "links": 3}}), "topology.links"),
        ("che", json!({"cache_size": -1}), "cache_size"),
        ("che", json!({"version": 2}), "version"),
        ("chee", json!({}), "model"),
    ] {
        assert_eq!(super::evaluate(name, parameters, &MemoryFiles::default()).unwrap_err().place(), place);
    }
}

/// The expected figures come from a separate program, written from the same reading of the paper.
#[cfg(not(target_arch = "wasm32"))]
#[test]
fn the_rocketfuel_maps_give_the_figures_of_a_second_implementation() {
    let Some(shared) = std::env::var_os("OFFPATH_SHARED") else {
        return eprintln!("skipped: OFFPATH_SHARED is not set");
    };
    let maps = crate::Folder::new(std::path::Path::new(&shared).join("maps"));
    let on = |map: u32, mut parameters: Value| {
        parameters["topology"] = json!({"kind": "file", "path": format!("{map}.latencies.intra")});
        parameters["omega"] = 1.into();
        super::evaluate("nrs", parameters, &maps).unwrap()
    };
    let [hot, popular, all] = [0, 2, 8];
    for (map, path_length, discovery_cut, discovery_share) in
        [(3967, 4.08, 0.877, 0.16), (1755, 4.53, 0.852, 0.16), (3257, 4.20, 0.930, 0.28), (1239, 3.97, 0.968, 0.44)]
    {
        let result = on(map, json!({}));
        assert_near(&result["network"]["mean_path_length"], path_length, 0.005);
        assert_near(&result["by_class"][all]["discovery_cut"], discovery_cut, 0.0005);
        assert_near(&result["by_class"][hot]["cost_cut"], 0.03, 0.005);
        assert_near(&result["by_class"][hot + 1]["cost_cut"], 0.27, 0.015);
        assert_near(
            &on(map, json!({"content_bits": 1e5}))["by_class"][all + 1]["discovery_share"],
            discovery_share,
            0.005,
        );
    }
    for (redundancy, local, external) in [(0, 0.062, 0.10), (1, 0.193, 0.22)] {
        let result = on(1755, json!({"cache_fraction": 0.1, "inter_as_cost": 5, "redundancy": redundancy}));
        assert_near(&result["by_class"][popular]["cost_cut"], local, 0.0005);
        assert_near(&result["by_class"][popular + 1]["cost_cut"], external, 0.005);
    }
}

use crate::support::{Desk, assert_close, assert_has, three_nodes};
use serde_json::json;

#[test]
fn list_names_every_strategy_of_the_schema_with_its_parameters() {
    let desk = Desk::new();
    let (schema, list) = (desk.json("schema"), desk.text("list"));
    let names = schema["properties"]["strategy"]["oneOf"].as_array().unwrap().last().unwrap()["enum"].clone();
    let listed = desk.json("list strategy")["strategy"].clone();
    assert_eq!(json!(listed.as_array().unwrap().iter().map(|kind| &kind["kind"]).collect::<Vec<_>>()), names);
    assert_has(&list, &["\ncache.replacement\n", "\n  dfib\n", "alpha = 0.8  (0 to 10)"]);
    assert!(!desk.text("list dfib").contains("zipf"));
    desk.refuses("list dfb", &["\"dfib\""]);
    let experiment = desk.json("schema --experiment");
    assert_eq!(experiment["properties"]["scenario"]["properties"], schema["properties"]);
}

#[test]
fn inspect_counts_a_topology_and_a_trace() {
    let desk = Desk::new();
    desk.write("net.txt", "a b\nb c\nb a\nx y\n");
    let network = desk.json("inspect net.txt");
    let counts = ["nodes", "links", "largest_component_nodes", "largest_component_links"].map(|key| &network[key]);
    assert_eq!(json!(counts), json!([5, 3, 3, 2]));
    assert_has(&desk.text("inspect net.txt"), &["format", "note: "]);

    desk.write("trace.csv", "time,client,url\n1,ann,/a\n2,ann,/b\n3,bo,/c\n4,bo,/a\n");
    for (column, distinct) in [("url", 3), ("3", 3), ("client", 2)] {
        let trace = desk.json(&format!("inspect trace.csv --content-column {column}"));
        assert_eq!(json!([trace["requests"], trace["distinct_contents"]]), json!([4, distinct]));
    }
    desk.refuses("inspect trace.csv --content-column uri", &["uri", "url"]);
    desk.refuses("inspect absent.gml", &["absent.gml"]);
}

#[test]
fn an_exported_network_reads_back_with_its_delays() {
    let desk = Desk::with("s.json", &three_nodes(&[1]));
    for format in ["graphml", "ndnsim"] {
        desk.text(&format!("export s.json --format {format} --out net"));
        assert_eq!(desk.read("net"), desk.text(&format!("export s.json --format {format}")));
        assert_close(&desk.json("run s.json --topology net")["metrics"]["mean_latency_ms"], 22.0);
    }
    desk.refuses("export --topology net --out net", &["also an input"]);
}

#[test]
fn a_model_takes_flags_settings_or_a_file() {
    let desk = Desk::with("che.json", &json!({ "contents": 1000, "cache_size": 1, "alpha": 0 }));
    // With equally popular contents, the hit ratio is the share of them that fits.
    for arguments in ["--contents 1e3 --cache-size 250 --alpha 0", "che.json --set cache_size=250"] {
        assert_close(&desk.json(&format!("model che {arguments}"))["hit_ratio"], 0.25);
    }
    assert_has(&desk.text("model che che.json --csv --table by_popularity"), &["first,last,"]);
    desk.refuses("model che --alpha -1", &["alpha", "from 0"]);
    desk.refuses("model che --table popularity", &["by_popularity"]);

    desk.write("net.txt", "a b\nb c\nc d\n");
    assert_eq!(desk.json("model nrs --topology net.txt")["network"]["nodes"], 4);
    assert_eq!(desk.json("model nrs --topology abilene")["network"]["nodes"], 11);
    assert_has(&desk.text("model nrs"), &["index.saving", "by_class", "--table contents"]);
}

#[test]
fn reproduce_tells_what_cannot_be_tested_from_what_is_ours() {
    let text = Desk::new().text("reproduce inform --figure toy-case");
    assert_has(
        &text,
        &["CANNOT BE TESTED: Converged Q", "OURS, WITH NO VERDICT: Q value", "60 ms away: measured 60 ms"],
    );
}

#[test]
fn reproduce_resumes_a_tuning_from_its_saved_runs() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("maps")).unwrap();
    desk.write("maps/1755.latencies.intra", "a b 1\nb c 1\n");
    desk.write(
        "maps/Geant2012.graphml",
        r#"<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>"#,
    );
    let command = "reproduce head-to-head --figure large-caches --maps maps --out saved";
    let figure = || desk.json(command)["figures"][0].take();
    let first = figure();
    let tunings: Vec<String> = desk.files_in("saved").into_iter().filter(|it| it.starts_with("tuning-")).collect();
    assert_eq!((tunings.len(), first["tables"].as_array().unwrap().len()), (2, 2));

    // A tuning's first run is its limit. A damaged one is done again, and a whole one is believed.
    let [damaged, edited] = [0, 1].map(|index| format!("saved/{}/000001.json", tunings[index]));
    let mut limit: serde_json::Value = serde_json::from_str(&desk.read(&edited)).unwrap();
    desk.write(&damaged, "{");
    assert_eq!(figure(), first);
    limit["outcome"]["bound_ms"] = 0.25.into();
    desk.write(&edited, limit.to_string());
    assert_has(&figure()["tables"].to_string(), &["the bound is 0.25 ms"]);
}

#[test]
fn reproduce_prints_each_claim_in_every_form() {
    let desk = Desk::new();
    let command = "reproduce nrs --figure gain";
    let claims = desk.json(command)["claims"].as_array().unwrap().clone();
    let (text, markdown) = (desk.text(command), desk.text(&format!("{command} --markdown")));
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(!claims.is_empty());
    for claim in claims {
        let [paper, words, published, measured, verdict] =
            ["paper", "claim", "published", "measured", "verdict"].map(|field| claim[field].as_str().unwrap());
        assert_eq!(paper, "nrs");
        assert_has(&text, &[&format!("{}: {words}", verdict.to_uppercase()), published, measured]);
        assert_has(&markdown, &[measured]);
    }
    assert_has(
        &text,
        &["(Section 5.1, Figure 3a)", "local, rank 1 to 10: published lower", "Content indexing: 1 reproduced"],
    );
    desk.refuses("reproduce dfb", &["\"dfib\""]);
    desk.refuses("reproduce --maps absent", &["absent", "folder"]);
}

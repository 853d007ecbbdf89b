//! The fields of a result, from which `schema.json` and the TypeScript types are made. Results are built as JSON, so
//! that their series are never copied; the tests here hold them to these types.

use super::Experiment;
use super::bounds::Bound;
use crate::notice::Notice;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

/// What an experiment measured. One that release 0.1.0 saved lacks the fields that are not required.
#[derive(Serialize, Deserialize, JsonSchema)]
struct ExperimentResult {
    /// The version of this format.
    version: u32,
    /// The version of offpath that made the runs.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "String")]
    release: Option<String>,
    /// With every default filled in.
    experiment: Map<String, Value>,
    points: Vec<Point>,
    failures: Vec<Failure>,
    /// The text of each notice.
    warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Vec<Notice>")]
    notices: Option<Vec<Notice>>,
}

/// One combination of an experiment's values.
#[derive(Serialize, Deserialize, JsonSchema)]
struct Point {
    values: Map<String, Value>,
    /// How many of its runs have succeeded.
    runs: u32,
    metrics: BTreeMap<String, Estimate>,
    /// The index of the point that it is compared with.
    baseline: Option<u32>,
    /// This point less its baseline, seed by seed.
    differences: Option<BTreeMap<String, Estimate>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    seeds: Vec<u64>,
    /// Each metric's value for each seed.
    samples: BTreeMap<String, Vec<Option<f64>>>,
    /// Null unless the experiment asks for limits.
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<Bound>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    classes: Vec<Class>,
    /// A report's series, averaged row by row.
    series: Map<String, Value>,
}

/// A mean over runs, and the half-width of its 95% interval, which takes two runs.
#[derive(Serialize, Deserialize, JsonSchema)]
struct Estimate {
    mean: Option<f64>,
    ci95: Option<f64>,
}

/// One class of demand.
#[derive(Serialize, Deserialize, JsonSchema)]
struct Class {
    name: String,
    metrics: BTreeMap<String, Estimate>,
}

/// Why a run has failed.
#[derive(Serialize, Deserialize, JsonSchema)]
struct Failure {
    point: u32,
    seed: u64,
    error: String,
}

/// The document as the types see it: a field that they lack is lost.
fn through_the_types(result: &Value) -> Value {
    json!(ExperimentResult::deserialize(result).unwrap())
}

#[test]
fn the_schema_is_current() {
    crate::part::assert_schema_file::<ExperimentResult>("src/experiment/schema.json");
}

#[test]
fn the_types_have_every_field_of_a_result() {
    let scenario = json!({ "workload": { "kind": "mix", "warmup_requests": 10, "requests": 10 } });
    let vary = json!({ "strategy": ["shortest-path", "dfib"] });
    let experiment = Experiment::from_value(json!({ "scenario": scenario, "runs": 2, "vary": vary, "limit": true }));
    let mut results = super::Results::new(experiment.unwrap());
    for run in 0..3 {
        results.record(run, results.experiment().run(run, &crate::MemoryFiles::default()));
    }
    results.record(3, Err(crate::Error::new("", "it failed")));
    results.record_bound(4, super::SeedBound::Own(Bound::default()));
    let result = results.to_value();
    assert!(result["points"][1]["classes"][0].is_object() && result["notices"][0]["remedy"].is_object());
    assert_eq!(through_the_types(&result), result);

    let saved = serde_json::from_str(include_str!("../../tests/released/0.1.0/saved/result.json")).unwrap();
    assert_eq!(through_the_types(&saved), saved);
}

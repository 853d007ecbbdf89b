//! Checks a result that is read back from a file, so that charts and tables can trust its shape.

use super::check_version;
use crate::{Error, Result};
use serde_json::Value;

/// The experiment inside is not checked as one to run: a result stays readable where its scenario cannot run.
pub(crate) fn check_result(result: &Value) -> Result<()> {
    check_version(result)?;
    for field in ["scenario", "vary"] {
        expect(result["experiment"][field].is_object(), field, "an object").map_err(|it| it.within("experiment"))?;
    }
    for (path, values) in result["experiment"]["vary"].as_object().into_iter().flatten() {
        expect(values.is_array(), path, "a list").map_err(|error| error.within("experiment.vary"))?;
    }
    let points = result["points"].as_array().map_or(0, Vec::len) as u64;
    let is_point = |index: &Value| index.as_u64().is_some_and(|index| index < points);
    each(result, "points", &|point| {
        expect(point["values"].is_object(), "values", "an object")?;
        expect(point["runs"].is_u64(), "runs", "a whole number")?;
        expect(point["baseline"].is_null() || is_point(&point["baseline"]), "baseline", "a point's index or null")?;
        check_estimates(point, "metrics")?;
        if !point["differences"].is_null() {
            check_estimates(point, "differences")?;
        }
        check_series(&point["series"]).map_err(|error| error.within("series"))
    })?;
    each(result, "failures", &|failure| {
        expect(is_point(&failure["point"]), "point", "a point's index")?;
        expect(failure["error"].is_string(), "error", "a text")
    })?;
    // Release 0.1.0 saved none.
    if result.get("notices").is_some() {
        each(result, "notices", &|notice| expect(notice["text"].is_string(), "text", "a text"))?;
    }
    each(result, "warnings", &|warning| expect(warning.is_string(), "", "a text"))
}

fn check_estimates(point: &Value, field: &str) -> Result<()> {
    expect(point[field].is_object(), field, "an object")?;
    for (key, estimate) in point[field].as_object().into_iter().flatten() {
        let is_figure = |name| estimate.get(name).is_some_and(|figure| figure.is_number() || figure.is_null());
        expect(is_figure("mean") && is_figure("ci95"), key, "a mean and a ci95").map_err(|it| it.within(field))?;
    }
    Ok(())
}

fn check_series(series: &Value) -> Result<()> {
    for name in ["over_time", "latency", "by_popularity"] {
        each(series, name, &|row| expect(row.is_object(), "", "an object"))?;
    }
    each(series, "strategy", &|curve| each(curve, "points", &|pair| expect(pair.is_array(), "", "a time and a value")))
}

fn each(parent: &Value, field: &str, check: &dyn Fn(&Value) -> Result<()>) -> Result<()> {
    expect(parent[field].is_array(), field, "a list")?;
    let mut items = parent[field].as_array().into_iter().flatten().enumerate();
    items.try_for_each(|(index, item)| check(item).map_err(|error| error.within(&format!("{field}[{index}]"))))
}

fn expect(holds: bool, place: &str, expected: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(place, format!("expected {expected}; this is not a whole result"))) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryFiles;
    use crate::experiment::{Experiment, Results};
    use serde_json::json;

    #[test]
    fn a_result_of_the_first_release_passes() {
        let saved = include_str!("../../tests/released/0.1.0/saved/result.json");
        assert_eq!(check_result(&serde_json::from_str(saved).unwrap()), Ok(()));
    }

    #[test]
    fn a_result_passes_at_any_stage_and_a_damaged_one_names_the_place() {
        let scenario = json!({ "workload": { "warmup_requests": 10, "requests": 10 } });
        let document = json!({ "scenario": scenario, "runs": 1, "vary": { "strategy": ["shortest-path", "dfib"] } });
        let experiment = Experiment::from_value(document).unwrap();
        let mut results = Results::new(experiment.clone());
        for run in [1, 0] {
            assert_eq!(check_result(&results.to_value()), Ok(()));
            results.record(run, experiment.run(run, &MemoryFiles::default()));
        }
        assert_eq!(check_result(&results.to_value()), Ok(()));
        for (place, damage) in [
            ("version", json!(2)),
            ("experiment.vary.strategy", json!("dfib")),
            ("points", json!({})),
            ("points[1].baseline", json!(2)),
            ("points[1].differences.hit_ratio", json!({ "mean": "high", "ci95": null })),
            ("points[0].series.latency[3]", json!(1)),
            ("warnings", Value::Null),
            ("notices[0].text", Value::Null),
        ] {
            let mut result = results.to_value();
            crate::part::set(&mut result, place, damage).unwrap();
            assert_eq!(check_result(&result).unwrap_err().place(), place);
        }
    }
}

//! Checks a result that is read back from a file, so that charts and tables can trust its shape.

use super::VERSION;
use crate::{Error, Result};
use serde_json::Value;

/// Refuses a saved document with no version, or one that this offpath is too old for.
pub(crate) fn check_version(document: &Value) -> Result<()> {
    match document["version"].as_u64() {
        Some(1..=VERSION) => Ok(()),
        Some(newer @ 1..) => Err(Error::new(
            "version",
            format!(
                "this was saved by a newer offpath (version {newer}); this one reads up to {VERSION}, so update it"
            ),
        )),
        _ => Err(Error::new("version", "expected a whole number from 1")),
    }
}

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

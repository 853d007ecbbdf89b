//! Reading, checking and describing documents. Nothing here simulates.

use crate::experiment::Experiment;
use crate::{Error, Files, Parts, Result, Scenario};
use serde_json::Value;

pub(crate) use crate::error::suggestion;
pub(crate) use crate::experiment::{RELEASE, VERSION, below, check_result, check_version};
pub(crate) use crate::model::{NAMES as MODELS, schema as model_schema};
pub(crate) use crate::part::{set, typed};

/// Reads JSON as people save it: in any of the usual encodings, or gzipped. An error names the file and the line.
pub fn read_json(bytes: &[u8], file_name: &str) -> Result<Value> {
    crate::input::read_json(bytes, file_name)
}

/// The JSON Schema of a `"scenario"`, an `"experiment"`, or the parameters of a model.
pub fn schema(name: &str) -> Result<Value> {
    match name {
        "scenario" => Ok(scenario_schema().clone()),
        "experiment" => Ok(Experiment::schema()),
        _ if MODELS.contains(&name) => model_schema(name),
        _ => {
            let nearest = suggestion(name, ["scenario", "experiment"].into_iter().chain(MODELS));
            Err(Error::new("schema", format!("there is none of \"{name}\"{nearest}")))
        }
    }
}

/// Works out the analytical model `"che"` or `"nrs"`.
pub fn model(name: &str, parameters: Value, files: &dyn Files) -> Result<Value> {
    crate::model::evaluate(name, parameters, files)
}

pub(crate) fn scenario_schema() -> &'static Value {
    Parts::shared().cached_schema()
}

/// The scenario with every default filled in.
pub(crate) fn check_scenario(document: Value) -> Result<Value> {
    Ok(checked(document)?.to_value())
}

pub(super) fn checked(document: Value) -> Result<Scenario> {
    Scenario::from_value(scenario_in(document)?)
}

/// A saved report stands for its scenario.
pub(crate) fn scenario_in(mut document: Value) -> Result<Value> {
    if document["metrics"].is_object() && document["scenario"].is_object() {
        check_version(&document)?;
        return Ok(document["scenario"].take());
    }
    match ["vary", "runs", "experiment", "limit"].into_iter().find(|key| document.get(key).is_some()) {
        Some(field) => Err(Error::new(field, "belongs to an experiment, not a scenario; use `offpath sweep`")),
        None => Ok(document),
    }
}

/// A saved result, or the file that describes a sweep's folder, stands for its experiment.
pub(crate) fn experiment_in(mut document: Value) -> Result<Value> {
    if document["experiment"].is_object() && (document["points"].is_array() || document["offpath"].is_string()) {
        check_version(&document)?;
        document = document["experiment"].take();
    }
    let mut fields = document.as_object().into_iter().flat_map(|fields| fields.keys());
    match fields.find(|key| *key != "version" && scenario_schema()["properties"].get(key).is_some()) {
        Some(field) => {
            Err(Error::new(field, "belongs inside \"scenario\"; to run a scenario alone, use `offpath run`"))
        }
        None => Ok(document),
    }
}

/// Refuses a saved document that is of a newer format, and a result that is not whole.
pub fn check_saved(document: &Value) -> Result<()> {
    if document.get("points").is_some() { check_result(document) } else { check_version(document) }
}

/// The paths of the files that a checked scenario reads.
pub fn named_files(scenario: &Value) -> Vec<String> {
    let parts = scenario.as_object().into_iter().flat_map(|fields| fields.values());
    let paths = parts.flat_map(|part| [&part["path"], &part["weights_path"]]).filter_map(Value::as_str);
    paths.filter(|path| !path.is_empty()).map(String::from).collect()
}

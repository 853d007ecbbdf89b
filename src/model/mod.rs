//! Analytical models, which answer at once and need no simulation. Each takes one JSON document and gives another.

mod nrs;

use crate::error::suggestion;
use crate::part::{check, schema_of, typed};
use crate::theory::che;
use crate::{Error, Files, Parts, Result};
use serde_json::{Value, json};

pub(crate) const NAMES: [&str; 2] = ["che", "nrs"];
const VERSION: u32 = 1;

/// The JSON Schema of a model's parameters.
pub(crate) fn schema(name: &str) -> Result<Value> {
    let mut schema = match name {
        "che" => schema_of::<che::Document>(),
        "nrs" => {
            let mut schema = schema_of::<nrs::Document>();
            schema["properties"]["topology"] = Parts::shared().cached_schema()["properties"]["topology"].clone();
            schema
        }
        _ => return Err(Error::new("model", format!("\"{name}\" is neither che nor nrs{}", suggestion(name, NAMES)))),
    };
    schema["properties"]["version"] = json!({
        "description": "The version of this format.",
        "type": "integer", "minimum": 1, "maximum": VERSION, "default": VERSION,
    });
    Ok(schema)
}

/// Checks the parameters and works the model out. The result repeats them, with their defaults filled in.
pub(crate) fn evaluate(name: &str, mut parameters: Value, files: &dyn Files) -> Result<Value> {
    if parameters["version"].as_u64().is_some_and(|version| version > VERSION.into()) {
        return Err(Error::new("version", format!("this release reads version {VERSION}; update offpath to open it")));
    }
    check(&mut parameters, &schema(name)?)?;
    let mut figures = match name {
        "che" => json!(typed::<che::Document>(&parameters)?.solve()),
        _ => json!(typed::<nrs::Document>(&parameters)?.solve(files)?),
    };
    let mut result = json!({ "version": VERSION, "parameters": parameters });
    for (key, figure) in figures.as_object_mut().into_iter().flatten() {
        result[key] = figure.take();
    }
    Ok(result)
}

#[cfg(test)]
mod tests;

//! Calls that check or work out a document, and simulate nothing.

use super::files::HostFiles;
use super::value;
use crate::api::{self, MAX_FILE_BYTES};
use crate::{Error, Files, Result};
use std::io::Read;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn schema() -> String {
    api::scenario_schema().to_string()
}

#[wasm_bindgen(js_name = checkScenario)]
pub fn check_scenario(json: &str) -> Result<String> {
    Ok(api::check_scenario(value(json)?)?.to_string())
}

#[wasm_bindgen(js_name = checkExperiment)]
pub fn check_experiment(json: &str) -> Result<String> {
    Ok(api::Sweep::new(value(json)?)?.experiment().to_string())
}

#[wasm_bindgen(js_name = checkResult)]
pub fn check_result(json: &str) -> Result<()> {
    api::check_result(&value(json)?)
}

#[wasm_bindgen(js_name = readJson)]
pub fn read_json(path: &str) -> Result<String> {
    let mut bytes = Vec::new();
    // One byte more than may be read is enough to have the file refused.
    let read = HostFiles.open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::new(path, format!("cannot be read: {cause}")))?;
    Ok(api::read_json(&bytes, path)?.to_string())
}

#[wasm_bindgen(js_name = networkView)]
pub fn network_view(json: &str) -> Result<String> {
    Ok(api::network(value(json)?, &HostFiles)?.to_string())
}

#[wasm_bindgen]
pub fn inspect(path: &str, parameters: &str) -> Result<String> {
    Ok(api::inspect(path, &HostFiles, &value(parameters)?)?.to_string())
}

#[wasm_bindgen(js_name = modelSchema)]
pub fn model_schema(name: &str) -> Result<String> {
    Ok(api::model_schema(name)?.to_string())
}

#[wasm_bindgen]
pub fn model(name: &str, parameters: &str) -> Result<String> {
    Ok(api::model(name, value(parameters)?, &HostFiles)?.to_string())
}

/// Small enough to read out, and to count a sweep's seeds up from.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32> {
    getrandom::u32().map_err(|_| Error::new("seed", "this browser gives no random numbers"))
}

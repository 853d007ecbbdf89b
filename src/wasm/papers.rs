//! The papers' figures. The caller runs their experiments as ordinary sweeps.

use super::files::HostFiles;
use super::value;
use crate::Result;
use crate::api::{self, Figure};
use serde_json::Value;
use wasm_bindgen::prelude::*;

fn plan(paper: &str, figure: &str, scale: &str, file_names: &str) -> Result<Figure> {
    let names = value(file_names)?;
    let names: Vec<String> =
        names.as_array().into_iter().flatten().filter_map(Value::as_str).map(String::from).collect();
    Figure::new(paper, figure, scale, &names)
}

#[wasm_bindgen]
pub fn papers() -> String {
    api::papers().to_string()
}

#[wasm_bindgen(js_name = paperPlan)]
pub fn paper_plan(paper: &str, figure: &str, scale: &str, file_names: &str) -> Result<String> {
    Ok(Value::from(plan(paper, figure, scale, file_names)?.experiments()).to_string())
}

#[wasm_bindgen(js_name = paperOutcome)]
pub fn paper_outcome(paper: &str, figure: &str, scale: &str, file_names: &str, results: &str) -> Result<String> {
    let results = value(results)?;
    let results = results.as_array().map_or(&[][..], Vec::as_slice);
    Ok(plan(paper, figure, scale, file_names)?.outcome(results, &HostFiles)?.to_string())
}

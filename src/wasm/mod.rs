//! The shell through which a Worker calls [`api`]. Documents cross it as JSON text, so that they are byte for byte
//! those of the command line; events and tables cross it as objects.

mod documents;
mod exports;
mod files;
mod papers;
mod runs;
mod stepper;

use crate::host::{self, object};
use crate::{Error, Result, api};
use serde_json::{Value, json};
use wasm_bindgen::JsValue;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        object(&json!({ "place": error.place(), "reason": error.message() }))
    }
}

fn value(json: &str) -> Result<Value> {
    api::read_json(json.as_bytes(), "JSON")
}

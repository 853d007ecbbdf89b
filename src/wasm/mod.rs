//! The shell through which a Worker calls the core. Documents cross it as JSON text, so that they are byte for byte
//! those of the command line; events and views cross it as objects.

mod documents;
mod events;
mod exports;
mod files;
pub(crate) mod host;
mod papers;
mod runs;
mod stepper;

use crate::{Error, Result, Scenario};
use serde::Serialize;
use serde_json::{Value, json};
use wasm_bindgen::JsValue;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        object(&json!({ "place": error.place(), "reason": error.message() }))
    }
}

pub(crate) fn object(value: &Value) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    // Only a whole number too large for JavaScript fails, which the text rounds.
    value.serialize(&serializer).or_else(|_| js_sys::JSON::parse(&value.to_string())).unwrap_or(JsValue::NULL)
}

fn value(json: &str) -> Result<Value> {
    crate::input::read_json(json.as_bytes(), "JSON")
}

fn scenario(json: &str) -> Result<Scenario> {
    Scenario::from_value(value(json)?)
}

//! What the Worker's script lends the core: files, a way to report, and the running of users' JavaScript.

use crate::Error;
use js_sys::{Reflect, Uint8Array};
use serde::Serialize;
use serde_json::Value;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    #[wasm_bindgen(typescript_type = "object")]
    pub type Host;

    #[wasm_bindgen(method, catch)]
    pub fn open(this: &Host, path: &str) -> Result<OpenFile, JsValue>;

    #[wasm_bindgen(method)]
    pub fn progress(this: &Host, fraction: f64);

    #[wasm_bindgen(method)]
    fn panicked(this: &Host, message: &str);

    #[wasm_bindgen(method, js_name = loadRest)]
    fn load_rest(this: &Host);

    pub type OpenFile;

    /// The next slice; an empty one at the end.
    #[wasm_bindgen(method, catch)]
    pub fn read(this: &OpenFile) -> Result<Uint8Array, JsValue>;

    #[wasm_bindgen(method)]
    pub fn close(this: &OpenFile);
}

thread_local! {
    static HOST: RefCell<Option<Host>> = const { RefCell::new(None) };
}

/// Must be called before anything else.
#[wasm_bindgen(js_name = setHost)]
pub fn set_host(host: Host) {
    HOST.set(Some(host));
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        web_sys::console::error_1(&message.as_str().into());
        if let Some(host) = get() {
            host.panicked(&message);
        }
    }));
}

/// The site's build splits the wasm in two, and has every way into the second part call this first.
#[wasm_bindgen(js_name = loadRest)]
pub fn load_rest() {
    if let Some(host) = get() {
        host.load_rest();
    }
}

/// None where the crate runs in a wasm of somebody else's.
pub(crate) fn get() -> Option<Host> {
    HOST.with_borrow(Clone::clone)
}

/// What JavaScript threw, as an error at `place`.
pub(crate) fn error(place: &str, thrown: &JsValue) -> Error {
    let message = Reflect::get(thrown, &"message".into()).ok().and_then(|message| message.as_string());
    Error::new(place, message.unwrap_or_else(|| "failed for no stated reason".into()))
}

pub(crate) fn object(value: &Value) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    // Only a whole number too large for JavaScript fails, which the text rounds.
    value.serialize(&serializer).or_else(|_| js_sys::JSON::parse(&value.to_string())).unwrap_or(JsValue::NULL)
}

//! Gives every reader arbitrary bytes. `docs/topology-files.md` says how to run it.
#![no_main]

use offpath::{MemoryFiles, Parts, api};
use serde_json::{Value, json};
use std::sync::LazyLock;

/// The options that choose each reader, from the schema, so that a new format is fuzzed too.
static READERS: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let (schema, mut readers) = (Parts::builtin().schema(), Vec::new());
    for (field, kind) in [("topology", "file"), ("workload", "trace")] {
        let parts = schema["properties"][field]["oneOf"].as_array().unwrap();
        let part = parts.iter().find(|part| part["properties"]["kind"]["const"] == kind).unwrap();
        let formats = part["properties"]["format"]["oneOf"].as_array().unwrap();
        readers.extend(formats.iter().map(|format| json!({ "kind": kind, "format": format["const"] })));
    }
    readers
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = MemoryFiles::default().with("f", bytes);
    // The length picks the reader that is forced, so that samples need no byte in front.
    for options in [&Value::Null, &READERS[bytes.len() % READERS.len()]] {
        if let Err(error) = api::inspect("f", &files, options) {
            assert!(!error.place().is_empty() && !error.message().is_empty(), "{error}");
        }
    }
});

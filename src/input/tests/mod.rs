//! Tests that hold for every reader alike.

mod json;
mod limits;
mod mangled;
mod numbers;
mod saved;

use crate::{MemoryFiles, Result};
use serde_json::{Value, json};
use std::io::Write;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/samples");

pub(crate) fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{SAMPLES}/{name}")).unwrap()
}

/// Each sample's name and text.
fn samples() -> Vec<(String, String)> {
    let entries = std::fs::read_dir(SAMPLES).unwrap();
    let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    assert_eq!(names.len(), 26);
    names.into_iter().map(|name| (name.clone(), sample(&name))).collect()
}

pub(crate) fn inspected(name: &str, bytes: impl AsRef<[u8]>, options: Value) -> Result<Value> {
    crate::inspect::inspect(name, &MemoryFiles::default().with(name, bytes), &options)
        .map(|inspection| json!(inspection))
}

/// The message with which a file is refused.
#[track_caller]
pub(crate) fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    inspected(name, bytes, Value::Null).expect_err("the file should be refused").to_string()
}

#[track_caller]
pub(crate) fn assert_says(text: &str, wanted: &str) {
    assert!(text.contains(wanted), "{text:?} should say {wanted:?}");
}

pub(crate) fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

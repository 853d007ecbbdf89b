//! The version of the experiment, the result and everything else that a sweep saves.

use crate::{Error, Result};
use serde_json::Value;

pub(crate) const VERSION: u64 = 1;
pub(crate) const RELEASE: &str = env!("CARGO_PKG_VERSION");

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

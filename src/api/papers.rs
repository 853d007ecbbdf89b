//! The papers and their figures.

use serde_json::Value;

pub(crate) use crate::papers::Plan as Figure;

/// The papers with their figures and maps, and the rule by which verdicts are given.
pub fn papers() -> Value {
    crate::papers::list()
}

//! What an experiment keeps of one run.

use super::{RELEASE, warning};
use crate::{Report, Result};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// The only release that did not name itself.
const FIRST_RELEASE: &str = "0.1.0";

/// A report without its scenario, nodes and links, so that its size does not follow the network's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Summary {
    #[serde(default)]
    pub release: String,
    pub metrics: Map<String, Value>,
    pub series: Map<String, Value>,
    #[serde(default)]
    pub classes: Vec<Value>,
    pub warnings: Vec<String>,
    #[serde(default)]
    pub notices: Vec<Value>,
}

impl Summary {
    pub fn of(report: &Report) -> Self {
        let report = report.brief();
        let fields = |name: &str| report[name].as_object().cloned().unwrap_or_default();
        let items = |name: &str| report[name].as_array().cloned().unwrap_or_default();
        Self {
            release: RELEASE.into(),
            metrics: fields("metrics"),
            series: fields("series"),
            classes: items("classes"),
            warnings: items("warnings").iter().filter_map(Value::as_str).map(String::from).collect(),
            notices: items("notices"),
        }
    }

    /// Reads a summary of this release or of an earlier one.
    pub fn from_value(value: Value) -> Result<Self> {
        let mut summary: Self = crate::part::typed(&value)?;
        if summary.release.is_empty() {
            summary.release = FIRST_RELEASE.into();
        }
        if summary.notices.len() != summary.warnings.len() || !summary.notices.iter().all(Value::is_object) {
            summary.notices = summary.warnings.iter().map(|text| warning("other", text)).collect();
        }
        Ok(summary)
    }

    pub fn to_value(&self) -> Value {
        serde_json::json!(self)
    }
}

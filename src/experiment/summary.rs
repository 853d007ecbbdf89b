//! What an experiment keeps of one run.

use crate::{Report, Result};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// A report without its scenario, nodes and links, so that its size does not follow the network's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Summary {
    pub metrics: Map<String, Value>,
    pub series: Map<String, Value>,
    pub warnings: Vec<String>,
}

impl Summary {
    pub fn of(report: &Report) -> Self {
        let report = report.as_value();
        let fields = |name: &str| report[name].as_object().cloned().unwrap_or_default();
        let warnings = report["warnings"].as_array().into_iter().flatten().filter_map(Value::as_str);
        Self { metrics: fields("metrics"), series: fields("series"), warnings: warnings.map(String::from).collect() }
    }

    pub fn from_value(value: Value) -> Result<Self> {
        crate::part::typed(&value)
    }

    pub fn to_value(&self) -> Value {
        serde_json::json!(self)
    }
}

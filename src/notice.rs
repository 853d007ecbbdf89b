//! What a reader should know before trusting a report or a result.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Notice {
    /// Stays the same when the wording changes, such as "short-warmup".
    pub kind: String,
    pub level: Level,
    pub text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub remedy: Option<Remedy>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Level {
    /// The figures may not show what they seem to.
    Warning,
    /// Something was assumed.
    Note,
}

/// A change that removes the cause.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Remedy {
    pub label: String,
    /// New values, by the paths of their fields.
    pub set: Map<String, Value>,
}

impl Notice {
    pub fn warning(kind: &str, text: impl Into<String>) -> Self {
        Self { kind: kind.into(), level: Level::Warning, text: text.into(), remedy: None }
    }

    pub fn note(kind: &str, text: impl Into<String>) -> Self {
        Self { level: Level::Note, ..Self::warning(kind, text) }
    }

    pub fn with_remedy(self, label: impl Into<String>, set: &[(&str, Value)]) -> Self {
        let set = set.iter().map(|(path, value)| ((*path).to_owned(), value.clone())).collect();
        Self { remedy: Some(Remedy { label: label.into(), set }), ..self }
    }
}

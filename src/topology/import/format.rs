//! The formats of topology files, and how each is told from its content.

use super::draft::Draft;
use super::file::ThirdColumn;
use super::{rocketfuel_cch, rocketfuel_intra};
use crate::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Format {
    /// Told from the content.
    #[default]
    Auto,
    /// A Rocketfuel router map (.cch).
    RocketfuelCch,
    /// Rocketfuel's latencies or weights (.intra).
    RocketfuelIntra,
}

impl Format {
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }

    pub(super) fn of(text: &str, _path: &str) -> Self {
        if text.lines().take(100).any(rocketfuel_cch::is_router_line) {
            Self::RocketfuelCch
        } else {
            Self::RocketfuelIntra
        }
    }

    pub(super) fn read(self, text: &str, path: &str, third_column: ThirdColumn, draft: &mut Draft) -> Result<()> {
        match self {
            Self::RocketfuelCch => rocketfuel_cch::read(text, draft),
            Self::Auto | Self::RocketfuelIntra => rocketfuel_intra::read(text, path, third_column, draft),
        }
    }
}

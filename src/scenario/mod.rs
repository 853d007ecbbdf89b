//! The scenario document: its types, defaults, checks and schema.

mod check;
mod document;
mod part;
mod parts;
mod set;

pub(crate) use check::check;
pub(crate) use document::{Document, Forwarding};
pub use part::Part;
pub(crate) use part::{Kind, NodeName, kinds, one_of, part_schema, schema_of, typed};
pub use parts::Parts;
pub(crate) use set::set;

use crate::Result;
use crate::cache::{DecisionPart, ReplacementPart, SizePart};
use crate::network::SelectionPart;
use crate::strategy::StrategyPart;
use crate::topology::TopologyPart;
use crate::workload::WorkloadPart;
use serde_json::Value;
use std::sync::Arc;

/// The version of the scenario and report formats.
pub(crate) const VERSION: u32 = 1;

/// One run, described in full and checked.
#[derive(Clone)]
pub struct Scenario(Arc<Resolved>);

/// A scenario with its parts looked up.
pub(crate) struct Resolved {
    pub value: Value,
    pub document: Document,
    pub topology: Arc<dyn TopologyPart>,
    pub consumers: Arc<dyn SelectionPart>,
    pub producers: Arc<dyn SelectionPart>,
    pub workload: Arc<dyn WorkloadPart>,
    pub size: Arc<dyn SizePart>,
    pub decision: Arc<dyn DecisionPart>,
    pub replacement: Arc<dyn ReplacementPart>,
    pub strategy: Arc<dyn StrategyPart>,
    pub is_oracle: bool,
}

impl Scenario {
    /// Reads a scenario's JSON, in any of the usual encodings.
    pub fn parse(json: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_value(crate::input::read_json(json.as_ref(), "scenario")?)
    }

    /// Checks a scenario that uses only built-in parts; for others see [`Parts::scenario`].
    pub fn from_value(value: Value) -> Result<Self> {
        Parts::shared().scenario(value)
    }

    /// The scenario with every default filled in.
    pub fn to_value(&self) -> Value {
        self.0.value.clone()
    }

    pub(crate) fn resolved(&self) -> &Resolved {
        &self.0
    }
}

impl std::fmt::Debug for Scenario {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Scenario({})", self.0.value)
    }
}

use super::{Decision, DecisionPart, Offer, Visit};
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// No cache stores anything.
#[derive(Clone, Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Never")]
pub(super) struct Never {}

impl Part for Never {
    const NAME: &'static str = "never";
}

impl DecisionPart for Never {
    fn build(&self, _: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(self.clone()))
    }
}

impl Decision for Never {
    fn admits(&mut self, _: &Visit, _: &Offer, _: &mut Random) -> bool {
        false
    }
}

use super::{Decision, DecisionPart, Offer, Visit};
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Every cache on the way back stores the Data. This is NDN's default.
#[derive(Clone, Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Leave a copy everywhere")]
pub(super) struct Lce {}

impl Part for Lce {
    const NAME: &'static str = "lce";
}

impl DecisionPart for Lce {
    fn build(&self, _: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(self.clone()))
    }

    fn admits_all(&self) -> bool {
        true
    }
}

impl Decision for Lce {
    fn admits(&mut self, _: &Visit, _: &Offer, _: &mut Random) -> bool {
        true
    }
}

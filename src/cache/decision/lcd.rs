use super::{Decision, DecisionPart, Offer, Visit};
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Only the first cache below the node that answered stores the Data, so popular contents creep towards consumers.
#[derive(Clone, Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Leave a copy down")]
pub(super) struct Lcd {}

impl Part for Lcd {
    const NAME: &'static str = "lcd";
}

impl DecisionPart for Lcd {
    fn build(&self, _: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(self.clone()))
    }
}

impl Decision for Lcd {
    fn admits(&mut self, _: &Visit, offer: &Offer, _: &mut Random) -> bool {
        offer.caches_passed == 0
    }
}

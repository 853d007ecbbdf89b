use super::{Decision, DecisionPart, Offer, Visit};
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One cache on the way back, each as likely as the others, stores the Data.
#[derive(Clone, Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "One at random")]
pub(super) struct RandomOne {}

impl Part for RandomOne {
    const NAME: &'static str = "random-one";
}

impl DecisionPart for RandomOne {
    fn build(&self, _: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(self.clone()))
    }
}

impl Decision for RandomOne {
    fn on_miss(&mut self, _: &Visit, caches: &mut u64) {
        *caches += 1;
    }

    /// With n caches to go, this one included, a chance of 1 in n gives each the same.
    fn admits(&mut self, _: &Visit, offer: &Offer, random: &mut Random) -> bool {
        !offer.copied && random.below(offer.note as u32) == 0
    }
}

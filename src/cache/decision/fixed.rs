use super::{Decision, DecisionPart, Offer, Visit};
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each cache on the way back stores the Data with the same probability.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Fixed probability")]
pub(super) struct Fixed {
    /// The probability.
    #[schemars(range(min = 0, max = 1))]
    p: f64,
}

impl Default for Fixed {
    fn default() -> Self {
        Self { p: 0.2 }
    }
}

impl Part for Fixed {
    const NAME: &'static str = "fixed";
}

impl DecisionPart for Fixed {
    fn build(&self, _: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(self.clone()))
    }
}

impl Decision for Fixed {
    fn admits(&mut self, _: &Visit, _: &Offer, random: &mut Random) -> bool {
        random.chance(self.p)
    }
}

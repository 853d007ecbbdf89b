use super::shared::{HopLimit, pick};
use super::{Interest, Needs, Router, Strategy, StrategyPart};
use crate::{Name, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Sends each Interest to one next hop, drawn at random, as NFD's random strategy does.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Random")]
pub(super) struct RandomHop {
    /// A next hop is any neighbour through which the whole way to the producer is at most this many hops longer.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
}

impl Default for RandomHop {
    fn default() -> Self {
        Self { extra_hops: 2 }
    }
}

impl Part for RandomHop {
    const NAME: &'static str = "random";
}

impl StrategyPart for RandomHop {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        if setup.follows_nfd() {
            return Ok(Box::new(super::nfd::RandomHop { extra_hops: self.extra_hops }));
        }
        Ok(Box::new(Walk(HopLimit::new(self.extra_hops, setup))))
    }
}

struct Walk(HopLimit);

impl Strategy for Walk {
    fn needs(&self) -> Needs {
        Needs::RETRIES
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        if let Some(face) = pick(router, self.0.next_hops(router, interest)) {
            router.forward(face, self.0.of(router, interest));
            router.explain(|router| format!("draws {} at random", router.neighbour_name(face)));
        }
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.0.longest_round_trip(router, name)
    }
}

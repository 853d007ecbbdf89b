use super::shared::HopLimit;
use super::{Interest, Needs, Role, Router, Strategy, StrategyPart};
use crate::{Part, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Sends each Interest to every next hop, as NFD's multicast strategy does.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Multicast")]
pub(super) struct Multicast {
    /// A next hop is any neighbour through which the whole way to the producer is at most this many hops longer.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
}

impl Default for Multicast {
    fn default() -> Self {
        Self { extra_hops: 2 }
    }
}

impl Part for Multicast {
    const NAME: &'static str = "multicast";
}

impl StrategyPart for Multicast {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        if setup.follows_nfd() {
            return Ok(Box::new(super::nfd::Multicast { extra_hops: self.extra_hops }));
        }
        Ok(Box::new(EveryNextHop(HopLimit::new(self.extra_hops, setup))))
    }
}

struct EveryNextHop(HopLimit);

impl Strategy for EveryNextHop {
    fn needs(&self) -> Needs {
        Needs::RETRIES
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let limit = self.0.of(router, interest);
        let main = router.next_hop(interest.producer).filter(|_| interest.role == Role::Request);
        main.inspect(|&face| router.forward(face, limit));
        if interest.is_first_copy {
            for face in self.0.next_hops(router, interest).filter(|&face| Some(face) != main) {
                router.send_copy(face, limit);
            }
            router.explain(|_| "to every next hop within the hop limit".into());
        }
    }
}

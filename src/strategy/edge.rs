use super::{Interest, Lookup, Needs, Router, Strategy, StrategyPart};
use crate::{Part, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Uses only the first cache on the shortest path, as a CDN does. A miss there goes straight to the producer.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Edge caching")]
pub(super) struct Edge {}

impl Part for Edge {
    const NAME: &'static str = "edge";
}

impl StrategyPart for Edge {
    fn build(&self, _: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(Self {}))
    }
}

const HAS_LOOKED: u64 = 1;

impl Strategy for Edge {
    fn needs(&self) -> Needs {
        Needs::RETRIES | Needs::CHOSEN_CACHES
    }

    fn on_arrival(&mut self, router: &mut Router, interest: &mut Interest) -> Lookup {
        if interest.header == HAS_LOOKED {
            return Lookup::Skip;
        }
        if router.cache_capacity() > 0 {
            interest.header = HAS_LOOKED;
        }
        Lookup::Use
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        super::shared::head_for(router, interest.producer, interest.header);
    }
}

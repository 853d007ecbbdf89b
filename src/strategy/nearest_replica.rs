use super::shared::{Holders, head_for};
use super::{Interest, Needs, Router, Strategy, StrategyPart};
use crate::{Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// An oracle that sees every cache at no cost, and sends each request to the nearest copy. No real network can do
/// this, and yet it is no limit: what caches keep matters as much.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Nearest replica", extend("x-oracle" = true))]
pub(super) struct NearestReplica {}

impl Part for NearestReplica {
    const NAME: &'static str = "nearest-replica";
}

impl StrategyPart for NearestReplica {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(Oracle(Holders::new(setup)?)))
    }
}

/// The header is the node that was chosen.
struct Oracle(Holders);

impl Strategy for Oracle {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let target = match interest.from {
            Some(_) => Some(interest.header as NodeId).filter(|&target| target != router.id()),
            None => self.0.nearest(router, interest),
        };
        match target {
            Some(target) => head_for(router, target, target.into()),
            None if interest.from.is_some() => router.explain(|_| "the copy has gone since the oracle looked".into()),
            None => router.explain(|_| "the oracle sees no copy nearer than the producer".into()),
        }
    }

    /// To a copy that is no further than the producer, and from there back past this router.
    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        let producer = router.producer(name);
        if router.reaches(producer) { 4 * router.delay_to(producer) } else { 0 }
    }

    fn on_cache_change(&mut self, router: &mut Router, name: Name, is_held: bool) {
        self.0.update(router.id(), name, is_held);
    }
}

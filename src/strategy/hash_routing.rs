use super::shared::head_for;
use super::{Interest, Lookup, Needs, Router, Strategy, StrategyPart};
use crate::part::NodeName;
use crate::{Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each content belongs to one cache. A request goes there, and on a miss on to the producer; Data comes back the same
/// way. No other cache is used.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Hash routing")]
pub(super) struct HashRouting {
    /// Content k belongs to the node at place k modulo their number, counted from 0. By default every node with a cache.
    owners: Vec<NodeName>,
}

impl Part for HashRouting {
    const NAME: &'static str = "hash-routing";
}

impl StrategyPart for HashRouting {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        let named =
            self.owners.iter().enumerate().map(|(index, name)| setup.node(&name.0, &format!("owners[{index}]")));
        let mut owners = named.collect::<Result<Vec<_>>>()?;
        if owners.is_empty() {
            owners.extend((0..setup.node_count() as NodeId).filter(|&node| setup.cache_capacity(node) > 0));
        }
        setup.reserve_routes(owners.len())?;
        Ok(Box::new(Owners(owners)))
    }
}

/// The header is the owner.
struct Owners(Vec<NodeId>);

impl Owners {
    /// `None` if there is none that this router can reach.
    fn of(&self, router: &Router, name: Name) -> Option<NodeId> {
        let owner = self.0[name.content().checked_rem(self.0.len() as u32)? as usize];
        router.reaches(owner).then_some(owner)
    }
}

impl Strategy for Owners {
    fn needs(&self) -> Needs {
        Needs::RETRIES | Needs::UNROUTED | Needs::CHOSEN_CACHES
    }

    fn on_arrival(&mut self, router: &mut Router, interest: &mut Interest) -> Lookup {
        if interest.from.is_none()
            && interest.producer != router.id()
            && let Some(owner) = self.of(router, interest.name)
        {
            (interest.header, interest.on_detour) = (owner.into(), true);
        }
        let is_owner = interest.on_detour && interest.header == u64::from(router.id());
        interest.on_detour &= !is_owner;
        if is_owner { Lookup::Use } else { Lookup::Skip }
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let target = if interest.on_detour { interest.header as NodeId } else { interest.producer };
        head_for(router, target, interest.header);
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.of(router, name).map_or(0, |owner| 4 * router.delay_to(owner))
    }
}

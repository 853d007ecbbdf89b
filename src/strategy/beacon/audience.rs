//! Where the demand is, as one router has learnt it, and what a copy would save it.

use crate::{Map, NodeId, Route};
use smallvec::SmallVec;

/// Shares are worked out anew after this many witnesses, and then whenever their number has doubled.
const FIRST_REVIEW: f32 = 16.0;
/// Witnesses fade once there are this many for each node.
const WITNESSES_PER_NODE: f32 = 128.0;
/// Routers are taken to ask equally often until their counts vary this many times as much as chance would have it.
const UNEVEN: f32 = 1.5;
/// What a copy is taken to save, in nanoseconds, where there is no way to any other.
const MOST_SAVED: u64 = 10_000_000_000;

/// Measures a route in nanoseconds, one way: its delay, and a toll for each link.
#[derive(Clone, Copy, Default)]
pub(super) struct Ruler {
    pub toll: u64,
}

impl Ruler {
    #[inline(always)]
    fn length(self, route: Route) -> u64 {
        route.delay() + self.toll * u64::from(route.hops())
    }

    #[inline(always)]
    pub fn between(self, map: Map, from: NodeId, to: NodeId) -> u64 {
        self.length(map.routes_to(to)[from as usize])
    }
}

/// What a copy at one router would do, for each request that the whole network makes for its name.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Appraisal {
    /// The length that it saves.
    pub saving: f32,
    /// The share of the requests that it draws.
    pub drawn: f32,
    /// The length that it adds while it is stale.
    pub detour: f32,
    /// The share that passes there on its way to the producer, if there is no copy there.
    pub passing: f32,
}

#[derive(Default)]
pub(super) struct Audience {
    /// How often each node has been named as a witness.
    named: Vec<f32>,
    witnesses: f32,
    next_review: f32,
    /// Each router's share of the demand.
    shares: Vec<f32>,
    /// What [`Self::against`] has answered for each node; a negative saving where it has not been asked.
    against: Vec<Appraisal>,
}

impl Audience {
    pub const BYTES_PER_NODE: usize = 2 * size_of::<f32>() + size_of::<Appraisal>();

    pub fn new(map: Map) -> Self {
        let mut audience = Self { named: vec![0.0; map.node_count()], ..Self::default() };
        audience.review(map);
        audience
    }

    /// Returns whether it is time for a review.
    #[inline(always)]
    pub fn note(&mut self, witness: NodeId) -> bool {
        self.named[witness as usize] += 1.0;
        self.witnesses += 1.0;
        self.witnesses >= self.next_review
    }

    /// Draws the counts towards their mean, by as much of their spread as chance explains.
    pub fn review(&mut self, map: Map) {
        let counts = &self.named[..map.router_count()];
        let (routers, witnesses) = (counts.len() as f32, self.witnesses.max(1.0));
        let mean = self.witnesses / routers;
        let variance = counts.iter().map(|count| (count - mean) * (count - mean)).sum::<f32>() / routers;
        let trust = if variance > UNEVEN * mean { 1.0 - mean / variance } else { 0.0 };
        self.shares = counts.iter().map(|count| (1.0 - trust) / routers + trust * count / witnesses).collect();
        self.against = vec![Appraisal { saving: -1.0, ..Appraisal::default() }; self.named.len()];
        if self.witnesses >= WITNESSES_PER_NODE * self.named.len() as f32 {
            self.named.iter_mut().for_each(|count| *count /= 2.0);
            self.witnesses /= 2.0;
        }
        self.next_review = FIRST_REVIEW.max(2.0 * self.witnesses);
    }

    /// A copy at this audience's own router, `here`, if `source` had the only other one.
    #[inline(always)]
    pub fn against(&mut self, map: Map, ruler: Ruler, here: NodeId, source: NodeId) -> Appraisal {
        if self.against[source as usize].saving < 0.0 {
            self.against[source as usize] = self.appraise(map, ruler, here, source, &[]);
        }
        self.against[source as usize]
    }

    /// A copy at `site`, given the other routers that hold one. Of two that are as near, the lower number is asked.
    #[inline(never)]
    pub fn appraise(&self, map: Map, ruler: Ruler, site: NodeId, producer: NodeId, holders: &[u16]) -> Appraisal {
        let (to_site, to_producer) = (map.routes_to(site), map.routes_to(producer));
        let rivals: SmallVec<[_; 16]> =
            holders.iter().map(|&rival| (map.routes_to(rival.into()), rival.into())).collect();
        let (onward, mut sum) = (ruler.length(to_producer[site as usize]), Appraisal::default());
        for (node, &share) in self.shares.iter().enumerate() {
            let (near, far) = (ruler.length(to_site[node]), ruler.length(to_producer[node]));
            if near > far || !to_site[node].exists() {
                continue;
            }
            let mut ways = rivals.iter().map(|&(routes, rival)| (ruler.length(routes[node]), rival));
            let Some(rival) = ways.try_fold(u64::MAX, |best, way| (way > (near, site)).then(|| best.min(way.0))) else {
                continue;
            };
            let other = rival.min(far);
            sum.saving += share * (other - near).min(MOST_SAVED) as f32;
            sum.drawn += if near < far { share } else { 0.0 };
            sum.detour += share * (near + onward).saturating_sub(other).min(MOST_SAVED) as f32;
            sum.passing += if near + onward <= far && far <= rival { share } else { 0.0 };
        }
        sum
    }
}

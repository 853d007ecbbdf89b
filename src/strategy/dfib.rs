//! Ascigil, Sourlas, Psaras and Pavlou, "Opportunistic Off-Path Content Discovery in Information-Centric Networks".

use super::{Data, Interest, Needs, Outcome, Role, Router, Strategy, StrategyPart, Table};
use crate::cache::LruTable;
use crate::units::from_seconds;
use crate::units::ratio;
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// Routers remember where they sent each chunk. An Interest on its way to the producer sends probes down those trails,
/// within a quota (Ascigil and others, 2016).
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "D-FIB")]
pub(super) struct Dfib {
    /// How many of its trails a router probes.
    faces: Faces,
    /// An Interest may spend its hops to the producer plus this many on hops and probes. With "adaptive" each
    /// consumer's router learns the number from its time-outs.
    extra_quota: Quota,
    /// The table's size, as a multiple of the router's cache.
    #[schemars(range(min = 0, max = 1000))]
    table_ratio: f64,
    /// How long a trail lasts after Data last passed. Unlimited by default.
    #[schemars(range(min = 0, max = 1e9))]
    lifetime_s: Option<f64>,
    /// The share of requests that an adaptive quota aims to satisfy at the first try.
    #[schemars(range(min = 0.5, max = 0.9999))]
    target_first_try: f64,
    /// Whether to probe during the warm-up too. The paper only lays trails then.
    probe_in_warmup: bool,
    /// Whether the step from the producer's router to its application counts as a hop, as it does in ndnSIM.
    application_hop: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Faces {
    /// Every trail, the newest first, while the quota lasts.
    All,
    /// Only the newest.
    One,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Quota {
    Adaptive,
    #[serde(untagged)]
    Fixed(#[schemars(range(min = -1000, max = 1000))] i32),
}

const DEFAULT_QUOTA: i32 = 3;
const LARGEST_ADAPTIVE_QUOTA: f64 = 32.0;

impl Default for Dfib {
    fn default() -> Self {
        Self {
            faces: Faces::All,
            extra_quota: Quota::Fixed(DEFAULT_QUOTA),
            table_ratio: 16.0,
            lifetime_s: None,
            target_first_try: 0.99,
            probe_in_warmup: false,
            application_hop: false,
        }
    }
}

impl Part for Dfib {
    const NAME: &'static str = "dfib";
}

impl StrategyPart for Dfib {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        let size = |&capacity: &u32| libm::round(f64::from(capacity) * self.table_ratio) as u32;
        let sizes: Vec<u32> = super::shared::capacities(setup).iter().map(size).collect();
        setup.reserve("the D-FIB tables", setup.reachable_entries(&sizes) * 72.0)?;
        let quota = if let Quota::Fixed(quota) = self.extra_quota { quota } else { DEFAULT_QUOTA };
        Ok(Box::new(Trails {
            settings: self.clone(),
            lifetime: self.lifetime_s.map_or(Time::MAX, from_seconds),
            quotas: vec![quota.into(); sizes.len()],
            tables: sizes.into_iter().map(LruTable::new).collect(),
            probes: 0,
            quota_sum: 0,
            quota_count: 0,
        }))
    }
}

#[derive(Default)]
struct Trail {
    /// The newest first.
    faces: SmallVec<[Face; 4]>,
    laid: Time,
}

/// The header of an Interest that carries the request is its counter, and above that what the counter started at.
struct Trails {
    settings: Dfib,
    lifetime: Time,
    tables: Vec<LruTable<Trail>>,
    quotas: Vec<f64>,
    probes: u64,
    quota_sum: i64,
    quota_count: u64,
}

impl Trails {
    fn lay(&mut self, router: &Router, name: Name, face: Face) {
        if router.next_hop(router.producer(name)) == Some(face) {
            return;
        }
        let Some(trail) = self.tables[router.id() as usize].get_or_insert(router.cache_key(name)) else { return };
        let is_live = router.now() - trail.laid <= self.lifetime;
        trail.laid = router.now();
        if !is_live {
            trail.faces.clear();
        }
        // It goes in front, and each face that was ahead of it moves one place back.
        let mut moved = face;
        for older in &mut trail.faces {
            moved = std::mem::replace(older, moved);
            if moved == face {
                return;
            }
        }
        trail.faces.push(moved);
    }

    /// The faces down which the chunk once went, but for the one that the Interest came from.
    fn trails<'a>(&'a mut self, router: &Router, interest: &Interest) -> impl Iterator<Item = Face> + use<'a> {
        let (now, from, lifetime) = (router.now(), interest.from, self.lifetime);
        let trail = self.tables[router.id() as usize].get(router.cache_key(interest.name));
        let faces = trail.filter(|trail| now - trail.laid <= lifetime).map_or(&[][..], |trail| &trail.faces);
        faces.iter().copied().filter(move |&face| Some(face) != from)
    }

    fn initial_counter(&mut self, router: &Router, interest: &Interest) -> u32 {
        let quota = libm::round(self.quotas[router.id() as usize]) as i32;
        if router.is_measured() {
            self.quota_sum += i64::from(quota);
            self.quota_count += 1;
        }
        (router.hops_to(interest.producer) + u32::from(self.settings.application_hop)).saturating_add_signed(quota)
    }

    fn go_upstream(&mut self, router: &mut Router, interest: &Interest) {
        let (mut left, initial) = match interest.from {
            Some(_) => (interest.header as u32, (interest.header >> 32) as u32),
            None => [self.initial_counter(router, interest); 2].into(),
        };
        let most = if self.settings.faces == Faces::One { left.min(1) } else { left };
        let (mut probes, onward) = (0, router.next_hop(interest.producer));
        onward.inspect(|&face| self.tables[router.neighbour(face) as usize].prefetch(router.cache_key(interest.name)));
        for face in self.trails(router, interest).take(most as usize) {
            left -= 1;
            probes += 1;
            router.send_copy(face, 0);
            router.explain(|router| {
                format!("trail to {}; {} of {initial} quota spent", router.neighbour_name(face), initial - left)
            });
        }
        self.probes += probes * u64::from(router.is_measured());
        let cost = |face| 1 + u32::from(self.settings.application_hop && router.neighbour(face) == interest.producer);
        match onward.filter(|&face| left >= cost(face)) {
            Some(face) => {
                router.forward(face, u64::from(initial) << 32 | u64::from(left - 1));
                router.explain(|router| {
                    let spent = initial - left + 1;
                    format!(
                        "on towards the producer, to {}; {spent} of {initial} quota spent",
                        router.neighbour_name(face)
                    )
                });
            }
            // Left alone, it is dropped for want of a route.
            None if onward.is_none() => {}
            None => {
                router.abandon();
                router.explain(|_| format!("all {initial} quota spent, so the request goes no further"));
            }
        }
    }

    fn is_probing(&self, router: &Router) -> bool {
        router.is_measured() || self.settings.probe_in_warmup
    }
}

impl Strategy for Trails {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        if interest.role == Role::Request {
            if self.is_probing(router) {
                self.go_upstream(router, interest);
            } else {
                self.tables[router.id() as usize].prefetch(router.cache_key(interest.name));
            }
        } else if let Some(face) = self.trails(router, interest).next() {
            router.forward(face, 0);
            router.explain(|router| format!("the probe follows the trail to {}", router.neighbour_name(face)));
        } else {
            router.explain(|_| "the trail ends here, and so does the probe".into());
        }
    }

    fn on_answer(&mut self, router: &mut Router, interest: &Interest) -> u64 {
        // A producer never misses its own contents, so it would never follow their trails.
        if let Some(face) = interest.from.filter(|_| router.id() != interest.producer) {
            self.lay(router, interest.name, face);
        }
        0
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        for &face in data.downstream {
            self.tables[router.neighbour(face) as usize].prefetch(router.cache_key(data.name));
            self.lay(router, data.name, face);
        }
    }

    /// One step up for a time-out and a small one down otherwise, which balance at the target.
    fn on_outcome(&mut self, router: &mut Router, outcome: &Outcome) {
        if matches!(self.settings.extra_quota, Quota::Adaptive) && self.is_probing(router) {
            let target = self.settings.target_first_try;
            let step = if outcome.tries > 1 { target } else { target - 1.0 };
            let quota = &mut self.quotas[router.id() as usize];
            *quota = (*quota + step).clamp(-LARGEST_ADAPTIVE_QUOTA, LARGEST_ADAPTIVE_QUOTA);
        }
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.tables[node as usize].len()
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let table = &self.tables[router.id() as usize];
        let live = || table.iter().filter(|(_, trail)| router.now() - trail.laid <= self.lifetime);
        let rows = Table::first_rows(router, live()).map(|(name, trail)| {
            let faces: Vec<&str> = trail.faces.iter().map(|&face| router.neighbour_name(face)).collect();
            vec![name.to_string(), faces.join(", ")]
        });
        Some(Table::new("D-FIB", &["Name", "Sent to, newest first"], live().count(), rows))
    }

    fn figures(&self, satisfied: u64) -> Vec<(&'static str, Option<f64>)> {
        let mean_quota = (self.quota_count > 0).then(|| self.quota_sum as f64 / self.quota_count as f64);
        vec![("probes_per_request", ratio(self.probes, satisfied)), ("mean_extra_quota", mean_quota)]
    }
}

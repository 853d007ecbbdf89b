//! All that one router knows, and what it makes of that: how popular a name is, and what a copy of it is worth.

use super::atlas::{Atlas, Ruler};
use super::audience::{Appraisal, Audience};
use super::bids::Market;
use super::ledger::{Entry, Ledger, Slot};
use super::popularity::{Popularity, seconds};
use crate::strategy::Router;
use crate::{Name, NodeId, Setup};
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::rc::Rc;

/// A name that is not in a full table is taken to have had no request for this many times the table's memory.
const FORGOTTEN: f32 = 2.0;

pub(super) struct Station {
    pub ledger: Ledger,
    pub audience: Audience,
    pub ruler: Ruler,
    pub market: Market,
    pub atlas: Rc<RefCell<Atlas>>,
    /// For each face, whether it leads to a dead end with no cache and no producer, which has no use for adverts.
    pub is_deaf: Vec<bool>,
    /// Counts the reviews of the audience, from 1.
    review: u32,
    /// The map's revision at the last review.
    revision: u32,
    /// The entries that have a place in the cache.
    pub kept: Vec<Slot>,
    /// The place in `kept` of the least worthy that has been found.
    pub weakest: usize,
    /// Its worth; 0 while the cache has room.
    pub price: f32,
    /// Counts the Data that is offered, to go round `kept`.
    pub hand: usize,
    /// Copies that were placed beside the cache.
    pub placed: FxHashSet<Name>,
    /// Who last asked this node's producer for a name with no known copy.
    pub witness: Option<NodeId>,
    /// Neighbours with much smaller tables. If one is a producer, this router counts the requests that it passes on.
    pub wards: Vec<NodeId>,
    freshness_s: Option<f32>,
}

impl Station {
    pub fn new(setup: &Setup, node: NodeId, atlas: &Rc<RefCell<Atlas>>) -> Self {
        let (map, room) = (setup.map(), |node| Ledger::room_for(setup.cache_capacity(node)));
        let neighbours = map.faces(node).map(|face| map.neighbour(face));
        let is_deaf =
            |next| map.faces(next).len() == 1 && setup.cache_capacity(next) == 0 && !map.producers().contains(&next);
        Self {
            atlas: Rc::clone(atlas),
            is_deaf: neighbours.clone().map(is_deaf).collect(),
            ledger: Ledger::new(room(node)),
            audience: Audience::new(map),
            ruler: Ruler::default(),
            market: Market::default(),
            review: 1,
            revision: 0,
            kept: Vec::new(),
            weakest: 0,
            price: 0.0,
            hand: 0,
            placed: FxHashSet::default(),
            witness: None,
            wards: neighbours.filter(|&next| room(next) <= room(node) / 2).collect(),
            freshness_s: map.freshness().map(seconds),
        }
    }

    /// Whether this router counts the requests that reach a producer.
    #[inline]
    pub fn counts_for(&self, router: &Router, producer: NodeId) -> bool {
        producer == router.id() || self.wards.contains(&producer)
    }

    /// Counts a request for a name, whose entry is `slot` if it has one. `None` if the table has no room for it.
    #[inline]
    pub fn count(&mut self, router: &mut Router, name: Name, slot: Option<Slot>) -> Option<Slot> {
        let slot = slot.or_else(|| self.start_counting(router, name))?;
        self.appraised(router, slot).popularity.count_request(router.now());
        Some(slot)
    }

    /// See [`Ledger::add`].
    pub fn add_entry(&mut self, router: &mut Router, name: Name, rate: Option<f32>) -> Option<Slot> {
        let (now, traffic) = (router.now(), self.against(router, router.producer(name)).passing);
        self.ledger.add(name, rate, traffic, now, router.random())
    }

    fn start_counting(&mut self, router: &mut Router, name: Name) -> Option<Slot> {
        let now = router.now();
        let slot = self.add_entry(router, name, None)?;
        let appraisal = self.against(router, router.producer(name));
        let unseen = self.ledger.memory.map_or(f32::MAX, |memory| FORGOTTEN * memory).min(seconds(now));
        let entry = &mut self.ledger[slot];
        (entry.appraisal, entry.review) = (appraisal, self.review);
        entry.popularity = Popularity::unseen(unseen, appraisal.passing, now);
        Some(slot)
    }

    /// A copy here, if `source` had the only other one. No copy here does better while `source` has one.
    #[inline]
    pub fn against(&mut self, router: &Router, source: NodeId) -> Appraisal {
        if self.audience.against[source as usize].saving < 0.0 {
            self.audience.against[source as usize] = self.appraise(router, router.id(), source, &[]);
        }
        self.audience.against[source as usize]
    }

    /// A copy at `site`, given the other routers that hold one.
    #[inline(never)]
    pub fn appraise(&self, router: &Router, site: NodeId, producer: NodeId, holders: &[u16]) -> Appraisal {
        let (map, mut atlas) = (router.map(), self.atlas.borrow_mut());
        atlas.measure(map, self.ruler, holders.iter().map(|&holder| holder.into()).chain([site, producer]));
        self.audience.appraise(&atlas, site, producer, holders, self.ruler.between(map, site, producer) as f32)
    }

    /// The entry, with its appraisal up to date.
    #[inline]
    pub fn appraised(&mut self, router: &Router, slot: Slot) -> &mut Entry {
        if self.ledger[slot].review != self.review {
            self.reappraise(router, slot);
        }
        &mut self.ledger[slot]
    }

    #[inline(never)]
    pub fn reappraise(&mut self, router: &Router, slot: Slot) {
        let producer = router.producer(self.ledger[slot].name);
        let appraisal = match self.ledger[slot].holders.as_slice() {
            [] => self.against(router, producer),
            holders => self.appraise(router, router.id(), producer, holders),
        };
        let passing = if self.counts_for(router, producer) { appraisal.passing } else { 0.0 };
        let entry = &mut self.ledger[slot];
        (entry.appraisal, entry.review) = (appraisal, self.review);
        entry.popularity.set_share(if entry.is_kept { appraisal.drawn } else { passing }, router.now());
    }

    /// Takes in a sample of where the demand is, and any change of the routes.
    #[inline]
    pub fn look_around(&mut self, router: &Router, witness: Option<NodeId>) {
        let map = router.map();
        if witness.is_some_and(|witness| self.audience.note(witness)) || self.revision != map.revision() {
            self.audience.review(map);
            (self.review, self.revision) = (self.review + 1, map.revision());
        }
    }

    /// The length that this router's copy saves each second.
    #[inline]
    pub fn worth(&mut self, router: &Router, slot: Slot) -> f32 {
        let entry = self.appraised(router, slot);
        let (appraisal, rate) = (entry.appraisal, entry.popularity.evidence(router.now()).expected(0.0));
        self.worth_at(appraisal, rate)
    }

    /// A stale copy sends one request the long way round, and then serves those that come while it is fresh.
    #[inline]
    pub fn worth_at(&self, appraisal: Appraisal, rate: f32) -> f32 {
        let Some(freshness_s) = self.freshness_s else { return rate * appraisal.saving };
        let hits = rate * appraisal.drawn * freshness_s;
        rate * (hits * appraisal.saving - appraisal.detour) / (1.0 + hits)
    }
}

//! News of copies. It spreads down the tree of routes to their holder, so no router hears it twice.

use super::header::{Advert, News, Note};
use super::ledger::Slot;
use super::popularity::Evidence;
use super::pruning::Pruning;
use super::station::Station;
use crate::strategy::Router;
use crate::{Name, NodeId};
use smallvec::SmallVec;

/// News stops at a router that knows of so many nearer copies. The nearest alone would do for finding one, but a copy's
/// worth depends on all that lie around it.
const NEARER: usize = 8;
/// An entry lists no more holders than this.
const MOST_HOLDERS: usize = 32;

/// One piece of news, as a router passes it on.
struct Course {
    news: News,
    producer: NodeId,
    /// Worked out when first needed.
    to_sources: Option<SmallVec<[NodeId; NEARER]>>,
}

impl Course {
    fn new(router: &Router, news: News) -> Self {
        Self { news, producer: router.producer(news.name), to_sources: None }
    }
}

impl Station {
    pub fn hear(&mut self, router: &mut Router, advert: Advert) {
        let holder = advert.holder;
        if holder == router.id() {
            return;
        }
        let gained = advert.gained.filter(|news| self.add_holder(router, news.name, holder, news.evidence));
        let lost = advert.lost.filter(|news| self.remove_holder(router, news.name, holder, news.evidence));
        self.spread(router, Advert { holder, gained, lost });
    }

    /// Advertises a copy again, once its name has proved popular enough for more routers to be told.
    #[inline]
    pub fn widen(&mut self, router: &mut Router, slot: Slot, evidence: Evidence) {
        let entry = &mut self.ledger[slot];
        if !entry.is_kept || entry.pruning == Pruning::NONE {
            return;
        }
        let pruning = Pruning::of(router.map(), evidence, !entry.holders.is_empty());
        if pruning < entry.pruning {
            entry.pruning = pruning;
            let gained = Some(News { name: entry.name, evidence, pruning: entry.pruning });
            self.spread(router, Advert { holder: router.id(), gained, lost: None });
        }
    }

    pub fn spread(&self, router: &mut Router, advert: Advert) {
        let (map, here, holder) = (router.map(), router.id(), advert.holder);
        let to_holder = map.routes_to(holder);
        let mut courses = [advert.gained, advert.lost].map(|news| news.map(|news| Course::new(router, news)));
        for face in router.faces() {
            let next = router.neighbour(face);
            let is_child = to_holder[next as usize].next_hop().is_some_and(|back| map.neighbour(back) == here);
            if is_child && !self.is_deaf[router.face_index(face)] {
                let [gained, lost] = courses.each_mut().map(|course| {
                    course.as_mut().and_then(|course| self.matters(router, course, holder, next).then_some(course.news))
                });
                if gained.is_some() || lost.is_some() {
                    Note::Advert(Advert { holder, gained, lost }).send(router, face);
                }
            }
        }
    }

    /// Whether a neighbour might send requests to the copy, or is on the way to a source that it draws some from.
    #[inline]
    fn matters(&self, router: &Router, course: &mut Course, holder: NodeId, next: NodeId) -> bool {
        let (map, news, producer) = (router.map(), course.news, course.producer);
        let is_nearer = self.ruler.between(map, next, holder) < self.ruler.between(map, next, producer);
        let enters =
            || news.pruning == Pruning::NONE || self.atlas.borrow_mut().branch(map, holder, next) >> news.pruning.0 > 0;
        is_nearer && enters()
            || course.to_sources.get_or_insert_with(|| self.ways_to_sources(router, news.name, holder)).contains(&next)
    }

    /// The neighbours by which news from `holder` goes on to the producer and to the nearest other copies.
    fn ways_to_sources(&self, router: &Router, name: Name, holder: NodeId) -> SmallVec<[NodeId; NEARER]> {
        let (map, here) = (router.map(), router.id());
        let to_holder = map.routes_to(holder);
        let depth = to_holder[here as usize].hops();
        let way = |mut node: NodeId| loop {
            let route = Some(to_holder[node as usize]).filter(|route| route.hops() > depth)?;
            let parent = map.neighbour(route.next_hop()?);
            if parent == here {
                return Some(node);
            }
            node = parent;
        };
        let rivals = self.ledger.find(name).map_or(&[][..], |slot| &self.ledger[slot].holders);
        let rivals = rivals.iter().take(NEARER).map(|&rival| rival.into());
        rivals.chain([router.producer(name)]).filter_map(way).collect()
    }

    /// The nearest known copy, if it is nearer than the producer.
    #[inline]
    pub fn nearest_copy(&self, router: &Router, slot: Slot, producer: NodeId) -> Option<NodeId> {
        let (map, holders) = (router.map(), self.ledger[slot].holders.iter());
        let length = |node| self.ruler.between(map, router.id(), node);
        // The list's order holds only until the routes change.
        let candidates = holders.take(if map.revision() == 0 { 1 } else { MOST_HOLDERS });
        let (nearest, holder) = candidates.map(|&holder| (length(holder.into()), holder.into())).min()?;
        (nearest < length(producer)).then_some(holder)
    }

    /// Notes another router's copy. Returns whether the news should go on.
    pub fn add_holder(&mut self, router: &mut Router, name: Name, holder: NodeId, evidence: Evidence) -> bool {
        let found = self.ledger.find(name);
        let Some(slot) = found.or_else(|| self.add_entry(router, name, Some(evidence.rate))) else { return true };
        let nearer = self.count_nearer(router, slot, holder);
        let holders = &mut self.ledger[slot].holders;
        if nearer < MOST_HOLDERS && !holders.contains(&(holder as u16)) {
            holders.truncate(MOST_HOLDERS - 1);
            holders.insert(nearer, holder as u16);
            self.take_news(router, slot, evidence);
        }
        nearer < NEARER
    }

    /// Forgets another router's copy. Returns whether the news should go on.
    pub fn remove_holder(&mut self, router: &mut Router, name: Name, holder: NodeId, evidence: Evidence) -> bool {
        if let Some(slot) = self.ledger.find(name) {
            let holders = &mut self.ledger[slot].holders;
            let Some(place) = holders.iter().position(|&listed| listed == holder as u16) else {
                return self.count_nearer(router, slot, holder) < NEARER;
            };
            holders.remove(place);
            self.take_news(router, slot, evidence);
        } else if evidence.rate > 0.0
            && self.counts_for(router, router.producer(name))
            && let Some(slot) = self.add_entry(router, name, None)
        {
            self.take_news(router, slot, evidence);
        }
        true
    }

    fn count_nearer(&self, router: &Router, slot: Slot, holder: NodeId) -> usize {
        let way = |node| (self.ruler.between(router.map(), router.id(), node), node);
        self.ledger[slot].holders.partition_point(|&listed| way(listed.into()) < way(holder))
    }

    /// An entry's holders have changed. It is dropped if nothing is left to know.
    pub fn take_news(&mut self, router: &Router, slot: Slot, evidence: Evidence) {
        let (now, producer) = (router.now(), router.producer(self.ledger[slot].name));
        let is_counted = self.counts_for(router, producer);
        let entry = &mut self.ledger[slot];
        entry.review = 0;
        if entry.is_kept {
            self.reappraise(router, slot);
            return self.reconsider(router, slot);
        }
        // To prefer the count with more requests would be to prefer the luckier.
        if entry.popularity.share() == 0.0 || evidence.seconds() > entry.popularity.evidence(now).seconds() {
            entry.popularity.learn(evidence, now);
        }
        let is_idle = if is_counted {
            self.appraised(router, slot).popularity.share() == 0.0 && producer == router.id()
        } else {
            entry.holders.is_empty()
        };
        if is_idle {
            self.ledger.remove(slot);
        }
    }
}

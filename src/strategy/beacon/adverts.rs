//! News of copies. It spreads down the tree of routes to their holder, so no router hears it twice.

use super::header::{Advert, Note};
use super::ledger::Slot;
use super::popularity::Evidence;
use super::station::Station;
use crate::strategy::Router;
use crate::{Name, NodeId};

/// News stops at a router that knows of so many nearer copies. The nearest alone would do for finding one, but a copy's
/// worth depends on all that lie around it.
const NEARER: usize = 8;
/// An entry lists no more holders than this.
const MOST_HOLDERS: usize = 32;

impl Station {
    pub fn hear(&mut self, router: &mut Router, advert: Advert) {
        let holder = advert.holder;
        if holder == router.id() {
            return;
        }
        let gained = advert.gained.filter(|&(name, evidence)| self.add_holder(router, name, holder, evidence));
        let lost = advert.lost.filter(|&(name, evidence)| self.remove_holder(router, name, holder, evidence));
        match advert.only_for {
            Some(addressee) => Note::Advert(advert).send_towards(router, addressee),
            None => self.spread(router, Advert { gained, lost, ..advert }),
        }
    }

    pub fn spread(&self, router: &mut Router, advert: Advert) {
        let (map, here, holder) = (router.map(), router.id(), advert.holder);
        let to_holder = map.routes_to(holder);
        for face in router.faces() {
            let next = router.neighbour(face);
            if to_holder[next as usize].next_hop().is_some_and(|back| map.neighbour(back) == here) {
                let matters = |&(name, _): &(Name, Evidence)| self.matters(router, name, holder, next);
                let (gained, lost) = (advert.gained.filter(matters), advert.lost.filter(matters));
                if gained.is_some() || lost.is_some() {
                    Note::Advert(Advert { gained, lost, ..advert }).send(router, face);
                }
            }
        }
    }

    /// Whether a neighbour might send requests to the copy, or counts requests that the copy draws away.
    fn matters(&self, router: &Router, name: Name, holder: NodeId, next: NodeId) -> bool {
        let (map, producer) = (router.map(), router.producer(name));
        self.ruler.between(map, next, holder) < self.ruler.between(map, next, producer)
            || map.passes(producer, holder, next)
            || self.ledger.find(name).is_some_and(|slot| self.ledger[slot].holders.contains(&(next as u16)))
    }

    /// The nearest known copy, if it is nearer than the producer.
    #[inline(always)]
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
        let (now, found) = (router.now(), self.ledger.find(name));
        let added = || self.ledger.add(name, Some(evidence.rate), now, router.random());
        let Some(slot) = found.or_else(added) else { return true };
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
    fn remove_holder(&mut self, router: &mut Router, name: Name, holder: NodeId, evidence: Evidence) -> bool {
        let now = router.now();
        if let Some(slot) = self.ledger.find(name) {
            let holders = &mut self.ledger[slot].holders;
            let Some(place) = holders.iter().position(|&listed| listed == holder as u16) else {
                return self.count_nearer(router, slot, holder) < NEARER;
            };
            holders.remove(place);
            self.take_news(router, slot, evidence);
        } else if evidence.rate > 0.0
            && self.counts_for(router, router.producer(name))
            && let Some(slot) = self.ledger.add(name, None, now, router.random())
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

//! Which passing Data a router keeps, and in place of what.

use super::header::{Advert, News};
use super::ledger::Slot;
use super::popularity::Evidence;
use super::pruning::Pruning;
use super::station::Station;
use crate::strategy::{Keep, Router};
use crate::{Name, NodeId};

/// A newcomer must be worth this many times the copy that it replaces, as each change costs an advert.
pub(super) const MARGIN: f32 = 1.25;
/// Its rate is taken this many standard errors lower, as of many candidates some are lucky.
pub(super) const DOUBT: f32 = 1.0;
/// What an advert costs for each router that hears it, in tolls.
const FEE: f32 = 1.0;
/// The copies that are compared to find the weakest after a change.
const SAMPLE: usize = 16;
/// One more copy is looked at after so many Data.
const PATROL: usize = 4;

impl Station {
    /// Most Data is turned away here, with no look in the table.
    #[inline]
    pub fn consider(&mut self, router: &mut Router, name: Name, source: NodeId, evidence: Evidence) -> Keep {
        self.hand += 1;
        let is_full = self.is_full(router);
        if is_full && self.hand.is_multiple_of(PATROL) {
            self.inspect(router, self.hand / PATROL % self.kept.len());
        }
        let rate = evidence.expected(if is_full { DOUBT } else { 0.0 });
        let has_gaps = (router.cache_entries() as usize) < self.kept.len();
        if has_gaps && self.ledger.find(name).is_some_and(|slot| self.ledger[slot].is_kept) {
            Keep::Yes
        } else if rate * self.against(router, source).saving > MARGIN * self.price.max(0.0) {
            self.weigh(router, name, source, evidence, rate)
        } else {
            Keep::No
        }
    }

    #[inline]
    fn is_full(&self, router: &Router) -> bool {
        self.kept.len() >= router.cache_capacity() as usize
    }

    /// Makes one of the copies the weakest, if it is.
    #[inline]
    fn inspect(&mut self, router: &Router, place: usize) {
        let worth = self.worth(router, self.kept[place]);
        if worth < self.price || place == self.weakest {
            (self.weakest, self.price) = (place, worth);
        }
    }

    fn find_weakest(&mut self, router: &mut Router) {
        self.inspect(router, self.weakest);
        let first = router.random().below(self.kept.len() as u32) as usize;
        (0..self.kept.len().min(SAMPLE)).for_each(|step| self.inspect(router, (first + step) % self.kept.len()));
    }

    /// A copy's worth has changed.
    pub fn reconsider(&mut self, router: &Router, slot: Slot) {
        if self.is_full(router)
            && self.worth(router, slot) < self.price
            && let Some(place) = self.kept.iter().position(|&kept| kept == slot)
        {
            self.inspect(router, place);
        }
    }

    #[inline(never)]
    fn weigh(&mut self, router: &mut Router, name: Name, source: NodeId, evidence: Evidence, rate: f32) -> Keep {
        let (producer, mut slot) = (router.producer(name), self.ledger.find(name));
        if slot.is_some_and(|slot| self.ledger[slot].is_kept) {
            return Keep::Yes;
        }
        let is_listed = slot.is_some_and(|slot| self.ledger[slot].holders.contains(&(source as u16)));
        if !is_listed && source != producer && source != router.id() {
            self.add_holder(router, name, source, evidence);
            slot = self.ledger.find(name);
        }
        let appraisal = match slot {
            Some(slot) => self.appraised(router, slot).appraisal,
            None if source == producer => self.against(router, producer),
            None => return Keep::No,
        };
        // As many requests again as the name has had must repay the advert.
        let pruning =
            Pruning::of(router.map(), evidence, slot.is_some_and(|slot| !self.ledger[slot].holders.is_empty()));
        let fee = FEE * pruning.told(router.map()) * self.ruler.toll as f32;
        if evidence.requests * appraisal.saving < fee * appraisal.drawn {
            return Keep::No;
        }
        let worth = self.worth_at(appraisal, rate);
        if worth > MARGIN * self.price && self.is_full(router) {
            self.find_weakest(router);
        }
        if worth <= MARGIN * self.price.max(0.0) {
            return Keep::No;
        }
        let slot = slot.or_else(|| self.add_entry(router, name, None));
        slot.map_or(Keep::No, |slot| self.admit(router, slot, News { name, evidence, pruning }, worth))
    }

    fn admit(&mut self, router: &mut Router, slot: Slot, gained: News, worth: f32) -> Keep {
        let (entry, price) = (&mut self.ledger[slot], self.price);
        (entry.is_kept, entry.pruning) = (true, gained.pruning);
        entry.popularity.learn(gained.evidence, router.now());
        self.reappraise(router, slot);
        let lost = self.is_full(router).then(|| self.give_up_weakest(router));
        match lost {
            Some(_) => self.kept[self.weakest] = slot,
            None => self.kept.push(slot),
        }
        if self.is_full(router) {
            self.find_weakest(router);
        }
        router.explain(|_| {
            let ms = |worth: f32| format!("{:.3} ms", 2e-6 * worth);
            let rival = lost.map(|lost| format!(", and {}, which goes, saved {}", lost.name, ms(price)));
            format!("keeps it and advertises: a copy here saves {} a second{}", ms(worth), rival.unwrap_or_default())
        });
        self.spread(router, Advert { holder: router.id(), gained: Some(gained), lost });
        lost.map_or(Keep::Yes, |lost| Keep::InPlaceOf(lost.name))
    }

    fn give_up_weakest(&mut self, router: &Router) -> News {
        let slot = self.kept[self.weakest];
        let entry = &mut self.ledger[slot];
        let lost = News { name: entry.name, evidence: entry.popularity.evidence(router.now()), pruning: entry.pruning };
        entry.is_kept = false;
        entry.popularity.set_share(0.0, router.now());
        self.take_news(router, slot, lost.evidence);
        lost
    }
}

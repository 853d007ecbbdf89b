//! Where an Interest goes, and what its Data says.

use super::header::{Address, Errand, Note, Tidings};
use super::station::Station;
use crate::Name;
use crate::strategy::{Data, Interest, Router};

impl Station {
    /// Returns the Interest's new header.
    #[inline]
    pub fn direct(&mut self, router: &mut Router, interest: &Interest) -> Errand {
        let (here, mut errand) = (router.id(), Errand::unpack(interest.header));
        if interest.from.is_none() {
            // A retry takes the surest way.
            let is_settled = interest.is_retry && router.reaches(interest.producer);
            errand = Errand { asker: Some(here), holder: None, chooser: is_settled.then_some(here) };
        }
        match errand.holder {
            None if here != interest.producer && errand.chooser.is_none() => self.choose(router, interest, errand),
            Some(holder) if holder == here && !router.holds(interest.name) => self.miss(router, interest, errand),
            _ => errand,
        }
    }

    /// Turns an Interest that is on its way to the producer to a nearer copy, if one is known.
    #[inline]
    fn choose(&mut self, router: &mut Router, interest: &Interest, errand: Errand) -> Errand {
        let (name, producer) = (router.cache_key(interest.name), interest.producer);
        let slot = self.ledger.find(name);
        if slot.is_some_and(|slot| self.ledger[slot].is_kept) {
            return if router.holds(name) { errand } else { self.miss(router, interest, errand) };
        }
        if let Some(holder) = slot.and_then(|slot| self.nearest_copy(router, slot, producer)) {
            router.explain(|router| format!("an advert told of a copy at {}", router.node_name(holder)));
            return Errand { holder: Some(holder), chooser: Some(router.id()), ..errand };
        }
        if name == interest.name && self.wards.contains(&producer) && router.hops_to(producer) == 1 {
            self.count(router, name, slot);
        }
        errand
    }

    /// The copy that an Interest came for is not here, so it goes on to the producer.
    #[cold]
    fn miss(&mut self, router: &mut Router, interest: &Interest, errand: Errand) -> Errand {
        let (name, here) = (router.cache_key(interest.name), router.id());
        if let Some(slot) = self.ledger.find(name).filter(|&slot| self.ledger[slot].is_kept) {
            router.explain(|_| "its copy is stale or was wiped, and the Data will take that one's place".into());
            if name == interest.name {
                self.count(router, name, Some(slot));
            }
        } else if let Some(chooser) = errand.chooser {
            router.explain(|router| format!("the copy has gone, and {} is told so", router.node_name(chooser)));
            Note::Correction { name, holder: here, chooser }.send_towards(router, chooser);
        }
        Errand { holder: None, chooser: Some(here), ..errand }
    }

    /// Counts a request that this node answers, and returns its Data's header.
    #[inline]
    pub fn answer(&mut self, router: &mut Router, interest: &Interest) -> Tidings {
        let (name, here, errand) = (router.cache_key(interest.name), router.id(), Errand::unpack(interest.header));
        let (mut slot, is_producer) = (self.ledger.find(name), here == interest.producer);
        // A retry, or an Interest that missed a copy, is not of the share that this router reckons with.
        let is_counted = name == interest.name && (errand.holder.is_some() || errand.chooser.is_none());
        if is_counted && (is_producer || slot.is_some_and(|slot| self.ledger[slot].is_kept)) {
            slot = self.count(router, name, slot);
        }
        let entry = slot.map(|slot| &self.ledger[slot]);
        let evidence = entry.map(|entry| entry.popularity.evidence(router.now())).unwrap_or_default();
        let mut tidings = Tidings { address: Address::From(here), evidence, witness: None };
        // Requests for a name with no copy all come here, so their askers are a fair sample.
        if is_producer && is_counted && entry.is_some_and(|entry| entry.holders.is_empty()) {
            tidings.witness = std::mem::replace(&mut self.witness, errand.asker);
            self.look_around(router, tidings.witness);
            // A spare chunk is of no use to a cache of whole contents.
            let is_whole =
                router.cache_key(Name::new(name.content(), 1)) != name || router.map().chunks(name.content()) == 1;
            if is_whole && let Some(buyer) = self.market.buyer(router, evidence) {
                tidings.address = Address::AlsoFor(buyer);
            }
        }
        slot.inspect(|&slot| self.widen(router, slot, evidence));
        tidings
    }

    /// Data's header, with this router's own count if it counts for the producer and has seen more.
    #[inline]
    pub fn read(&self, router: &Router, data: &Data) -> Tidings {
        let mut tidings = Tidings::unpack(data.header);
        if data.hops == 1
            && !data.from_cache
            && self.wards.contains(&router.neighbour(data.from))
            && let Some(slot) = self.ledger.find(router.cache_key(data.name))
        {
            let own = self.ledger[slot].popularity.evidence(router.now());
            if own.requests > tidings.evidence.requests {
                tidings.evidence = own;
            }
        }
        tidings
    }

    /// Returns the header for the routers that wait for this Data. A spare copy parts from it where their ways do.
    #[inline]
    pub fn relay(&mut self, router: &mut Router, data: &Data) -> Tidings {
        let tidings = self.read(router, data);
        self.look_around(router, tidings.witness);
        if data.is_awaited {
            self.market.idleness = 0;
        }
        let Address::AlsoFor(buyer) = tidings.address else { return tidings };
        let (producer, is_held) = (router.producer(data.name), router.holds(data.name));
        if buyer == router.id() {
            self.answer_offer(router, producer, (!is_held).then_some(tidings.evidence));
        }
        match router.next_hop(buyer).filter(|_| !is_held) {
            Some(face) if data.downstream.contains(&face) => return tidings,
            Some(face) => {
                router.explain(|router| format!("sends a spare copy to {}, which is idle", router.node_name(buyer)));
                router.send_data(face, tidings.pack());
            }
            None => {}
        }
        Tidings { address: Address::From(producer), ..tidings }
    }
}

//! Caches that no Data passes. Such a router bids for names, and producers have a spare copy sent to it.

use super::header::{Bid, Note};
use super::keeping::{DOUBT, MARGIN};
use super::popularity::Evidence;
use super::station::Station;
use crate::NodeId;
use crate::strategy::Router;

/// A router is idle once it has heard so many adverts with no Data between. It bids again each time that has doubled.
const IDLE: u32 = 32;
/// From here on it bids at even steps.
const BID_EVERY: u32 = 256;
/// It bids to the nearest producers only.
const MOST_PRODUCERS: usize = 4;
/// After it has turned a copy down, it asks for this many times that one's rate.
const RAISE: f32 = 1.1;

struct Bidder {
    node: NodeId,
    least_rate: f32,
    /// What a copy there saves for each request.
    saving: f32,
}

#[derive(Default)]
pub(super) struct Market {
    /// The adverts that this router has heard since Data last passed.
    pub idleness: u32,
    /// At a producer, those who have bid, the lowest bid first.
    bidders: Vec<Bidder>,
}

impl Market {
    /// The idle router that gains most from a name with no copy.
    #[inline]
    pub fn buyer(&self, router: &Router, evidence: Evidence) -> Option<NodeId> {
        self.bidders.first()?;
        let rate = evidence.expected(DOUBT);
        let keen = self.bidders.iter().take_while(|bidder| bidder.least_rate < rate);
        let gains = keen.map(|bidder| ((rate - bidder.least_rate) * bidder.saving, bidder.node));
        gains.filter(|&(_, node)| router.reaches(node)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, node)| node)
    }
}

impl Station {
    /// Adverts are the clock by which a router finds that it is idle.
    pub fn count_advert(&mut self, router: &mut Router) {
        self.market.idleness = self.market.idleness.wrapping_add(1);
        let idleness = self.market.idleness;
        let is_due = idleness >= IDLE && (idleness.is_power_of_two() || idleness.is_multiple_of(BID_EVERY));
        if is_due && router.cache_capacity() > 0 {
            let mut producers = router.map().producers().to_vec();
            producers.sort_by_key(|&producer| router.delay_to(producer));
            producers.into_iter().take(MOST_PRODUCERS).for_each(|producer| self.bid(router, producer, 0.0));
        }
    }

    /// Tells a producer what has come of its spare copy.
    pub fn answer_offer(&mut self, router: &mut Router, producer: NodeId, refused: Option<Evidence>) {
        let floor = match refused {
            _ if self.market.idleness < IDLE => f32::INFINITY,
            Some(evidence) => RAISE * evidence.expected(DOUBT),
            None => 0.0,
        };
        self.bid(router, producer, floor);
    }

    fn bid(&mut self, router: &mut Router, producer: NodeId, floor: f32) {
        let saving = self.against(router, producer).saving;
        let least_rate = if saving > 0.0 { floor.max(MARGIN * self.price / saving) } else { f32::INFINITY };
        Note::Bid(Bid { bidder: router.id(), producer, least_rate }).send_towards(router, producer);
    }

    pub fn take_bid(&mut self, router: &mut Router, bid: Bid) {
        if bid.producer != router.id() {
            return Note::Bid(bid).send_towards(router, bid.producer);
        }
        let Bid { bidder: node, producer, least_rate } = bid;
        let saving = self.appraise(router, node, producer, &[]).saving;
        let bidders = &mut self.market.bidders;
        bidders.retain(|bidder| bidder.node != node);
        if least_rate.is_finite() && saving > 0.0 {
            let place = bidders.partition_point(|bidder| bidder.least_rate < least_rate);
            bidders.insert(place, Bidder { node, least_rate, saving });
        }
    }
}

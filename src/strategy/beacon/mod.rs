//! Our own scheme. Routers keep the copies that save the network most, and advertise them as far as that matters.

mod adverts;
mod atlas;
mod audience;
mod bids;
mod header;
mod keeping;
mod ledger;
mod popularity;
mod pruning;
mod requests;
mod station;

use super::{Data, Interest, Keep, Lookup, Message, Needs, Router, Strategy, StrategyPart, Table};
use crate::{Error, Name, NodeId, Part, Result, Setup};
use atlas::{Atlas, Ruler};
use audience::Audience;
use header::{Address, Advert, Errand, MOST_NODES, News, Note, Tidings};
use ledger::{Entry, Ledger};
use popularity::Evidence;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use station::Station;

/// Each link counts this share of a typical link's delay longer, so that of two near ways the one with fewer links wins.
const TOLL: f32 = 0.1;
/// From 1 µs to 1 s.
const TOLLS: [u64; 2] = [1_000, 1_000_000_000];

/// Routers keep the copies that save the whole network most, and advertise each as far as it matters. They learn from
/// packets alone, and there is nothing to set: the scenario's cache decision and replacement play no part.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Beacon")]
pub(super) struct Beacon {}

impl Part for Beacon {
    const NAME: &'static str = "beacon";
}

impl StrategyPart for Beacon {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        let count = setup.node_count();
        if count > MOST_NODES {
            return Err(Error::new("", format!("beacon's headers can name {MOST_NODES} nodes, and there are {count}")));
        }
        setup.reserve_routes(count)?;
        let nodes = || 0..count as NodeId;
        let capacities: Vec<u32> = nodes().map(|node| setup.cache_capacity(node)).collect();
        // Only a router that counts for a producer knows of names that no cache holds.
        let cached = capacities.iter().fold(0_u32, |sum, &capacity| sum.saturating_add(capacity));
        let rooms = capacities.iter().map(|&capacity| Ledger::room_for(capacity));
        let counted = rooms.clone().max().unwrap_or(0);
        let sizes: Vec<u32> = rooms.map(|room| room.min(cached)).chain([counted; 2]).collect();
        let entries: f64 = sizes.iter().map(|&size| setup.reachable_entries(&[size])).sum();
        let audiences = count as f64 * count as f64 * (Audience::BYTES_PER_NODE + Atlas::BYTES_PER_PAIR) as f64;
        setup.reserve("beacon's tables", entries * Ledger::BYTES_PER_ENTRY as f64 + audiences)?;
        let atlas = Default::default();
        Ok(Box::new(Stations(nodes().map(|node| Station::new(setup, node, &atlas)).collect())))
    }
}

/// A call at one router reads and changes that router's station alone.
struct Stations(Vec<Station>);

impl Stations {
    #[inline]
    fn at(&mut self, router: &Router) -> &mut Station {
        &mut self.0.as_mut_slice()[router.id() as usize]
    }
}

/// Every router would work out the same from the map. The time to send packets is part of the toll.
fn ruler(router: &Router) -> Ruler {
    let map = router.map();
    let faces = (0..map.router_count() as NodeId).flat_map(|node| map.faces(node));
    let toll = |face| {
        let delay = map.link_delay(face);
        (TOLL * delay as f32) as u64 + (router.link_round_trip(face) / 2).saturating_sub(delay)
    };
    let mut tolls: Vec<u64> = faces.map(toll).collect();
    tolls.sort_unstable();
    Ruler { toll: tolls.get(tolls.len() / 2).map_or(TOLLS[0], |&median| median.clamp(TOLLS[0], TOLLS[1])) }
}

impl Strategy for Stations {
    fn needs(&self) -> Needs {
        Needs::KEEPING | Needs::CACHE_CHANGES | Needs::UNROUTED | Needs::RETRIES
    }

    fn on_start(&mut self, router: &mut Router) {
        let known = self.0[0].ruler;
        self.at(router).ruler = if known.toll > 0 { known } else { ruler(router) };
    }

    fn on_arrival(&mut self, router: &mut Router, interest: &mut Interest) -> Lookup {
        let errand = self.at(router).direct(router, interest);
        (interest.header, interest.on_detour) = (errand.pack(), errand.holder.is_some());
        Lookup::Use
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let target = Errand::unpack(interest.header).holder.unwrap_or(interest.producer);
        super::shared::head_for(router, target, interest.header);
    }

    fn on_answer(&mut self, router: &mut Router, interest: &Interest) -> u64 {
        self.at(router).answer(router, interest).pack()
    }

    fn keep(&mut self, router: &mut Router, data: &Data) -> Keep {
        let station = self.at(router);
        let Tidings { address, evidence, .. } = station.read(router, data);
        let source = if let Address::From(source) = address { source } else { router.producer(data.name) };
        station.consider(router, router.cache_key(data.name), source, evidence)
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        data.header = self.at(router).relay(router, data).pack();
    }

    fn on_message(&mut self, router: &mut Router, message: &Message) {
        let station = self.at(router);
        match Note::unpack(message.name, message.body) {
            Note::Bid(bid) => station.take_bid(router, bid),
            correction @ Note::Correction { name, holder, chooser } => {
                station.remove_holder(router, name, holder, Evidence::default());
                correction.send_towards(router, chooser);
            }
            Note::Advert(advert) => {
                station.hear(router, advert);
                station.count_advert(router);
            }
        }
    }

    /// Only a copy that an event places or removes is news. A stale one keeps its place, and costs no advert.
    fn on_cache_change(&mut self, router: &mut Router, name: Name, is_held: bool) {
        let station = self.at(router);
        let is_kept = station.ledger.find(name).is_some_and(|slot| station.ledger[slot].is_kept);
        if !is_kept && if is_held { station.placed.insert(name) } else { station.placed.remove(&name) } {
            let news = Some(News { name, ..News::default() });
            let (gained, lost) = if is_held { (news, None) } else { (None, news) };
            station.spread(router, Advert { holder: router.id(), gained, lost });
        }
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.0[node as usize].ledger.len()
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let ledger = &self.0[router.id() as usize].ledger;
        let row = |(name, entry): (Name, &Entry)| {
            let others = entry.holders.iter().map(|&holder| router.node_name(holder.into()));
            let holders: Vec<&str> = entry.is_kept.then_some("here").into_iter().chain(others).collect();
            vec![name.to_string(), holders.join(", "), format!("{:.3}", entry.popularity.evidence(router.now()).rate)]
        };
        let rows = Table::first_rows(router, ledger.entries().map(|entry| (entry.name, entry))).map(row);
        Some(Table::new("Beacon", &["Name", "Copies, nearest first", "Requests a second"], ledger.len(), rows))
    }
}

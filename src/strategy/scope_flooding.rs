//! Ioannou and Weber, "Towards Exploring the Benefits of Scope-Flooding in Information-Centric Networks".

use super::shared::{FloodTimes, HopLimit};
use super::{Interest, Message, Needs, Router, Strategy, StrategyPart, Table, Ticket};
use crate::collections::{NodeMarks, Pool};
use crate::units::from_seconds;
use crate::units::ratio;
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Before each download a search is flooded a few hops. The first empty answer leaves a temporary route (the TFIB) to
/// the copy that it found (Ioannou and Weber).
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Scope flooding")]
pub(super) struct ScopeFlooding {
    /// The links that a search may cross. 0 is shortest path.
    #[schemars(range(max = 64))]
    scope: u32,
    /// How long a TFIB entry lasts. In the paper it is never removed.
    #[schemars(range(min = 0, max = 1e9))]
    lifetime_s: Option<f64>,
    /// Whether a router that no longer has the copy sends back a notice, which removes the entries that led there.
    miss_notices: bool,
}

impl Default for ScopeFlooding {
    fn default() -> Self {
        Self { scope: 2, lifetime_s: None, miss_notices: false }
    }
}

impl Part for ScopeFlooding {
    const NAME: &'static str = "scope-flooding";
}

impl StrategyPart for ScopeFlooding {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        let at_most = f64::from(setup.map().contents()) * setup.node_count() as f64;
        // Few searches find a copy of a content that no earlier one found.
        setup.reserve("the TFIBs", at_most.min(setup.requests() / 4.0) * 48.0)?;
        Ok(Box::new(Flooding {
            settings: self.clone(),
            lifetime: self.lifetime_s.map_or(Time::MAX, from_seconds),
            waits: FloodTimes::new(self.scope, setup),
            reach: HopLimit::new(self.scope, setup),
            tfibs: vec![FxHashMap::default(); setup.node_count()],
            searches: Pool::default(),
            serial: 0,
            latest: 0,
            counts: Counts::default(),
        }))
    }

    fn is_plain(&self) -> bool {
        self.scope == 0
    }
}

#[derive(Clone, Copy)]
struct TfibEntry {
    face: Face,
    hops: u32,
    made: Time,
    /// Where the latest Interest to follow it came from, and so where a notice goes.
    followed_from: Option<Face>,
}

#[derive(Default)]
struct Search {
    /// 0 once it has expired.
    serial: u32,
    ticket: Ticket,
    /// Its PIT entries: for each router one of the marks below, or `FIRST_FACE` plus the face that it came in by.
    marks: NodeMarks,
}

const UNSEEN: u32 = 0;
const ANSWERED: u32 = 1;
const STARTED_HERE: u32 = 2;
const FIRST_FACE: u32 = 3;

/// A message's first word names its search; the second is one of these plus the links crossed.
const QUESTION: u64 = 0;
const ANSWER: u64 = 1 << 32;
const NOTICE: u64 = 2 << 32;

/// An Interest's header is the hops of the entry that it last followed, plus this once an entry has misled it.
const MISLED: u64 = 1 << 32;

#[derive(Default)]
struct Counts {
    searches: u64,
    found: u64,
    misled: u64,
}

struct Flooding {
    settings: ScopeFlooding,
    lifetime: Time,
    waits: FloodTimes,
    reach: HopLimit,
    tfibs: Vec<FxHashMap<u32, TfibEntry>>,
    searches: Pool<Search>,
    serial: u32,
    latest: Time,
    counts: Counts,
}

impl Flooding {
    fn on_question(&mut self, router: &mut Router, message: &Message, hops: u32) {
        let [search, _] = message.body;
        let mark = self.searches[search as u32].marks.at(router.id());
        if *mark != UNSEEN {
            return;
        }
        *mark = FIRST_FACE + message.from.0;
        if router.holds(message.name) || router.producer(message.name) == router.id() {
            router.send_search(message.from, message.name, [search, ANSWER + 1]);
            router.explain(|_| "has the content, and says so with an empty answer".into());
        } else if hops < self.settings.scope {
            for face in router.faces().filter(|&face| face != message.from) {
                router.send_search(face, message.name, [search, QUESTION + u64::from(hops + 1)]);
            }
        }
    }

    fn on_search_answer(&mut self, router: &mut Router, message: &Message, hops: u32) {
        let search = &mut self.searches[message.body[0] as u32];
        let mark = std::mem::replace(search.marks.at(router.id()), ANSWERED);
        if mark == ANSWERED {
            return;
        }
        let to_producer = router.hops_to(router.producer(message.name));
        let is_nearer = hops < to_producer;
        if is_nearer {
            let entry = TfibEntry { face: message.from, hops, made: router.now(), followed_from: None };
            self.tfibs[router.id() as usize].insert(message.name.content(), entry);
        }
        router.explain(|router| match is_nearer {
            true => format!("TFIB: a copy is at hop {hops}, through {}", router.neighbour_name(message.from)),
            false => {
                format!("the answer came from hop {hops}, no nearer than the producer, so the TFIB stays as it is")
            }
        });
        if mark == STARTED_HERE {
            self.counts.found += u64::from(is_nearer && router.is_measured());
            router.begin(search.ticket);
        } else {
            router.send_search(Face(mark - FIRST_FACE), message.name, [message.body[0], ANSWER + u64::from(hops + 1)]);
        }
    }

    fn on_notice(&mut self, router: &mut Router, message: &Message) {
        let (tfib, content) = (&mut self.tfibs[router.id() as usize], message.name.content());
        let Some(&entry) = tfib.get(&content).filter(|entry| entry.face == message.from) else { return };
        tfib.remove(&content);
        router.explain(|_| "a miss notice removes the TFIB entry".into());
        entry.followed_from.inspect(|&face| router.send_message(face, message.name, message.body));
    }

    fn live_entries(&self, node: NodeId) -> impl Iterator<Item = (Name, &TfibEntry)> {
        let live = self.tfibs[node as usize]
            .iter()
            .filter(|(_, entry)| self.latest.saturating_sub(entry.made) <= self.lifetime);
        live.map(|(&content, entry)| (Name::new(content, 0), entry))
    }
}

impl Strategy for Flooding {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_download(&mut self, router: &mut Router, name: Name, ticket: Ticket) -> Option<Time> {
        self.latest = router.now();
        if router.holds(name) || router.producer(name) == router.id() {
            return None;
        }
        let (slot, wait) = (self.searches.recycle(), self.waits.wait(router));
        self.serial = self.serial.wrapping_add(1).max(1);
        let search = &mut self.searches[slot];
        (search.serial, search.ticket) = (self.serial, ticket);
        search.marks.clear();
        *search.marks.at(router.id()) = STARTED_HERE;
        for face in router.faces() {
            router.send_search(face, name, [u64::from(self.serial) << 32 | u64::from(slot), QUESTION + 1]);
        }
        router.set_timer(wait, slot.into());
        router.explain(|_| format!("floods a search with scope {}, and waits", self.settings.scope));
        self.counts.searches += u64::from(router.is_measured());
        Some(wait)
    }

    fn on_timer(&mut self, _: &mut Router, search: u64) {
        self.searches[search as u32].serial = 0;
        self.searches.release(search as u32);
    }

    fn on_message(&mut self, router: &mut Router, message: &Message) {
        let [search, word] = message.body;
        match word & !u64::from(u32::MAX) {
            NOTICE => self.on_notice(router, message),
            _ if self.searches[search as u32].serial != (search >> 32) as u32 => {}
            QUESTION => self.on_question(router, message, word as u32),
            _ => self.on_search_answer(router, message, word as u32),
        }
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let (now, mut header) = (router.now(), interest.header & MISLED);
        let entry = self.tfibs[router.id() as usize].get_mut(&interest.name.content());
        let entry = entry.filter(|entry| now - entry.made <= self.lifetime && Some(entry.face) != interest.from);
        let entry = entry.filter(|entry| router.map().is_usable(entry.face));
        let promised_hops = interest.header as u32;
        if let Some(from) = interest.from.filter(|_| promised_hops == 1 || promised_hops > 1 && entry.is_none()) {
            self.counts.misled += u64::from(header == 0 && router.is_measured());
            header = MISLED;
            router.explain(|_| "the TFIB entry that led here is stale: the copy has gone".into());
            if self.settings.miss_notices {
                router.send_message(from, interest.name, [0, NOTICE]);
            }
        }
        if let Some(entry) = entry {
            entry.followed_from = interest.from;
            router.forward(entry.face, header + u64::from(entry.hops));
            router.explain(|router| format!("follows the TFIB to {}", router.neighbour_name(entry.face)));
        } else if let Some(face) = router.next_hop(interest.producer).filter(|&face| Some(face) != interest.from) {
            router.forward(face, header);
            router.explain(|router| format!("no TFIB entry; by the FIB to {}", router.neighbour_name(face)));
        }
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.reach.longest_round_trip(router, name)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.live_entries(node).count()
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let rows = Table::first_rows(router, self.live_entries(router.id())).map(|(name, entry)| {
            vec![format!("/{}", name.content()), router.neighbour_name(entry.face).to_owned(), entry.hops.to_string()]
        });
        Some(Table::new("TFIB", &["Content", "Through", "Hops"], self.table_entries(router.id()), rows))
    }

    fn figures(&self, satisfied: u64) -> Vec<(&'static str, Option<f64>)> {
        let Counts { searches, found, misled } = self.counts;
        vec![("stale_tfib_ratio", ratio(misled, satisfied)), ("search_success_ratio", ratio(found, searches))]
    }
}

//! A strategy that asks a script. To the script a face is the number of the neighbour behind it, a header is any
//! number, and times are in milliseconds.

use super::script::{Ask, Hook, NONE, Numbers, Rule, Script};
use crate::strategy::{Data, Interest, Lookup, Message, Outcome, Router, Strategy, Table, Ticket};
use crate::units::{from_ms, to_ms};
use crate::{Face, Name, NodeId, Result, Setup, Time};

pub(super) fn build(code: &str, setup: &Setup) -> Result<Box<dyn Strategy>> {
    Ok(Box::new(Scripted(Script::compile("strategy", code, setup)?)))
}

struct Scripted(Script);

impl Scripted {
    fn fire(&mut self, hook: Hook, router: &mut Router, fields: &[f64]) -> Option<Numbers> {
        let fired = self.0.fire(hook, router.id(), fields, &mut |rule, ask, numbers| {
            serve(router, rule, ask, numbers).unwrap_or(NONE)
        });
        fired.map_err(|error| router.fail(error)).ok().flatten()
    }

    fn fire_with_interest(&mut self, hook: Hook, router: &mut Router, interest: &Interest) -> Option<Numbers> {
        let fields = [
            interest.name.content().into(),
            interest.name.chunk().into(),
            interest.producer.into(),
            interest.from.map_or(NONE, |face| router.neighbour(face).into()),
            interest.hops.into(),
            (interest.role as u8).into(),
            f64::from_bits(interest.header),
            interest.on_detour.into(),
            interest.is_first_copy.into(),
        ];
        self.fire(hook, router, &fields)
    }
}

/// Answers a question or takes an action. `None` if there is no such neighbour or route.
fn serve(router: &mut Router, rule: &Rule, ask: Ask, [a, b, c, d, e]: Numbers) -> Option<f64> {
    let name = |content: f64, chunk: f64| Name::new(content as u32, chunk as u32);
    let face = |router: &Router| -> Option<Face> {
        router.map().faces(router.id()).find(|&face| f64::from(router.neighbour(face)) == a)
    };
    let reachable = |router: &Router, from: NodeId, to: f64| {
        router.map().routes_to(to as NodeId)[from as usize].exists().then_some(to as NodeId)
    };
    match ask {
        Ask::Answer => return None,
        Ask::Random => return Some(router.random().unit()),
        Ask::Now => return Some(to_ms(router.now())),
        Ask::IsMeasured => return Some(router.is_measured().into()),
        Ask::Neighbour => return router.faces().nth(a as usize).map(|face| router.neighbour(face).into()),
        Ask::NextHop => return router.next_hop(a as NodeId).map(|face| router.neighbour(face).into()),
        Ask::HopsTo => return reachable(router, router.id(), a).map(|to| router.hops_to(to).into()),
        Ask::DelayTo => return reachable(router, router.id(), a).map(|to| to_ms(router.delay_to(to))),
        Ask::HopsVia | Ask::DelayVia => {
            let face = face(router)?;
            let Some(to) = reachable(router, router.neighbour(face), b) else { return Some(f64::INFINITY) };
            let is_hops = matches!(ask, Ask::HopsVia);
            return Some(if is_hops { router.hops_via(face, to).into() } else { to_ms(router.delay_via(face, to)) });
        }
        Ask::LinkDelay => return Some(to_ms(router.link_delay(face(router)?))),
        Ask::Holds => return Some(router.holds(name(a, b)).into()),
        Ask::PitEntries => return Some(router.pit_entries().into()),
        Ask::Forward => router.forward(face(router)?, b.to_bits()),
        Ask::SendCopy => router.send_copy(face(router)?, b.to_bits()),
        Ask::SendProbe => router.send_probe(face(router)?, b.to_bits()),
        Ask::Defer => router.defer(from_ms(a), b.to_bits()),
        Ask::Abandon => router.abandon(),
        Ask::SendMessage => router.send_message(face(router)?, name(b, c), [d.to_bits(), e.to_bits()]),
        Ask::SendSearch => router.send_search(face(router)?, name(b, c), [d.to_bits(), e.to_bits()]),
        Ask::SetTimer => router.set_timer(from_ms(a), b.to_bits()),
        Ask::Begin => router.begin(Ticket { slot: a as u32, number: b as u64 }),
        Ask::Explain => router.explain(|_| rule.explanation()),
    }
    Some(0.0)
}

impl Strategy for Scripted {
    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        self.fire_with_interest(Hook::OnInterest, router, interest);
    }

    fn on_arrival(&mut self, router: &mut Router, interest: &mut Interest) -> Lookup {
        let Some([header, on_detour, skips, ..]) = self.fire_with_interest(Hook::OnArrival, router, interest) else {
            return Lookup::Use;
        };
        (interest.header, interest.on_detour) = (header.to_bits(), on_detour != 0.0);
        if skips == 0.0 { Lookup::Use } else { Lookup::Skip }
    }

    fn on_resume(&mut self, router: &mut Router, interest: &Interest) {
        self.fire_with_interest(Hook::OnResume, router, interest);
    }

    fn on_answer(&mut self, router: &mut Router, interest: &Interest) -> u64 {
        self.fire_with_interest(Hook::OnAnswer, router, interest).map_or(0, |[header, ..]| header.to_bits())
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        if !self.0.defines(Hook::OnData) {
            return;
        }
        let mut fields = vec![
            data.name.content().into(),
            data.name.chunk().into(),
            router.producer(data.name).into(),
            router.neighbour(data.from).into(),
            data.hops.into(),
            f64::from_bits(data.header),
            data.from_cache.into(),
            data.is_awaited.into(),
        ];
        fields.extend(data.downstream.iter().map(|&face| f64::from(router.neighbour(face))));
        if let Some([header, store_anyway, ..]) = self.fire(Hook::OnData, router, &fields) {
            (data.header, data.store_anyway) = (header.to_bits(), store_anyway != 0.0);
        }
    }

    fn on_outcome(&mut self, router: &mut Router, outcome: &Outcome) {
        let fields = [
            outcome.name.content().into(),
            outcome.name.chunk().into(),
            router.producer(outcome.name).into(),
            to_ms(outcome.latency),
            outcome.hops.into(),
            outcome.tries.into(),
            outcome.from_cache.into(),
            f64::from_bits(outcome.header),
        ];
        self.fire(Hook::OnOutcome, router, &fields);
    }

    fn on_download(&mut self, router: &mut Router, first_chunk: Name, ticket: Ticket) -> Option<Time> {
        let [content, chunk, producer] = about(router, first_chunk);
        let fields = [content, chunk, producer, ticket.slot.into(), ticket.number as f64];
        self.fire(Hook::OnDownload, router, &fields).map(|[delay_ms, ..]| from_ms(delay_ms))
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.fire(Hook::LongestDetour, router, &about(router, name)).map_or(0, |[delay_ms, ..]| from_ms(delay_ms))
    }

    fn on_start(&mut self, router: &mut Router) {
        self.fire(Hook::OnStart, router, &[]);
    }

    fn on_timer(&mut self, router: &mut Router, token: u64) {
        self.fire(Hook::OnTimer, router, &[f64::from_bits(token)]);
    }

    fn on_message(&mut self, router: &mut Router, &Message { name, from, body, .. }: &Message) {
        let [first, second] = body.map(f64::from_bits);
        let fields = [name.content().into(), name.chunk().into(), router.neighbour(from).into(), first, second];
        self.fire(Hook::OnMessage, router, &fields);
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.0.rule.table_size(node)
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let cells = self.0.rule.table_cells(router.id());
        let rows = cells.chunks(2).map(<[String]>::to_vec);
        Some(Table::new("router.table", &["Key", "Value"], self.table_entries(router.id()), rows))
    }
}

fn about(router: &Router, name: Name) -> [f64; 3] {
    [name.content().into(), name.chunk().into(), router.producer(name).into()]
}

//! Delvadia, "A Novel Weight Based Interest Forwarding Protocol for Information Centric Networking".

use super::shared::HopLimit;
use super::{Interest, Message, Needs, Router, Strategy, StrategyPart, Table};
use crate::units::from_seconds;
use crate::units::ratio;
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BinaryHeap;

/// Routers tell their neighbours how much Data they have served, how long their PIT is and how often they hit. An
/// Interest goes to the neighbour of greatest weight, whatever it asks for (Delvadia, 2024).
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Weighted")]
pub(super) struct Weighted {
    /// The whole way to the producer may be this many hops longer than the shortest.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
    /// The weight of the Data that a neighbour has served.
    #[schemars(range(min = 0, max = 1))]
    data_weight: f64,
    /// The weight of its PIT's length.
    #[schemars(range(min = 0, max = 1))]
    pit_weight: f64,
    /// The weight of its hit ratio.
    #[schemars(range(min = 0, max = 1))]
    hit_weight: f64,
    /// How the three are added.
    form: Form,
    /// The time between two rounds of messages. Before the first, routers forward plainly.
    #[schemars(range(min = 0.01, max = 1e6))]
    interval_s: f64,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Form {
    /// Each count is divided by the largest among the neighbours, and a short PIT scores high, as the paper's text asks.
    Normalised,
    /// As equation 1 is printed: raw counts are added to a ratio, and a long PIT scores high.
    Literal,
}

impl Default for Weighted {
    fn default() -> Self {
        Self {
            extra_hops: 2,
            data_weight: 0.6,
            pit_weight: 0.2,
            hit_weight: 0.2,
            form: Form::Normalised,
            interval_s: 10.0,
        }
    }
}

impl Part for Weighted {
    const NAME: &'static str = "weighted";
}

impl StrategyPart for Weighted {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(Weighing {
            settings: self.clone(),
            limit: HopLimit::new(self.extra_hops, setup),
            figures: vec![Figures::default(); setup.map().face_count()],
            weights: vec![0.0; setup.map().face_count()],
            ranking: super::shared::all_faces(setup).collect(),
            routers: vec![Heard::default(); setup.node_count()],
            misses: 0,
        }))
    }
}

/// What a neighbour last said of itself.
#[derive(Clone, Copy, Default)]
struct Figures {
    served: u64,
    pit_entries: u32,
    hit_ratio: f32,
    is_known: bool,
}

#[derive(Clone, Copy, Default)]
struct Heard {
    neighbours: usize,
    has_news: bool,
}

struct Weighing {
    settings: Weighted,
    limit: HopLimit,
    /// For each face.
    figures: Vec<Figures>,
    weights: Vec<f64>,
    /// Each router's faces, the heaviest first.
    ranking: Vec<Face>,
    routers: Vec<Heard>,
    misses: u64,
}

fn face_indexes(router: &Router) -> std::ops::Range<usize> {
    let mut faces = router.map().faces(router.id());
    let count = faces.len();
    faces.next().map_or(0..0, |first| first.index()..first.index() + count)
}

impl Weighing {
    /// No weight is negative, so their bits are in the same order.
    fn merit(&self, face: Face) -> (u64, u64) {
        (self.weights[face.index()].to_bits(), self.figures[face.index()].served)
    }

    #[cold]
    fn rank(&mut self, router: &Router) {
        let mut weights = std::mem::take(&mut self.weights);
        self.weigh(router).for_each(|(face, weight)| weights[face.index()] = weight);
        self.weights = weights;
        let faces = router.map().faces(router.id());
        let mut heaviest: BinaryHeap<_> = faces.map(|face| (self.merit(face), face)).collect();
        self.ranking[face_indexes(router)].fill_with(|| heaviest.pop().map_or(Face::NONE, |(_, face)| face));
    }

    fn weigh<'a>(&'a self, router: &Router) -> impl Iterator<Item = (Face, f64)> + use<'a> {
        let faces = router.map().faces(router.id());
        let largest = |of: fn(&Figures) -> u64| {
            faces.clone().map(|face| of(&self.figures[face.index()])).fold(1, u64::max) as f64
        };
        let (most_served, longest_pit) =
            (largest(|figures| figures.served), largest(|figures| figures.pit_entries.into()));
        faces.map(move |face| {
            let (figures, settings) = (self.figures[face.index()], &self.settings);
            let (served, pit) = (figures.served as f64, f64::from(figures.pit_entries));
            let (data, pit) = match settings.form {
                Form::Normalised => (served / most_served, 1.0 - pit / longest_pit),
                Form::Literal => (served, pit),
            };
            (
                face,
                settings.data_weight * data
                    + settings.pit_weight * pit
                    + settings.hit_weight * f64::from(figures.hit_ratio),
            )
        })
    }
}

impl Strategy for Weighing {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_start(&mut self, router: &mut Router) {
        router.set_timer(from_seconds(self.settings.interval_s), 0);
    }

    fn on_timer(&mut self, router: &mut Router, _: u64) {
        let (asked, served) = router.asked_and_answered();
        let hit_ratio = ratio(served, asked).unwrap_or(0.0) as f32;
        let body = [served, u64::from(router.pit_entries()) << 32 | u64::from(hit_ratio.to_bits())];
        router.faces().for_each(|face| router.send_message(face, Name::new(0, 0), body));
        self.on_start(router);
    }

    fn on_message(&mut self, router: &mut Router, message: &Message) {
        let ([served, rest], figures) = (message.body, &mut self.figures[message.from.index()]);
        let heard = &mut self.routers[router.id() as usize];
        *heard = Heard { neighbours: heard.neighbours + usize::from(!figures.is_known), has_news: true };
        *figures = Figures {
            served,
            pit_entries: (rest >> 32) as u32,
            hit_ratio: f32::from_bits(rest as u32),
            is_known: true,
        };
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        self.misses += u64::from(interest.from.is_some() && router.is_measured());
        let heard = &mut self.routers[router.id() as usize];
        if heard.neighbours == 0 {
            return router.explain(|_| "no neighbour has sent its figures yet".into());
        }
        if std::mem::take(&mut heard.has_news) {
            self.rank(router);
        }
        let is_open = self.limit.opening(router, interest);
        if let Some(&best) = self.ranking[face_indexes(router)].iter().find(|&&face| is_open(face)) {
            let fib = router.next_hop(interest.producer);
            let face = fib.filter(|&fib| self.merit(fib) == self.merit(best) && is_open(fib)).unwrap_or(best);
            router.forward(face, self.limit.of(router, interest));
            router.explain(|router| {
                let (name, weight) = (router.neighbour_name(face), self.weights[face.index()]);
                format!("{name} is the heaviest neighbour within the hop limit, at {weight:.2}")
            });
        }
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.routers[node as usize].neighbours
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let rows = self.weigh(router).filter(|(face, _)| self.figures[face.index()].is_known).map(|(face, weight)| {
            let Figures { served, pit_entries, hit_ratio, .. } = self.figures[face.index()];
            let name = router.neighbour_name(face).to_owned();
            vec![
                name,
                served.to_string(),
                pit_entries.to_string(),
                format!("{:.2}", f64::from(hit_ratio)),
                format!("{weight:.2}"),
            ]
        });
        let columns = ["Neighbour", "Data served", "PIT", "Hit ratio", "Weight"];
        Some(Table::new("Weights", &columns, self.table_entries(router.id()), rows))
    }

    fn figures(&self, satisfied: u64) -> Vec<(&'static str, Option<f64>)> {
        vec![("miss_overhead", ratio(self.misses, satisfied))]
    }
}

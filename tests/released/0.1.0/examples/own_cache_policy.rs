//! A replacement policy and a cache decision from outside the crate, compared with FIFO and leaving copies everywhere.
//!
//! `cargo run --example own_cache_policy`

use offpath::cache::{Decision, DecisionPart, Offer, Replacement, ReplacementPart, Slot, Visit};
use offpath::{MemoryFiles, Name, Part, Parts, Random, Result, Setup};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

/// CLOCK: a hand goes round, and evicts the first entry that has had no hit since it last came by.
#[derive(Deserialize, JsonSchema)]
struct Clock {}

impl Part for Clock {
    const NAME: &'static str = "clock";
}

impl ReplacementPart for Clock {
    fn build(&self, _capacity: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(Dial::default())
    }
}

/// One cache's clock.
#[derive(Default)]
struct Dial {
    was_hit: Vec<bool>,
    hand: usize,
}

impl Replacement for Dial {
    fn on_hit(&mut self, slot: Slot) {
        self.was_hit[slot as usize] = true;
    }

    fn place(&mut self, _: Name, free: Option<Slot>) -> Option<Slot> {
        if free.is_some() {
            self.was_hit.push(false);
            return free;
        }
        loop {
            let slot = self.hand;
            self.hand = (slot + 1) % self.was_hit.len();
            if !std::mem::take(&mut self.was_hit[slot]) {
                return Some(slot as Slot);
            }
        }
    }
}

/// Neighbours share the work: each router keeps only the odd contents, or only the even ones.
#[derive(Deserialize, JsonSchema)]
struct OddOrEven {}

impl Part for OddOrEven {
    const NAME: &'static str = "odd-or-even";
}

impl DecisionPart for OddOrEven {
    fn build(&self, _: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(Self {}))
    }
}

impl Decision for OddOrEven {
    fn admits(&mut self, visit: &Visit, _: &Offer, _: &mut Random) -> bool {
        visit.name.content() % 2 == visit.node % 2
    }
}

fn main() -> Result<()> {
    let parts = Parts::builtin().with_replacement::<Clock>().with_decision::<OddOrEven>();
    let mut hit_ratios = Vec::new();
    for (replacement, decision) in [("fifo", "lce"), ("clock", "lce"), ("clock", "odd-or-even")] {
        let scenario = parts.scenario(json!({
            "topology": {"kind": "path", "nodes": 5},
            "consumers": {"kind": "nodes", "nodes": [0]},
            "producers": {"kind": "nodes", "nodes": [4]},
            "catalog": {"contents": 1000},
            "workload": {"warmup_requests": 2000, "requests": 10000},
            "cache": {"size": {"kind": "per-router", "chunks": 50}, "replacement": replacement, "decision": decision},
        }))?;
        let hit_ratio = offpath::run(&scenario, &MemoryFiles::default())?.metric("hit_ratio").unwrap_or(0.0);
        println!("hit ratio {hit_ratio:.3} with {replacement} and {decision}");
        hit_ratios.push(hit_ratio);
    }
    assert!(hit_ratios.is_sorted_by(|a, b| a < b), "each change helps");
    Ok(())
}

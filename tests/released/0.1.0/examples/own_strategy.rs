//! A forwarding strategy from outside the crate, compared with shortest path.
//!
//! `cargo run --example own_strategy`

use offpath::strategy::{Interest, Role, Router, Strategy, StrategyPart};
use offpath::{MemoryFiles, Part, Parts, Result, Setup};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

/// Near the consumer, a router also asks the neighbours that are not on the way.
#[derive(Clone, Deserialize, JsonSchema)]
#[serde(default)]
struct AskAround {
    /// How many hops from the consumer routers still ask.
    #[schemars(range(max = 8))]
    reach: u32,
}

impl Default for AskAround {
    fn default() -> Self {
        Self { reach: 1 }
    }
}

impl Part for AskAround {
    const NAME: &'static str = "ask-around";
}

impl StrategyPart for AskAround {
    fn build(&self, _: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(self.clone()))
    }
}

impl Strategy for AskAround {
    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        // A copy that missed ends here, and a request that is left alone follows the shortest path.
        if interest.role != Role::Request || interest.hops > self.reach {
            return;
        }
        for face in router.faces().filter(|&face| Some(face) != interest.from) {
            if Some(face) == router.next_hop(interest.producer) {
                router.forward(face, 0);
            } else {
                router.send_copy(face, 0);
            }
        }
    }
}

fn main() -> Result<()> {
    let parts = Parts::builtin().with_strategy::<AskAround>();
    let mut hit_ratios = Vec::new();
    for strategy in [json!("shortest-path"), json!({"kind": "ask-around", "reach": 2})] {
        let scenario = parts.scenario(json!({
            "strategy": strategy,
            "catalog": {"contents": 5000},
            "workload": {"warmup_requests": 10000, "requests": 5000},
            "cache": {"size": {"kind": "per-router", "chunks": 50}},
        }))?;
        let hit_ratio = offpath::run(&scenario, &MemoryFiles::default())?.metric("hit_ratio").unwrap_or(0.0);
        println!("hit ratio {hit_ratio:.3} with {strategy}");
        hit_ratios.push(hit_ratio);
    }
    assert!(hit_ratios[1] > hit_ratios[0], "asking around finds more copies");
    Ok(())
}

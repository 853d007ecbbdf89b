//! One copy, at the most central cache on the way back, by either of two measures.

use super::{Decision, DecisionPart, Offer, Visit};
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// "Cache less for more" (Chai and others): only the cache of highest betweenness on the way back stores the Data.
/// A tie goes to the one nearest the consumer.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Betweenness (CL4M)")]
pub(super) struct Cl4m {}

impl Part for Cl4m {
    const NAME: &'static str = "cl4m";
}

impl DecisionPart for Cl4m {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Decision>> {
        let mut scores = setup.network.betweenness().to_vec();
        scores.resize(setup.node_count(), 0.0);
        Ok(Box::new(MostCentral { scores }))
    }
}

/// Only the cache with the most links on the way back stores the Data. A tie goes to the one nearest the consumer.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Degree centrality")]
pub(super) struct Degree {}

impl Part for Degree {
    const NAME: &'static str = "degree";
}

impl DecisionPart for Degree {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Decision>> {
        Ok(Box::new(MostCentral { scores: setup.network.topology.degrees().into_iter().map(f64::from).collect() }))
    }
}

/// The note is one more than the number of the best cache so far.
struct MostCentral {
    scores: Vec<f64>,
}

impl Decision for MostCentral {
    fn on_miss(&mut self, visit: &Visit, best: &mut u64) {
        if *best == 0 || self.scores[visit.node as usize] > self.scores[*best as usize - 1] {
            *best = u64::from(visit.node) + 1;
        }
    }

    /// Going down, the first cache that beat all those below it is the best of the whole way.
    fn admits(&mut self, visit: &Visit, offer: &Offer, _: &mut Random) -> bool {
        !offer.copied && offer.note == u64::from(visit.node) + 1
    }
}

use super::nfd::BestRoute;
use super::{Interest, Router, Strategy, StrategyPart};
use crate::{Part, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Follows the shortest path to the producer, and finds only the copies that lie on it.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Shortest path")]
pub(super) struct ShortestPath {}

impl Part for ShortestPath {
    const NAME: &'static str = "shortest-path";
}

impl StrategyPart for ShortestPath {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(if setup.follows_nfd() { Box::new(BestRoute::with_one_next_hop()) } else { Box::new(Self {}) })
    }

    fn is_plain(&self) -> bool {
        true
    }
}

impl Strategy for ShortestPath {
    fn on_interest(&mut self, _: &mut Router, _: &Interest) {}
}

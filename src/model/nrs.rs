//! The model's parameters as users write them.

use crate::limits::MAX_CONTENTS;
use crate::network::is_local;
use crate::theory::nrs::{Model, Parameters, Solution};
use crate::topology::centrality::neighbourhood_sizes;
use crate::workload::Popularity;
use crate::{Files, Random, Result, Scenario};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// What an index of cached copies saves over flooding, and which contents it should hold (Bayhan and others).
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Indexing cost model")]
pub(in crate::model) struct Document {
    topology: Value,
    /// Fixes which contents are local, and a generated network.
    #[schemars(range(max = 9_007_199_254_740_991_u64))]
    seed: u64,
    /// How many contents there are (K).
    #[schemars(range(min = 1, max = MAX_CONTENTS))]
    contents: u32,
    /// The Zipf exponent of the contents' popularity.
    #[schemars(range(min = 0, max = 10))]
    alpha: f64,
    /// Requests a second. It scales all costs alike.
    #[schemars(range(min = 1e-3, max = 1e9))]
    rate: f64,
    /// All caches together, as a fraction of the catalog. The paper's small and large are 0.01 and 0.1.
    #[schemars(range(min = 0, max = 1e6))]
    cache_fraction: f64,
    /// The share of contents whose origin is inside the network.
    #[schemars(range(min = 0, max = 1))]
    local_share: f64,
    #[serde(flatten)]
    parameters: Parameters,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            topology: Value::Null,
            seed: 1,
            contents: 2000,
            alpha: 0.8,
            rate: 10.0,
            cache_fraction: 0.01,
            local_share: 0.3,
            parameters: Parameters::default(),
        }
    }
}

impl Document {
    pub fn solve(&self, files: &dyn Files) -> Result<Solution> {
        let scenario = Scenario::from_value(json!({ "topology": self.topology }))?;
        let built = scenario.resolved().topology.build(&mut Random::new(self.seed, "topology"), files);
        let topology = built.map_err(|error| error.within("topology"))?;
        let model = Model {
            neighbourhoods: &neighbourhood_sizes(&topology),
            cache_size: self.cache_fraction * f64::from(self.contents) / topology.nodes.len() as f64,
            popularity: &Popularity::new(self.contents, self.alpha, 0.0),
            contents: self.contents,
            rate: self.rate,
            parameters: self.parameters,
        };
        let bands = model.bands(&|rank| !is_local(self.seed, rank, self.contents, self.local_share));
        Ok(Solution::new(model, &bands, topology))
    }
}

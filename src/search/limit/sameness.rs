//! Whether one limit will do for two scenarios.

use super::caveats::objection;
use crate::{Files, Result, Scenario};
use serde_json::Value;

/// True if they differ only in their strategy, their cache policies, and a seed that changes neither the network nor
/// the odds of the requests.
pub(crate) fn same_limit(a: &Scenario, b: &Scenario, files: &dyn Files) -> Result<bool> {
    if setting(a) != setting(b) {
        return Ok(false);
    }
    let has_no_bound = objection(&a.resolved().value).is_some();
    Ok(has_no_bound || a.resolved().document.seed == b.resolved().document.seed || drawn(a, files)? == drawn(b, files)?)
}

fn setting(scenario: &Scenario) -> Value {
    let mut value = scenario.to_value();
    for path in ["/seed", "/strategy", "/cache/decision", "/cache/replacement"] {
        value.pointer_mut(path).map(Value::take);
    }
    value
}

/// All that a seed may decide and a limit depends on, as numbers.
fn drawn(scenario: &Scenario, files: &dyn Files) -> Result<Vec<f64>> {
    let (network, demand) = scenario.network_and_demand(files)?;
    let contents = &network.contents;
    let links = network.topology.links.iter().flat_map(|link| [link.a.into(), link.b.into(), link.delay_ms]);
    let popular = (1..=demand.contents.min(100)).flat_map(|at| [contents.producer(at), contents.chunks(at)]);
    let nodes = network.consumers.iter().chain(&contents.producers).chain(&network.capacities).copied();
    let weights = demand.requests.laws().into_iter().flat_map(|law| law.consumer_weights);
    Ok(links.chain(nodes.chain(popular).map(f64::from)).chain(weights).collect())
}

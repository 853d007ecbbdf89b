//! What is read from a file, and the network that a scenario makes of it.

use super::documents::checked;
use crate::network::Routes;
use crate::topology::import::{write_graphml, write_ndnsim};
use crate::{Error, Files, Result};
use serde_json::{Value, json};

/// Says what a topology or trace file holds. `options` is null, or has parameters of the `file` topology or of the
/// `trace` workload.
pub fn inspect(path: &str, files: &dyn Files, options: &Value) -> Result<Value> {
    Ok(json!(crate::inspect::inspect(path, files, options)?))
}

/// A scenario's network as `"graphml"` or `"ndnsim"`: the file's `text`, and `notes` on what was assumed or changed.
pub fn export(scenario: Value, format: &str, files: &dyn Files) -> Result<Value> {
    let scenario = checked(scenario)?;
    let (topology, metric) = (scenario.network(files)?.topology, scenario.resolved().document.forwarding.metric);
    let (text, notes) = match format {
        "graphml" => (write_graphml(&topology), Vec::new()),
        "ndnsim" => write_ndnsim(&topology, Routes::new(&topology, metric).link_costs()),
        _ => return Err(Error::new("format", format!("must be graphml or ndnsim, not \"{format}\""))),
    };
    Ok(json!({ "text": text, "notes": ([topology.notes, notes].concat()) }))
}

/// The nodes and links, for drawing.
#[cfg(target_arch = "wasm32")]
pub(crate) fn network(scenario: Value, files: &dyn Files) -> Result<Value> {
    Ok(checked(scenario)?.network(files)?.view())
}

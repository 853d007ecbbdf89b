//! What is read from a file, and the network that a scenario makes of it.

use super::documents::checked;
use crate::network::Network;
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
    let topology = build(scenario, files)?.topology;
    let text = match format {
        "graphml" => write_graphml(&topology),
        "ndnsim" => write_ndnsim(&topology),
        _ => return Err(Error::new("format", format!("must be graphml or ndnsim, not \"{format}\""))),
    };
    Ok(json!({ "text": text, "notes": topology.notes }))
}

/// The nodes and links, for drawing.
#[cfg(target_arch = "wasm32")]
pub(crate) fn network(scenario: Value, files: &dyn Files) -> Result<Value> {
    Ok(build(scenario, files)?.view())
}

fn build(scenario: Value, files: &dyn Files) -> Result<Network> {
    checked(scenario)?.network(files)
}

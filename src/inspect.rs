//! Says what a file holds, whether it is a network or a trace.

use crate::input::Lines;
use crate::part::{check, schema_of, typed};
use crate::topology::import::{Counts, Format, TopologyFile, is_edge_list};
use crate::workload::trace::{Trace, TraceSummary, is_trace};
use crate::{Error, Files, Random, Result};
use serde::Serialize;
use serde_json::Value;

/// What was read from a file.
#[derive(Debug, Serialize)]
pub(crate) struct Inspection {
    /// "topology" or "trace".
    pub kind: &'static str,
    pub format: String,
    #[serde(flatten)]
    pub network: Option<Counts>,
    #[serde(flatten)]
    pub trace: Option<TraceSummary>,
    /// What was assumed or changed.
    pub notes: Vec<String>,
}

/// `options` is null, or holds parameters of the `file` topology or of the `trace` workload.
pub(crate) fn inspect(path: &str, files: &dyn Files, options: &Value) -> Result<Inspection> {
    let mut options = match options {
        Value::Null => serde_json::Map::new(),
        Value::Object(options) => options.clone(),
        _ => return Err(Error::new("options", "must be an object")),
    };
    let kind = options.shift_remove("kind");
    options.retain(|key, value| key != "path" && !value.is_null());
    let (topology_schema, trace_schema) = (schema_of::<TopologyFile>(), schema_of::<Trace>());
    let is_only_in = |own: &Value, other: &Value| {
        options.keys().any(|key| own["properties"].get(key).is_some() && other["properties"].get(key).is_none())
    };
    let lines = Lines::open(path, files)?;
    let is_a_trace = match (options.get("format").and_then(Value::as_str), kind.as_ref().and_then(Value::as_str)) {
        (Some(format), _) if format != "auto" => format.starts_with("trace"),
        (_, Some("trace")) => true,
        (_, Some("file" | "topology")) => false,
        _ if is_only_in(&trace_schema, &topology_schema) => true,
        _ if is_only_in(&topology_schema, &trace_schema) => false,
        _ => {
            Format::of(lines.head(), path) == Format::EdgeList
                && !is_edge_list(lines.head())
                && is_trace(lines.head(), path)
        }
    };
    let mut options = Value::Object(options);
    check(&mut options, if is_a_trace { &trace_schema } else { &topology_schema }).map_err(|cause| {
        let hint =
            if cause.place() == "format" && !is_a_trace { " (a trace's formats start with \"trace-\")" } else { "" };
        Error::new(cause.place(), format!("{}{hint}", cause.message()))
    })?;
    if is_a_trace {
        let (format, summary, notes) = typed::<Trace>(&options)?.inspect(lines)?;
        return Ok(Inspection { kind: "trace", format, network: None, trace: Some(summary), notes });
    }
    let read = typed::<TopologyFile>(&options)?.read(lines, files, &mut Random::new(1, "topology"))?;
    let (format, notes) = (read.format.name(), read.topology.notes);
    Ok(Inspection { kind: "topology", format, network: Some(read.counts), trace: None, notes })
}

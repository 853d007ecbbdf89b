//! Says what a file holds, whether it is a network or a trace.

use crate::input::requests::oracle::is_oracle;
use crate::input::table::Choices;
use crate::input::{Bytes, head_of};
use crate::part::{check, schema_of, typed};
use crate::topology::import::{Counts, Format, TableKind, TopologyFile};
use crate::workload::trace::{Trace, TraceSummary};
use crate::{Error, Files, Random, Result};
use serde::Serialize;
use serde_json::{Map, Value, from_value};
use std::sync::LazyLock;

static SCHEMAS: LazyLock<[Value; 2]> = LazyLock::new(|| [schema_of::<TopologyFile>(), schema_of::<Trace>()]);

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

/// `options` is null, or holds parameters of the `file` topology or of the `trace` workload. Beside them, `kind`
/// says which of the two the file is, and `first_requests` how many of a trace's requests to read.
pub(crate) fn inspect(path: &str, files: &dyn Files, options: &Value) -> Result<Inspection> {
    let mut options = match options {
        Value::Null => Map::new(),
        Value::Object(options) => options.clone(),
        _ => return Err(Error::new("options", "must be an object")),
    };
    let kind = options.shift_remove("kind");
    let most_requests = options.shift_remove("first_requests").and_then(|count| count.as_u64()).unwrap_or(u64::MAX);
    options.retain(|key, value| key != "path" && !value.is_null());
    let [topology_schema, trace_schema] = &*SCHEMAS;
    let is_only_in = |own: &Value, other: &Value| {
        options.keys().any(|key| own["properties"].get(key).is_some() && other["properties"].get(key).is_none())
    };
    let (mut bytes, mut doubt) = (Bytes::open(path, files)?, None);
    let is_a_trace = match (options.get("format").and_then(Value::as_str), kind.as_ref().and_then(Value::as_str)) {
        (Some(format), _) if format != "auto" => format.starts_with("trace"),
        (_, Some("trace")) => true,
        (_, Some("file" | "topology")) => false,
        _ if is_only_in(trace_schema, topology_schema) => true,
        _ if is_only_in(topology_schema, trace_schema) => false,
        _ if is_oracle(&bytes.block) => true,
        _ => {
            let table = table_kind(&mut bytes, choices(&options))?;
            doubt = if let TableKind::ProbablyRequests(why) = table { Some(why) } else { None };
            matches!(table, TableKind::Requests(_) | TableKind::ProbablyRequests(_))
        }
    };
    let mut options = Value::Object(options);
    check(&mut options, if is_a_trace { trace_schema } else { topology_schema }).map_err(|cause| {
        let hint =
            if cause.place() == "format" && !is_a_trace { " (a trace's formats start with \"trace-\")" } else { "" };
        Error::new(cause.place(), format!("{}{hint}", cause.message()))
    })?;
    if is_a_trace {
        let doubt =
            doubt.map(|why| format!("Took the file for a trace: {why}. If it is a network, set format to edge-list"));
        let with_doubt = |cause: Error| match &doubt {
            Some(doubt) => Error::new(cause.place(), format!("{}. {doubt}", cause.message())),
            None => cause,
        };
        let (format, summary, mut notes) =
            typed::<Trace>(&options)?.inspect(bytes, most_requests).map_err(with_doubt)?;
        notes.splice(..0, doubt.map(|doubt| doubt + "."));
        return Ok(Inspection { kind: "trace", format, network: None, trace: Some(summary), notes });
    }
    let read = typed::<TopologyFile>(&options)?.read(bytes, files, &mut Random::new(1, "topology"))?;
    let (format, notes) = (read.format.name(), read.topology.notes);
    Ok(Inspection { kind: "topology", format, network: Some(read.counts), trace: None, notes })
}

/// Leaves the file unread, since it may be a pipe.
fn table_kind(bytes: &mut Bytes<'static>, choices: Choices) -> Result<TableKind> {
    let head = head_of(bytes)?;
    let is_table = Format::of(&head, &bytes.path) == Format::EdgeList;
    Ok(if is_table { TableKind::of(&head, &bytes.path, choices) } else { TableKind::Links })
}

/// A wrong value is refused later, with the other options.
fn choices(options: &Map<String, Value>) -> Choices {
    let value = |key: &str| options.get(key).cloned().unwrap_or_default();
    Choices {
        separator: from_value(value("separator")).unwrap_or_default(),
        header: from_value(value("header")).unwrap_or_default(),
    }
}

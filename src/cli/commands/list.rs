//! `offpath list`

use crate::api::{self, label, suggestion};
use crate::cli::terminal::{print, print_json};
use crate::cli::text::wrapped;
use crate::{Error, Result};
use serde_json::{Map, Value, json};

/// List the parts that a scenario can pick, with their parameters
#[derive(clap::Args)]
pub(in crate::cli) struct List {
    /// Only this part, such as strategy, or this kind, such as dfib
    name: Option<String>,
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

impl List {
    pub fn execute(self) -> Result<()> {
        let mut parts = Vec::new();
        find_parts("", api::scenario_schema(), &mut parts);
        if let Some(name) = &self.name {
            keep_named(&mut parts, name)?;
        }
        if self.json {
            return print_json(&parts.into_iter().collect::<Value>());
        }
        let part_text = |(path, kinds): &Part| format!("{path}\n{}", kinds.iter().map(kind_text).collect::<String>());
        print(&parts.iter().map(part_text).collect::<Vec<_>>().join("\n"))
    }
}

/// A path in the scenario, and the kinds that may stand there.
type Part = (String, Vec<Value>);

fn find_parts(path: &str, schema: &Value, parts: &mut Vec<Part>) {
    if schema["x-part"] == true {
        parts.push((path.into(), schema["oneOf"].as_array().into_iter().flatten().filter_map(kind).collect()));
    } else if schema["items"].is_object() {
        find_parts(path, &schema["items"], parts);
    }
    for (name, field) in schema["properties"].as_object().into_iter().flatten() {
        find_parts(format!("{path}.{name}").trim_start_matches('.'), field, parts);
    }
}

fn kind(schema: &Value) -> Option<Value> {
    let mut parameters: Map<String, Value> = schema["properties"].as_object()?.clone();
    Some(json!({
        "kind": parameters.shift_remove("kind")?["const"],
        "title": schema["title"],
        "description": schema["description"],
        "oracle": schema["x-oracle"] == true,
        "parameters": parameters,
    }))
}

fn keep_named(parts: &mut Vec<Part>, name: &str) -> Result<()> {
    let kinds = parts.iter().flat_map(|(_, kinds)| kinds).filter_map(|kind| kind["kind"].as_str());
    let nearest = suggestion(name, parts.iter().map(|(path, _)| path.as_str()).chain(kinds));
    parts.retain_mut(|(path, kinds)| {
        kinds.retain(|kind| kind["kind"] == name || path == name || path.split('.').any(|field| field == name));
        !kinds.is_empty()
    });
    if parts.is_empty() {
        Err(Error::new("", format!("no part or kind is called \"{name}\"{nearest}")))
    } else {
        Ok(())
    }
}

fn kind_text(kind: &Value) -> String {
    let oracle = if kind["oracle"] == true { " (an oracle)" } else { "" };
    let mut text = format!("  {}{oracle}\n{}", label(&kind["kind"]), description(kind, 6));
    for (name, parameter) in kind["parameters"].as_object().into_iter().flatten() {
        let default = parameter.get("default").map(|default| format!(" = {default}")).unwrap_or_default();
        let allowed = allowed(parameter).map(|allowed| format!("  ({allowed})")).unwrap_or_default();
        text += &format!("      {name}{default}{allowed}\n{}", description(parameter, 10));
    }
    text
}

fn description(schema: &Value, indent: usize) -> String {
    wrapped(schema["description"].as_str().unwrap_or_default(), indent)
}

/// The choices or the range that a schema allows, in words.
pub(super) fn allowed(schema: &Value) -> Option<String> {
    let options = ["oneOf", "anyOf"].iter().filter_map(|key| schema[key].as_array()).flatten().filter_map(allowed);
    let words = schema["enum"].as_array().into_iter().flatten().chain(schema.get("const")).map(label);
    let bound = |key: &str| schema[key].as_f64();
    let range = match (bound("minimum"), bound("maximum")) {
        (Some(low), Some(high)) => Some(format!("{low} to {high}")),
        (Some(low), None) => Some(format!("from {low}")),
        (None, high) => high.map(|high| format!("up to {high}")),
    };
    Some(options.chain(words).chain(range).collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
}

//! Presets: other defaults for the fields that a scenario leaves out.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Preset {
    /// Our own defaults.
    None,
    /// As ndnSIM 2.8: NFD's strategies, Nacks, the adaptive timer, its packet and cache sizes, and no rerouting.
    Ndnsim,
}

/// Each preset's defaults, by its name.
pub(super) fn all() -> Value {
    json!({
        "ndnsim": {
            "catalog": { "chunk_bytes": 1066 },
            "cache": { "size": { "kind": "per-router", "chunks": 100 } },
            "forwarding": { "max_tries": 32, "timer": "adaptive", "nacks": true, "nfd": true, "lifetime_ms": 2000 },
            "links": { "from_topology": true, "interest_bytes": 32, "reroute_delay_ms": 1_000_000_000_000_u64 },
        },
    })
}

/// Fills in the defaults of the preset that a scenario names. Whatever is wrong with it is left to the check.
pub(super) fn apply(scenario: &mut Value, presets: &Value) {
    let Some(fields) = scenario.as_object_mut() else { return };
    let name = field(fields, "preset").and_then(|name| Some(name.as_str()?.trim().to_ascii_lowercase()));
    if let Some(defaults) = name.and_then(|name| presets.get(name)) {
        fill(scenario, defaults);
    }
}

fn field<'a>(fields: &'a mut Map<String, Value>, name: &str) -> Option<&'a mut Value> {
    fields.iter_mut().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value)
}

fn fill(given: &mut Value, defaults: &Value) {
    let is_same_kind =
        |kind: &Value| kind.as_str().zip(defaults["kind"].as_str()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
    if is_same_kind(given) {
        *given = Map::new().into();
    }
    let (Some(fields), Some(defaults)) = (given.as_object_mut(), defaults.as_object()) else { return };
    // A part of another kind has other fields.
    if field(fields, "kind").is_some_and(|kind| !is_same_kind(kind)) {
        return;
    }
    for (name, default) in defaults {
        match field(fields, name) {
            Some(value) => fill(value, default),
            None => _ = fields.insert(name.clone(), default.clone()),
        }
    }
}

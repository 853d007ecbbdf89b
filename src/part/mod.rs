//! Parts: the things that a scenario picks by name, each with its own parameters.

mod check;
mod set;

pub(crate) use check::check;
pub(crate) use set::set;

use crate::{Error, Result};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use std::borrow::Cow;
use std::sync::Arc;

/// The parameters of one kind of part, such as a strategy.
///
/// Derive `Serialize`, `Deserialize` and `JsonSchema`, and mark the struct `#[serde(default)]`. Its doc comments,
/// ranges and defaults then give the checks on a scenario, the page's form and the reference.
pub trait Part: DeserializeOwned + JsonSchema + Send + Sync + 'static {
    /// The `kind` that picks this part in a scenario.
    const NAME: &'static str;
}

/// One entry in a list of parts. `T` is the trait through which that list's parts are built.
pub(crate) struct Kind<T: ?Sized> {
    pub name: &'static str,
    pub schema: Value,
    pub parse: fn(&Value) -> Result<Arc<T>>,
}

/// Makes the list of [`Kind`]s for some [`Part`] types.
macro_rules! kinds {
    ($($part:ty),* $(,)?) => {
        vec![$($crate::part::Kind {
            name: <$part as $crate::part::Part>::NAME,
            schema: $crate::part::part_schema::<$part>(),
            parse: |value| Ok(std::sync::Arc::new($crate::part::typed::<$part>(value)?)),
        }),*]
    };
}
pub(crate) use kinds;

/// Reads an object that has passed its schema. Offering only a map spares every struct the code to read a list.
pub(crate) fn typed<T: DeserializeOwned>(value: &Value) -> Result<T> {
    let fields = value.as_object().ok_or_else(|| Error::new("", "must be an object"))?;
    T::deserialize(fields).map_err(|cause| Error::new("", cause.to_string()))
}

/// The schema of `T` with no references in it, so that readers need not resolve any.
pub(crate) fn schema_of<T: JsonSchema>() -> Value {
    fn generate(schema: fn(&mut SchemaGenerator) -> Schema) -> Value {
        let settings = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
        let mut schema = schema(&mut settings.into_generator()).to_value();
        tidy(&mut schema);
        schema
    }
    generate(T::json_schema)
}

/// Closes every object to unknown fields, turns Rust's number formats into bounds, and unwraps the lines of doc comments.
fn tidy(schema: &mut Value) {
    match schema {
        Value::Array(items) => items.iter_mut().for_each(tidy),
        Value::Object(fields) => {
            if fields.get("type").is_some_and(|kind| kind == "object") && !fields.contains_key("additionalProperties") {
                fields.insert("additionalProperties".into(), false.into());
            }
            if let Some(Value::String(format)) = fields.get("format") {
                if format == "uint32" {
                    fields.entry("maximum").or_insert(u32::MAX.into());
                }
                fields.shift_remove("format");
            }
            if let Some(Value::String(text)) = fields.get_mut("description") {
                *text = text.split("\n\n").map(|block| block.replace('\n', " ")).collect::<Vec<_>>().join("\n\n");
            }
            fields.iter_mut().filter(|(key, _)| *key != "default").for_each(|(_, value)| tidy(value));
        }
        _ => {}
    }
}

pub(crate) fn part_schema<P: Part>() -> Value {
    fn with_kind(mut schema: Value, name: &str) -> Value {
        let mut properties = Map::from_iter([("kind".to_owned(), json!({ "const": name }))]);
        if let Some(own) = schema.get_mut("properties").and_then(Value::as_object_mut) {
            properties.append(own);
        }
        schema["properties"] = properties.into();
        schema
    }
    with_kind(schema_of::<P>(), P::NAME)
}

/// A node's name. A whole number stands for its digits.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct NodeName(pub String);

impl JsonSchema for NodeName {
    fn schema_name() -> Cow<'static, str> {
        "NodeName".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["string", "integer"], "x-node": true })
    }
}

/// The schema of a field that holds any one of `kinds`, as an object or just its name.
pub(crate) fn one_of<T: ?Sized>(kinds: &[Kind<T>], default: &str) -> Value {
    let names: Vec<&str> = kinds.iter().map(|kind| kind.name).collect();
    let mut choices: Vec<Value> = kinds.iter().map(|kind| kind.schema.clone()).collect();
    for (choice, name) in choices.iter_mut().zip(&names) {
        if *name != default {
            choice["required"] = json!(["kind"]);
        }
    }
    choices.push(json!({ "type": "string", "enum": names }));
    json!({ "x-part": true, "default": { "kind": default }, "oneOf": choices })
}

/// Holds a checked-in schema, from which the TypeScript types are made, to its Rust type. `UPDATE_SCHEMAS=1` rewrites it.
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) fn assert_schema_file<T: JsonSchema>(path: &str) {
    let schema = SchemaSettings::draft07().for_serialize().into_generator().into_root_schema_for::<T>();
    let (text, file) = (format!("{:#}\n", schema.to_value()), format!("{}/{path}", env!("CARGO_MANIFEST_DIR")));
    if std::env::var_os("UPDATE_SCHEMAS").is_some() {
        std::fs::write(&file, &text).unwrap();
    }
    let is_current = std::fs::read_to_string(&file).is_ok_and(|saved| saved == text);
    assert!(is_current, "{path} is out of date; run the tests with UPDATE_SCHEMAS=1");
}

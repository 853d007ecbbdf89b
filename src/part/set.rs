//! Changes one field of a scenario by its path.

use crate::{Error, Result};
use serde_json::{Map, Value, json};

const MAX_DEPTH: usize = 16;

/// Sets the field at a path such as `cache.size.chunks` or `events[0].at_s`, making the objects on the way.
/// Whether the field exists is left to the check that follows.
pub(crate) fn set(document: &mut Value, path: &str, new: Value) -> Result<()> {
    let keys: Vec<&str> = path.split(['.', '[']).map(|key| key.trim().trim_end_matches(']')).collect();
    if keys.contains(&"") || keys.len() > MAX_DEPTH {
        return Err(Error::new(path, "is not a path to a field, such as workload.alpha"));
    }
    let mut field = document;
    for (depth, key) in keys.iter().enumerate() {
        match field {
            Value::Null => *field = Map::new().into(),
            Value::String(kind) => *field = json!({ "kind": kind }),
            _ => {}
        }
        let parent = keys[..depth].join(".");
        field = match field {
            Value::Object(fields) => {
                let written = fields.keys().find(|name| name.eq_ignore_ascii_case(key)).cloned();
                let name = written.filter(|_| !fields.contains_key(*key)).unwrap_or_else(|| (*key).to_owned());
                fields.entry(name).or_insert(Value::Null)
            }
            Value::Array(items) => {
                let message = format!("{parent} is a list of {} items, counted from 0", items.len());
                key.parse().ok().and_then(|index: usize| items.get_mut(index)).ok_or(Error::new(path, message))?
            }
            _ => return Err(Error::new(path, format!("{parent} has no fields"))),
        };
    }
    *field = new;
    Ok(())
}

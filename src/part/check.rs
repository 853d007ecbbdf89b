//! Checks a document against its schema, and brings it into one form: defaults filled in, names in their proper
//! case, parts as objects, `1e5` as a whole number.

use crate::error::suggestion;
use crate::{Error, Result};
use serde_json::{Map, Value};

/// An error's place is the path from `value` to the field at fault.
pub(crate) fn check(value: &mut Value, schema: &Value) -> Result<()> {
    if let Some(choices) = keyword(schema, "oneOf").or_else(|| keyword(schema, "anyOf")).and_then(Value::as_array) {
        let is_part = choices.iter().any(|choice| kind_of(choice).is_some());
        return if is_part { check_part(value, schema, choices) } else { check_choice(value, schema, choices) };
    }
    let words = words(schema);
    if !words.is_empty() && !value.is_null() {
        return check_word(value, &words);
    }
    let allows = |name: &str| types(schema).any(|allowed| allowed == name);
    match value {
        _ if keyword(schema, "type").is_none() => Ok(()),
        Value::Null if allows("null") => Ok(()),
        Value::Bool(_) if allows("boolean") => Ok(()),
        Value::String(_) if allows("string") => Ok(()),
        Value::Number(number) if schema.get("x-node").is_some() && !number.is_f64() => {
            *value = number.to_string().into();
            Ok(())
        }
        Value::Number(_) if allows("number") || allows("integer") => check_number(value, schema, !allows("number")),
        Value::Array(items) if allows("array") => check_array(items, schema),
        Value::Object(fields) if allows("object") => check_object(fields, schema),
        _ => Err(mismatch(value, schema)),
    }
}

/// A schema has few keywords, so a scan is several times as fast as a hash. Long lists of links feel that.
fn keyword<'a>(schema: &'a Value, name: &str) -> Option<&'a Value> {
    schema.as_object()?.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
}

fn kind_of(choice: &Value) -> Option<&str> {
    keyword(choice, "properties")?["kind"]["const"].as_str()
}

fn types(schema: &Value) -> impl Iterator<Item = &str> {
    let named = keyword(schema, "type").unwrap_or(&Value::Null);
    named.as_str().into_iter().chain(named.as_array().into_iter().flatten().filter_map(Value::as_str))
}

fn alternatives(schema: &Value) -> impl Iterator<Item = &Value> {
    ["oneOf", "anyOf"].into_iter().filter_map(|key| keyword(schema, key)?.as_array()).flatten()
}

/// The fixed strings that a schema allows.
fn words(schema: &Value) -> Vec<&str> {
    let listed =
        keyword(schema, "enum").and_then(Value::as_array).into_iter().flatten().chain(keyword(schema, "const"));
    listed.filter_map(Value::as_str).chain(alternatives(schema).flat_map(words)).collect()
}

fn check_part(value: &mut Value, schema: &Value, choices: &[Value]) -> Result<()> {
    let names: Vec<&str> = choices.iter().filter_map(kind_of).collect();
    let mut kind = match value {
        Value::String(_) => std::mem::replace(value, Map::new().into()),
        Value::Object(fields) => {
            let key = fields.keys().find(|key| key.eq_ignore_ascii_case("kind")).cloned();
            key.and_then(|key| fields.shift_remove(&key)).unwrap_or_else(|| schema["default"]["kind"].clone())
        }
        _ => return Err(Error::new("", format!("must be a name or an object with a \"kind\", not {}", shown(value)))),
    };
    if kind.is_null() {
        return Err(Error::new("kind", format!("is missing; it must be one of {}", names.join(", "))));
    }
    check_word(&mut kind, &names)?;
    let choice = choices.iter().find(|choice| kind_of(choice) == kind.as_str()).unwrap_or(&Value::Null);
    value["kind"] = kind;
    check(value, choice)
}

fn check_choice(value: &mut Value, schema: &Value, choices: &[Value]) -> Result<()> {
    let words = words(schema);
    let mut deeper_error = None;
    for choice in choices {
        let mut candidate = value.clone();
        match check(&mut candidate, choice) {
            Ok(()) => {
                *value = candidate;
                return Ok(());
            }
            Err(error) if !error.place().is_empty() || value.is_object() && types(choice).any(|t| t == "object") => {
                deeper_error = Some(error);
            }
            Err(_) => {}
        }
    }
    // People write the form "2014" as a number too.
    if value.is_number() && words.contains(&value.to_string().as_str()) {
        return check_word(value, &words);
    }
    let hint = value.as_str().map_or_else(String::new, |given| suggestion(given, words));
    Err(deeper_error.unwrap_or_else(|| Error::new("", format!("{}{hint}", mismatch(value, schema).message()))))
}

fn check_word(value: &mut Value, words: &[&str]) -> Result<()> {
    let given = value.as_str().map_or_else(|| value.to_string(), |text| text.trim().to_owned());
    let Some(&word) = words.iter().find(|word| word.eq_ignore_ascii_case(&given)) else {
        let hint = suggestion(&given, words.iter().copied());
        return Err(Error::new("", format!("must be one of {}, not {}{hint}", words.join(", "), shown(value))));
    };
    *value = word.into();
    Ok(())
}

fn check_number(value: &mut Value, schema: &Value, whole: bool) -> Result<()> {
    let number = value.as_f64().unwrap_or(f64::NAN);
    let bound = |key: &str| keyword(schema, key)?.as_f64();
    let is_whole = libm::trunc(number) == number && number.abs() < 9_007_199_254_740_992.0;
    let fits = bound("minimum").is_none_or(|low| number >= low)
        && bound("maximum").is_none_or(|high| number <= high)
        && bound("exclusiveMinimum").is_none_or(|low| number > low)
        && bound("exclusiveMaximum").is_none_or(|high| number < high);
    if !fits || whole && !is_whole {
        return Err(mismatch(value, schema));
    }
    // JavaScript cannot tell 1.0 from 1, so neither may the report.
    if is_whole {
        *value = (number as i64).into();
    }
    Ok(())
}

fn check_array(items: &mut [Value], schema: &Value) -> Result<()> {
    let [fewest, most] = ["minItems", "maxItems"].map(|key| keyword(schema, key)?.as_u64());
    let fewest = fewest.unwrap_or(0);
    let count = items.len() as u64;
    if count < fewest || most.is_some_and(|most| count > most) {
        let allowed = match most {
            Some(most) if most == fewest => format!("{most}"),
            Some(most) => format!("{fewest} to {most}"),
            None => format!("at least {fewest}"),
        };
        return Err(Error::new("", format!("must have {allowed} items, not {count}")));
    }
    let [first, others] = ["prefixItems", "items"].map(|key| keyword(schema, key).unwrap_or(&Value::Null));
    for (index, item) in items.iter_mut().enumerate() {
        let item_schema = first.get(index).unwrap_or(others);
        check(item, item_schema).map_err(|error| error.within(&format!("[{index}]")))?;
    }
    Ok(())
}

fn check_object(fields: &mut Map<String, Value>, schema: &Value) -> Result<()> {
    let no_properties = Map::new();
    let properties = schema["properties"].as_object().unwrap_or(&no_properties);
    let mut checked = Map::new();
    for (name, property) in properties {
        let key = fields.keys().find(|key| key.eq_ignore_ascii_case(name)).cloned();
        let given = key.and_then(|key| fields.shift_remove(&key));
        if let Some(mut field) = given.or_else(|| property.get("default").cloned()) {
            check(&mut field, property).map_err(|error| error.within(name))?;
            checked.insert(name.clone(), field);
        }
    }
    for (name, mut field) in std::mem::take(fields) {
        if schema["additionalProperties"] == false {
            return Err(unknown_field(&name, schema, properties));
        }
        check(&mut field, &schema["additionalProperties"]).map_err(|error| error.within(&name))?;
        checked.insert(name, field);
    }
    let mut required = schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str);
    if let Some(name) = required.find(|name| !checked.contains_key(*name)) {
        return Err(Error::new(name, format!("is missing; it must be {}", expectation(&properties[name]))));
    }
    *fields = checked;
    Ok(())
}

fn unknown_field(name: &str, schema: &Value, properties: &Map<String, Value>) -> Error {
    if properties.keys().any(|known| known.eq_ignore_ascii_case(name)) {
        return Error::new(name, "is given twice, in different letter case");
    }
    let known: Vec<&str> = properties.keys().map(String::as_str).filter(|&key| key != "kind").collect();
    let owner = kind_of(schema).map_or_else(|| "here".to_owned(), |kind| format!("of \"{kind}\""));
    if known.is_empty() {
        return Error::new(name, format!("is not a field {owner}, which has none"));
    }
    let hint = suggestion(name, known.iter().copied());
    Error::new(name, format!("is not a field {owner}; the fields are {}{hint}", known.join(", ")))
}

fn mismatch(value: &Value, schema: &Value) -> Error {
    Error::new("", format!("must be {}, not {}", expectation(schema), shown(value)))
}

/// What a schema allows, in words.
fn expectation(schema: &Value) -> String {
    let mut allowed: Vec<String> = alternatives(schema).map(expectation).collect();
    if allowed.is_empty() {
        allowed = words(schema).iter().map(|word| format!("\"{word}\"")).collect();
    }
    if allowed.is_empty() {
        allowed = types(schema).map(|name| describe_type(name, schema)).collect();
    }
    allowed.join(" or ")
}

fn describe_type(name: &str, schema: &Value) -> String {
    let bound = |key: &str| schema[key].as_f64();
    let range = match (bound("minimum"), bound("exclusiveMinimum"), bound("maximum")) {
        (Some(low), _, Some(high)) => format!(" from {low} to {high}"),
        (Some(low), _, None) => format!(" of at least {low}"),
        (_, Some(low), Some(high)) => format!(" above {low} and up to {high}"),
        (_, Some(low), None) => format!(" above {low}"),
        (.., Some(high)) => format!(" up to {high}"),
        _ => String::new(),
    };
    match name {
        "integer" => format!("a whole number{range}"),
        "number" => format!("a number{range}"),
        "string" => "text".into(),
        "boolean" => "true or false".into(),
        "array" => "a list".into(),
        "object" => "an object".into(),
        other => other.into(),
    }
}

fn shown(value: &Value) -> String {
    match value {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        Value::String(text) if text.chars().count() > 40 => {
            format!("\"{}…\"", text.chars().take(40).collect::<String>())
        }
        Value::Number(number) => number.to_string().trim_end_matches(".0").into(),
        _ => value.to_string(),
    }
}

//! JSON, read strictly: a key given twice would silently lose one of its values.

use super::limits::{MAX_JSON_VALUES, MAX_NESTING};
use super::stream::TextStream;
use super::{Bytes, quoted, too_deep};
use crate::{Error, Result};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::fmt;

/// Reads a JSON file as it was saved. An error names the line and the column.
pub(crate) fn read_json(bytes: &[u8], file_name: &str) -> Result<Value> {
    let open = || Bytes::new(Box::new(bytes), file_name);
    let mut text = String::new();
    TextStream::new(open()?)?.read_rest(&mut text, &open)?;
    if text.trim().is_empty() {
        return Err(Error::new(file_name, "is empty"));
    }
    // Commas count the values closely enough to refuse before any is built.
    if text.bytes().filter(|&byte| byte == b',').count() > MAX_JSON_VALUES {
        return Err(Error::new(file_name, too_many_values()));
    }
    read_json_lists(&text, file_name, &[], &mut |_, _| Ok(()))
}

/// Reads JSON, but hands each item of a list whose key is in `lists` to `take` instead of keeping it. The
/// key of a list that is the whole file is empty.
pub(crate) fn read_json_lists(
    text: &str,
    file_name: &str,
    lists: &[&str],
    take: &mut dyn FnMut(&str, Value) -> Result<()>,
) -> Result<Value> {
    let mut source = serde_json::Deserializer::from_str(text);
    let mut state = State { lists, take, values_held: 0 };
    let value = Builder { state: &mut state, depth: 0, list: lists.iter().copied().find(|key| key.is_empty()) }
        .deserialize(&mut source);
    value.and_then(|value| source.end().map(|()| value)).map_err(|cause| explain(&cause, text, file_name))
}

fn too_many_values() -> String {
    format!("has more than {MAX_JSON_VALUES} values, which is the limit")
}

fn explain(cause: &serde_json::Error, text: &str, file_name: &str) -> Error {
    let line = text.split('\n').nth(cause.line().saturating_sub(1)).unwrap_or_default();
    // The parser counts bytes, and an editor counts characters.
    let up_to_fault = line.char_indices().take_while(|&(offset, _)| offset < cause.column());
    let (column, found) = up_to_fault.fold((0, ' '), |(count, _), (_, character)| (count + 1, character));
    let hint = match found {
        _ if cause.is_data() => "",
        _ if cause.is_eof() => "; the file seems to be cut short",
        '`' => "; take away the code fence (```)",
        'N' | 'I' | 'T' | 'F' => "; JSON has no NaN or Infinity, and writes true, false and null in lower case",
        '{' if cause.to_string().starts_with("trailing") => "; JSON Lines is not read, so save a trace as CSV",
        '<' => "; this is XML or HTML",
        '/' | '#' => "; JSON has no comments",
        '\'' | '“' | '”' | '„' | '‘' => "; JSON takes only straight double quotes (\")",
        '\u{a0}' | '\u{200b}' | '\u{202f}' | '\u{3000}' => "; there is an invisible character here, not a plain space",
        '0'..='9' if cause.to_string().starts_with("key") => "; write decimals with a point, not a comma",
        _ => "",
    };
    let message = cause.to_string();
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
    let kind = if cause.is_data() { "" } else { "not valid JSON: " };
    let place = format!("{file_name}, line {}, column {}", cause.line(), column.max(1));
    Error::new(place, format!("{kind}{message}{hint}"))
}

struct State<'a> {
    lists: &'a [&'a str],
    take: &'a mut dyn FnMut(&str, Value) -> Result<()>,
    values_held: usize,
}

struct Builder<'s, 'a> {
    state: &'s mut State<'a>,
    depth: usize,
    /// Set when this value is one of the lists whose items are handed over.
    list: Option<&'a str>,
}

impl<'a> Builder<'_, 'a> {
    fn child(&mut self, list: Option<&'a str>) -> Builder<'_, 'a> {
        Builder { state: self.state, depth: self.depth + 1, list }
    }
}

impl<'de> DeserializeSeed<'de> for Builder<'_, '_> {
    type Value = Value;

    fn deserialize<D: de::Deserializer<'de>>(self, source: D) -> Result<Value, D::Error> {
        self.state.values_held += 1;
        if self.state.values_held > MAX_JSON_VALUES {
            return Err(de::Error::custom(too_many_values()));
        }
        if self.depth > MAX_NESTING {
            return Err(de::Error::custom(too_deep()));
        }
        source.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Builder<'_, '_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut source: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        let values_held = self.state.values_held;
        while let Some(item) = source.next_element_seed(self.child(None))? {
            match self.list {
                None => items.push(item),
                Some(list) => {
                    (self.state.take)(list, item).map_err(|cause| de::Error::custom(cause.to_string()))?;
                    self.state.values_held = values_held;
                }
            }
        }
        Ok(items.into())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut source: A) -> Result<Value, A::Error> {
        let mut fields = Map::new();
        while let Some(key) = source.next_key::<String>()? {
            if fields.contains_key(&key) {
                return Err(de::Error::custom(format!("{} is given twice; keep one of them", quoted(&key))));
            }
            // Deeper down, such a key is an attribute of something else.
            let list = self.state.lists.iter().copied().find(|list| self.depth <= 1 && key.eq_ignore_ascii_case(list));
            let value = source.next_value_seed(self.child(list))?;
            fields.insert(key, value);
        }
        Ok(fields.into())
    }
}

//! Reads the scenario or experiment that a command names, and applies `--set` to it.

use crate::api::{self, set};
use crate::{Error, Files, Folder, Result};
use serde_json::{Value, json};
use std::io::Read;
use std::path::{Path, PathBuf};

/// Room for an inline topology of the largest size, yet an endless input is refused before it takes all memory.
const MAX_JSON_BYTES: u64 = 1 << 29;

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn read_json(path: &Path) -> Result<Value> {
    let (name, reader): (_, Box<dyn Read>) = if is_standard_stream(path) {
        ("standard input".into(), Box::new(std::io::stdin()))
    } else {
        (path.to_string_lossy(), Folder::new("").open(&path.to_string_lossy())?)
    };
    let mut bytes = Vec::new();
    let read = reader.take(MAX_JSON_BYTES + 1).read_to_end(&mut bytes);
    if read.map_err(|cause| Error::new(&*name, format!("cannot be read: {cause}")))? as u64 > MAX_JSON_BYTES {
        return Err(Error::new(name, format!("is over the limit of {} MiB", MAX_JSON_BYTES >> 20)));
    }
    let document = api::read_json(&bytes, &name)?;
    if document.is_object() { Ok(document) } else { Err(Error::new(name, "expected a JSON object, in { }")) }
}

fn read_scenario(path: &Path) -> Result<Value> {
    read_json(path).map_err(|error| match path.extension() {
        Some(ending) if !ending.eq_ignore_ascii_case("json") && path.is_file() => Error::new(
            error.place(),
            format!("{}; a network goes after --topology, a trace after --trace", error.message()),
        ),
        _ => error,
    })
}

/// Names the file in an error that has only a field's path.
pub(super) fn in_file(path: &Path, error: &Error) -> Error {
    Error::new(path.display().to_string(), error.to_string())
}

/// The folder that the paths inside a document are relative to.
pub(super) fn folder_of(document: &Path) -> &Path {
    document.parent().unwrap_or(Path::new(""))
}

/// A flag's path, which is relative to the working folder, as a document in `folder` must write it.
pub(super) fn seen_from(folder: &Path, file: &Path) -> String {
    let absolute = std::path::absolute(file).ok().filter(|_| folder != Path::new(""));
    absolute.as_deref().unwrap_or(file).to_string_lossy().into()
}

/// A word is a built-in network's name or a kind of topology, unless it looks like a file's name.
pub(super) fn topology_part(value: Value, folder: &Path) -> Value {
    let Some(word) = value.as_str() else { return value };
    if word.contains(['.', '/']) || Path::new(word).is_file() {
        return json!({ "kind": "file", "path": seen_from(folder, Path::new(word)) });
    }
    let mut kinds = api::scenario_schema()["properties"]["topology"]["oneOf"].as_array().into_iter().flatten();
    let is_kind = kinds.any(|kind| kind["properties"]["kind"]["const"] == word);
    if is_kind { value } else { json!({ "kind": "builtin", "name": word }) }
}

#[derive(clap::Args)]
pub(super) struct Settings {
    /// Set a field of the scenario, such as workload.alpha=1.2 or strategy=dfib; VALUE is JSON or a bare word
    #[arg(long = "set", value_name = "PATH=VALUE")]
    settings: Vec<String>,
}

impl Settings {
    /// `prefix` leads from `document` to its scenario.
    pub fn apply(&self, document: &mut Value, prefix: &str) -> Result<()> {
        for setting in &self.settings {
            let (path, value) = parse_setting(setting)?;
            set(document, &format!("{prefix}{path}"), value)?;
        }
        Ok(())
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.settings.iter().filter_map(|setting| Some(setting.split_once('=')?.0.trim()))
    }
}

fn parse_setting(setting: &str) -> Result<(&str, Value)> {
    let Some((path, text)) = setting.split_once('=').filter(|(path, _)| !path.trim().is_empty()) else {
        return Err(Error::new("--set", format!("expected PATH=VALUE, such as workload.alpha=1.2, not \"{setting}\"")));
    };
    Ok((path.trim(), parse_value(path.trim(), text)?))
}

/// JSON, or else a word. What starts like JSON must be JSON: a shell that ate its quotes should not go unnoticed.
pub(super) fn parse_value(place: &str, text: &str) -> Result<Value> {
    let text = text.trim();
    serde_json::from_str(text).or_else(|cause| {
        if text.starts_with(['{', '[', '"']) {
            return Err(Error::new(place, format!("{text} is not valid JSON ({cause}); put it in single quotes")));
        }
        // JSON lacks numbers such as ".5".
        Ok(text.parse::<f64>().ok().filter(|number| number.is_finite()).map_or(json!(text), Value::from))
    })
}

/// The arguments that say which scenario a command is about.
#[derive(clap::Args)]
pub(super) struct ScenarioSource {
    /// A scenario or a saved report, or - for standard input; without it, the defaults
    scenario: Option<PathBuf>,
    /// Use the network in this file, in any format that `offpath inspect` reads, or a built-in map
    #[arg(long, value_name = "FILE")]
    topology: Option<PathBuf>,
    /// Replay the requests in this file
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl ScenarioSource {
    /// The scenario, checked and with its defaults filled in.
    pub fn read(&self) -> Result<Value> {
        let mut document = api::scenario_in(self.scenario.as_deref().map_or(Ok(json!({})), read_scenario)?)?;
        if let Some(topology) = &self.topology {
            set(&mut document, "topology", topology_part(topology.to_string_lossy().into(), self.folder()))?;
        }
        if let Some(trace) = &self.trace {
            set(&mut document, "workload", json!({ "kind": "trace", "path": seen_from(self.folder(), trace) }))?;
        }
        self.settings.apply(&mut document, "")?;
        api::check_scenario(document)
    }

    pub fn files(&self) -> Folder {
        Folder::new(self.folder())
    }

    /// Every file that a run of `scenario` reads.
    pub fn inputs(&self, scenario: &Value) -> Vec<PathBuf> {
        let own = self.scenario.clone().filter(|path| !is_standard_stream(path));
        api::named_files(scenario).iter().map(|path| self.folder().join(path)).chain(own).collect()
    }

    fn folder(&self) -> &Path {
        self.scenario.as_deref().map_or(Path::new(""), folder_of)
    }
}

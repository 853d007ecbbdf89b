//! What must be the same for saved runs to belong together.

use crate::api::{self, RELEASE, Sweep, VERSION, label};
use crate::cli::safe_file::SafeFile;
use crate::{Error, Files, Result};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(in crate::cli) struct Identity {
    version: u64,
    /// The release that ran it: another may give other figures.
    offpath: String,
    /// With the defaults of that release filled in.
    pub experiment: Value,
    /// The length and checksum of each file that it names. One that cannot be read has given no runs, and is left out.
    files: BTreeMap<String, String>,
}

impl Identity {
    pub fn of(sweep: &Sweep, files: &dyn Files) -> Result<Self> {
        let mut paths = BTreeSet::new();
        for scenario in sweep.distinct_scenarios() {
            paths.extend(api::named_files(&scenario?));
        }
        Ok(Self {
            version: VERSION,
            offpath: RELEASE.into(),
            experiment: sweep.experiment(),
            files: paths.into_iter().filter_map(|path| checksum(files, &path).map(|sum| (path, sum))).collect(),
        })
    }

    pub fn read(saved: &Value) -> Result<Self> {
        api::check_version(saved)?;
        let identity: Self = api::typed(saved)?;
        // It becomes part of a folder's name.
        if !identity.offpath.chars().all(|letter| letter.is_ascii_alphanumeric() || ".+-".contains(letter)) {
            return Err(Error::new("offpath", "expected a release, such as 0.1.0"));
        }
        Ok(identity)
    }

    pub fn save(&self, file: &Path) -> Result<()> {
        SafeFile::save(file, &format!("{:#}\n", json!(self)))
    }

    pub fn release(&self) -> &str {
        &self.offpath
    }

    /// The experiment as this release writes it. An older one knew fewer fields, whose defaults keep its meaning.
    fn experiment_today(&self) -> Result<Value, String> {
        if self.offpath == RELEASE {
            return Ok(self.experiment.clone());
        }
        Ok(Sweep::new(self.experiment.clone()).map_err(|error| format!("its {error}"))?.experiment())
    }

    /// Takes in the files that only `other` could read, or says how `other` differs, whatever its release.
    pub fn join(&mut self, other: &Self) -> Result<(), String> {
        if let Some(difference) = difference("", &other.experiment_today()?, &self.experiment_today()?) {
            return Err(difference);
        }
        if !self.varied_paths().eq(other.varied_paths()) {
            return Err("its \"vary\" lists the paths in another order".into());
        }
        for (path, sum) in &other.files {
            if self.files.entry(path.clone()).or_insert_with(|| sum.clone()) != sum {
                return Err(format!("its file {path} had other content"));
            }
        }
        Ok(())
    }

    /// A checksum of the experiment, which marks each run's file in case it is copied into another sweep's folder.
    pub fn stamp(&self) -> String {
        let mut crc = flate2::Crc::new();
        self.varied_paths().for_each(|path| crc.update(path.as_bytes()));
        add_to_checksum(&mut crc, &self.experiment);
        format!("{:08x}", crc.sum())
    }

    fn varied_paths(&self) -> impl Iterator<Item = &String> {
        self.experiment["vary"].as_object().into_iter().flat_map(serde_json::Map::keys)
    }
}

/// Like [`difference`], this ignores the order of fields, absent ones, and how a number is written.
fn add_to_checksum(crc: &mut flate2::Crc, value: &Value) {
    match value {
        Value::Object(fields) => {
            for (key, field) in fields.iter().filter(|(_, field)| !field.is_null()).collect::<BTreeMap<_, _>>() {
                crc.update(key.as_bytes());
                add_to_checksum(crc, field);
            }
        }
        Value::Array(items) => items.iter().for_each(|item| add_to_checksum(crc, item)),
        Value::Number(number) => crc.update(&number.as_f64().unwrap_or_default().to_le_bytes()),
        _ => crc.update(value.to_string().as_bytes()),
    }
}

fn checksum(files: &dyn Files, path: &str) -> Option<String> {
    let mut reader = flate2::CrcReader::new(files.open(path).ok()?);
    let length = std::io::copy(&mut reader, &mut std::io::sink()).ok()?;
    Some(format!("{length} bytes, CRC-32 {:08x}", reader.crc().sum()))
}

/// The first field in which two documents differ, in words. `1e3` and `1000` do not differ.
fn difference(path: &str, theirs: &Value, ours: &Value) -> Option<String> {
    match (theirs, ours) {
        (Value::Object(their_fields), Value::Object(our_fields)) => {
            let dot = if path.is_empty() { "" } else { "." };
            let mut keys = their_fields.keys().chain(our_fields.keys().filter(|key| !their_fields.contains_key(*key)));
            keys.find_map(|key| difference(&format!("{path}{dot}{key}"), &theirs[key], &ours[key]))
        }
        (Value::Array(theirs), Value::Array(ours)) if theirs.len() == ours.len() => {
            (0..ours.len()).find_map(|index| difference(&format!("{path}[{index}]"), &theirs[index], &ours[index]))
        }
        _ if theirs == ours || (ours.is_number() && theirs.as_f64() == ours.as_f64()) => None,
        _ => Some(format!("its {path} is {}, not {}", brief(theirs), brief(ours))),
    }
}

fn brief(value: &Value) -> String {
    let text = if value.is_null() { "absent".into() } else { label(value) };
    text.char_indices().nth(60).map_or_else(|| text.clone(), |(end, _)| format!("{}...", &text[..end]))
}

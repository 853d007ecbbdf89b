//! The format of the files in `data/`.

use super::verdict::Published;
use crate::error::suggestion;
use crate::{Error, Result};
use serde::Deserialize;
use serde_json::Value;
use std::sync::OnceLock;

const FILES: [&str; 6] = [
    include_str!("data/dfib.json"),
    include_str!("data/scope-flooding.json"),
    include_str!("data/nrs.json"),
    include_str!("data/inform.json"),
    include_str!("data/weighted.json"),
    include_str!("data/head-to-head.json"),
];

/// Values by path or by label, in the file's order.
pub(super) type Fields = serde_json::Map<String, Value>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Paper {
    pub id: String,
    pub title: String,
    pub authors: String,
    /// The setting, and what we chose where the paper is silent.
    pub notes: Vec<String>,
    /// Likely causes of claims that fail, by name. Each was either measured or is worded as a guess.
    pub reasons: Fields,
    pub maps: Vec<Map>,
    /// In the file, a figure takes any field that it lacks from the paper's `every_figure`.
    pub figures: Vec<Figure>,
}

/// A real network that we cannot ship. A figure refers to it as "@" and its name.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Map {
    pub name: String,
    pub topology: Value,
    pub stand_in: Value,
    /// The stand-in, in words.
    pub stand_in_is: String,
}

/// A table of series against x, with charts of it and claims about it.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Figure {
    pub id: String,
    pub title: String,
    pub note: Option<String>,
    /// `scenario` then holds the indexing model's parameters, and nothing is simulated.
    pub model: bool,
    pub scenario: Fields,
    /// Changes to `scenario`.
    pub set: Fields,
    pub quick: Scale,
    /// Only where the full scale takes hours.
    pub medium: Option<Scale>,
    pub full: Scale,
    /// Makes each seed a point of its own, since a point keeps only its first seed's curves.
    pub seeds_apart: bool,
    pub groups: Vec<Group>,
    pub x: Axis,
    pub charts: Vec<Chart>,
    pub claims: Vec<Claim>,
    /// For the claims that give none of their own.
    pub reason: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Scale {
    pub runs: u32,
    pub set: Fields,
    pub note: Option<String>,
}

/// Series that differ in the value at one path. They make one experiment.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Group {
    pub set: Fields,
    pub path: String,
    pub series: Fields,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Axis {
    pub label: String,
    pub unit: String,
    pub log: bool,
    /// Numbers, or the names of categories. With no `path` they are places within one result: times in a run, or the
    /// model's classes or ranks.
    pub at: Vec<Value>,
    pub path: Option<String>,
    /// What `path` is set to at each place, where that is not `at` itself.
    pub values: Option<Vec<Value>>,
    /// The same at quick scale, where that shrinks what `path` counts.
    pub quick_values: Option<Vec<Value>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Chart {
    pub title: String,
    pub unit: String,
    pub log: bool,
    pub description: Option<String>,
    /// A metric's name, or several by label. "A beyond B" is the share by which metric A exceeds metric B.
    pub metric: Value,
    /// Makes a scatter chart for each x, with this metric across, under this label.
    pub across: Option<[String; 2]>,
    /// Shows how far each series gets on the way from the first of these series to the second.
    pub between: Option<[String; 2]>,
}

/// A statement about a metric of the series `of`: its level, or its relative change from another series or place.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Claim {
    pub text: String,
    /// By default that of the first chart.
    pub metric: Option<String>,
    pub of: String,
    /// The places on x to average over; by default all.
    pub at: Vec<Value>,
    pub against: Option<String>,
    pub against_at: Vec<Value>,
    /// Every reading is first divided by this series' at the same place.
    pub relative_to: Option<String>,
    /// It must hold at each place, and the least favourable one is reported.
    pub everywhere: bool,
    /// Of a level, which is a share by default.
    pub unit: Option<String>,
    pub published: Published,
    /// One of the paper's `reasons`, shown if the claim is not reproduced.
    pub reason: Option<String>,
}

pub(super) fn papers() -> &'static [Paper] {
    static PAPERS: OnceLock<Vec<Paper>> = OnceLock::new();
    PAPERS.get_or_init(|| FILES.iter().map(|text| read(text).expect("the papers' files are well formed")).collect())
}

pub(super) fn paper(id: &str) -> Result<&'static Paper> {
    let ids: Vec<&str> = papers().iter().map(|paper| paper.id.as_str()).collect();
    Ok(&papers()[choose("paper", id, &ids)?])
}

/// The place of `given` among `names`, or an error that lists them.
pub(super) fn choose(what: &str, given: &str, names: &[&str]) -> Result<usize> {
    names.iter().position(|&name| name == given).ok_or_else(|| {
        let nearest = suggestion(given, names.iter().copied());
        Error::new(what, format!("\"{given}\" is not one of {}{nearest}", names.join(", ")))
    })
}

fn read(text: &str) -> Result<Paper> {
    let mut paper = crate::input::read_json(text.as_bytes(), "paper")?;
    let shared = paper.as_object_mut().and_then(|fields| fields.shift_remove("every_figure")).unwrap_or_default();
    for figure in paper["figures"].as_array_mut().into_iter().flatten() {
        for (key, value) in shared.as_object().into_iter().flatten() {
            if figure.get(key).is_none() {
                figure[key] = value.clone();
            }
        }
    }
    crate::part::typed(&paper)
}

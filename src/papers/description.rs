//! The format of the files in `data/`.

use super::verdict::Published;
use crate::error::suggestion;
use crate::{Error, Result};
use serde::Deserialize;
use serde_json::{Value, json};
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
    /// What holds, what depends on what, and what does not, in the run that the manual gives.
    pub summary: String,
    /// The setting, and what we chose where the paper is silent.
    pub notes: Vec<String>,
    /// What bears on a verdict, by name: something that we measured, or that the paper says or leaves out.
    pub reasons: Fields,
    pub readings: Vec<Reading>,
    pub maps: Vec<Map>,
    /// In the file, a figure takes any field that it lacks from the paper's `every_figure`.
    pub figures: Vec<Figure>,
}

/// One way to take a passage that can be read in several, or to fill a gap in the text.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Reading {
    pub name: String,
    /// Changes to the scenario, made last.
    pub set: Fields,
    /// Factors for numbers that differ from scale to scale, by path.
    pub times: Fields,
    /// Stands in for a claim's metric.
    pub metric: Option<String>,
    /// Its runs are short on purpose, so they need not have settled.
    pub brief: bool,
    /// Its series would crowd the charts.
    pub uncharted: bool,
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
    /// The paper has no such figure, so it has no claims.
    pub ours: bool,
    /// The paper states no length for its runs, so we take its claims to be about settled caches.
    pub steady: bool,
    /// `scenario` then holds the indexing model's parameters, and nothing is simulated.
    pub model: bool,
    pub scenario: Fields,
    /// Changes to `scenario`.
    pub set: Fields,
    pub quick: Scale,
    /// Only where the full scale takes too long.
    pub medium: Option<Scale>,
    pub full: Scale,
    /// Makes each seed a point of its own, since a point keeps only its first seed's curves.
    pub seeds_apart: bool,
    pub groups: Vec<Group>,
    pub x: Axis,
    pub charts: Vec<Chart>,
    /// In the file, a claim takes any field that it lacks from the figure's `every_claim`.
    pub claims: Vec<Claim>,
    /// What we measure beyond the paper's statements. These have nothing published, and get no verdict.
    pub additions: Vec<Claim>,
    /// Also asks for each of these strategies at its best, at each place on x.
    pub tuned: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Scale {
    pub runs: u32,
    /// The runs that tuning may spend at each place.
    pub budget: u32,
    pub set: Fields,
    pub note: Option<String>,
}

/// Series that differ in the value at one path. They make one experiment, or one for each reading.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Group {
    pub set: Fields,
    /// As in a [`Reading`].
    pub times: Fields,
    pub path: String,
    pub series: Fields,
    /// With none, these series serve every reading that has no series of the same label.
    pub readings: Vec<String>,
    /// The places on x at which it is run; by default all.
    pub at: Vec<Value>,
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
}

/// Something that the paper states. Claims of one paper with the same text are one claim, which several figures check.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Claim {
    pub text: String,
    /// Its section, figure or table.
    pub source: String,
    /// It is checked under each of these.
    pub readings: Vec<String>,
    /// The parameter that we chose so as to meet it.
    pub fitted: Option<String>,
    /// The paper leaves out something that a test would need, and `reason` says what.
    pub untestable: bool,
    /// One of the paper's `reasons`, shown if the claim is not reproduced.
    pub reason: Option<String>,
    /// In the file, a part takes any field that it lacks from its claim, which is its own only part by default.
    pub parts: Vec<Part>,
}

const CLAIM_FIELDS: [&str; 7] = ["text", "source", "readings", "fitted", "untestable", "reason", "parts"];

/// One number about a metric of the series `of`: its level, or its relative change from another series or place.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Part {
    pub label: Option<String>,
    /// By default that of the first chart.
    pub metric: Option<String>,
    pub of: String,
    /// The places on x to average over; by default all at which the series is run.
    pub at: Vec<Value>,
    pub against: Option<String>,
    pub against_at: Vec<Value>,
    /// Every number is first divided by this series' at the same place.
    pub relative_to: Option<String>,
    /// It must hold at each place, and the least favourable one is reported.
    pub everywhere: bool,
    /// Of a level, which is a share by default.
    pub unit: Option<String>,
    pub published: Published,
}

impl Paper {
    pub fn reading(&self, name: &str) -> &Reading {
        self.readings.iter().find(|reading| reading.name == name).expect("a paper defines the readings that it names")
    }

    /// Each of these readings, or just `None` if there are none.
    pub fn each_reading(&self, names: &[String]) -> Vec<Option<&Reading>> {
        if names.is_empty() { vec![None] } else { names.iter().map(|name| Some(self.reading(name))).collect() }
    }
}

impl Axis {
    /// The numbers of these places, from 0; or of all, if none is named. An axis with no places has one.
    pub fn places(&self, named: &[Value]) -> Vec<usize> {
        if named.is_empty() {
            return (0..self.at.len().max(1)).collect();
        }
        let number = |at| self.at.iter().position(|place| place == at).expect("a figure has the places that it names");
        named.iter().map(number).collect()
    }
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
    let every_figure = take(&mut paper, "every_figure");
    for figure in list(&mut paper, "figures") {
        inherit(figure, &every_figure);
        let every_claim = take(figure, "every_claim");
        list(figure, "claims").for_each(|claim| inherit(claim, &every_claim));
        list(figure, "claims").for_each(move_into_parts);
        list(figure, "additions").for_each(move_into_parts);
    }
    crate::part::typed(&paper)
}

fn move_into_parts(claim: &mut Value) {
    let shared = claim.clone();
    if let Some(fields) = claim.as_object_mut() {
        fields.retain(|key, _| CLAIM_FIELDS.contains(&key.as_str()));
        fields.entry("parts").or_insert_with(|| json!([{}]));
    }
    for part in list(claim, "parts") {
        inherit(part, &shared);
        CLAIM_FIELDS.iter().for_each(|key| drop(take(part, key)));
    }
}

fn inherit(own: &mut Value, shared: &Value) {
    for (key, value) in shared.as_object().into_iter().flatten() {
        if own.get(key).is_none() {
            own[key] = value.clone();
        }
    }
}

fn take(object: &mut Value, key: &str) -> Value {
    object.as_object_mut().and_then(|fields| fields.shift_remove(key)).unwrap_or_default()
}

fn list<'a>(object: &'a mut Value, key: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    object.get_mut(key).and_then(Value::as_array_mut).into_iter().flatten()
}

//! Prints the ranking that `tune` gives.

use super::text::{self, aligned, counted, printable, wrapped};
use crate::api::{Table, label};
use serde_json::{Value, json};

const USUAL_METRICS: [&str; 3] = ["mean_latency_ms", "total_hops", "producer_load"];

pub(super) fn text(tuning: &Value) -> String {
    let objective = tuning["objective"].as_str().unwrap_or_default();
    let metrics = || std::iter::once(objective).chain(USUAL_METRICS.into_iter().filter(|key| *key != objective));
    let mut footnotes: Vec<String> = Vec::new();
    let mut rows = vec![Vec::from_iter(
        ["", "strategy"]
            .into_iter()
            .chain(metrics())
            .chain(["share_of_gain", "at_defaults", "settings"])
            .map(String::from),
    )];
    for (entry, rank) in entries(tuning).zip(1..) {
        let mut name = label(&entry["strategy"]);
        for caveat in caveats(entry) {
            let known = footnotes.iter().position(|known| *known == caveat);
            name += &format!(" [{}]", known.unwrap_or(footnotes.len()) + 1);
            footnotes.extend(known.is_none().then_some(caveat));
        }
        let estimates = metrics().map(|key| &entry["metrics"][key]);
        let figures = estimates.chain([&entry["share"], &entry["defaults"]["metrics"][objective]]).map(text::estimate);
        rows.push([rank.to_string(), name].into_iter().chain(figures).chain([label(&entry["settings"])]).collect());
    }
    let order = if tuning["maximise"] == true { "highest" } else { "lowest" };
    let runs = counted(tuning["runs"].as_u64().unwrap_or_default() as usize, "run");
    let heading =
        format!("Each strategy at its best after {runs}, {order} {objective} first; means with 95% intervals");
    let footnotes = footnotes.iter().zip(1..).map(|(caveat, number)| format!("[{number}] {caveat}"));
    let closing: String = footnotes.chain(limit(&tuning["limit"])).map(|line| wrapped(&printable(&line), 0)).collect();
    format!("{}\n{}\n{closing}", printable(&heading), aligned(rows))
}

pub(super) fn csv(tuning: &Value) -> String {
    let row = |(entry, rank): (&Value, u32)| {
        let mut row = json!({ "rank": rank });
        for key in ["strategy", "oracle", "free", "within_cap", "confirmed", "settings"] {
            row[key] = entry[key].clone();
        }
        let metrics = entry["metrics"].as_object().into_iter().flatten().map(|(key, it)| (key.as_str(), it));
        for (key, estimate) in std::iter::once(("share_of_gain", &entry["share"])).chain(metrics) {
            row[key] = estimate["mean"].clone();
            row[format!("{key}_ci95")] = estimate["ci95"].clone();
        }
        row
    };
    Table::of_objects(&entries(tuning).zip(1..).map(row).collect::<Vec<_>>()).to_csv()
}

fn entries(tuning: &Value) -> impl Iterator<Item = &Value> {
    tuning["ranking"].as_array().into_iter().flatten()
}

fn caveats(entry: &Value) -> impl Iterator<Item = String> {
    let unless = |key: &str, caveat: &str| (entry[key] == false).then(|| caveat.to_owned());
    let kind = if entry["oracle"] == true { "An oracle" } else { "Gets something free" };
    let free = entry["free"].as_str().map(|free| format!("{kind}. {free}"));
    let others = [
        unless("within_cap", "Over the cap on traffic, and so ranked last."),
        unless("confirmed", "Not yet measured on all its fresh seeds, so luck may have ranked it."),
    ];
    free.into_iter().chain(others.into_iter().flatten())
}

fn limit(limit: &Value) -> Option<String> {
    if let Some(reason) = limit["reason"].as_str() {
        return Some(format!("There is no bound here. {reason}"));
    }
    let (none, bound) = (text::figure(limit["no_cache_ms"].as_f64()?), text::figure(limit["bound_ms"].as_f64()?));
    Some(format!("share_of_gain is 0 at the {none} ms of no caches, and 1 at the bound of {bound} ms."))
}

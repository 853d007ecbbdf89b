//! The outcomes of many figures as one document: JSON, or the Markdown of `docs/papers.md`.

use super::description::{Paper, papers};
use super::verdict::{Quantity, RULE, Verdict};
use serde_json::{Value, json};

const VERDICTS: [Verdict; 3] = [Verdict::Reproduced, Verdict::SameDirection, Verdict::NotReproduced];

const PURPOSE: &str = "offpath reruns the figures of the five papers whose schemes it implements, and gives a verdict on \
    the numbers and orderings that their texts state.";
const CAUTION: &str = "A claim that fails here is not thereby wrong. We built each scheme from its paper's text, and had \
    to choose whatever the text leaves open. Each section lists those choices, and the likely reason for each \
    difference. The counts are no score: claims differ in weight, and many share one cause.";
const READING: &str = "Ours is the mean over seeds, with the half-width of its 95% interval. A signed percentage is a \
    relative change of the mean, its interval paired by seed. A claim that names no point on the x-axis is averaged over all of them; one \
    that says \"every\" shows the least favourable. \"We read\" marks our number for a claim made in words.";
const UNSETTLED: &str = "In some runs the caches had not settled when measuring began.";

pub(crate) fn report(outcomes: &[Value]) -> Value {
    let claims: Vec<&Value> = outcomes.iter().flat_map(|outcome| items(&outcome["claims"])).collect();
    json!({ "version": 1, "rule": RULE, "claims": claims, "figures": outcomes })
}

pub(crate) fn markdown(outcomes: &[Value]) -> String {
    let of_paper = |paper: &Paper| outcomes.iter().filter(|outcome| outcome["paper"] == paper.id).collect::<Vec<_>>();
    let sections = papers().iter().map(|paper| (paper, of_paper(paper))).filter(|(_, figures)| !figures.is_empty());
    let (comparisons, checked): (Vec<_>, Vec<_>) = sections.partition(|(paper, _)| paper.authors.is_empty());
    let mut blocks = vec!["# The papers, claim by claim".into(), PURPOSE.into()];
    let header = ["Paper", "Scale", "Reproduced", "Same direction", "Not reproduced"].map(String::from).into();
    blocks.extend(table(header, checked.iter().map(|(paper, figures)| tally(paper, figures)).collect()));
    blocks.extend([CAUTION.into(), origin(outcomes)]);
    blocks.extend(comparisons.iter().flat_map(|(paper, figures)| section(paper, figures)));
    blocks.extend(["## How claims are judged", READING, RULE].map(String::from));
    blocks.extend(checked.iter().flat_map(|(paper, figures)| section(paper, figures)));
    blocks.join("\n\n") + "\n"
}

/// How the page was made.
fn origin(outcomes: &[Value]) -> String {
    let scale = scale(outcomes.iter());
    let meaning = match scale {
        "quick" => "Quick scale shrinks each figure to seconds, and says how; `--scale full` is the papers' own size.",
        "medium" => "Medium scale is each paper's own size, `full`, except in the figures where that takes hours.",
        _ => "Full scale is each paper's own size.",
    };
    let maps = if outcomes.iter().any(|outcome| outcome["stand_in"] == true) { "" } else { " --maps DIR" };
    format!(
        "This page is the output of `offpath reproduce --scale {scale}{maps} --markdown`, and its numbers do not depend \
         on the machine. {meaning} The folder given to `--maps` holds the real maps, under the file names below; where \
         one is missing, a stand-in takes its place and the notes say so. The simulator's Papers view draws the charts."
    )
}

/// The smallest that any of these figures was run at.
fn scale<'a>(figures: impl Iterator<Item = &'a Value>) -> &'a str {
    figures.map(|figure| text(&figure["scale"])).find(|&scale| scale != "full").unwrap_or("full")
}

fn tally(paper: &Paper, figures: &[&Value]) -> Vec<String> {
    let claims: Vec<&Value> = figures.iter().flat_map(|figure| items(&figure["claims"])).collect();
    let count = |verdict: Verdict| claims.iter().filter(|claim| claim["verdict"] == verdict.name()).count().to_string();
    let link = format!("[{}](#{})", paper.title, paper.title.to_lowercase().replace(' ', "-"));
    [link, scale(figures.iter().copied()).into()].into_iter().chain(VERDICTS.map(count)).collect()
}

fn section(paper: &Paper, figures: &[&Value]) -> Vec<String> {
    let mut blocks = vec![format!("## {}", paper.title)];
    blocks.extend((!paper.authors.is_empty()).then(|| paper.authors.clone()));
    // A note that holds for every figure is said once.
    let notes: Vec<Vec<&str>> = figures.iter().map(|figure| notes(figure)).collect();
    let common: Vec<&str> =
        notes[0].iter().copied().filter(|note| notes.iter().all(|own| own.contains(note))).collect();
    blocks.extend(bullets(paper.notes.iter().map(String::as_str).chain(common.iter().copied())));
    let mut reasons = Vec::new();
    for figure in figures {
        blocks.extend(figure_blocks(figure, &common, &mut reasons));
    }
    if !reasons.is_empty() {
        blocks.push("### Likely reasons".into());
        let lines: Vec<_> = reasons.iter().zip(1..).map(|(reason, number)| format!("{number}. {reason}")).collect();
        blocks.push(lines.join("\n"));
    }
    blocks
}

/// With the warnings that bear on the numbers; the others tell how a map was read.
fn notes(figure: &Value) -> Vec<&str> {
    let warnings = || items(&figure["warnings"]).iter().map(text);
    let unsettled = warnings().any(|warning| warning.starts_with("The warm-up was too short")).then_some(UNSETTLED);
    let failures = warnings().filter(|warning| warning.starts_with("A run failed"));
    items(&figure["notes"]).iter().map(text).chain(unsettled).chain(failures).collect()
}

/// Adds the figure's reasons to `reasons`, and refers to them by number.
fn figure_blocks<'a>(figure: &'a Value, said: &[&str], reasons: &mut Vec<&'a str>) -> Vec<String> {
    let mut blocks = vec![format!("### {}", text(&figure["title"]))];
    let notes: Vec<&str> = notes(figure).into_iter().filter(|note| !said.contains(note)).collect();
    blocks.extend((!notes.is_empty()).then(|| notes.join(" ")));
    let mut row = |claim: &'a Value| {
        let mut verdict = claim["verdict"].as_str().unwrap_or("not measured").to_owned();
        if let Some(reason) = claim["reason"].as_str() {
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
            verdict += &format!(" (reason {})", reasons.iter().take_while(|&&other| other != reason).count() + 1);
        }
        ["claim", "published", "measured"].iter().map(|key| text(&claim[key]).to_owned()).chain([verdict]).collect()
    };
    let rows = items(&figure["claims"]).iter().map(&mut row).collect();
    match table(["Claim", "Published", "Ours", "Verdict"].map(String::from).into(), rows) {
        Some(claims) => blocks.push(claims),
        None => {
            for chart in items(&figure["charts"]) {
                blocks.extend(chart["description"].as_str().map(String::from).into_iter().chain(chart_table(chart)));
            }
        }
    }
    blocks
}

/// The numbers of a scatter or bar chart, a row for each series.
fn chart_table(chart: &Value) -> Option<String> {
    let cell = |point: &Value, axis: &str, interval: &str| {
        let quantity = Quantity::in_unit(text(&chart[axis]["unit"]));
        point[axis].as_f64().map_or_else(String::new, |mean| quantity.text(mean, point[interval].as_f64()))
    };
    let is_scatter = chart["kind"] == "scatter";
    let columns: Vec<&Value> = match is_scatter {
        true => vec![&chart["y"]["label"], &chart["x"]["label"]],
        false => items(&chart["x"]["categories"]).iter().collect(),
    };
    let row = |series: &Value| {
        let points = items(&series["points"]);
        let at = |place: usize| points.iter().find(|point| point["x"] == place as f64).unwrap_or(&Value::Null);
        let cells = match is_scatter {
            true => vec![cell(&points[0], "y", "ci"), cell(&points[0], "x", "xCi")],
            false => (0..columns.len()).map(|place| cell(at(place), "y", "ci")).collect(),
        };
        [text(&series["label"]).to_owned()].into_iter().chain(cells).collect()
    };
    let header = [&chart["title"]].into_iter().chain(columns.iter().copied()).map(|it| text(it).to_owned()).collect();
    table(header, items(&chart["series"]).iter().map(row).collect())
}

/// `None` if there are no rows.
fn table(header: Vec<String>, rows: Vec<Vec<String>>) -> Option<String> {
    let rule = vec!["---".to_owned(); header.len()];
    let lines: Vec<String> = [header, rule].iter().chain(&rows).map(|row| format!("| {} |", row.join(" | "))).collect();
    (!rows.is_empty()).then(|| lines.join("\n"))
}

fn bullets<'a>(notes: impl Iterator<Item = &'a str>) -> Option<String> {
    notes.map(|note| format!("- {note}")).reduce(|list, line| list + "\n" + &line)
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

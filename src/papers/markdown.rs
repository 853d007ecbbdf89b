//! The outcomes of many figures as the Markdown of `docs/papers.md`.

use super::checks::Check;
use super::claims::Finding;
use super::description::{Paper, papers};
use super::report::{COLUMNS, counts, findings};
use super::verdict::{Quantity, RULE};
use serde::Deserialize;
use serde_json::{Value, json};

const PURPOSE: &str = "offpath reruns the figures of the five papers whose schemes it implements, and gives a verdict on \
    what their texts state. We built each scheme from its paper's text and had to choose whatever that leaves open, so a \
    claim that fails here is not thereby wrong. These paragraphs sum up the run at medium scale on the real maps.";
const COUNTS: &str = "A claim is something that a paper states, and it is counted once, however many numbers it has. One \
    that we fitted a parameter to is no check, and is counted apart. What we add has no verdict. The counts are no \
    score: claims differ in weight, and many share one cause.";
const READING: &str = "Our number is the mean over seeds, with the half-width of its 95% interval. A signed percentage is \
    a relative change of the mean, its interval paired by seed. A claim that names no point on the x-axis is averaged \
    over all of them; one that says \"every\" shows the least favourable. \"We read\" marks our threshold for a claim \
    made in words. Indented rows give a claim's several numbers, and each reading.";

pub(crate) fn markdown(outcomes: &[Value]) -> String {
    let of_paper = |paper: &Paper| outcomes.iter().filter(|outcome| outcome["paper"] == paper.id).collect::<Vec<_>>();
    let sections: Vec<_> =
        papers().iter().map(|paper| (paper, of_paper(paper))).filter(|(_, figures)| !figures.is_empty()).collect();
    let findings = findings(outcomes);
    let mut blocks = vec!["# The papers, claim by claim".into(), PURPOSE.into()];
    blocks.extend(sections.iter().map(|(paper, _)| format!("**{}.** {}", link(paper), paper.summary)));
    let tally = |paper: &Paper| {
        let (figures, counts) = (of_paper(paper), counts(paper, &findings).map(|count| count.to_string()));
        let full = figures.iter().filter(|figure| figure["scale"] == "full").count();
        [link(paper)].into_iter().chain(counts).chain([format!("{full} of {}", figures.len())]).collect()
    };
    let rows = sections.iter().filter(|(paper, _)| !paper.authors.is_empty()).map(|(paper, _)| tally(paper)).collect();
    let capital = |name: &str| name[..1].to_uppercase() + &name[1..];
    blocks.push("## The counts".into());
    blocks.extend(table(
        ["paper"].into_iter().chain(COLUMNS).chain(["figures at full scale"]).map(capital).collect(),
        rows,
    ));
    blocks.extend([COUNTS.into(), origin(outcomes)]);
    blocks.extend(["## How claims are judged", READING, RULE].map(String::from));
    blocks.extend(sections.iter().flat_map(|(paper, figures)| section(paper, figures, &findings)));
    blocks.join("\n\n") + "\n"
}

fn link(paper: &Paper) -> String {
    format!("[{}](#{})", paper.title, paper.title.to_lowercase().replace(' ', "-"))
}

/// How the page was made.
fn origin(outcomes: &[Value]) -> String {
    let scale = scale(outcomes.iter());
    let meaning = match scale {
        "quick" => "Quick scale shrinks each figure to seconds, and says how; `--scale full` is the papers' own size.",
        "medium" => {
            "Medium scale is each paper's own size, `full`, except in the figures where that takes too long, whose notes say how they are shrunk."
        }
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

fn section(paper: &Paper, figures: &[&Value], findings: &[Finding]) -> Vec<String> {
    let mut blocks = vec![format!("## {}", paper.title)];
    blocks.extend((!paper.authors.is_empty()).then(|| paper.authors.clone()));
    // A note that holds for every figure is said once.
    let notes: Vec<Vec<&str>> = figures.iter().map(|figure| notes(figure)).collect();
    let common: Vec<&str> =
        notes[0].iter().copied().filter(|note| notes.iter().all(|own| own.contains(note))).collect();
    blocks.extend(bullets(paper.notes.iter().map(String::as_str).chain(common.iter().copied())));
    let mut reasons = Vec::new();
    for (figure, mut notes) in figures.iter().zip(notes) {
        let is_here = |finding: &&Finding| finding.paper == paper.id && figure["figure"] == finding.figure;
        let own: Vec<&Finding> = findings.iter().filter(is_here).collect();
        notes.retain(|note| !common.contains(note));
        if own.len() < items(&figure["claims"]).len() {
            notes.push("Its numbers for a claim that an earlier figure also checks are given there.");
        }
        blocks.push(format!("### {}", text(&figure["title"])));
        blocks.extend((!notes.is_empty()).then(|| notes.join(" ")));
        let rows = own.into_iter().flat_map(|finding| claim_rows(finding, &mut reasons)).collect();
        blocks.extend(table(["Claim", "Published", "Our number", "Verdict"].map(String::from).into(), rows));
        blocks.extend(our_own(figure));
    }
    if !reasons.is_empty() {
        blocks.push("### Notes on the verdicts".into());
        let lines: Vec<_> = reasons.iter().zip(1..).map(|(reason, number)| format!("{number}. {reason}")).collect();
        blocks.push(lines.join("\n"));
    }
    blocks
}

/// With the runs that failed. The other warnings tell how a map was read, or are weighed in the verdicts.
fn notes(figure: &Value) -> Vec<&str> {
    let failures = items(&figure["warnings"]).iter().map(text).filter(|warning| warning.starts_with("A run failed"));
    items(&figure["notes"]).iter().map(text).chain(failures).collect()
}

/// Adds the claim's reason to `reasons`, and refers to it by number.
fn claim_rows<'a>(finding: &'a Finding, reasons: &mut Vec<&'a str>) -> Vec<Vec<String>> {
    let name = |verdict| json!(verdict).as_str().unwrap_or("not measured").to_owned();
    let mut verdict = format!("**{}**", name(finding.verdict));
    if let Some(parameter) = &finding.fitted {
        verdict += &format!("; no check, as we fitted {parameter} to it");
    }
    if let Some(reason) = finding.reason.as_deref() {
        if !reasons.contains(&reason) {
            reasons.push(reason);
        }
        verdict += &format!(" (note {})", reasons.iter().take_while(|&&other| other != reason).count() + 1);
    }
    let row = |title: String, check: &Check, verdict: String| {
        vec![title, check.published.clone().unwrap_or_default(), check.measured.clone().unwrap_or_default(), verdict]
    };
    let title = format!("{} ({})", finding.claim, finding.source);
    if let [only] = finding.checks.as_slice() {
        return vec![row(title, only, verdict)];
    }
    let checks = finding.checks.iter().map(|check| row(indented(check), check, name(check.verdict)));
    [row(title, &Check::default(), verdict)].into_iter().chain(checks).collect()
}

fn indented(check: &Check) -> String {
    let names: Vec<&str> = [&check.part, &check.reading].into_iter().filter_map(Option::as_deref).collect();
    format!("&emsp;{}", names.join("; "))
}

/// What we add to a figure. Where that is the whole figure, it is the numbers of its charts.
fn our_own(figure: &Value) -> Vec<String> {
    let strings = |list: &Value| items(list).iter().map(|cell| text(cell).to_owned()).collect();
    let mut rows = Vec::new();
    for addition in items(&figure["additions"]) {
        let title = text(&addition["text"]).to_owned();
        let row = |title: String, check: &Check| vec![title, check.measured.clone().unwrap_or_default()];
        match Vec::<Check>::deserialize(&addition["checks"]).unwrap_or_default().as_slice() {
            [only] => rows.push(row(title, only)),
            several => {
                rows.push(row(title, &Check::default()));
                rows.extend(several.iter().map(|check| row(indented(check), check)));
            }
        }
    }
    let mut blocks = Vec::from_iter(table(vec!["Ours, with no verdict".into(), "Our number".into()], rows));
    for ranking in items(&figure["tables"]) {
        blocks.push(format!("**{}.** {}", text(&ranking["title"]), text(&ranking["note"])));
        blocks.extend(table(strings(&ranking["columns"]), items(&ranking["rows"]).iter().map(strings).collect()));
    }
    if figure["ours"] == true && items(&figure["additions"]).is_empty() {
        blocks.extend(items(&figure["charts"]).iter().skip(items(&figure["tables"]).len()).filter_map(scatter_table));
    }
    blocks
}

/// A row for each series.
fn scatter_table(chart: &Value) -> Option<String> {
    let row = |series: &Value| {
        let cell = |axis: &str, interval: &str| {
            let (point, quantity) = (&series["points"][0], Quantity::in_unit(text(&chart[axis]["unit"])));
            point[axis].as_f64().map_or_else(String::new, |mean| quantity.text(mean, point[interval].as_f64()))
        };
        vec![text(&series["label"]).to_owned(), cell("y", "ci"), cell("x", "xCi")]
    };
    let header = [&chart["title"], &chart["y"]["label"], &chart["x"]["label"]].map(|name| text(name).to_owned());
    table(header.into(), items(&chart["series"]).iter().map(row).collect())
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

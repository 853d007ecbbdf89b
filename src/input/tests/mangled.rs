//! No cut or mangled file makes a reader panic, and whatever is accepted can be simulated.

use super::{inspected, samples};
use crate::limits::MAX_DELAY_MS;
use crate::topology::import::tests::read;
use crate::workload::trace::tests::replayed;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use serde_json::json;
use std::collections::BTreeSet;

const PIECES: [&str; 40] = [
    "\"",
    "'",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "(",
    ")",
    "\n",
    " ",
    "\t",
    ",",
    ";",
    ":",
    "=",
    "#",
    "/*",
    "&",
    "\\",
    "-",
    "--",
    "..",
    ".",
    "e",
    "0",
    "-1",
    "1e999",
    "NaN",
    "99999999999999999999999",
    "é",
    "𝄞",
    "\u{a0}",
    "\u{3000}",
    "\u{301}",
    "\0",
    "/",
    "%",
    "−",
];

fn check(name: &str, bytes: &[u8], format: &str) {
    let options = json!({ "format": format });
    let inspection = match inspected(name, bytes, options.clone()) {
        Ok(inspection) => inspection,
        Err(error) => return assert!(error.place().starts_with(name) && !error.message().is_empty(), "{error}"),
    };
    if inspection["kind"] == "trace" {
        let replay = replayed(bytes, options).unwrap();
        assert_eq!(inspection["requests"], replay.requests.len());
        assert!(replay.requests.is_sorted_by_key(|request| request.time));
        assert!(replay.requests.iter().all(|request| (1..=replay.contents).contains(&request.content)));
    } else {
        let topology = read(name, bytes, options).unwrap();
        let names: BTreeSet<_> = topology.nodes.iter().map(|node| &node.name).collect();
        let pairs: BTreeSet<_> = topology.links.iter().map(|link| (link.a.min(link.b), link.a.max(link.b))).collect();
        assert_eq!((names.len(), pairs.len()), (topology.nodes.len(), topology.links.len()));
        assert!(topology.in_largest_component().iter().all(|&inside| inside));
        assert!(topology.links.iter().all(|link| link.a != link.b && (0.0..=MAX_DELAY_MS).contains(&link.delay_ms)));
    }
}

fn format_of(name: &str, text: &str) -> String {
    inspected(name, text, json!({})).unwrap()["format"].as_str().unwrap().to_owned()
}

#[test]
fn samples_cut_at_every_byte() {
    for (name, text) in samples() {
        let format = format_of(&name, &text);
        (0..text.len())
            .for_each(|end| check(&name, &text.as_bytes()[..end], if end % 2 == 0 { "auto" } else { &format }));
    }
}

#[test]
fn a_cut_file_with_brackets_is_never_taken_for_a_whole_one() {
    for name in [
        "alps.graphml",
        "alps.gml",
        "alps.dot",
        "alps.json",
        "alps.ned",
        "alps.gexf",
        "alps-fnss.xml",
        "alps-sndlib.xml",
        "alps-list.json",
    ] {
        let text = super::sample(name);
        let options = json!({ "format": format_of(name, &text) });
        for end in 0..text.trim_end().len() {
            assert!(read(name, &text.as_bytes()[..end], options.clone()).is_err(), "{name} cut at {end}");
        }
    }
}

#[test]
fn every_sample_read_as_every_format() {
    let samples = samples();
    for format in samples.iter().map(|(name, text)| format_of(name, text)).chain(["trace-oracle-general".into()]) {
        samples.iter().for_each(|(name, text)| check(name, text.as_bytes(), &format));
    }
}

#[test]
fn mangled_samples() {
    let mut samples: Vec<_> =
        samples().into_iter().map(|(name, text)| (format_of(&name, &text), name, text.into_bytes())).collect();
    let cases = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/cases")).unwrap();
    let paths: BTreeSet<_> = cases.map(|entry| entry.unwrap().path()).collect();
    samples.extend(paths.iter().map(|path| ("auto".into(), "f".into(), std::fs::read(path).unwrap())));
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 5000,
        ..ProptestConfig::default()
    };
    let edits = prop::collection::vec((any::<Index>(), 0..12_usize, any::<Index>(), 0..3_u8), 1..6);
    proptest!(config, |(sample: Index, edits in edits, is_told: bool)| {
        let (format, name, text) = sample.get(&samples);
        let mut bytes = text.clone();
        for (at, length, choice, kind) in edits {
            let start = at.index(bytes.len() + 1);
            let inserted = match kind {
                0 => Vec::new(),
                1 => choice.get(&PIECES).as_bytes().to_vec(),
                _ => text.iter().copied().skip(choice.index(text.len())).take(3 * length).collect(),
            };
            bytes.splice(start..(start + length / 2).min(bytes.len()), inserted);
        }
        check(name, &bytes, if is_told { format } else { "auto" });
    });
}

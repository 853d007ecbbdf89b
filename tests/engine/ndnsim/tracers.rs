//! Our tracer files beside the real ones.

use super::*;
use std::collections::BTreeMap;

fn rows(text: &str) -> Vec<Vec<&str>> {
    text.lines().map(|line| line.split('\t').collect()).collect()
}

fn our_file(flag: &str) -> String {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_offpath"));
    let output = command.current_dir(FOLDER).args(["run", "tracers/scenario.json", flag, "-"]).assert().success();
    String::from_utf8(output.get_output().stdout.clone()).unwrap()
}

/// The packets of each type on each node's link faces, and on its applications' faces.
fn packets(text: &str) -> BTreeMap<[&str; 3], u64> {
    let mut counts = BTreeMap::new();
    for row in &rows(text)[1..] {
        let face = if row[3].starts_with("netdev") { row[2] } else { row[3] };
        if row[3].starts_with("netdev") || face == "appFace://" {
            *counts.entry([row[1], face, row[4]]).or_default() += row[7].parse::<u64>().unwrap();
        }
    }
    counts.retain(|_, count| *count > 0);
    counts
}

#[test]
fn the_rate_tracer_counts_the_same_packets_on_the_same_faces() {
    let (ours, theirs) = (our_file("--log-l3-rate"), read("tracers/rate-trace.txt"));
    assert_eq!(ours.lines().next(), theirs.lines().next());
    assert_eq!(packets(&ours), packets(&theirs));
}

#[test]
fn the_delay_tracer_has_the_same_columns_and_first_rows() {
    let (ours, theirs) = (our_file("--log-app-delay"), read("tracers/app-delays-trace.txt"));
    let (ours, theirs) = (rows(&ours), rows(&theirs));
    assert_eq!(ours[0], theirs[0]);
    for (ours, theirs) in ours[1..5].iter().zip(&theirs[1..5]) {
        assert_eq!([1, 4, 7, 8].map(|column| ours[column]), [1, 4, 7, 8].map(|column| theirs[column]));
        assert_near(ours[6].parse().unwrap(), theirs[6].parse().unwrap(), 1.0);
    }
}

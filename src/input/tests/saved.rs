//! A file as people really save it gives the clean file's result.

use super::{assert_says, gzipped, inspected, refusal, samples};
use crate::MemoryFiles;
use crate::input::Lines;
use crate::topology::import::tests::{outline, read};
use crate::workload::trace::tests::replayed;
use serde_json::{Value, json};

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let (start, end) = text.as_bytes().split_at(text.len() / 2);
    vec![
        ("byte-order mark", marked.clone().into()),
        ("UTF-16", utf16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16, big-endian", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16, big-endian, with no mark", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|character| u8::try_from(character).unwrap()).collect()),
        ("CRLF", windows.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("blank rows", text.replace('\n', "\n\n  \n").into()),
        ("trailing spaces", text.replace('\n', " \n").into()),
        ("no last line end", text.trim_end().into()),
        ("Ctrl-Z", format!("{text}\u{1a}").into()),
        ("gzip", gzipped(text.as_bytes())),
        ("gzip in two members", [gzipped(start), gzipped(end)].concat()),
        ("gzipped UTF-16", gzipped(&utf16(&marked, u16::to_le_bytes))),
    ]
}

/// All that a run takes from a file.
fn contents(name: &str, bytes: &[u8]) -> String {
    let inspection = inspected(name, bytes, Value::Null).unwrap();
    let read = match inspection["kind"].as_str() {
        Some("trace") => format!("{:?}", replayed(bytes, json!({})).unwrap().requests),
        _ => outline(&read(name, bytes, json!({})).unwrap()),
    };
    format!("{} {read}", inspection["format"])
}

#[test]
fn every_sample_reads_the_same_however_it_is_saved() {
    for (name, text) in samples() {
        let clean = contents(&name, text.as_bytes());
        for (way, bytes) in ways_to_save(&text) {
            assert_eq!(contents(&name, &bytes), clean, "{name}, {way}");
        }
    }
}

#[test]
fn letter_case_of_keywords_and_units_does_not_matter() {
    for name in [
        "alps.gml",
        "alps.conf",
        "alps.brite",
        "alps.dot",
        "alps.cch",
        "alps-links.csv",
        "alps.gexf",
        "alps-fnss.xml",
        "alps-sndlib.xml",
        "alps-sndlib.txt",
        "alps.net",
        "alps.graph",
        "alps-abilene.txt",
        "alps-rdma.txt",
        "alps-list.json",
    ] {
        let text = super::sample(name);
        let shouted = contents(name, text.to_ascii_uppercase().as_bytes());
        assert_eq!(shouted.to_lowercase(), contents(name, text.as_bytes()).to_lowercase(), "{name}");
    }
}

#[test]
fn tabs_may_stand_for_spaces() {
    for name in ["alps-sndlib.txt", "alps.graph", "alps-abilene.txt", "alps-ashiip.txt", "alps-rdma.txt"] {
        let text = super::sample(name);
        assert_eq!(contents(name, text.replace(' ', "\t").as_bytes()), contents(name, text.as_bytes()), "{name}");
    }
}

#[test]
fn characters_and_line_ends_survive_the_edges_of_blocks() {
    // The line's length is odd in both encodings, so every character comes to lie on an edge.
    let line = "é東𝄞x";
    let text = format!("{line}\r\n").repeat(200_000);
    for bytes in [text.clone().into_bytes(), utf16(&text, u16::to_le_bytes)] {
        let mut lines = Lines::open("f", &MemoryFiles::default().with("f", bytes)).unwrap();
        let mut count = 0;
        while let Some((number, read)) = lines.next().unwrap() {
            count += 1;
            assert_eq!((number, read), (count, line));
        }
        assert_eq!((count, lines.encoding_note()), (200_000, None));
    }
}

#[test]
fn windows_1252_has_its_own_letters_and_a_note() {
    let topology = read("f", b"\x8aibenik \x80\x9f\n", json!({})).unwrap();
    assert_eq!([&topology.nodes[0].name, &topology.nodes[1].name], ["Šibenik", "€Ÿ"]);
    assert_says(&topology.notes[0], "Windows-1252");
}

#[test]
fn names_may_be_in_any_script_and_have_separate_accents() {
    let topology = read("f", "東京 Київ\nКиїв Genève\nGene\u{300}ve القاهرة\n", json!({})).unwrap();
    let names: Vec<&str> = topology.nodes.iter().map(|node| node.name.as_str()).collect();
    assert_eq!(names, ["東京", "Київ", "Genève", "القاهرة"]);
}

#[test]
fn what_is_not_text_is_named() {
    let packed = gzipped("a b\n".repeat(1000).as_bytes());
    assert_says(&refusal("f", &packed[..packed.len() - 9]), "f: is a gzip file that is damaged or cut short");
    assert_says(&refusal("f", gzipped(&packed)), "gzipped twice");
    assert_says(&refusal("f", b"PK\x03\x04rest"), "save it as CSV");
    assert_says(&refusal("f", (0..=255).collect::<Vec<u8>>()), "is not a text file");
    assert_eq!(refusal("f", "\u{feff} \n"), "f: is empty");
}

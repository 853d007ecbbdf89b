//! Each limit refuses a file that would otherwise take all the memory or all the time.

use super::{assert_says, gzipped, refusal};
use crate::inspect::inspect;
use crate::{Files, Result};
use serde_json::{Value, json};
use std::io::{Cursor, Read, repeat};

/// A file that goes on for ever, so a reader that does not stop at its limit never ends.
struct Endless(&'static str, u8);

impl Files for Endless {
    fn open(&self, _: &str) -> Result<Box<dyn Read>> {
        Ok(Box::new(Cursor::new(self.0).chain(repeat(self.1))))
    }
}

#[test]
fn file_size() {
    let error = inspect("f", &Endless("graph {\n", b'\n'), &Value::Null).unwrap_err();
    assert_eq!(error.to_string(), "f: has more than 256 MB, which is the limit");
}

#[test]
fn unpacked_size() {
    let megabyte = gzipped(format!("{}\n", " ".repeat((1 << 20) - 1)).as_bytes());
    let bomb = |start: &str| [gzipped(start.as_bytes()), megabyte.repeat(300)].concat();
    assert_says(&refusal("f", bomb("graph {\n")), "unpacks to more than 256 MB");
    assert_says(&refusal("f", bomb("1\n2\n")), "and more than 200 times its size");
}

#[test]
fn line_length() {
    let error = inspect("f", &Endless("1\n2\n", b'x'), &json!({ "format": "trace-ids" })).unwrap_err();
    assert_eq!(error.to_string(), "f, line 3: is longer than 1 MB, which is the limit for a line");
    for start in ["a b\nb c\n", "router\na\n"] {
        assert_says(&refusal("f", start.to_owned() + &"x ".repeat(1 << 20)), "line 3: is longer than 1 MB");
    }
    assert_says(&refusal("f", format!("graph {{ a -- {} }}", "x".repeat(1001))), "past the limit of 1000 bytes");
}

#[test]
fn nesting() {
    let ned = "network x { parameters: n = 2; connections: ";
    let starts_and_levels = [
        ("<graphml>", "<graph>"),
        ("graph [ ", "a [ "),
        ("graph { ", "{ "),
        ("{\"nodes\": ", "["),
        (ned, "if 1 { "),
        (ned, "for i = 0..0 { "),
        (&format!("{ned} node["), "("),
        (&format!("{ned} node["), "-"),
        (&format!("{ned} node["), "2^"),
    ];
    for (start, level) in starts_and_levels {
        let closing = if level.starts_with("for") { "}".repeat(10_000) } else { String::new() };
        assert_says(&refusal("f", format!("{start}{}{closing}", level.repeat(10_000))), "nested more than 64 deep");
    }
}

#[test]
fn xml_entities() {
    let text = "<?xml version=\"1.0\"?>\n<!DOCTYPE g [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><graphml>&b;</graphml>";
    assert_says(&refusal("f", text), "line 2: declares XML entities");
}

#[test]
fn ned_loops() {
    for loops in
        ["for i = 0..1e14 { }", "for i = 0..9999 { for j = 0..9999 { } }", "for i = 0..999, j = 0..999, k = 0..999 {}"]
    {
        let text = format!("network x {{ parameters: n = 2; connections:\n{loops} }}");
        assert_says(&refusal("f", text), "line 2: written out, the loops would be more than 256 MB");
    }
}

#[test]
fn announced_nodes_and_links() {
    assert_says(&refusal("f", "network x { parameters: n = 1e9; connections: }"), "more than 1000000 nodes");
    assert_says(&refusal("f", "Nodes: ( 1000001 )"), "line 1: the network has more than 1000000 nodes");
    assert_says(&refusal("f", "Nodes: ( 2 )\nEdges: ( 5000001 )"), "line 2: the network has more than 5000000 links");
    let group: String = (0..3000).map(|node| format!("{node} ")).collect();
    assert_says(&refusal("f", format!("graph {{ {{{group}}} -- {{{group}}} }}")), "more than 5000000 links");
}

#[test]
fn nodes_as_they_come() {
    let text: String = (0..500_001).map(|link| format!("{} {}\n", 2 * link, 2 * link + 1)).collect();
    assert_says(&refusal("f", text), "line 500001: the network has more than 1000000 nodes");
}

#[test]
fn a_hundred_thousand_nodes_and_a_million_links_are_read() {
    let link = |index: u64| format!("router-{} router-{} 2.5ms\n", index / 10, (index / 10 + 1 + index % 10) % 100_000);
    let text: String = (0..1_000_000).map(link).collect();
    assert!(text.len() > 16 << 20, "large enough to be measured first");
    let read = super::inspected("f", text, Value::Null).unwrap();
    assert_eq!([&read["largest_component_nodes"], &read["largest_component_links"]], [100_000, 1_000_000]);
}

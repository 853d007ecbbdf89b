//! Edge lists as people and spreadsheets write them.

use super::{links, links_of, notes_of, read};
use crate::input::tests::{assert_says, inspected, refusal};
use serde_json::{Value, json};

#[test]
fn the_same_links_in_many_layouts() {
    let layouts = [
        "source,target,delay_ms\nA,B,1200.5\nB,C,4\n",
        "SOURCE ; TARGET ; Delay (ms)\nA;B;1.200,5\nB;C;4\n;;\n",
        "sep=;\nfrom;to;latency\nA;B;1\u{a0}200,5\nB;C;4,000\n",
        "\"src\",\"dst\",\"delay\",\n\"A\",\"B\",\"1,200.5\",\n\"B\",\"C\",\"4\",\n",
        "Links of the lab\nExported,2024-03-01\n\nNode A,Node B,Delay\nA,B,1200.5\n\nB,C,4\n",
        "Ends,,Values\nsource,target,delay\n,,s\nA,B,1.2005\nB,C,0.004\n",
        "delay_ms\tnote\ttarget\tsource\n1200.5\t\"two\nlines\"\tB\tA\n4\t\tC\tB\n",
        "von;nach;Verzögerung\nA;B;1200,5 ms\nB;C;4 ms\n",
        "# u v delay\nA B 1200.5\nB C 4 # the short one\n",
        "source,target,delay_ms\n,,(ms)\nA,B,1200.5\nB,C,4\n",
        "A B 1200,5ms\nB C 4ms\n",
        "A\t\tB\t1200.5ms\nB  C\t4ms\n",
        "A B\t1200.5ms\nB C\t4ms\n",
        "Node A,Node B,One-way latency (ms)\nA,B,1200.5\nB,C,4\n",
        "A|B|1200.5ms\nB|C|4ms\n",
        "A B {'delay': 1200.5, 'colour': 'red'}\nB C {'colour': 'red', 'delay': 4}\n",
        "```\nsource,target,delay\nA,B,1200.5\nB,C,4\n```\n",
    ];
    for text in layouts {
        assert_eq!(links_of(text), ["A--B 1200.5ms", "B--C 4ms"], "{text}");
        assert_eq!(inspected("f", text, Value::Null).unwrap()["kind"], "topology", "{text}");
    }
}

#[test]
fn a_first_row_that_is_a_link_is_not_taken_for_a_header() {
    let texts = [
        "a b\nb c\n",
        "node1 node2\nnode2 node3\n",
        "a b\nb c 5\n",
        "hub 1\n2 hub\n",
        "s,m\nm,t\n",
        "src dst\nsrc r1\n",
    ];
    for text in texts {
        assert_eq!(links_of(text).len(), 2, "{text}");
    }
    assert_eq!(links_of("New York\tSan Jose\nSan Jose\tLos Angeles\n")[0], "New York--San Jose 1ms");
}

#[test]
fn what_is_passed_over_is_noted() {
    assert_says(&notes_of("14\n1 2\n2 3\n"), "Skipped 1 line above the table, starting with \"14\"");
    assert_says(&notes_of("My lab in 2024\n1 2\n2 3\n"), "Skipped 1 line above the table");
    assert_says(&notes_of("Anfang Ziel\n1 2\n2 3\n"), "Took line 1, \"Anfang Ziel\", as the header");
    assert_says(&notes_of("Bern Thun\nthun Sion\nSion Bern\n"), "\"Thun\" and \"thun\" are different nodes");
    assert_says(&notes_of("1 2 5 9\n2 3 5 9\n"), "These columns are not used: 4");
    assert_says(&notes_of(&("1 2\n".repeat(300) + "2 3 5\n")), "does not say what its third column means");
}

#[test]
fn what_is_ambiguous_or_broken_is_refused_with_its_line() {
    let cases = [
        ("from;to;delay\nA;B;1.200\n", "line 2: the delay \"1.200\" could be 1.2000 or 1200"),
        ("from,to,delay\nA,B,\"1,200\"\n", "line 2: the delay \"1,200\" could be"),
        ("from,to,delay\nA,B,1\nB,C,2,5\n", "line 3: has 4 cells, but the header has 3"),
        ("from,to,delay\nA,B,1\nB,C,about 2\n", "line 3: the delay \"about 2\" is not a number"),
        ("from,to,delay\nA,B,1\nB,C,inf\n", "line 3: the delay \"inf\" is not a number"),
        ("from,to,delay\nA,B,1\nB,C,2\nTotal,,3\n", "line 4: expected the two nodes of a link"),
        ("from,to,delay\nA,B,1\n\"B,C,2\nC,D,3\n", "line 3: a quote (\") that opens here is never closed"),
        ("A B 1\nB New York 2\nB C 3\nC D 3\n", "line 2: expected a number after the two nodes, not \"York\""),
        ("from,to,delay\n", "has no links"),
        ("to,delay\nA,1\nB,2\n", "the column \"delay\" cannot hold nodes"),
        ("0 1 0\n1 0 1\n0 1 0\n", "is an adjacency matrix"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "is an adjacency matrix"),
        ("0 1 2 3\n1 2\n2 3 4\n3 4\n", "seems to be an adjacency list"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n", "is a Git LFS pointer"),
    ];
    for (text, wanted) in cases {
        assert_says(&refusal("f", text), wanted);
    }
}

#[test]
fn a_first_row_of_counts_is_not_a_link() {
    let counted = "4 3\n0 1\n1 2\n\n2 3\n";
    assert_eq!(links_of(counted), ["0--1 1ms", "1--2 1ms", "2--3 1ms"]);
    assert_says(&notes_of(counted), "Took line 1 as the counts of nodes and links");
    assert_eq!(links_of("3 2\n1 2 5ms\n1 3 7ms\n"), ["1--2 5ms", "1--3 7ms"]);
    // One has a row too many for its counts, and the other a node too high.
    for text in ["4 2\n0 1\n1 2\n2 3\n", "4 3\n9 1\n1 2\n2 3\n"] {
        assert_eq!(links_of(text).len(), 4, "{text}");
    }
}

#[test]
fn row_numbers_before_the_nodes_are_not_the_third_column() {
    let text = ",source,target,ping\n0,a,b,5\n1,b,c,7\n";
    assert_eq!(links(&read("f", text, json!({ "third_column": "delay-ms" })).unwrap()), ["a--b 5ms", "b--c 7ms"]);
    assert!(!notes_of(&text.replace("ping", "delay_ms")).contains("third column"));
}

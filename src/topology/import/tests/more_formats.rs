//! The formats of network design tools and graph editors, and what other simulators' files mean at home.

use super::formats::check;
use super::{links, links_of, notes_of, outline, read};
use crate::input::tests::{assert_says, inspected, refusal, sample};
use crate::part::typed;
use crate::topology::TopologyPart;
use crate::topology::import::TopologyFile;
use crate::{MemoryFiles, Random};
use serde_json::{Value, json};

#[test]
fn gexf() {
    let wanted =
        ["n0 (Zürich) at 3 -4 backbone", "n1 (Bern)", "n2 (Thun)", "n0--n1 1.5ms Mbps=10000 weight=2", "n1--n2 4ms"];
    check("alps.gexf", "gexf", &wanted);
}

#[test]
fn fnss() {
    let nodes = ["Zürich 8.5E 47N consumer", "(0, 1)", "2 producer"];
    check(
        "alps-fnss.xml",
        "fnss-xml",
        &[&nodes[..], &["Zürich--(0, 1) 1.5ms Mbps=10000", "(0, 1)--2 34ms weight=2.5"]].concat(),
    );
    assert_eq!(links_of(&sample("alps-fnss.xml").replace("Gbps", "MB"))[0], "Zürich--(0, 1) 1.5ms Mbps=80");
}

#[test]
fn sndlib() {
    let nodes = ["Zürich 8.5E 47N", "Como 8.5E 46N", "Genoa 8.5E 44N"];
    let wanted = [&nodes[..], &["Zürich--Como 0.556ms Mbps=9920 weight=3", "Como--Genoa 1.112ms"]].concat();
    assert_says(&check("alps-sndlib.xml", "sndlib-xml", &wanted), "Only installed capacity");
    assert_says(&check("alps-sndlib.txt", "sndlib-native", &wanted), "set positions to drawing");
}

#[test]
fn positions_give_delays_only_if_they_are_degrees() {
    let delay = |text: &str, positions: &str| {
        read("f", text, json!({ "positions": positions })).map(|read| links(&read)[1].clone())
    };
    let (degrees, pixels) = (sample("alps-sndlib.txt"), sample("alps-sndlib.txt").replace("8.50", "8.00"));
    assert_eq!(delay(&degrees, "drawing").unwrap(), "Como--Genoa 1ms");
    assert_eq!(delay(&pixels, "auto").unwrap(), "Como--Genoa 1ms");
    assert_eq!(delay(&pixels, "degrees").unwrap(), "Como--Genoa 1.112ms");
    assert_eq!(delay(&sample("alps-sndlib.xml").replace("geographical", "pixel"), "auto").unwrap(), "Como--Genoa 1ms");
    assert_says(
        &delay(&degrees.replace("44.00", "440"), "degrees").unwrap_err().to_string(),
        "\"Genoa\" is at 8.5 440",
    );
}

#[test]
fn pajek() {
    let nodes = ["1 (Zürich West) at 0.1 0.25", "2 (Bern) at 0.5 0.75", "3 (Thun #2)", "4"];
    check("alps.net", "pajek", &[&nodes[..], &["1--2 3ms weight=2.5", "2--3 3ms", "2--4 3ms"]].concat());
    assert_eq!(links_of("*vertices 3\n*matrix\n0 2 0\n2 0 1\n0 1 0\n"), ["1--2 1ms weight=2", "2--3 1ms weight=1"]);
    assert_eq!(
        links_of("*Vertices 3 1\n*Matrix\n1 1\n*Partition x\n*Vertices 3\n1\n"),
        ["1--2 1ms weight=1", "1--3 1ms weight=1"]
    );
    let as_delays =
        read("f", "*Vertices 2\n1 a 0.0 0.0\n2 b 0.0 0.0\n*Edges\n1 2 7", json!({ "third_column": "delay-ms" }));
    assert_eq!(outline(&as_delays.unwrap()), "1 (a)\n2 (b)\n1--2 7ms");
}

#[test]
fn repetita() {
    let nodes = ["0 (0_Zürich) 8.5E 47.4N", "1 (1_Bern) 7.4E 46.9N", "2 (2_Thun) 7.6E 46.8N"];
    check(
        "alps.graph",
        "repetita",
        &[&nodes[..], &["0--1 0.48ms Mbps=10000 weight=10", "1--2 1.25ms Mbps=2500 weight=40"]].concat(),
    );
    let rocketfuel = "NODES 2\nlabel x y\nBern,+CH1 0.0 0.0\nThun,+CH2 0.0 0.0\n\nEDGES 2\nlabel src dest weight bw delay\nLink_0 0 1 2 1000 7\n";
    assert_eq!(links_of(rocketfuel), ["0--1 7ms Mbps=1 weight=2"]);
    assert_says(&notes_of(rocketfuel), "announces 2 edges but has 1");
    assert_eq!(links(&read("f", rocketfuel, json!({ "delay_unit": "us" })).unwrap()), ["0--1 0.007ms Mbps=1 weight=2"]);
}

#[test]
fn abilene() {
    let nodes = ["ZRH (Zürich West) 8.5E 47N", "COM (Como) 8.5E 46N", "GOA (Genoa) 8.5E 44N"];
    let links = ["ZRH--COM 0.556ms Mbps=9920 weight=100", "COM--GOA 1.112ms Mbps=2480 weight=50"];
    check("alps-abilene.txt", "abilene", &[&nodes[..], &links].concat());
    assert_eq!(links_of("A,B 1 0\nB,A 2 0\n*,A 3 1\nA,* 4 2\n"), ["A--B 1ms"]);
    assert_says(
        &notes_of(&sample("alps-abilene.txt").replace("(kbps)", "").replace(" West", "")),
        "the format abilene takes kbit/s",
    );
}

#[test]
fn lists_of_neighbours() {
    check("alps-ashiip.txt", "adjacency-list", &["1", "2", "3", "1--2 1ms", "1--3 1ms"]);
    for text in ["# GMT\na b c\nb\nc\n", "a: b, c\n"] {
        assert_eq!(links(&read("f", text, json!({ "format": "adjacency-list" })).unwrap()), ["a--b 1ms", "a--c 1ms"]);
    }
}

#[test]
fn ns3_rdma() {
    check(
        "alps-rdma.txt",
        "ns3-rdma",
        &["0 edge", "2", "1 edge", "0--2 0.001ms Mbps=100000", "1--2 0.002ms Mbps=25000 loss=0.01"],
    );
}

#[test]
fn json_lists_of_links() {
    check("alps-list.json", "node-link-json", &["Zürich", "Bern", "Thun", "Zürich--Bern 2.5ms", "Bern--Thun 4ms"]);
    let texts = [
        r#"[["NaN", "b"]]"#,
        r#"[{"src": {"device": "NaN", "port": 1}, "dst": {"device": "b", "port": 2}}]"#,
        r#"{"links": [{"endpoints": ["NaN", "b"], "note": "\" NaN", "bw": Infinity, "x": -Infinity, "delay": NaN}]}"#,
    ];
    for text in texts {
        assert_eq!(links_of(text), ["NaN--b 1ms"], "{text}");
    }
}

#[test]
fn entities_of_html_are_read_in_xml_too() {
    let text = "<graphml><graph><node id=\"Z&uuml;rich\"><data key=\"label\">&Eacute;t&eacute; &amp; co</data></node></graph></graphml>";
    assert_eq!(outline(&read("f", text, json!({})).unwrap()), "Zürich (Été & co)");
}

#[test]
fn ndnsim_carries_values_over_only_from_links_that_it_sets_up() {
    let text = "router\na\nb\nc\nlink\na b 1Mbps 5 2ms 10 ns3::RateErrorModel,ErrorRate=0.5,ErrorUnit=ERROR_UNIT_PACKET\nb a 9Mbps 1 9ms 9\nb c 2Mbps\n";
    assert_eq!(links_of(text), ["a--b 2ms Mbps=1 queue=10 loss=0.5 weight=5", "b--c 2ms Mbps=2 queue=10"]);
    assert_eq!(links(&read("f", text, json!({ "default_delay_ms": 7 })).unwrap())[1], "b--c 7ms Mbps=2 queue=10");
}

#[test]
fn mini_ndn_has_mininets_delays() {
    let text = "[links]\nA:b delay=1500\nB:c bw=10\n[nodes]\na: _\nb: _\nC: _\n";
    assert_eq!(links_of(text), ["a--b 1.5ms", "b--C 0ms Mbps=10"]);
    let chosen = read("f", text, json!({ "delay_unit": "ms", "default_delay_ms": 2 })).unwrap();
    assert_eq!(links(&chosen), ["a--b 1500ms", "b--C 2ms Mbps=10"]);
}

#[test]
fn a_file_of_weights_that_does_not_fit_is_named() {
    let with_weights = |weights: &str| {
        let files = MemoryFiles::default().with("f", "a b 2ms\nb c 3ms\n").with("w", weights);
        typed::<TopologyFile>(&json!({ "path": "f", "weights_path": "w" }))?.build(&mut Random::new(1, "test"), &files)
    };
    let partly = with_weights("b a 7\nb d 1\n").unwrap();
    assert_eq!(links(&partly), ["a--b 2ms weight=7", "b--c 3ms"]);
    assert_says(
        &partly.notes.join(" "),
        "has no weight for 1 link. The file of weights has 1 link that the network lacks",
    );
    assert_eq!(
        with_weights("x y 1\n").unwrap_err().to_string(),
        "weights_path: w: has a weight for none of the network's links"
    );
    assert_says(&with_weights("a b 1\nb c -1\n").unwrap_err().to_string(), "weights_path: w, line 2");
}

#[test]
fn slips_are_refused_with_their_line() {
    let cases = [
        ("*Vertices 2\n*Edges\n1 3", "line 3: \"3\" is not the number of a vertex"),
        ("*Vertices 900000\n", "line 1: announces 900000 vertices, but is too short"),
        ("*Vertices 2\n*Matrix\n0 1 1", "line 3: the matrix does not fit"),
        ("NODES (\na\nb\n)\nLINKS (\nL ( a b ) 0 0 0 0 ( )\n", "is never closed"),
        ("NODES (\na\n)\nLINKS (\nL ( a b )\n)", "line 5: expected a link"),
        ("?SNDlib native format; type: model; version: 1.0\n", "not of the type network"),
        ("NODES 1\nlabel x y\na 0 0\nEDGES 1\ne 0 1 1 1 1", "line 5: a link names \"1\""),
        ("<topology>\n<node id=\"a\"/>\n<link><from>a</from></link></topology>", "line 3: a link needs both"),
        ("[{\"time\": 1, \"url\": \"/a\"}]", "if these are requests, save them as CSV"),
    ];
    for (text, wanted) in cases {
        assert_says(&refusal("f", text), wanted);
    }
}

#[test]
fn lists_of_links_that_resemble_traces_are_networks() {
    let rows = |row: &dyn Fn(u32) -> String| (1..40).map(|index| row(index) + "\n").collect::<String>();
    let hosts_first = rows(&|host| format!("{host} {}", 100 + host % 4)) + "100 101\n101 102\n102 103\n";
    let texts = [
        rows(&|child| format!("{child} {}", child / 3)),
        rows(&|child| format!("{child} {} {}", child / 3, 1 + child / 3)),
        rows(&|node| format!("{} {} 0.{node}", node - 1, node)),
        rows(&|node| format!("{} {}", 2_000_000_000 + node, 2_000_000_001 + node)),
        rows(&|node| format!("1.{node} 1.{}", node + 1)),
        rows(&|node| format!("/ndn/r{node} /ndn/r{}", node + 1)),
        rows(&|leaf| format!("0 {leaf} 10")),
        "node,peer,time\na,b,1\nb,c,2\n".to_owned(),
        hosts_first,
    ];
    for text in texts {
        assert_eq!(inspected("f", &text, Value::Null).unwrap()["kind"], "topology", "{text}");
    }
}

#[test]
fn counts_and_lists_of_nodes_are_not_links() {
    let starts = [
        "4 2 3\n2 3\n",
        "4 8 0 2 3 A100\n2 3\n",
        "0 A\n1 B\n2\n3 D e\n#\n",
        "%%MatrixMarket matrix coordinate real\n%\n4 4 3\n",
    ];
    for start in starts {
        assert_eq!(
            links_of(&format!("{start}0 2 5ms\n1 3 5ms\n2 3 5ms\n")),
            ["0--2 5ms", "1--3 5ms", "2--3 5ms"],
            "{start}"
        );
    }
    assert_says(&refusal("f", "c two links\np edge 3 2\ne 1 2\ne 2 3\n"), "DIMACS");
}

#[test]
fn names_are_read_whole() {
    for text in ["(0, 0),(0, 'a'),{'delay': 2}\n", "(0, 0)\t(0, 'a')\t2ms\n", "\"(0, 0)\" \"(0, 'a')\" 2ms #slow\n"] {
        assert_eq!(links_of(text), ["(0, 0)--(0, 'a') 2ms"], "{text}");
    }
    assert_eq!(links_of("Paris,FR Lyon,FR 5ms\n"), ["Paris,FR--Lyon,FR 5ms"]);
    assert_says(&refusal("f", "New York Bern {}\nBern Thun {}\nThun La Paz West {}\n"), "put quotes around a name");
    assert_eq!(links_of("#1 #2\n#2 #3\n# a comment\n#3 a\n"), ["#1--#2 1ms", "#2--#3 1ms", "#3--a 1ms"]);
    assert_says(&notes_of("a b 1\n#b c 2\nb d 3\n"), "Took 1 line with # in front as comments (first line 2");
    assert_says(&notes_of("from,to\na,\"b\nb,c\nc\",\nc,a\n"), "Quotes make one row of lines 2 to 4");
    assert_says(&notes_of("4 1 3 9\n1 2\n2 3\n3 4\n"), "Line 1 is unlike the others");
    let chosen = read("f", "from,x to,y\nto,y z\n", json!({ "separator": "spaces", "header": "none" })).unwrap();
    assert_eq!(links(&chosen), ["from,x--to,y 1ms", "to,y--z 1ms"]);
}

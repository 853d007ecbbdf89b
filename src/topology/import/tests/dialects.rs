//! What other tools write in the same formats, and the slips that people make in them.

use super::{links_of, notes_of, outline, read};
use crate::input::tests::{assert_says, refusal};
use serde_json::json;

#[test]
fn units() {
    let values = [
        ("delay", "0.25s", "250ms"),
        ("Latency (µs)", "1500", "1.5ms"),
        ("delay_s", "3 ms", "3ms"),
        ("delay", "1,5", "1.5ms"),
        ("delay", "2E-1", "0.2ms"),
        ("length_m", "4000", "0.02ms"),
        ("bw", "10 Gbit/s", "1ms Mbps=10000"),
        ("capacity", "1MB/s", "1ms Mbps=8"),
        ("bandwidth (kB/s)", "500", "1ms Mbps=4"),
        ("LinkSpeed", "10", "1ms"),
        ("LinkLabel", "45 Mbps DS-3", "1ms Mbps=45"),
        ("label", "7ms", "7ms"),
        ("bandwidth", "0", "1ms"),
        ("buffer", "2048B", "1ms queue=2"),
        ("loss", "5%", "1ms loss=0.05"),
        ("delay", "None", "1ms"),
    ];
    for (name, value, wanted) in values {
        assert_eq!(
            links_of(&format!("graph {{ a -- b [\"{name}\"=\"{value}\"] }}")),
            [format!("a--b {wanted}")],
            "{name}"
        );
    }
    assert_says(&notes_of("graph { a -- b [capacity=\"OC-48\"] }"), "such as \"OC-48\" for capacity");
}

#[test]
fn parallel_links_keep_the_better_values() {
    let text = "graph { a -- b [delay=5, bw=10]; b -- a [delay=2, bw=1, cost=3] }";
    assert_eq!(links_of(text), ["a--b 2ms Mbps=10 weight=3"]);
    assert_says(&notes_of(text), "Found other values on 1 merged link");
}

#[test]
fn json_of_other_tools() {
    let by_place = r#"{"links": [{"source": 1, "target": 0}], "nodes": [{"name": "a"}, {"name": "b"}]}"#;
    let old_networkx = r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}"#;
    let cytoscape = r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "b", "target": "a"}}]}}"#;
    let no_nodes = r#"{"Links": [{"Source": "b", "Target": "a"}]}"#;
    for text in [by_place, old_networkx, cytoscape, no_nodes] {
        assert_eq!(links_of(text), ["b--a 1ms"], "{text}");
    }
    let layout =
        r#"{"nodes": [{"id": 0, "pos": [0.5, 1]}, {"id": 1, "pos": [9, 1]}], "links": [{"source": 0, "target": 1.0}]}"#;
    assert_eq!(outline(&read("f", layout, json!({})).unwrap()), "0 at 0.5 1\n1 at 9 1\n0--1 1ms");
}

#[test]
fn graphml_of_yed() {
    let text = r#"<graphml xmlns:y="y"><key for="node" id="d6" yfiles.type="nodegraphics"/><graph>
        <node id="n0"><data key="d6"><y:ShapeNode><y:Geometry x="3" y="4"/><y:NodeLabel>Hub<y:Model/></y:NodeLabel></y:ShapeNode></data></node>
        <node id="n1"/><edge source="n0" target="n1"/></graph><graph><node id="n0"/></graph></graphml>"#;
    assert_eq!(outline(&read("f", text, json!({})).unwrap()), "n0 (Hub) at 3 4\nn1\nn0--n1 1ms");
    assert_says(&notes_of(text), "Only the first was read");
}

#[test]
fn ned_with_its_own_modules() {
    let text = r#"import ned.DelayChannel;
        simple Router { parameters: @display("i=a;b}"); gates: inout port[]; }
        network Tree {
            parameters: int depth = default(2);
            types: channel Slow extends DelayChannel { delay = 2 * 5ms; }
            submodules:
                r[2^depth - 1]: Router { @display("p=1,2"); }
                server: Router;
            connections:
                for i = 1..sizeof(r) - 1, j = 0..0 { r[i].port++ <--> Slow <--> r[(i - 1) / 2].port++; }
                if depth > 1 && !false { server.out --> r[depth == 2 ? 0 : 1].in; }
                for i = 1..0 { nothing }
        }"#;
    assert_eq!(links_of(text), ["r[1]--r[0] 10ms", "r[2]--r[0] 10ms", "server--r[0] 10ms"]);
}

#[test]
fn files_that_start_with_something_else() {
    assert_eq!(links_of("3 2\n0 70 80\n1 10 20\n2 30 40\n0 1 9\n1 2 9\n"), ["0--1 1ms", "1--2 1ms"]);
    assert_eq!(
        links_of(&("-1 =192.0.2.1 r1\n".repeat(100) + "1 @? (1) -> <2> =a r0\n2 @? (1) -> <1> =b r0")),
        ["1--2 1ms"]
    );
}

#[test]
fn a_single_cache_is_a_network() {
    assert_eq!(outline(&read("f", "network x { parameters: n = 1; connections: }", json!({})).unwrap()), "0");
}

#[test]
fn ndnsim_error_rates_are_by_the_byte_unless_they_say_otherwise() {
    let text = "router\na\nb\nlink\na b 1Mbps 1 1ms 10 ns3::RateErrorModel,ErrorRate=0.0001";
    let loss = read("f", text, json!({})).unwrap().links[0].loss.unwrap();
    assert!((loss - 0.09734).abs() < 1e-5, "{loss}");
}

#[test]
fn slips_are_refused_with_their_line() {
    let cases = [
        (
            "router\nBern\nThun\nlink\nBern thun",
            "line 5: a link names \"thun\", which is not among the nodes; did you mean \"Thun\"?",
        ),
        ("router\na\na\nlink", "line 3: the node \"a\" is listed twice"),
        ("router\na\nb\nlink\na b 1Mbps 1 10 ms 20", "line 5: the queue \"ms\" is not a number"),
        ("router\na\nb\nlink\na b 10ms", "line 5: \"ms\" is not a known unit of bandwidth"),
        ("router\na\nb\n", "f: has no line \"link\""),
        ("[nodes]\na: _\nb: _\n[links]\na:b delay=-1ms", "line 5: the delay \"-1ms\" must be from 0 to 3600000 ms"),
        ("[nodes]\na: _\nb: _\n[links]\na:b 10ms", "line 5: expected a link"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "line 3: a link names \"2\""),
        ("graph [\nnode [ id 1\nnode [ id 2 ] ]", "line 3: this node is inside another entry"),
        ("graph {\na -- b [delay=1,5] }", "line 2: 5 is not an attribute; write decimals with a point"),
        ("graph {\na -- b [delay=\"1,500\"] }", "line 2: the delay \"1,500\" could be 1.5000 or 1500"),
        ("graph {\na -- b [loss=5] }", "must be from 0 to 1, or have a % sign"),
        ("graph { a b }", "f: has no links"),
        ("<graphml>\n<graph>\n<node/>", "line 3: <node> has no id"),
        ("<graphml>\n<graph>\n</graphml>", "line 3: not valid XML"),
        ("<!DOCTYPE html>\n<html></html>", "line 2: is XML that starts with \"html\""),
        (
            "{\"nodes\": [{\"id\": 1}],\n\"links\": [{\"source\": 1, \"target\": 2}]}",
            "line 2, column 37: a link names \"2\"",
        ),
        ("{\"topology\": \"ring\"}", "is a scenario"),
        ("network x { parameters: n = 2; connections:\nnode[0].f++ <--> node[2].f++; }", "line 2: a link names \"2\""),
        (
            "network x { parameters: n = 2; connections:\nnode[0].f++ <--> { delay = 5; } <--> node[1].f++; }",
            "line 2: the delay lacks its unit",
        ),
        ("network x { parameters: n = 2; connections:\nfor i = 0..k { } }", "line 2: \"k\" has no fixed value"),
        ("1 @A (1) -> <2> =a r0\n2 @B (1) -> <1 =b r0", "line 2: expected a neighbour"),
    ];
    for (text, wanted) in cases {
        assert_says(&refusal("f", text), wanted);
    }
}

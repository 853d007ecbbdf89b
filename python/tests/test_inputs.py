"""Graphs as topologies, and arrays and data frames as traces."""

import pickle

import fnss
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import offpath


def line(kind=nx.Graph, **second):
    return kind([("a", "b", {"delay": 1}), ("b", "c", second or {"delay": 10})])


def latency(scenario, **fields):
    return offpath.run({**scenario, **fields}).metrics["mean_latency_ms"]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_a_graph_gives_what_its_links_give(three_nodes, kind):
    assert latency(three_nodes, topology=line(kind)) == 12


@pytest.mark.parametrize("attributes", [{"latency": np.float32(10)}, {"delay": "0.01 s"}, {"length": 2000}])
def test_a_delay_in_any_form(three_nodes, attributes):
    assert latency(three_nodes, topology=line(**attributes)) == 12


def test_other_attributes_do_not_disturb_it(three_nodes):
    graph = line(delay=10, source="survey", Target=3, bandwidth=float("nan"), owner=object(), data={"delay": 99})
    nx.set_node_attributes(graph, 1, "id")
    graph.graph["candidates"] = {"a", "b"}
    assert latency(three_nodes, topology=graph) == 12


def test_an_fnss_topology_keeps_its_units_and_its_stacks(three_nodes):
    topology = fnss.line_topology(3)
    fnss.set_delays_constant(topology, 1000, "us")
    fnss.set_delays_constant(topology, 10, "ms", [(1, 2)])
    fnss.set_capacities_constant(topology, 1, "Gbps")
    fnss.set_weights_constant(topology, 1)
    fnss.set_buffer_sizes_constant(topology, 50, "packets")
    for node, stack in enumerate(["receiver", "router", "source"]):
        topology.nodes[node]["stack"] = (stack, {})
    roles = {f"{role}s": {"kind": "role", "role": role} for role in ("consumer", "producer")}
    workload, cache = {"kind": "list", "items": [[0, 1], [0, 1]]}, {"size": {"kind": "by-node", "chunks": {1: 1}}}
    assert latency(three_nodes, topology=topology, workload=workload, cache=cache, **roles) == 12


def test_nodes_are_named_as_they_print_and_never_merged():
    report = offpath.run({"topology": nx.grid_2d_graph(1, 2), "workload": {"warmup_requests": 0, "requests": 1}})
    assert [node["name"] for node in report.nodes] == ["(0, 0)", "(0, 1)"]
    with pytest.raises(offpath.Error, match="relabel"):
        offpath.inspect(nx.Graph([(1, "1")]))


def test_graphs_can_be_varied_and_stay_with_their_result(command, three_nodes):
    result = offpath.sweep({"scenario": three_nodes, "runs": 1, "vary": {"topology": [line(), line(delay=20)]}})
    assert list(result.to_pandas()["mean_latency_ms"]) == [12, 22]
    result.save("result.json")
    assert command("sweep result.json") == result == offpath.load("result.json")
    pickled = pickle.dumps(result)
    del result
    result = pickle.loads(pickled)
    assert offpath.sweep(result) == result
    assert latency(result.report(1).scenario) == 22


TIMES = pd.date_range("2024-03-01", periods=4, freq="1500ms")


@pytest.mark.parametrize(
    "trace",
    [
        [5, 5, 9, 9],
        np.array([5, 5, 9, 9]),
        np.array([5.0, 5.0, 9.0, 9.0]),
        ["# a, b", "# a, b", 'say "x";y', 'say "x";y'],
        pd.Series(["x", "x", "y", "y"], name="video"),
        pd.DataFrame({"content": [5, 5, None, 9, 9], "client": "a"}),
        pd.DataFrame([5, 5, 9, 9]),
        pd.DataFrame({"url": pd.Categorical(["/x", "/x", "/y", "/y"]), "client": "a"}),
    ],
)
def test_a_trace_in_any_form_gives_miss_hit_miss_hit(three_nodes, trace):
    workload = {"kind": "trace", "path": trace, "warmup_requests": 0, "arrivals": "sequential"}
    metrics = offpath.run({**three_nodes, "workload": workload}).metrics
    assert (metrics["requests"], metrics["mean_latency_ms"]) == (4, 12)


@pytest.mark.parametrize(
    "trace",
    [
        pd.DataFrame({"time": [0, 1.5, 3, 4.5], "content": range(4)}),
        pd.DataFrame({"time": TIMES, "content": range(4)}),
        pd.DataFrame({"time": TIMES.tz_localize("Europe/Zurich"), "content": range(4)}),
        pd.DataFrame({"time": TIMES - TIMES[0], "content": range(4)}),
        pd.Series(range(4), index=TIMES),
        pd.DataFrame({"time": TIMES.as_unit("ns"), "content": range(4)}).to_records(index=False),
    ],
)
def test_times_in_any_form(three_nodes, trace):
    # The last request starts at 4.5 s, and misses.
    assert offpath.run({**three_nodes, "workload": trace}).metrics["duration_s"] == pytest.approx(4.522)


@pytest.mark.parametrize("trace", [np.ones((4, 2)), [(0, 1), (1, 2)], pd.DataFrame([[0, 1], [1, 2]])])
def test_columns_with_no_names_are_not_guessed(trace):
    with pytest.raises(offpath.Error, match="workload: its columns need names"):
        offpath.run({"workload": trace})


def test_a_missing_content_is_no_request():
    with pytest.raises(offpath.Error, match="item 2 names no content"):
        offpath.run({"workload": pd.Series([5, 5, None, 9])})


def test_inspect_takes_them_too():
    assert offpath.inspect(nx.petersen_graph())["links"] == 15
    assert offpath.inspect(pd.DataFrame({"a": [1, 2, 3], "b": [7, 7, 8]}), content_column="b").distinct_contents == 2

"""Each call gives the command line's document, and refuses bad input with its place."""

import gzip
import itertools
import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import offpath


def test_a_case_on_paper(three_nodes):
    # A miss takes 22 ms, and a hit 2.
    metrics = offpath.run(three_nodes).metrics
    assert (metrics["hit_ratio"], metrics["mean_latency_ms"]) == (0.5, 12)


def test_every_call_gives_the_command_lines_document(command, scenario, experiment):
    Path("net.txt").write_text("a b\nb c\n")
    assert offpath.run(scenario) == command("run -", scenario)
    assert offpath.sweep(experiment) == command("sweep -", experiment)
    assert offpath.limit(scenario) == command("limit -", scenario)
    assert offpath.inspect("net.txt") == command("inspect net.txt")
    tuning = offpath.tune(scenario, strategies=["shortest-path", "dfib"], budget=8, seeds=1, settle=False)
    assert tuning == command("tune - --strategies shortest-path,dfib --budget 8 --seeds 1 --no-settle", scenario)


def test_reproduce_gives_the_command_lines_verdicts(command):
    reproduction = offpath.reproduce("inform", figure="toy-case")
    assert reproduction == command("reproduce inform --figure toy-case")
    assert list(reproduction.to_pandas()["verdict"]) == [claim["verdict"] for claim in reproduction.claims] != []
    assert "quick scale" in repr(reproduction)


def test_a_file_is_read_as_people_save_it_and_its_paths_are_its_own(three_nodes):
    Path("study").mkdir()
    Path("study/net.csv").write_text("source,target,delay_ms\na,b,1\nb,c,10\n")
    text = json.dumps({**three_nodes, "topology": {"kind": "file", "path": "net.csv"}})
    for content in (text.encode("utf-8-sig"), text.encode("utf-16"), gzip.compress(text.encode())):
        Path("study/s.json").write_bytes(content)
        report = offpath.run("study/s.json")
        assert report.metrics["mean_latency_ms"] == 12
    assert offpath.run(report) == report
    assert offpath.run({**three_nodes, "topology": Path("study/net.csv")}).metrics == report.metrics


def test_numpy_values_tuples_and_ranges_are_plain_values(scenario):
    plain = {"cache.size.chunks": [5, 10], "workload.alpha": [0.5, 1.0], "catalog.contents": [100]}
    fancy = {"cache.size.chunks": np.array([5, 10]), "workload.alpha": (np.float32(0.5), 1.0)}
    given = {"scenario": scenario, "runs": np.int64(1), "vary": {**fancy, "catalog.contents": range(100, 101)}}
    assert offpath.sweep(given) == offpath.sweep({"scenario": scenario, "runs": 1, "vary": plain})


@pytest.mark.parametrize(
    ("call", "place", "words"),
    [
        (lambda: offpath.run({"strategy": "dfob"}), "strategy", 'did you mean "dfib"'),
        (lambda: offpath.run({"workload": {"alpha": 11}}), "workload.alpha", "10"),
        (lambda: offpath.run({"workload": {"alpha": float("nan")}}), "workload.alpha", "finite"),
        (lambda: offpath.run({"seed": object()}), "seed", "expected a number"),
        (lambda: offpath.run({"consumers": {"kind": "nodes", "nodes": {"a"}}}), "consumers.nodes", "sorted list"),
        (lambda: offpath.run({"vary": {}}), "vary", "sweep"),
        (lambda: offpath.run([1]), "", "expected a dict"),
        (lambda: offpath.run("missing.json"), "missing.json", "cannot be read"),
        (lambda: offpath.sweep({"vary": {"workload.alpha": [1, -1]}}), "vary.workload.alpha[1]", "0"),
        (lambda: offpath.sweep({"scenario": {"topology": Path("no.gml")}}), "topology.path", "no.gml"),
        (lambda: offpath.sweep({"vary": {"seed": itertools.repeat(1)}}), "vary.seed", "more than"),
        (lambda: offpath.sweep({}, threads=0), "threads", "from 1"),
        (lambda: offpath.tune(objective="hit_ration"), "objective", 'did you mean "hit_ratio"'),
        (lambda: offpath.reproduce("dfib", maps="nowhere"), "maps", "folder"),
        (lambda: offpath.inspect(3), "source", "expected a path"),
    ],
)
def test_bad_input_names_its_place_and_the_remedy(call, place, words):
    with pytest.raises(offpath.Error) as raised:
        call()
    error = pickle.loads(pickle.dumps(raised.value))
    assert error.place.startswith(place)
    assert words in error.message


def test_a_dict_that_holds_itself_is_refused():
    scenario = {}
    scenario["cache"] = scenario
    with pytest.raises(offpath.Error, match="holds itself"):
        offpath.run(scenario)


def test_a_warning_is_given_at_the_callers_line(scenario):
    scenario["workload"]["warmup_requests"] = 1
    with pytest.warns(offpath.Notice, match="warm-up") as caught:
        offpath.run(scenario)
    assert caught[0].filename == __file__


def test_a_failed_run_is_warned_of_and_the_others_are_kept(three_nodes):
    with pytest.warns(offpath.Notice, match="Runs have failed"):
        result = offpath.sweep({"scenario": three_nodes, "runs": 1, "vary": {"consumers.nodes": [["a"], ["x"]]}})
    frame = result.to_pandas()
    assert (frame["mean_latency_ms"][0], list(frame["error"].isna())) == (12, [True, False])


def test_the_optional_packages_are_needed_only_by_their_methods(scenario):
    script = f"""
import sys
sys.modules.update(pandas=None, numpy=None, networkx=None, matplotlib=None)
import offpath
result = offpath.sweep({{"scenario": {scenario}, "runs": 2}})
assert "±" in repr(result) and "<table>" in result._repr_html_()
result.to_pandas()
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ended.stderr.endswith("this needs pandas: pip install pandas\n")


def test_the_command_has_the_exit_codes_of_the_native_one():
    def ended(*arguments):
        return subprocess.run([sys.executable, "-m", "offpath", *arguments], capture_output=True, text=True)

    assert ended("--version").stdout == f"offpath {offpath.__version__}\n"
    assert ended("run", "--set", "strategy=dfob").returncode == 2

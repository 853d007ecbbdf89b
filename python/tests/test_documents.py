"""Tables, charts, links and saved files."""

import base64
import json
import pickle
import zlib
from pathlib import Path

import matplotlib.pyplot as plt
import networkx as nx
import pytest

import offpath

plt.switch_backend("agg")

SAVED = Path(__file__).parents[2] / "tests/released/0.1.0/saved"


@pytest.fixture(autouse=True)
def no_figure_stays_open():
    yield
    plt.close("all")


def test_a_row_for_each_point_and_seed_is_that_run(scenario, experiment):
    result = offpath.sweep(experiment)
    frame = result.to_pandas()
    assert len(frame) == 12
    row = frame.query("strategy == 'dfib(faces=one)' and `cache.size.chunks` == 20 and seed == 8").squeeze()
    alone = {"seed": 8, "strategy": {"kind": "dfib", "faces": "one"}, "cache": {"size": {"chunks": 20}}}
    report = offpath.run({**scenario, **alone})
    assert row["mean_latency_ms"] == report.metrics["mean_latency_ms"]
    assert result.report(row["point"], seed=8) == report

    points = result.to_pandas("points")
    by_point = frame.groupby("point")["hit_ratio"]
    assert list(points["hit_ratio"]) == pytest.approx(list(by_point.mean()))
    # Student's t for two degrees of freedom.
    assert list(points["hit_ratio_ci95"]) == pytest.approx(list(4.302653 * by_point.sem()))
    assert points["hit_ratio_difference"][3] == pytest.approx(points["hit_ratio"][3] - points["hit_ratio"][1])
    assert list(result.to_pandas("time").groupby("point")["requests"].sum()) == pytest.approx([2000] * 4)


def test_a_reports_tables(three_nodes):
    report = offpath.run(three_nodes)
    assert report.to_pandas("nodes").set_index("name")["served"].to_dict() == {"a": 0, "b": 1, "c": 1}
    assert list(report.to_pandas("links")["data"]) == [2, 1]
    assert list(report.to_pandas("time")["mean_latency_ms"]) == list(report.plot().lines[0].get_ydata()) == [22, 2]
    with pytest.raises(offpath.Error, match="nodes, links"):
        report.to_pandas("node")


def test_lines_have_the_means_the_intervals_and_the_bound(experiment):
    result = offpath.sweep(experiment)
    axes, points = result.plot(), result.to_pandas("points")
    line, _, (bars,) = axes.containers[1]
    assert list(line.get_ydata()) == list(points["mean_latency_ms"][2:])
    halves = [(high - low) / 2 for (_, low), (_, high) in bars.get_segments()]
    assert halves == pytest.approx(list(points["mean_latency_ms_ci95"][2:]))
    (bound,) = (line for line in axes.lines if line.get_label() == "bound")
    assert list(bound.get_ydata()) == list(points["bound_ms"][:2])
    assert "bound" not in result.plot("hit_ratio").get_legend_handles_labels()[1]


def test_a_ranking_marks_its_oracle_and_its_winner_runs_again(scenario):
    scenario["topology"] = nx.cycle_graph(6)
    tuning = offpath.tune(scenario, strategies=["shortest-path", "nearest-replica"], budget=8, seeds=1, settle=False)
    axes, latencies = tuning.plot(), list(tuning.to_pandas()["mean_latency_ms"])
    assert [bar.get_width() for bar in axes.patches] == latencies
    assert "nearest-replica (oracle)" in [name.get_text() for name in axes.get_yticklabels()]
    assert "nearest-replica (oracle)" in repr(tuning)
    assert offpath.run(tuning.ranking[0]["scenario"]).metrics["mean_latency_ms"] == latencies[0]


def test_a_limit_with_no_bound_says_why_and_draws_nothing(scenario, three_nodes):
    limit = offpath.limit(scenario)
    assert [bar.get_width() for bar in limit.plot().patches] == [limit.no_cache_ms, limit.placement_ms]
    with pytest.warns(offpath.Notice, match="no bound"):
        limit = offpath.limit(three_nodes)
    assert limit.bound_ms is None
    with pytest.raises(offpath.Error, match="independent"):
        limit.plot()


def test_users_text_stays_text(three_nodes):
    name = "<img src=x onerror=alert(1)> $\\oops$"
    three_nodes["topology"]["links"].append([name, "b", 1])
    three_nodes["workload"] = {"warmup_requests": 10, "requests": 10}
    result = offpath.sweep({"scenario": three_nodes, "runs": 2, "vary": {"consumers.nodes": [["a"], [name]]}})
    assert "<img" not in result._repr_html_()
    assert "&lt;img" in result._repr_html_()
    result.plot().figure.savefig("chart.png")


def test_a_link_holds_the_experiment_and_its_files(three_nodes):
    Path("net.csv").write_text("source,target,delay_ms\na,b,1\nb,c,10\n")
    result = offpath.sweep({"scenario": {**three_nodes, "topology": Path("net.csv")}, "runs": 2})
    page, data = result.link("https://example.org/offpath/#old").split("#e=1.")
    bundle = json.loads(zlib.decompress(base64.urlsafe_b64decode(data + "==")))
    assert (page, bundle["experiment"]) == ("https://example.org/offpath/", result.experiment)
    assert base64.b64decode(bundle["files"]["net.csv"]) == Path("net.csv").read_bytes()
    assert f'href="{result.link()}"' in result._repr_html_()

    Path("net.csv").unlink()
    assert "href" not in result._repr_html_()
    with pytest.raises(offpath.Error, match=r"net\.csv"):
        result.link()


def test_documents_survive_pickling_and_saving(scenario, experiment):
    for document in (offpath.run(scenario), offpath.sweep(experiment), offpath.limit(scenario)):
        document.save("saved.json")
        for copy in (pickle.loads(pickle.dumps(document)), offpath.load("saved.json")):
            assert (type(copy), copy, repr(copy)) == (type(document), document, repr(document))


def test_what_the_first_release_saved_opens_whole():
    report, result = (offpath.load(SAVED / f"{name}.json") for name in ("report", "result"))
    assert result == json.loads((SAVED / "result.json").read_text())
    assert (report.release, report.classes, len(result.notices)) == ("0.1.0", [], len(result.warnings))
    assert len(report.to_pandas("nodes")) == report["topology"]["nodes"]
    assert list(result.to_pandas()["seed"]) == list(offpath.sweep(result).to_pandas()["seed"])
    assert len(result.plot().patches) == 2
    assert "href" in result._repr_html_()
    with pytest.warns(offpath.Notice, match=r"0\.1\.0 made"):
        result.report()


@pytest.mark.parametrize(("damage", "words"), [({"version": 99}, "newer"), ({"points": [1]}, "not a whole result")])
def test_a_damaged_or_newer_result_is_refused(damage, words):
    Path("r.json").write_text(json.dumps({**json.loads((SAVED / "result.json").read_text()), **damage}))
    with pytest.raises(offpath.Error, match=words):
        offpath.load("r.json")

import json
import os
import subprocess
import sys

import pytest


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """What the command line prints for a document, which is given on standard input."""
    program = [os.environ["OFFPATH_COMMAND"]] if "OFFPATH_COMMAND" in os.environ else [sys.executable, "-m", "offpath"]

    def printed(line, document=None):
        given = json.dumps(document).encode()
        return json.loads(subprocess.check_output([*program, *line.split(), "--json"], input=given))

    return printed


@pytest.fixture
def scenario():
    return {
        "seed": 7,
        "topology": {"kind": "grid", "rows": 3, "columns": 3},
        "catalog": {"contents": 200},
        "workload": {"warmup_requests": 1000, "requests": 1000},
        "cache": {"size": {"chunks": 10}},
    }


@pytest.fixture
def experiment(scenario):
    vary = {"strategy": ["shortest-path", {"kind": "dfib", "faces": "one"}], "cache.size.chunks": [5, 20]}
    return {"scenario": scenario, "runs": 3, "vary": vary, "limit": True}


@pytest.fixture
def three_nodes():
    """The consumer `a` is 1 ms from the only cache, `b`, and that 10 ms from the producer `c`."""
    return {
        "topology": {"kind": "inline", "links": [["a", "b", 1], ["b", "c", 10]]},
        "consumers": {"kind": "nodes", "nodes": ["a"]},
        "producers": {"kind": "nodes", "nodes": ["c"]},
        "catalog": {"contents": 3},
        "workload": {"kind": "list", "items": [["a", 1], ["a", 1]]},
        "cache": {"size": {"kind": "by-node", "chunks": {"b": 1}}},
    }

"""The example notebook and the manual's code run as printed."""

import re
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]


def test_the_notebook_goes_from_a_map_to_a_figure():
    notebook = nbformat.read(ROOT / "python/examples/from-a-map-to-a-figure.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in data for data in shown)
    assert any(all(word in data.get("text/html", "") for word in ("±", "bound_ms", "#e=1.")) for data in shown)
    assert Path("latency.pdf").read_bytes().startswith(b"%PDF")


def test_the_experiment_for_users_of_icarus():
    names = {}
    for code in re.findall(r"```python\n(.*?)```", (ROOT / "docs/icarus.md").read_text(), re.DOTALL):
        exec(code, names)
    frame = names["result"].to_pandas("points")
    assert frame["hit_ratio"].between(0, 1, inclusive="neither").all()

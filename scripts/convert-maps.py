"""Writes the built-in maps from TopoHub's copy of the Internet Topology Zoo.

    pip install topohub==1.5.1
    python3 scripts/convert-maps.py
"""

from pathlib import Path

import topohub

FOLDER = Path(__file__).resolve().parent.parent / "src/topology/generators/maps"
ZOO_NAMES = {
    "geant": "Geant2012",
    "abilene": "Abilene",
    "aarnet": "Aarnet",
    "att": "AttMpls",
    "chinanet": "Chinanet",
    "renater": "Renater2010",
    "tata": "TataNld",
    "uunet": "Uunet",
}


def convert(graph: dict) -> str:
    """A line for each node: its name, its position, and the numbers of the earlier nodes that it is linked to."""
    numbers = {node["id"]: number for number, node in enumerate(graph["nodes"])}
    earlier: list[set[int]] = [set() for _ in numbers]
    for edge in graph["edges"]:
        low, high = sorted((numbers[edge["source"]], numbers[edge["target"]]))
        earlier[high].add(low)
    names = [node["name"].replace(",", "") for node in graph["nodes"]]
    if len(set(names)) < len(names):
        raise ValueError(f"{graph['graph']['name']} repeats a node's name")
    rows = ([name, *node["pos"], *sorted(links)] for name, node, links in zip(names, graph["nodes"], earlier))
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


if __name__ == "__main__":
    for name, zoo_name in ZOO_NAMES.items():
        (FOLDER / f"{name}.txt").write_text(convert(topohub.get(f"topozoo/{zoo_name}")), encoding="utf-8")

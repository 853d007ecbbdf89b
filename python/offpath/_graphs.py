"""A NetworkX or FNSS graph as node-link JSON, which the core reads like any such file."""

import json
import math
import numbers
import re
from collections.abc import Mapping
from typing import Any

from ._errors import Error

_ROLE_OF_STACK = {"receiver": "consumer", "source": "producer"}


def is_graph(value: object) -> bool:
    return all(hasattr(value, name) for name in ("nodes", "edges", "graph", "is_directed"))


def graph_stem(graph: Any) -> str:
    return re.sub(r"\W+", "-", str(graph.name), flags=re.ASCII).strip("-")[:24] or "graph"


def graph_json(graph: Any, place: str) -> bytes:
    names = _names(graph, place)
    nodes = [{"id": names[node], **_node_attributes(facts)} for node, facts in graph.nodes(data=True)]
    links = [
        {"source": names[a], "target": names[b], **_attributes(facts, "source", "target")}
        for a, b, facts in graph.edges(data=True)
    ]
    return json.dumps({"graph": _attributes(graph.graph), "nodes": nodes, "links": links}).encode()


def _names(graph: Any, place: str) -> dict[object, str]:
    nodes: dict[str, object] = {}
    for node in graph.nodes:
        if (first := nodes.setdefault(str(node), node)) is not node:
            raise Error(place, f'the nodes {first!r} and {node!r} would both be named "{node}"; relabel one')
    return {node: name for name, node in nodes.items()}


def _node_attributes(facts: Mapping[Any, Any]) -> dict[str, Any]:
    attributes = _attributes(facts, "id", "stack")
    match facts.get("stack"):
        case (str(stack), _) if stack in _ROLE_OF_STACK:
            attributes["roles"] = [_ROLE_OF_STACK[stack], attributes.get("roles")]
    return attributes


def _attributes(facts: Mapping[Any, Any], *taken: str) -> dict[str, Any]:
    return {str(name): _attribute(value) for name, value in facts.items() if str(name).lower() not in taken}


def _attribute(value: Any) -> Any:
    """Graphs carry anything. What JSON lacks goes as text, which the reader refuses only where it needs a number."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or isinstance(value, Mapping):
        return None
    if isinstance(value, str | int):
        return value
    if isinstance(value, numbers.Real):
        return None if math.isnan(value) else float(value) if math.isfinite(value) else str(value)
    return [_attribute(item) for item in value] if isinstance(value, list | tuple) else str(value)

"""What a caller gives, as the JSON text and the files that the core reads."""

import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from . import _native
from ._documents import Document
from ._errors import Error
from ._files import Files
from ._graphs import graph_json, graph_stem, is_graph
from ._traces import is_trace, trace_csv

AnyPath: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Mapping[str, Any] | AnyPath

_MOST_DEPTH = 64
_MOST_ITEMS = 10_000_000
_KIND_OF_FILE = {"topology": "file", "workload": "trace"}


def prepare(source: Source | None) -> tuple[str, Files]:
    """Paths inside a file are relative to that file, and those in a dict to the working folder."""
    if isinstance(source, Document):
        return json.dumps(source.to_dict()), source._files
    if isinstance(source, str | os.PathLike):
        return read(source)
    if source is not None and not isinstance(source, Mapping):
        hint = '; a graph goes in {"topology": graph}' if is_graph(source) else ""
        raise Error("", f"expected a dict or a file's path, not a {type(source).__name__}{hint}")
    files = Files(Path.cwd())
    return json.dumps(plain(source or {}, "", files)), files


def read(path: AnyPath) -> tuple[str, Files]:
    try:
        content = Path(path).read_bytes()
    except OSError as cause:
        raise Error(os.fspath(path), f"cannot be read: {cause.strerror}") from cause
    text = _native.read_json(content, os.fspath(path))
    if not text.startswith("{"):
        raise Error(os.fspath(path), "expected a JSON object, in { }")
    return text, Files(Path(path).absolute().parent)


def as_file(value: Any, place: str, files: Files, options: Mapping[str, Any]) -> Any:
    """The path by which the core finds a file, a graph or a trace."""
    if is_graph(value):
        return files.hold(graph_stem(value), "json", graph_json(value, place))
    if is_trace(value):
        return files.hold("trace", "csv", trace_csv(value, place, options))
    if isinstance(value, str):
        files.recall(value)
    return plain(value, place, files)


def plain(value: Any, place: str, files: Files, depth: int = 0) -> Any:
    """`value` in JSON's types."""
    if depth > _MOST_DEPTH:
        raise Error(place[:80], "is nested too deeply, or holds itself")
    if isinstance(value, Mapping):
        return _object(value, place, files, depth + 1)
    if is_graph(value):
        raise Error(place, 'a graph goes in "topology"')
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, numbers.Real):
        if not math.isfinite(value):
            raise Error(place, f"expected a finite number, not {value}")
        return float(value)
    if isinstance(value, set | frozenset):
        raise Error(place, "a set has no order, so the run would not repeat; give a sorted list")
    if isinstance(value, Iterable) and not isinstance(value, bytes) and not hasattr(value, "columns"):
        return [plain(item, inner, files, depth + 1) for inner, item in _items(value, place)]
    raise Error(place, f"expected a number, a text, a list or a dict, not a {type(value).__name__}")


def _items(values: Iterable[Any], place: str) -> Iterable[tuple[str, Any]]:
    items = list(islice(values, _MOST_ITEMS + 1))
    if len(items) > _MOST_ITEMS:
        raise Error(place, f"has more than {_MOST_ITEMS:,} items")
    return ((f"{place}[{index}]", item) for index, item in enumerate(items))


def _object(fields: Mapping[Any, Any], place: str, files: Files, depth: int) -> dict[str, Any]:
    converted: dict[str, Any] = {}
    for key, value in fields.items():
        inner = f"{place}.{key}" if place else str(key)
        if place.lower() == "vary" and is_trace(value):
            converted[str(key)] = [_field(item, at, key, {}, files, depth) for at, item in _items(value, inner)]
        else:
            converted[str(key)] = _field(value, inner, key, fields, files, depth)
    return converted


def _field(value: Any, place: str, key: object, siblings: Mapping[str, Any], files: Files, depth: int) -> Any:
    name = str(key).lower().rpartition(".")[2]
    if name == "path":
        return as_file(value, place, files, siblings)
    is_data = is_graph(value) if name == "topology" else name == "workload" and is_trace(value)
    if is_data or (name in _KIND_OF_FILE and isinstance(value, os.PathLike)):
        return {"kind": _KIND_OF_FILE[name], "path": as_file(value, place, files, {})}
    return plain(value, place, files, depth)

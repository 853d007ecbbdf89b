"""Documents as tidy rows, which need no pandas."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from . import _native
from ._errors import Error

Row: TypeAlias = dict[str, Any]
Json: TypeAlias = Mapping[str, Any]

_SERIES = {"time": "over_time", "over_time": "over_time", "latency": "latency", "by_popularity": "by_popularity"}
_CURVES = ("strategy", "window")


def label(value: Any) -> str:
    """Such as `dfib(faces=one)`."""
    return _native.label(json.dumps(value))


def cell(value: Any) -> Any:
    return label(value) if isinstance(value, dict | list) else value


def of_report(report: Json, table: str) -> list[Row]:
    if table in ("metrics", "runs"):
        return [dict(report["metrics"])]
    if table in ("nodes", "links", "classes"):
        return list(report.get(table, []))
    _check(table, "metrics", "nodes", "links", "classes")
    return _series(report["series"], table)


def of_result(result: Json, table: str) -> list[Row]:
    if table in ("nodes", "links"):
        raise Error("table", f'a result keeps no {table}; result.report(point).to_pandas("{table}") has one run\'s')
    _check(table, "runs", "points", "classes")
    return [
        {"point": index, **{path: cell(value) for path, value in point["values"].items()}, **row}
        for index, point in enumerate(result["points"])
        for row in _of_point(result, index, table)
    ]


def of_tuning(tuning: Json) -> list[Row]:
    return [
        {
            "rank": rank,
            **{key: entry[key] for key in ("strategy", "oracle", "free", "within_cap", "confirmed", "settings")},
            **_estimates({"share_of_gain": entry["share"] or {}, **entry["metrics"]}),
        }
        for rank, entry in enumerate(tuning["ranking"], 1)
    ]


def seeds(result: Json, point: Json) -> list[int]:
    """Release 0.1.0 did not list them."""
    experiment = result["experiment"]
    first = int(point["values"].get("seed", experiment["scenario"].get("seed", 1)))
    return list(point.get("seeds") or range(first, first + experiment["runs"]))


def _of_point(result: Json, index: int, table: str) -> Iterator[Row]:
    point = result["points"][index]
    if table == "runs":
        errors = {failure["seed"]: failure["error"] for failure in result["failures"] if failure["point"] == index}
        for at, seed in enumerate(seeds(result, point)):
            row = {"seed": seed, **{key: samples[at] for key, samples in point["samples"].items()}}
            yield {**row, "error": errors[seed]} if seed in errors else row
    elif table == "points":
        limit = {key: figure for key, figure in (point.get("limit") or {}).items() if key.endswith("_ms")}
        differences = _estimates(point["differences"] or {}, "_difference")
        yield {"runs": point["runs"], **_estimates(point["metrics"]), **limit, **differences}
    elif table == "classes":
        yield from ({"class": row["name"], **_estimates(row["metrics"])} for row in point.get("classes", []))
    else:
        yield from _series(point["series"], table)


def _estimates(estimates: Json, suffix: str = "") -> Row:
    parts = {"mean": suffix, "ci95": f"{suffix}_ci95"}
    return {key + ending: estimate.get(part) for key, estimate in estimates.items() for part, ending in parts.items()}


def _series(series: Json, table: str) -> list[Row]:
    if table in _SERIES:
        return list(series[_SERIES[table]])
    curves = series.get(table, [])
    return [{"label": it["label"], "time_s": time, "value": value} for it in curves for time, value in it["points"]]


def _check(table: str, *own: str) -> None:
    if table not in (*own, *_SERIES, *_CURVES):
        raise Error("table", f'"{table}" is not one of {", ".join((*own, *_SERIES, *_CURVES))}')

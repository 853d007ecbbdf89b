"""Each document's default chart, drawn with matplotlib."""

import math
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

from ._display import marked
from ._errors import Error
from ._optional import optional
from ._tables import Json, label

_LATENCY = "mean_latency_ms"
_BOUND = {"color": "0.25", "linestyle": "--", "linewidth": 1}
# Lines differ in more than their colour, for print in black and white.
_MARKERS = "os^Dv<>PX"
_SPAN_FOR_LOG = 30


def of_result(result: Json, metric: str, x: str | None, ax: Any) -> Any:
    points, vary = result["points"], result["experiment"]["vary"]
    _check("metric", metric, (key for point in points for key in point["metrics"]))
    numeric = [path for path, values in vary.items() if all(type(value) in (int, float) for value in values)]
    if x is not None:
        _check("x", x, numeric)
    x = x or next((path for path in reversed(numeric) if len(vary[path]) > 1), None)
    if x is not None:
        return _lines(points, metric, x, _axes(ax))
    names = [_name(point["values"]) for point in points]
    estimates = [point["metrics"].get(metric) for point in points]
    return _bars(names, estimates, [_bound(point, metric) for point in points], metric, _axes(ax, len(points)))


def of_tuning(tuning: Json, metric: str, ax: Any) -> Any:
    ranking = tuning["ranking"]
    _check("metric", metric, (key for entry in ranking for key in entry["metrics"]))
    estimates, bounds = [entry["metrics"].get(metric) for entry in ranking], [_bound(tuning, metric)] * len(ranking)
    return _bars([marked(entry) for entry in ranking], estimates, bounds, metric, _axes(ax, len(ranking)))


def of_limit(limit: Json, ax: Any) -> Any:
    if limit["reason"]:
        raise Error("", f"there is no bound to draw. {limit['reason']}")
    estimates = [{"mean": limit[key]} for key in ("no_cache_ms", "placement_ms")]
    return _bars(["no caches", "a good placement"], estimates, [limit["bound_ms"]] * 2, _LATENCY, _axes(ax, 2))


def of_report(report: Json, metric: str, ax: Any) -> Any:
    rows = report["series"]["over_time"]
    _check("metric", metric, (key for row in rows for key in row if key not in ("time_s", "warmup")))
    ax = _axes(ax)
    ax.plot([row["time_s"] for row in rows], [_number(row, metric) for row in rows])
    if warmup := [row["time_s"] for row in rows if row["warmup"]]:
        ax.axvspan(0, warmup[-1], color="0.9", label="warm-up")
        ax.legend()
    ax.set(xlabel="time_s", ylabel=metric)
    return ax


def _bars(names: list[str], estimates: Sequence[Json | None], bounds: list[float], metric: str, ax: Any) -> Any:
    places = range(len(names))
    means, intervals = ([_number(it, part) for it in estimates] for part in ("mean", "ci95"))
    ax.barh(places, means, xerr=intervals, capsize=3, color="#9ecae1")
    ax.set_yticks(places, [_text(name) for name in names])
    ax.set(xlabel=metric, ylim=(len(names) - 0.5, -0.5))
    if not all(map(math.isnan, bounds)):
        ax.vlines(bounds, [at - 0.5 for at in places], [at + 0.5 for at in places], label="bound", **_BOUND)
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), frameon=False)
    return ax


def _lines(points: Sequence[Json], metric: str, x: str, ax: Any) -> Any:
    lines: dict[str, list[Json]] = {}
    for point in sorted(points, key=lambda point: point["values"][x]):
        lines.setdefault(_name({path: it for path, it in point["values"].items() if path != x}), []).append(point)
    along = sorted({point["values"][x] for point in points})
    bounds: dict[str, tuple[list[float], list[float], list[str]]] = {}
    for (name, line), marker in zip(lines.items(), cycle(_MARKERS)):
        places, estimates = [point["values"][x] for point in line], [point["metrics"].get(metric) for point in line]
        means, intervals = ([_number(it, part) for it in estimates] for part in ("mean", "ci95"))
        ax.errorbar(places, means, intervals, marker=marker, markersize=4, capsize=3, label=_text(name))
        bound = [_bound(point, metric) for point in line]
        if not all(map(math.isnan, bound)):
            bounds.setdefault(str(bound), (places, bound, []))[2].append(name)
    for places, bound, names in bounds.values():
        ax.plot(places, bound, label="bound" if len(bounds) == 1 else _text(f"bound for {'; '.join(names)}"), **_BOUND)
    ax.set(xlabel=x, ylabel=metric, xscale="log" if 0 < _SPAN_FOR_LOG * along[0] <= along[-1] else "linear")
    if len(lines) > 1 or bounds:
        ax.legend()
    return ax


def _axes(ax: Any, bars: int | None = None) -> Any:
    size = None if bars is None else (6.4, min(1.2 + 0.35 * bars, 40))
    return ax or optional("matplotlib.pyplot").subplots(figsize=size, layout="constrained")[1]


def _bound(parent: Json, metric: str) -> float:
    return _number(parent.get("limit") if metric == _LATENCY else None, "bound_ms")


def _number(parent: Json | None, key: str) -> float:
    value = (parent or {}).get(key)
    return math.nan if value is None else float(value)


def _name(values: Json) -> str:
    names = (label(it) if isinstance(it, str | dict) else f"{path} = {label(it)}" for path, it in values.items())
    return ", ".join(names) or "mean"


def _text(name: str) -> str:
    """Between dollars, matplotlib would read a formula."""
    return name.replace("$", r"\$")


def _check(place: str, given: str, known: Iterable[str]) -> None:
    if given not in (choices := dict.fromkeys(known)):
        raise Error(place, f'there is no "{given}" to draw; there is {", ".join(choices) or "nothing"}')

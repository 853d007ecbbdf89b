"""A document's main figures, as text for a prompt and as HTML for a notebook."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from ._tables import Json, label

_USUAL_METRICS = ("hit_ratio", "producer_load", "mean_latency_ms", "total_hops", "share_of_gain")
_MOST_ROWS = 60


@dataclass
class Display:
    title: str
    rows: list[dict[str, Any]]
    remarks: list[str] = field(default_factory=list)

    def text(self) -> str:
        cells = [[_printable(cell) for cell in row] for row in self._cells()]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
        return "\n".join([_printable(self.title), *lines, *map(_printable, self._remarks())])

    def html(self, link: str | None) -> str:
        header, *body = self._cells()
        rows = _row("th", header) + "".join(_row("td", row) for row in body)
        remarks = "".join(f"<p>{escape(remark)}</p>" for remark in self._remarks())
        anchor = f'<p><a href="{escape(link)}" target="_blank" rel="noopener">Open in the page</a></p>' if link else ""
        # The classes keep a notebook from reading a name between dollars as a formula.
        table = f"<p><b>{escape(self.title)}</b></p><table>{rows}</table>"
        return f'<div class="tex2jax_ignore mathjax_ignore">{table}{remarks}{anchor}</div>'

    def _cells(self) -> list[list[str]]:
        shown = self.rows[:_MOST_ROWS]
        columns = list(dict.fromkeys(column for row in shown for column in row))
        return [columns, *([_figure(row.get(column)) for column in columns] for row in shown)]

    def _remarks(self) -> list[str]:
        more = len(self.rows) - _MOST_ROWS
        return [f"... and {more} more rows; to_pandas() has all.", *self.remarks] if more > 0 else self.remarks


def of_fields(title: str, fields: Json, remarks: Iterable[str]) -> Display:
    rows = [{"key": key, "value": value} for key, value in fields.items() if not isinstance(value, dict | list)]
    return Display(title, rows, list(remarks))


def of_result(result: Json, remarks: list[str]) -> Display:
    rows = []
    for point in result["points"]:
        row = {**{path: label(value) for path, value in point["values"].items()}, "runs": point["runs"]}
        bound = {"bound_ms": point["limit"]["bound_ms"]} if point.get("limit") else {}
        rows.append({**row, **_usual(point["metrics"]), **bound})
    return Display("Means with 95% intervals", rows, remarks)


def of_tuning(tuning: Json, remarks: list[str]) -> Display:
    objective, rows = tuning["objective"], []
    for entry in tuning["ranking"]:
        figures = {objective: entry["metrics"].get(objective), **_usual(entry["metrics"])}
        row = {"strategy": marked(entry), **figures, "share_of_gain": entry["share"], "settings": entry["settings"]}
        rows.append(row)
    free = [f"{entry['strategy']}: {entry['free']}" for entry in tuning["ranking"] if entry["free"]]
    return Display(f"Each strategy at its best, by {objective}; means with 95% intervals", rows, free + remarks)


def marked(entry: Json) -> str:
    """A ranked strategy's name, with whatever makes its place no fair win."""
    marks = {
        "oracle": entry["oracle"],
        "gets something free": entry["free"] and not entry["oracle"],
        "over the cap": not entry["within_cap"],
        "unconfirmed": not entry["confirmed"],
    }
    return str(entry["strategy"]) + "".join(f" ({mark})" for mark, applies in marks.items() if applies)


def _usual(metrics: Json) -> dict[str, Any]:
    return {key: metrics[key] for key in _USUAL_METRICS if key in metrics}


def _figure(value: Any) -> str:
    if isinstance(value, Mapping):
        mean, ci95 = value["mean"], value["ci95"]
        if mean is None or ci95 is None:
            return _figure(mean)
        if ci95 <= 1e-9 * abs(mean):
            return f"{_figure(mean)} ± 0"
        return f"{mean:.{_decimals(ci95, 2)}f} ± {ci95:.{_decimals(ci95, 2)}f}"
    if isinstance(value, float):
        return f"{value:.{0 if value.is_integer() else _decimals(value, 4)}f}"
    return "-" if value is None else str(value)


def _decimals(number: float, digits: int) -> int:
    return min(12, max(0, digits - 1 - math.floor(math.log10(abs(number)))))


def _row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in cells) + "</tr>"


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)

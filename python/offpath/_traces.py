"""An array or a data frame as CSV, which the core reads like any such trace."""

import csv
import io
from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import Any

from ._errors import Error


def is_trace(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def trace_csv(trace: Any, place: str, options: Mapping[str, Any]) -> bytes:
    """`options` are those of the workload, which may name the columns."""
    columns = _columns(trace, place)
    if len(columns) == 1 and options.get("content_column") not in columns:
        columns = {"content": next(iter(columns.values()))}
    index = getattr(trace, "index", None)
    if hasattr(index, "dtype") and trace.index.dtype.kind in "mM":
        columns.setdefault("timestamp", trace.index)
    cells = [list(_cells(column, place)) for column in columns.values()]
    # Beside other columns, the reader skips such a row and says so.
    if len(cells) == 1 and "" in cells[0]:
        raise Error(place, f"its item {cells[0].index('')} names no content; drop the missing ones")
    text = io.StringIO()
    # In quotes, no name passes for a comment or for several cells.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(zip(*cells, strict=True))
    return text.getvalue().encode(errors="backslashreplace")


def _columns(trace: Any, place: str) -> dict[str, Any]:
    names = getattr(getattr(trace, "dtype", None), "names", None) or getattr(trace, "columns", None)
    if names is None:
        if getattr(trace, "ndim", 1) > 1:
            raise _unnamed(place)
        return {str(getattr(trace, "name", "content")): trace}
    if len(names) > 1 and not all(isinstance(name, str) for name in names):
        raise _unnamed(place)
    if len(set(names)) < len(names):
        raise Error(place, "two of its columns have the same name; rename one")
    return {str(name): trace[name] for name in names}


def _unnamed(place: str) -> Error:
    return Error(place, 'its columns need names; give a data frame with "content", and perhaps "time" and "client"')


def _cells(column: Any, place: str) -> Iterable[object]:
    kind = getattr(getattr(column, "dtype", None), "kind", "O")
    if kind in "mM" and not hasattr(column, "isna"):
        # NumPy would list nanoseconds as bare numbers.
        column = column.astype(f"{kind}8[us]")
    values = column.tolist() if hasattr(column, "tolist") else column
    return (value if type(value) in (int, str) else _cell(value, place) for value in values)


def _cell(value: Any, place: str) -> object:
    if isinstance(value, list | tuple | dict):
        raise _unnamed(place)
    if value is None or str(value) in ("nan", "NaT", "<NA>"):
        return ""
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    # A column of whole numbers turns to floats as soon as one is missing.
    return int(value) if isinstance(value, float) and value.is_integer() else value

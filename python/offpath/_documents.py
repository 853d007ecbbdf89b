"""What the calls give: the command line's JSON documents, with tables and charts."""

import json
import os
import warnings
from collections.abc import Iterator, Mapping
from copy import deepcopy
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from . import _display, _links, _native, _plots, _tables
from ._errors import Error, Notice
from ._files import Files
from ._optional import optional
from ._progress import Progress, showing

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

T = TypeVar("T")
D = TypeVar("D", bound="Document")
Rows = list[dict[str, Any]]

# A notebook saves what it shows.
_MOST_BYTES_SHOWN = 200_000


class _Field(Generic[T]):
    """A field of the document as an attribute. `default` stands in where release 0.1.0 saved none."""

    def __init__(self, default: object = None) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, document: "Document | None", owner: type | None = None) -> T:
        return cast(T, self if document is None else document.get(self._name, deepcopy(self._default)))


class Document(Mapping[str, Any]):
    """What a command prints with `--json`. Its fields are keys, and also attributes."""

    release = _Field[str]("0.1.0")
    """The version of offpath that made it."""

    def __init__(self, fields: dict[str, Any], files: Files) -> None:
        self._fields, self._files = fields, files

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name in vars(self).get("_fields", ()):
                return self[name]
            raise AttributeError(f"this {type(self).__name__} has no {name!r}")

    def __repr__(self) -> str:
        return self._display().text()

    def _repr_html_(self) -> str:
        try:
            link = self._link(None, most_bytes=_MOST_BYTES_SHOWN)
        except Error:
            link = None
        return self._display().html(link)

    def to_dict(self) -> dict[str, Any]:
        """A copy, in plain dicts and lists."""
        return deepcopy(self._fields)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as JSON, and beside it any graph or trace that was given from memory."""
        file = Path(path)
        contents = {file.with_name(name): content for name, content in self._files.held.items()}
        for target, content in {**contents, file: json.dumps(self._fields, indent=2).encode() + b"\n"}.items():
            # An old file is never half replaced.
            draft = target.with_name(f".{target.name}.{os.getpid()}.draft")
            try:
                draft.write_bytes(content)
                draft.replace(target)
            finally:
                draft.unlink(missing_ok=True)

    def _display(self) -> _display.Display:
        return _display.of_fields(type(self).__name__, self, self.get("notes", []))

    def _link(self, page: str | None, **limits: int) -> str | None:
        return None

    def _warnings(self) -> list[str]:
        """Without the notes, which only say what was assumed."""
        notes = {notice["text"] for notice in self.get("notices", []) if notice["level"] == "note"}
        texts = [text for text in self.get("warnings", []) if text not in notes]
        if failures := self.get("failures"):
            texts.append(f"Runs have failed, and .failures lists {len(failures)}. The first: {failures[0]['error']}")
        return texts

    def _warned(self: D) -> D:
        """Gives the warnings at the line that called offpath."""
        for text in self._warnings():
            warnings.warn(text, Notice, stacklevel=3)
        return self


class _Runnable(Document):
    warnings = _Field[list[str]]()
    """The text of each notice."""

    @property
    def notices(self) -> Rows:
        """What to know before trusting it: each has `kind`, `level`, `text` and perhaps a `remedy`."""
        old = [{"kind": "other", "level": "warning", "text": text} for text in self["warnings"]]
        return cast(Rows, self.get("notices", old))

    def link(self, page: str | None = None) -> str:
        """The address that runs this again in the page, with its files.

        Args:
            page: Where the page is served; by default `$OFFPATH_PAGE`, or else where `./build.sh serve` puts it.
        """
        return self._link(page)

    def _link(self, page: str | None, **limits: int) -> str:
        experiment = self.get("experiment") or {"version": 1, "scenario": self["scenario"], "runs": 1, "vary": {}}
        study = _native.Study.sweep(json.dumps({**experiment, "runs": 1, "limit": False}), self._files)
        paths = {path for run in study.open_runs() for path in _native.named_files(study.task(run))}
        return _links.link(experiment, sorted(paths), self._files, page, **limits)


class Report(_Runnable):
    """What one run measured."""

    scenario = _Field[dict[str, Any]]()
    """With every default filled in."""
    metrics = _Field[dict[str, Any]]()
    """Such as `hit_ratio`, `producer_load` and `mean_latency_ms`; None where there was nothing to measure."""
    series = _Field[dict[str, Rows]]()
    nodes = _Field[Rows]()
    links = _Field[Rows]()
    classes = _Field[Rows]([])

    def to_pandas(self, table: str = "metrics") -> "DataFrame":
        """One of `metrics`, `nodes`, `links`, `classes`, `time`, `latency`, `by_popularity`, `strategy`, `window`."""
        return _frame(_tables.of_report(self, table))

    def plot(self, metric: str = "mean_latency_ms", *, ax: "Axes | None" = None) -> "Axes":
        """Draws a column of the table `time`, with the warm-up shaded."""
        return _plots.of_report(self, metric, ax)

    def _display(self) -> _display.Display:
        size = f"{self['topology']['nodes']} nodes and {self['topology']['links']} links"
        title = f"{self.scenario['strategy']['kind']} on {size}, seed {self.scenario['seed']}"
        return _display.of_fields(title, self.metrics, self.warnings)


class Result(_Runnable):
    """What an experiment measured."""

    experiment = _Field[dict[str, Any]]()
    """With every default filled in."""
    points = _Field[Rows]()
    """For each combination its `values`, and its `metrics` and `differences` as `{"mean", "ci95"}`."""
    failures = _Field[Rows]()

    def to_pandas(self, table: str = "runs") -> "DataFrame":
        """A tidy table, whose first columns are the point's index and its values.

        Args:
            table: `runs` has a row for each point and seed; `points` has the means, intervals, limits and paired
                differences. `classes`, `time`, `latency` and `by_popularity` have means over the seeds, and
                `strategy` and `window` the first seed's curves.
        """
        return _frame(_tables.of_result(self, table))

    def plot(self, metric: str = "mean_latency_ms", *, x: str | None = None, ax: "Axes | None" = None) -> "Axes":
        """Draws means with their 95% intervals, and beside the latency its bound, if the experiment has `limit`.

        Args:
            x: The varied number along which lines run; by default the last. With none, each point is a bar.
        """
        return _plots.of_result(self, metric, x, ax)

    def report(self, point: int = 0, seed: int | None = None, *, progress: Progress = None) -> Report:
        """Runs one of its runs again, for the nodes and links that a result does not keep; by default the first."""
        if not 0 <= point < len(self.points):
            raise Error("point", f"expected a number from 0 to {len(self.points) - 1}, not {point}")
        seeds = _tables.seeds(self, self.points[point])
        if seed is not None and seed not in seeds:
            raise Error("seed", f"expected one from {seeds[0]} to {seeds[-1]}, not {seed}")
        if self.release != _native.RELEASE:
            text = f"offpath {self.release} made this result, so the report of {_native.RELEASE} may differ from it."
            warnings.warn(text, Notice, stacklevel=2)
        study = _native.Study.sweep(json.dumps(self.experiment), self._files)
        task = study.task(study.runs_of(point)[0 if seed is None else seeds.index(seed)])
        with showing(progress) as show:
            return Report(json.loads(_native.run(task, self._files, show)), self._files)

    def _display(self) -> _display.Display:
        return _display.of_result(self, list(dict.fromkeys(self._warnings() + self.warnings)))


class Limit(Document):
    """How low a scenario's mean latency could be. Where no bound holds, the figures are None."""

    no_cache_ms = _Field[float | None]()
    """The mean latency if every request went to its producer."""
    bound_ms = _Field[float | None]()
    """No scheme has a lower mean latency."""
    placement_ms = _Field[float | None]()
    """The mean latency of `placement`."""
    placement = _Field[Rows]()
    """A good fixed placement: a row for each cache."""
    reason = _Field[str | None]()
    """Why there are no figures."""
    notes = _Field[list[str]]()
    """What the figures leave out."""

    def to_pandas(self) -> "DataFrame":
        """A row for each cache of the good placement."""
        return _frame(self.placement)

    def plot(self, *, ax: "Axes | None" = None) -> "Axes":
        """Draws the two latencies against the bound."""
        return _plots.of_limit(self, ax)

    def _display(self) -> _display.Display:
        figures = {key: self[key] for key in ("no_cache_ms", "bound_ms", "placement_ms")}
        return _display.of_fields("The limit", figures, self._warnings() + self.notes)

    def _warnings(self) -> list[str]:
        return [f"There is no bound here. {self.reason}"] if self.reason else []


class Tuning(Document):
    """Strategies at their best."""

    ranking = _Field[Rows]()
    """The best first. Each has `strategy`, `oracle`, the whole `scenario` that won, and its `metrics`."""
    objective = _Field[str]()
    limit = _Field[dict[str, Any] | None]()
    complete = _Field[bool]()
    failures = _Field[Rows]()
    warnings = _Field[list[str]]()

    def to_pandas(self) -> "DataFrame":
        """A row for each strategy, the best first."""
        return _frame(_tables.of_tuning(self))

    def plot(self, metric: str | None = None, *, ax: "Axes | None" = None) -> "Axes":
        """Draws a bar for each strategy; by default of the objective."""
        return _plots.of_tuning(self, metric or self.objective, ax)

    def _display(self) -> _display.Display:
        return _display.of_tuning(self, self._warnings())


class Inspection(Document):
    """What was read from a topology or a trace."""

    format = _Field[str]()
    notes = _Field[list[str]]()
    """What was assumed, changed or skipped."""


class Reproduction(Document):
    """The papers' claims, with verdicts."""

    claims = _Field[Rows]()
    figures = _Field[Rows]()
    """The charts' data, and how each experiment differs from its paper's."""

    def to_pandas(self) -> "DataFrame":
        """A row for each claim."""
        return _frame([{key: _tables.cell(value) for key, value in claim.items()} for claim in self.claims])

    def _display(self) -> _display.Display:
        columns = ("paper", "claim", "published", "measured", "verdict", "reason")
        rows = [{key: _tables.cell(claim.get(key)) for key in columns} for claim in self.claims]
        scales = ", ".join(dict.fromkeys(figure["scale"] for figure in self.figures))
        remarks = (text for figure in self.figures for field in ("notes", "warnings") for text in figure.get(field, []))
        return _display.Display(f"Verdicts at {scales} scale", rows, [*self._warnings(), *dict.fromkeys(remarks)])


def _frame(rows: Rows) -> "DataFrame":
    frame = optional("pandas").DataFrame(rows)
    # A figure that no run has is still a number.
    return frame.astype({column: float for column in frame if frame[column].isna().all()})

"""What a program can ask for."""

import json
import os
from collections.abc import Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any, Literal

from . import _native
from ._documents import Document, Inspection, Limit, Report, Reproduction, Result, Tuning
from ._errors import Error
from ._files import Files
from ._inputs import AnyPath, Source, as_file, plain, prepare, read
from ._progress import Progress, showing
from ._studies import Study


def run(scenario: Source | None = None, *, progress: Progress = None) -> Report:
    """Runs one scenario.

    Args:
        scenario: A dict, a JSON file's path, or a report to run again; by default, the defaults. In a dict,
            `"topology"` may be a NetworkX or FNSS graph, and `"workload"` an array or a data frame of requests.
        progress: Whether to show a bar; by default in a terminal or a notebook. Or a function, which is called with
            the share of the work that is done.

    Raises:
        Error: For bad input, with its place.
    """
    text, files = prepare(scenario)
    with showing(progress) as show:
        report = Report(json.loads(_native.run(text, files, show)), files)
    return report._warned()


def sweep(
    experiment: Source, *, threads: int | None = None, executor: Executor | None = None, progress: Progress = None
) -> Result:
    """Runs every combination of an experiment's values with each of its seeds.

    Args:
        experiment: A dict with any of `scenario`, `runs`, `vary`, `baseline` and `limit`; a JSON file's path; or a
            result to run again.
        threads: How many runs to do at once; by default one for each core.
        executor: Does the runs in place of this machine's threads, as Dask's `client.get_executor()` does on a
            cluster. The result is the same.
        progress: As for `run`.

    Raises:
        Error: For bad input, or if one cause fails every run. Other failed runs are in the result's `failures`.
        Stopped: At Ctrl-C. It has the finished runs, and can resume.
        ExecutorError: If the executor loses a run. It has the finished runs, and can resume.
    """
    text, files = prepare(experiment)
    study = Study(_native.Study.sweep(text, files), files, Result)
    return study.finish(threads=threads, executor=executor, progress=progress)._warned()


def limit(scenario: Source | None = None, *, progress: Progress = None) -> Limit:
    """Works out how low a scenario's mean latency could be, under any scheme. The arguments are those of `run`."""
    text, files = prepare(scenario)
    with showing(progress) as show:
        document = Limit(json.loads(_native.limit(text, files, show)), files)
    return document._warned()


def tune(
    scenario: Source | None = None,
    *,
    objective: str | None = None,
    maximise: bool | None = None,
    budget: int | None = None,
    max_traffic: float | None = None,
    strategies: Sequence[str] | None = None,
    seeds: int | None = None,
    settle: bool | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    progress: Progress = None,
) -> Tuning:
    """Searches each strategy's best settings for a scenario, and ranks them.

    Args:
        scenario: As for `run`.
        objective: The metric to rank by; by default `"mean_latency_ms"`.
        maximise: Whether more of it is better; needed only for a strategy's own metric.
        budget: The most work to do, in runs of full length.
        max_traffic: Ranks last whatever has a higher `total_hops`.
        strategies: The kinds to tune; by default all.
        seeds: On how many fresh seeds each winner is measured.
        settle: False keeps the scenario's warm-up, even if it is too short for selective caches.
        threads, executor, progress: As for `sweep`, whose exceptions it raises too.
    """
    text, files = prepare(scenario)
    options = {"objective": objective, "maximise": maximise, "budget": budget, "max_traffic": max_traffic}
    given = {**options, "strategies": strategies, "seeds": seeds, "settle": settle}
    chosen = plain({name: value for name, value in given.items() if value is not None}, "", files)
    study = Study(_native.Study.tune(text, json.dumps(chosen), files), files, Tuning)
    tuning = study.finish(threads=threads, executor=executor, progress=progress)
    if tuning.failures and not tuning.ranking:
        raise Error(tuning.failures[0]["strategy"], tuning.failures[0]["error"])
    return tuning._warned()


def inspect(source: Any, **options: Any) -> Inspection:
    """Says what is read from a topology or a trace, and what was assumed.

    Args:
        source: A file's path, a graph, an array or a data frame.
        options: Parameters of the `file` topology or of the `trace` workload, such as `content_column="url"`.
    """
    files = Files(Path.cwd())
    path = as_file(source, "source", files, options)
    if not isinstance(path, str):
        raise Error("source", f"expected a path, a graph, an array or a data frame, not a {type(source).__name__}")
    text = _native.inspect(path, json.dumps(plain(options, "", files)), files, lambda share: None)
    return Inspection(json.loads(text), files)


def reproduce(
    paper: str | None = None,
    *,
    figure: str | None = None,
    scale: Literal["quick", "medium", "full"] = "quick",
    maps: AnyPath | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    progress: Progress = None,
) -> Reproduction:
    """Runs the papers' experiments, and gives a verdict on each claim.

    Args:
        paper: Such as `"dfib"`; by default all.
        figure: Only this figure of the paper.
        scale: `"quick"` shrinks each experiment to seconds, and `"full"` is the paper's own size.
        maps: A folder with the papers' own maps; without them, generated stand-ins are used.
        threads, executor, progress: As for `sweep`, whose exceptions it raises too.
    """
    files = Files(Path(maps or "").absolute())
    try:
        names = [] if maps is None else sorted(os.listdir(files.folder))
    except OSError as cause:
        raise Error("maps", f"{maps} cannot be read as a folder: {cause.strerror}") from cause
    study = Study(_native.Study.reproduce(paper, figure, scale, names, files), files, Reproduction)
    return study.finish(threads=threads, executor=executor, progress=progress)._warned()


_KIND_BY_FIELD: dict[str, type[Document]] = {
    "points": Result,
    "metrics": Report,
    "ranking": Tuning,
    "bound_ms": Limit,
    "claims": Reproduction,
}


def load(path: AnyPath) -> Any:
    """Opens the `Report`, `Result`, `Limit`, `Tuning` or `Reproduction` that `save`, `--json` or the page wrote."""
    text, files = read(path)
    document = json.loads(text)
    kind = next((kind for field, kind in _KIND_BY_FIELD.items() if field in document), None)
    if kind is None:
        raise Error(os.fspath(path), "holds no figures; a scenario goes to offpath.run, an experiment to offpath.sweep")
    if kind is not Reproduction:
        _native.check_saved(text)
    return kind(document, files)

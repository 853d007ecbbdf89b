"""Hands a study's tasks to an executor, and records what comes back."""

import json
import os
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeAlias, TypeVar

from . import _native
from ._documents import Document
from ._errors import Error, ExecutorError, Stopped, Unfinished
from ._files import Files
from ._progress import Progress, showing

D = TypeVar("D", bound=Document)
Outcome: TypeAlias = str | tuple[str, str]
"""A task's JSON, or the place and the message of its error."""

_BETWEEN_LOOKS_S = 0.05
# Enough to keep a large cluster busy, yet a study of 100,000 runs does not swamp its scheduler.
_MOST_SUBMITTED = 4096
_MOST_BYTES_SENT = 16 << 20


def perform(task: str, files: Files, tell: Callable[[float], object] = lambda share: None) -> Outcome:
    """What a worker does. A failed run is an outcome, so that an exception always means a failed executor."""
    try:
        return _native.perform(task, files, tell)
    except Error as error:
        return error.place, error.message


class _Threads:
    """This machine's cores, whose runs can be watched and stopped."""

    def __init__(self, files: Files, threads: int | None) -> None:
        if threads is not None and not 1 <= threads <= 1024:
            raise Error("threads", f"expected a number from 1 to 1024, not {threads}")
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._pool, self._files = ThreadPoolExecutor(threads or cores), files
        self._shares: dict[object, float] = {}
        self._is_closed = False

    def submit(self, task: str) -> Future[Outcome]:
        return self._pool.submit(self._perform, task)

    def under_way(self) -> float:
        return sum(self._shares.copy().values())

    def close(self) -> None:
        self._is_closed = True
        self._pool.shutdown(cancel_futures=True)

    def _perform(self, task: str) -> Outcome:
        key = object()
        try:
            return perform(task, self._files, partial(self._tell, key))
        finally:
            self._shares.pop(key, None)

    def _tell(self, key: object, share: float) -> None:
        if self._is_closed:
            raise CancelledError
        self._shares[key] = share


class _Elsewhere:
    """A caller's executor, whose workers may not see this machine's disk."""

    def __init__(self, files: Files, executor: Executor) -> None:
        self._files, self._executor = files, executor
        self._packed: dict[tuple[str, ...], Files] = {}

    def submit(self, task: str) -> Future[Outcome]:
        document = json.loads(task)
        paths = tuple(_native.named_files(json.dumps(document.get("limit", document))))
        if paths not in self._packed:
            self._packed[paths] = self._files.packed(paths, _MOST_BYTES_SENT)
        try:
            return self._executor.submit(perform, task, self._packed[paths])
        except Exception as cause:
            raise _Lost from cause

    def under_way(self) -> float:
        return 0

    def close(self) -> None:
        """The executor stays its owner's."""


class _Lost(Exception):
    """The executor has failed."""


@dataclass
class Study(Generic[D]):
    native: _native.Study
    files: Files
    kind: type[D]

    def finish(self, *, threads: int | None = None, executor: Executor | None = None, progress: Progress = None) -> D:
        if executor is not None and threads is not None:
            raise Error("threads", "has no effect on an executor; give one of the two")
        if executor is not None and hasattr(executor, "get_executor"):
            executor = executor.get_executor()
        workers = _Threads(self.files, threads) if executor is None else _Elsewhere(self.files, executor)
        try:
            with showing(progress) as show:
                self._complete(workers, show)
        except KeyboardInterrupt:
            raise self._unfinished(Stopped, "Stopped") from None
        except _Lost as lost:
            raise self._unfinished(ExecutorError, "The executor failed") from lost.__cause__
        self.native.check_failures()
        return self.kind(json.loads(self.native.result(self.files)), self.files)

    def _complete(self, workers: _Threads | _Elsewhere, show: Callable[[float], object]) -> None:
        waiting: deque[int] = deque()
        submitted: dict[int, Future[Outcome]] = {}
        ended: SimpleQueue[int] = SimpleQueue()
        try:
            while True:
                if not waiting:
                    waiting.extend(run for run in self.native.open_runs() if run not in submitted)
                while waiting and len(submitted) < _MOST_SUBMITTED:
                    run = waiting.popleft()
                    submitted[run] = workers.submit(self.native.task(run))
                    submitted[run].add_done_callback(partial(lambda run, _: ended.put(run), run))
                done, total = self.native.progress()
                show(min(1, (done + workers.under_way()) / max(1, total)))
                if not submitted:
                    return
                with suppress(Empty):
                    for run in [ended.get(timeout=_BETWEEN_LOOKS_S), *(ended.get() for _ in range(ended.qsize()))]:
                        self._record(run, submitted[run])
                        del submitted[run]
        finally:
            workers.close()
            for run, future in submitted.items():
                # A pool's processes hear a terminal's Ctrl-C too, and their runs end in it.
                if not future.cancel() and future.done() and future.exception() is None:
                    self._record(run, future)

    def _record(self, run: int, future: Future[Outcome]) -> None:
        try:
            outcome = future.result()
        except Exception as cause:
            raise _Lost from cause
        if isinstance(outcome, str):
            self.native.record(run, outcome)
        else:
            self.native.record_failure(run, *outcome)

    def _unfinished(self, kind: type[Unfinished], cause: str) -> Unfinished:
        done, total = self.native.progress()
        text = f"{cause} after {done} of {total} runs."
        error = kind(f"{text} This exception has their .result and can .resume(); at a prompt it is sys.last_value.")
        document: dict[str, Any] = json.loads(self.native.result(self.files))
        document.setdefault("warnings", []).append(text)
        if "notices" in document:
            document["notices"].append({"kind": "missing-runs", "level": "warning", "text": text})
        error.result = self.kind(document, self.files)
        error.resume = lambda **how: self.finish(**how)._warned()
        return error

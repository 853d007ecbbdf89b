"""What offpath raises, and warns of."""

from collections.abc import Callable
from typing import Any


class Error(ValueError):
    """Bad input. `place` is a field's path or a file and line; `message` says what is wrong there."""

    def __init__(self, place: str, message: str) -> None:
        super().__init__(place, message)
        self.place = place
        self.message = message

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class Notice(UserWarning):
    """The figures may not show what they seem to."""


class Unfinished(BaseException):
    result: Any
    """The document of the runs that had ended."""

    resume: Callable[..., Any]
    """Does the other runs, and gives the whole document. It takes `threads`, `executor` and `progress`."""

    def __reduce__(self) -> tuple[Any, ...]:
        # The study behind `resume` cannot leave its process.
        return type(self), self.args, {"result": self.result}


class Stopped(Unfinished, KeyboardInterrupt):
    """Ctrl-C has stopped a study. Its finished runs are in `result`, and `resume()` does the others."""


class ExecutorError(Unfinished, RuntimeError):
    """The executor has lost a run. The finished ones are in `result`, and `resume()` does the others."""

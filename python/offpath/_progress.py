"""Shows how far a call has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Progress: TypeAlias = bool | Callable[[float], object] | None

_QUIET_SECONDS = 1


@contextmanager
def showing(progress: Progress) -> Iterator[Callable[[float], object]]:
    """A function that takes the share of the work that is done."""
    if callable(progress):
        yield progress
    elif progress or (progress is None and _is_watched()):
        from tqdm import tqdm

        # As text, since a notebook's widget needs packages that it may lack.
        layout, delay = "{bar} {percentage:3.0f}% {remaining} left", 0 if progress else _QUIET_SECONDS
        with tqdm(total=1, bar_format=layout, delay=delay, leave=False, miniters=0) as bar:
            yield lambda share: bar.update(max(0, min(share, 0.999) - bar.n))
    else:
        yield lambda share: None


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())

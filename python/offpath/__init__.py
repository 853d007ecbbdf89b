"""A packet-level simulator of information-centric networks (NDN/CCN).

report = offpath.run({"strategy": "dfib"})
result = offpath.sweep({"runs": 5, "vary": {"strategy": ["shortest-path", "dfib"]}})
result.to_pandas()
"""

from ._calls import inspect, limit, load, reproduce, run, sweep, tune
from ._documents import Document, Inspection, Limit, Report, Reproduction, Result, Tuning
from ._errors import Error, ExecutorError, Notice, Stopped
from ._native import RELEASE as _RELEASE

__version__ = _RELEASE
__all__ = [
    "Document",
    "Error",
    "ExecutorError",
    "Inspection",
    "Limit",
    "Notice",
    "Report",
    "Reproduction",
    "Result",
    "Stopped",
    "Tuning",
    "inspect",
    "limit",
    "load",
    "reproduce",
    "run",
    "sweep",
    "tune",
]

# Tracebacks and pickles should name what users import, and outlast a move between the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__

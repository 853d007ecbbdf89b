"""Packages that only some methods need."""

from importlib import import_module
from typing import Any


def optional(module: str) -> Any:
    try:
        return import_module(module)
    except ModuleNotFoundError as cause:
        package = module.partition(".")[0]
        raise ModuleNotFoundError(f"this needs {package}: pip install {package}", name=package) from cause

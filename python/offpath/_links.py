"""The link that opens an experiment in the page."""

import base64
import json
import os
import zlib
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import Error
from ._files import Files

_LOCAL_PAGE = "http://127.0.0.1:8000/"
# In Base64 they stay within what the page inflates.
_MOST_FILE_BYTES = 10_000_000


def link(
    experiment: Mapping[str, Any],
    paths: Iterable[str],
    files: Files,
    page: str | None,
    most_bytes: int = _MOST_FILE_BYTES,
) -> str:
    encoded = {}
    for path in paths:
        content = files.read(path, most_bytes)
        if content is None:
            raise Error(path, "cannot be read, or is too large for a link; save() the result and open it in the page")
        most_bytes -= len(content)
        encoded[path] = base64.b64encode(content).decode()
    bundle = json.dumps({"version": 1, "experiment": experiment, "files": encoded}, separators=(",", ":"))
    data = base64.urlsafe_b64encode(zlib.compress(bundle.encode(), 9)).decode().rstrip("=")
    address = page or os.environ.get("OFFPATH_PAGE") or _LOCAL_PAGE
    return f"{address.partition('#')[0]}#e=1.{data}"

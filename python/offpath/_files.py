"""The files that a scenario may name."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from weakref import WeakSet

# So that a scenario which is taken out of a document, such as a ranking's winner, still finds its graph.
_holders: "WeakSet[Files]" = WeakSet()
_HELD_NAME = re.compile(r"[\w-]+-[0-9a-f]{12}\.\w+")


@dataclass(eq=False)
class Files:
    """Those in `folder`, and before them those `held` in memory, such as a graph or a data frame."""

    folder: Path
    held: dict[str, bytes] = field(default_factory=dict, repr=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        _holders.add(self)

    def hold(self, stem: str, ending: str, content: bytes) -> str:
        """Gives its name, which follows the content, so that two networks never pass for one."""
        name = f"{stem}-{hashlib.sha256(content).hexdigest()[:12]}.{ending}"
        self.held[name] = content
        _holders.add(self)
        return name

    def recall(self, path: str) -> None:
        """Holds `path` too, if a document that is still in use holds it."""
        for holder in list(_holders) if _HELD_NAME.fullmatch(path) else ():
            if path in holder.held:
                self.held[path] = holder.held[path]
                _holders.add(self)
                return

    def read(self, path: str, most_bytes: int) -> bytes | None:
        """None for a file that is larger, or cannot be read."""
        if path in self.held:
            return self.held[path] if len(self.held[path]) <= most_bytes else None
        try:
            file = self.folder / path
            return file.read_bytes() if file.is_file() and file.stat().st_size <= most_bytes else None
        except OSError:
            return None

    def packed(self, paths: Iterable[str], most_bytes: int) -> "Files":
        """What another machine needs to read `paths`. A file over `most_bytes` stays on disk."""
        contents = {path: self.held[path] if path in self.held else self.read(path, most_bytes) for path in paths}
        return Files(self.folder, {path: content for path, content in contents.items() if content is not None})

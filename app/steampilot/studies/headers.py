"""Matches a table's headers to a project's inputs."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from steampilot.core.messages import did_you_mean
from steampilot.core.parameters import Choice, Flag, Number
from steampilot.project.keys import inputs_of, long_label
from steampilot.project.schema import Project

_WITH_UNIT = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))")


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", name).casefold()).strip("_")


class Headers:
    def __init__(self, project: Project) -> None:
        self._keys: dict[str, str] = {}
        self._near: dict[str, str] = {}
        for key, parameter in inputs_of(project).items():
            if isinstance(parameter, Number | Choice | Flag):
                short = key.removeprefix(f"{project.home}.")
                for name in (key, short, long_label(project, key)):
                    self._keys[_plain(name)] = key
                self._near |= {key: key, short: key}

    def match(self, header: Any) -> tuple[str, str] | None:
        """The input's full key, and the unit in the header's brackets."""
        text = str(header).strip()[:200]
        if _plain(text) in self._keys and not re.search(r"[%°]", text):
            return self._keys[_plain(text)], ""
        split = _WITH_UNIT.fullmatch(text)
        if split and _plain(split[1]) in self._keys:
            return self._keys[_plain(split[1])], (split[2] or split[3] or "").strip()
        return None

    def score(self, cells: Sequence[Any]) -> float:
        """How much a line looks like the header. Of two with the same inputs, the fuller one wins."""
        inputs = sum(self.match(cell) is not None for cell in cells[:1000])
        return inputs and inputs + min(sum(cell != "" for cell in cells), 999) / 1000

    def hint(self, header: Any) -> str:
        """For a header that is no input, but nearly."""
        name = re.sub(r"[\s-]+", "_", re.sub(r"[\[(].*", "", str(header)).strip().casefold())
        if f"design.{name}" in self._near:
            return f"; did you mean design.{name}?"
        if "_" in name and (cut_short := [key for key in self._near if key.startswith(name)]):
            return f"; did you mean {cut_short[0]}?"
        return did_you_mean(name, self._near, 0.78) if len(name) > 3 else ""

"""A small table of results, the same for the screen, the reports and JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from steampilot.core.parameters import Output
from steampilot.core.quantities import UnitSystem


class Row(NamedTuple):
    name: str
    values: Mapping[str, float | None]
    remark: str = ""


@dataclass(frozen=True)
class Listing:
    title: str
    columns: Mapping[str, Output]
    rows: Sequence[Row]
    remark_title: str = ""

    def cells(self, system: UnitSystem) -> list[list[str]]:
        """A line of headings, then the rows. One with more columns than fit a page is turned on its side."""
        lines = [["", *(column.quantity.heading(column.label, system) for column in self.columns.values())]]
        for row in self.rows:
            numbers = (column.quantity.number(row.values.get(key), system) for key, column in self.columns.items())
            lines.append([f"{row.name} *" if row.remark else row.name, *numbers])
        return [list(line) for line in zip(*lines, strict=True)] if len(self.columns) > 8 else lines

    def remarks(self) -> list[str]:
        names: dict[str, list[str]] = {}
        for row in filter(lambda row: row.remark, self.rows):
            names.setdefault(row.remark, []).append(row.name)
        return [f"* {self.remark_title} ({', '.join(rows)}): {remark}." for remark, rows in names.items()]

"""A study is a list of operating points of one project. Sweeps and tables both make one."""

import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from steampilot.core.messages import InputError, Note
from steampilot.core.parameters import Parameter
from steampilot.project import running
from steampilot.project.edits import at_point
from steampilot.project.outcome import SOLVED, Outcome
from steampilot.project.schema import Project
from steampilot.solver.minpack import Monitor, Stopped


class Column(NamedTuple):
    title: str  # an input's full key, or a header as the user wrote it
    parameter: Parameter | None  # None for a column that only passes through


class Case(NamedTuple):
    cells: tuple[Any, ...]  # inner values of inputs; None keeps the project's
    error: str = ""


class Record(NamedTuple):
    """A case with its results, packed: a long table holds a great many of these."""

    case: Case
    status: str
    note: Note | None
    warnings: tuple[Note, ...]
    values: Sequence[float]  # SI, in the order of the project's outputs; NaN for none

    @property
    def solved(self) -> bool:
        return self.status == SOLVED


@dataclass(frozen=True)
class Study:
    project: Project
    columns: tuple[Column, ...]
    cases: Sequence[Case]
    remarks: tuple[str, ...] = ()

    def changes(self, case: Case) -> dict[str, Any]:
        pairs = zip(self.columns, case.cells, strict=True)
        return {column.title: cell for column, cell in pairs if column.parameter and cell is not None}

    def outcomes(self, stop: Callable[[], bool] = lambda: False) -> Iterator[Outcome]:
        """Every point starts from the design, so their order does not matter. Ends early on `stop`."""
        sized = running.size(self.project)
        for case in self.cases:
            if stop():
                return
            try:
                if case.error:
                    raise InputError(case.error)
                project = at_point(self.project, self.changes(case))
                if not running.same_sizing(project, sized.project):
                    sized = running.size(project)
                yield running.solve(project, sized, Monitor(stop=stop))
            except InputError as error:
                yield running.failure(self.project, error)
            except Stopped:
                return

    def records(self, stop: Callable[[], bool] = lambda: False) -> Iterator[Record]:
        for case, outcome in zip(self.cases, self.outcomes(stop), strict=False):
            found = map(outcome.values.get, self.project.outputs)
            values = array("d", [math.nan if value is None else value for value in found])
            yield Record(case, outcome.status, outcome.note, outcome.warnings, values)

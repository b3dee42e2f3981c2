"""A sweep's records as curves: one for each value of its family."""

from collections.abc import Iterable
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from steampilot.core.parameters import Number
from steampilot.core.quantities import UnitSystem
from steampilot.project.keys import long_label
from steampilot.studies.study import Case, Record, Study


class Curve:
    def __init__(self, study: Study, cases: list[Case]) -> None:
        self.study, self.cases = study, cases
        self.name, self.pinned = "", False
        self.records: list[Record] = []
        self.failed_at: list[float] = []
        self.span = (cases[0].cells[-1], cases[-1].cells[-1])
        self._keys = list(study.project.outputs)
        self._table = np.empty((len(cases), len(self._keys) + 1))

    def add(self, record: Record) -> None:
        self._table[len(self.records)] = (record.case.cells[-1], *record.values)
        self.records.append(record)
        if not record.solved:
            self.failed_at.append(record.case.cells[-1])

    def points(self, key: str) -> NDArray[np.float64]:
        """In SI, with NaN where there is no value."""
        return self._table[: len(self.records), [0, self._keys.index(key) + 1]]

    def family_label(self, system: UnitSystem) -> str:
        return describe_inputs(self.study, self.cases[0].cells[:-1], system)


class Curves:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.records: list[Record] = []
        self.curves = [Curve(study, list(cases)) for _, cases in groupby(study.cases, lambda case: case.cells[:-1])]

    @property
    def x_key(self) -> str:
        return self.study.columns[-1].title

    def add(self, records: Iterable[Record]) -> None:
        unfinished = (curve for curve in self.curves if len(curve.records) < len(curve.cases))
        curve = None
        for record in records:
            if curve is None or len(curve.records) == len(curve.cases):
                curve = next(unfinished)
            curve.add(record)
            self.records.append(record)


def describe_inputs(study: Study, cells: Iterable[float], system: UnitSystem) -> str:
    return ", ".join(
        f"{long_label(study.project, key)} {parameter.quantity.text(cell, system)}"
        for (key, parameter), cell in zip(study.columns, cells, strict=False)
        if isinstance(parameter, Number)
    )

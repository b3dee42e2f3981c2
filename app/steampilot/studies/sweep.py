"""Sweeps: every combination of the values of one input or more."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from steampilot.core.messages import InputError
from steampilot.core.parameters import Number
from steampilot.project.keys import full_key, inputs_of
from steampilot.project.schema import MOST_SWEEP_POINTS, Axis, Project, Sweep
from steampilot.studies.study import Case, Column, Study


def numeric_input(project: Project, key: str) -> tuple[str, Number]:
    key = full_key(project, key)
    parameter = inputs_of(project)[key]
    if not isinstance(parameter, Number):
        raise InputError("only a number can be swept", key)
    return key, parameter


def spaced(project: Project, key: str, start: Any, stop: Any, count: Any) -> list[float]:
    """Evenly spaced bare numbers. The ends may be text with a unit."""
    key, parameter = numeric_input(project, key)
    counter = Number("count", "", low=1, high=MOST_SWEEP_POINTS, whole=True)
    try:
        first, last = parameter.write(parameter.read(start)), parameter.write(parameter.read(stop))
    except ValueError as error:
        raise InputError(str(error), key) from None
    try:
        steps = int(counter.read(count)) - 1
    except ValueError as error:
        raise InputError(f"the count of points: {error}", key) from None
    values = [float(f"{first + (last - first) * step / max(steps, 1):.14g}") for step in range(steps + 1)]
    return list(dict.fromkeys(map(round, values))) if parameter.whole else values


def sweep_study(project: Project, axes: Mapping[str, Sequence[Any]]) -> Study:
    """The last axis varies fastest."""
    columns: list[Column] = []
    values = []
    if math.prod(len(given) for given in axes.values()) > MOST_SWEEP_POINTS:
        raise InputError(f"a sweep has at most {MOST_SWEEP_POINTS} points")
    for name, given in axes.items():
        key, parameter = numeric_input(project, name)
        if any(column.title == key for column in columns):
            raise InputError("it is varied twice", key)
        try:
            values.append([parameter.read(raw) for raw in given])
        except ValueError as error:
            raise InputError(str(error), key) from None
        columns.append(Column(key, parameter))
    return Study(project, tuple(columns), [Case(cells) for cells in product(*values)])


def study_of(project: Project, sweep: Sweep) -> Study:
    """The family, if there is one, is the first column, and x is the last."""
    axes = [axis for axis in (sweep.family, sweep.x) if axis is not None]
    if len({axis.key for axis in axes}) < len(axes):
        raise InputError("the family must be another input than the x axis", sweep.x.key)
    return sweep_study(project, {axis.key: _values(project, axis) for axis in axes})


def _values(project: Project, axis: Axis) -> list[float]:
    return spaced(project, axis.key, axis.start, axis.stop, axis.count)

"""Edits make a new project and leave the old one as it was."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, cast

from steampilot.core.messages import InputError
from steampilot.core.parameters import Number, Table
from steampilot.core.quantities import METRIC, UnitSystem
from steampilot.project.keys import HARDWARE_TABLES, children_of, full_key, inputs_of, value_at
from steampilot.project.map_files import read_map
from steampilot.project.rules import AnyProject, settled
from steampilot.project.schema import CycleProject, Project


def read_input(project: Project, key: str, raw: Any, system: UnitSystem = METRIC) -> Any:
    """The inner value of what was typed for a full key. Nothing, or blank text, reads as None."""
    if raw is None or (isinstance(raw, str) and not raw.strip()):
        return None
    try:
        if key == "turbine.map" and isinstance(raw, str | Path):
            return read_map(raw)
        return inputs_of(project)[key].read(raw, system)
    except ValueError as error:
        raise InputError(str(error), key) from None


def with_typed(project: AnyProject, changes: Mapping[str, Any], system: UnitSystem = METRIC) -> AnyProject:
    keys = {key: full_key(project, key) for key in changes}
    return with_values(
        project, {keys[key]: read_input(project, keys[key], raw, system) for key, raw in changes.items()}
    )


def with_values(project: AnyProject, changes: Mapping[str, Any]) -> AnyProject:
    """Takes full keys and inner values. None restores a default.

    A value displaces the inputs that it is an alternative to, unless the same edit sets those too.
    """
    for key, value in changes.items():
        project = _put(project, key.split("."), value, key)
    displaced: dict[str, None] = {}
    for key, value in changes.items():
        table, _, name = key.rpartition(".")
        if value is not None and table in ("design", project.home):
            for group in getattr(project, table).rival_groups():
                # Back to sliding pressure, the load stands and the throttle's set-point goes.
                if (
                    name == "control"
                    and "live_pressure" in group
                    and any(value_at(project, f"{table}.{k}") is not None for k in group[1:])
                ):
                    displaced[f"{table}.live_pressure"] = None
                elif name in group:
                    displaced |= {f"{table}.{rival}": None for rival in group}
    for key in displaced:
        if key not in changes and value_at(project, key) is not None:
            project = _put(project, key.split("."), None, key)
    return settled(project)


def _put(node: Any, steps: list[str], value: Any, key: str) -> Any:
    step, rest = steps[0], steps[1:]
    if isinstance(node, tuple):
        index = int(step) - 1
        return (*node[:index], _put(node[index], rest, value, key), *node[index + 1 :])
    if rest:
        child = getattr(node, step)
        if child is None:
            if value is None:
                return node
            table: type = type(node)
            child = children_of(table)[step].table.model_construct()
        value = _put(child, rest, value, key)
    elif value is None:
        field = type(node).model_fields[step]
        if field.is_required():
            raise InputError("it needs a value", key)
        value = field.default
    return node.model_copy(update={step: value})


def with_tables(project: AnyProject, **tables: Table | tuple[Table, ...] | None) -> AnyProject:
    return settled(cast(AnyProject, project.model_copy(update=tables)))


def at_design_values(project: CycleProject) -> CycleProject:
    heaters = tuple(heater.model_copy(update={"in_service": True}) for heater in project.heaters)
    return with_tables(project, operation=CycleProject.model_fields["operation"].default, heaters=heaters)


def as_operated(project: CycleProject) -> CycleProject:
    """With the technological parameters that were changed after sizing."""
    return with_typed(project, dict(project.operation.hardware)) if project.operation.hardware else project


def at_point(project: AnyProject, changes: Mapping[str, Any]) -> AnyProject:
    """One point of a study. Technological numbers change on the plant as sized, not on its design."""
    after_sizing = {
        key: parameter.write(value)
        for key, value in changes.items()
        if key.startswith(HARDWARE_TABLES) and isinstance(parameter := inputs_of(project)[key], Number)
    }
    edits = {key: value for key, value in changes.items() if key not in after_sizing}
    if after_sizing:
        edits["operation.hardware"] = tuple((dict(value_at(project, "operation.hardware")) | after_sizing).items())
    return with_values(project, edits)

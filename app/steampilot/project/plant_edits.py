"""Edits that change what a plant is made of."""

import math
from itertools import pairwise

from steampilot.components.exchanger_inputs import Boiler, Condenser
from steampilot.cycle.inputs import Heater, Reheat
from steampilot.project.edits import with_tables, with_values
from steampilot.project.schema import CycleProject
from steampilot.properties import water

_REHEAT_PRESSURE_SHARE = 0.22


def with_hardware(plant: CycleProject, name: str, present: bool) -> CycleProject:
    """Adds or removes the [boiler] or [condenser] table, and the operating inputs that need it."""
    if present:
        return with_tables(plant, **{name: (Boiler if name == "boiler" else Condenser).model_construct()})
    kept = tuple(change for change in plant.operation.hardware if not change[0].startswith(f"{name}."))
    cleared = dict.fromkeys(f"operation.{name}_{what}" for what in ("area", "fouling", "plugged"))
    return with_tables(with_values(plant, cleared | {"operation.hardware": kept}), **{name: None})


def with_part_added(plant: CycleProject, table: str) -> CycleProject:
    """A reheat or a heater, where an engineer would put the next one."""
    part = _next_reheat(plant) if table == "reheats" else _next_heater(plant)
    return with_tables(plant, **{table: (*getattr(plant, table), part)})


def with_part_removed(plant: CycleProject, table: str, index: int) -> CycleProject:
    parts = getattr(plant, table)
    return with_tables(plant, **{table: parts[:index] + parts[index + 1 :]})


def _rounded(pressure: float) -> float:
    return float(f"{max(pressure, 1e3):.3g}")


def _next_reheat(plant: CycleProject) -> Reheat:
    design = plant.design
    above = min([design.live_pressure, *(reheat.pressure for reheat in plant.reheats)])
    pressure = max(_REHEAT_PRESSURE_SHARE * above, math.sqrt(above * design.condenser_pressure))
    temperature = design.live_temperature or round(water.saturation(design.live_pressure).temperature) + 0.15
    return Reheat.model_construct(pressure=_rounded(pressure), temperature=temperature)


def _next_heater(plant: CycleProject) -> Heater:
    """In the middle of the widest step in feedwater temperature. The first is a deaerator."""
    pressures = (plant.design.condenser_pressure, plant.design.live_pressure / 2, *(h.pressure for h in plant.heaters))
    temperatures = sorted(water.saturation(pressure).temperature for pressure in pressures)
    low, high = max(pairwise(temperatures), key=lambda step: step[1] - step[0])
    pressure = _rounded(water.saturation_pressure((low + high) / 2))
    return Heater.model_construct(kind="closed" if plant.heaters else "open", pressure=pressure)

"""The kinetic energy that leaves the last stage."""

import math
from typing import NamedTuple

from steampilot.components.turbine import EFFICIENCY_FLOOR, Expansion, Machine
from steampilot.properties import water


class Triangle(NamedTuple):
    axial: float  # C_r
    blade: float  # U
    swirl: float  # C_r·cot β − U
    loss: float  # J/kg, as taken off the work
    floored: bool


def with_leaving_loss(machine: Machine, expansion: Expansion, flow: float) -> tuple[Expansion, Triangle]:
    turbine, outlet = machine.turbine, expansion.outlet
    assert turbine.exhaust_area is not None and turbine.mean_diameter is not None
    axial = flow * outlet.volume / turbine.exhaust_area
    blade = machine.speed * turbine.mean_diameter / 2
    swirl = axial / math.tan(turbine.blade_angle) - blade
    kinetic = (axial**2 + swirl**2) / 2
    loss = min(kinetic, max(expansion.work - EFFICIENCY_FLOOR * expansion.ideal_drop, 0.0))
    exhaust = water.at_enthalpy(outlet.pressure, outlet.enthalpy + loss)
    return expansion._replace(outlet=exhaust), Triangle(axial, blade, swirl, loss, loss < kinetic)

"""A plant at one point, and what sizing hands to the off-design solve."""

from dataclasses import dataclass
from typing import NamedTuple

from steampilot.components.exchanger import Rating
from steampilot.components.heater import HeaterSize
from steampilot.components.turbine import Machine, Section
from steampilot.cycle.circuit import Circuit
from steampilot.cycle.inputs import Plant
from steampilot.cycle.layout import Layout


class PlantState(NamedTuple):
    plant: Plant
    layout: Layout
    machine: Machine
    sections: tuple[Section, ...]
    circuit: Circuit
    boiler: Rating | None
    condenser: Rating | None

    @property
    def generator_power(self) -> float:
        return self.circuit.turbine_power * self.plant.design.generator_efficiency

    @property
    def net_power(self) -> float:
        return self.generator_power - self.circuit.pump_power


@dataclass(frozen=True, eq=False)
class Sizing:
    design: PlantState
    heaters: tuple[HeaterSize | None, ...]  # in the feedwater's order; an open heater has no size
    stodola_constant: float
    boiler_log_ntu: float
    condenser_log_ntu: float

    def drain_approach(self, position: int, span: float, feed_flow: float) -> float:
        sized = self.heaters[position]
        assert sized is not None
        return sized.drain_approach(span, feed_flow)

"""A pump on incompressible water."""

from typing import NamedTuple

from steampilot.properties import water
from steampilot.properties.water import State


class Pumping(NamedTuple):
    inlet: State
    outlet: State

    @property
    def work(self) -> float:
        return self.outlet.enthalpy - self.inlet.enthalpy


def pump(inlet: State, pressure: float, efficiency: float) -> Pumping:
    work = inlet.volume * max(pressure - inlet.pressure, 0.0) / efficiency
    return Pumping(inlet, water.at_enthalpy(pressure, inlet.enthalpy + work))

"""Feedwater heaters. Flows here are fractions of the live steam flow."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from steampilot.properties import water
from steampilot.properties.water import State

# UA goes as the feed flow to the power 0.8, so NTU goes as the power −0.2.
_NTU_EXPONENT = 0.8 - 1
# Under this terminal difference, the bleed's superheat does the last of the heating.
_CONDENSING_APPROACH = 1.0


class Drain(NamedTuple):
    flow: float = 0.0
    energy: float = 0.0  # flow × enthalpy


class Heating(NamedTuple):
    is_open: bool
    steam: State
    inlet: State
    outlet: State
    feed_flow: float  # at the outlet
    bleed_flow: float
    drain_in: Drain
    drain_out: Drain

    @property
    def terminal_difference(self) -> float:
        return water.saturation(self.steam.pressure).temperature - self.outlet.temperature

    @property
    def inlet_flow(self) -> float:
        return self.feed_flow - (self.bleed_flow + self.drain_in.flow if self.is_open else 0.0)

    @property
    def duty(self) -> float:
        return self.inlet_flow * (self.outlet.enthalpy - self.inlet.enthalpy)


def open_heating(steam: State, inlet: State, outlet: State, feed_flow: float, drain: Drain) -> Heating:
    lacking = feed_flow * (outlet.enthalpy - inlet.enthalpy) - (drain.energy - drain.flow * inlet.enthalpy)
    bleed = lacking / max(steam.enthalpy - inlet.enthalpy, 1e3)
    return Heating(True, steam, inlet, outlet, feed_flow, bleed, drain, Drain())


def closed_heating(
    steam: State, inlet: State, outlet: State, feed_flow: float, drain: Drain, drain_enthalpy: float, bleeds: bool
) -> Heating:
    """If the drain from above brings more heat than the feed takes, the bleed shuts and the rest passes on."""
    duty = feed_flow * (outlet.enthalpy - inlet.enthalpy)
    lacking = duty - (drain.energy - drain.flow * drain_enthalpy)
    bleed = max(lacking, 0.0) / max(steam.enthalpy - drain_enthalpy, 1e3) if bleeds else 0.0
    leaving = Drain(drain.flow + bleed, drain.energy + bleed * steam.enthalpy - duty)
    return Heating(False, steam, inlet, outlet, feed_flow, bleed, drain, leaving)


def feed_outlet(pressure: float, temperature: float) -> State:
    """Liquid, going on into the wet region for a temperature past the boiling point."""
    boiling, f, _ = water.saturation(pressure)
    if temperature <= boiling:
        return water.liquid(pressure, temperature)
    return water.at_enthalpy(pressure, f.enthalpy + 4500 * (temperature - boiling))


def _superheat(heating: Heating) -> float:
    """The bleed's superheat, per kilogram of feed."""
    dew = water.saturation(heating.steam.pressure).vapour.enthalpy
    return heating.bleed_flow * max(heating.steam.enthalpy - dew, 0.0) / heating.feed_flow


def _hottest(heating: Heating, approach: float = 0.0) -> float:
    """The feed's enthalpy this near to the condensing temperature."""
    condensing = water.saturation(heating.steam.pressure).temperature
    return water.liquid(heating.outlet.pressure, condensing - approach).enthalpy


def least_terminal_difference(heating: Heating) -> float:
    """With all the bleed's superheat given to the feed."""
    outlet = water.at_enthalpy(heating.outlet.pressure, _hottest(heating) + _superheat(heating))
    return water.saturation(heating.steam.pressure).temperature - outlet.temperature


@dataclass(frozen=True)
class HeaterSize:
    """A closed heater's zones, each as exp(−NTU) at the design feed flow."""

    feed_flow: float  # kg/s
    condensing_shortfall: float
    drain_shortfall: float
    superheat_share: float

    def _scaled(self, shortfall: float, feed_flow: float) -> float:
        return math.pow(shortfall, math.pow(feed_flow / self.feed_flow, _NTU_EXPONENT))

    def rise(self, heating: Heating, feed_flow: float) -> float:
        """The feed's enthalpy rise that this heater's surface gives."""
        reach = max(_hottest(heating) - heating.inlet.enthalpy, 0.0)
        return reach * (1 - self._scaled(self.condensing_shortfall, feed_flow)) + self.superheat_share * _superheat(
            heating
        )

    def drain_approach(self, span: float, feed_flow: float) -> float:
        return span * self._scaled(self.drain_shortfall, feed_flow)


def size_heater(heating: Heating, drain_approach: float | None, live_flow: float) -> HeaterSize:
    hottest, superheat = _hottest(heating), _superheat(heating)
    condensed_to = min(heating.outlet.enthalpy, _hottest(heating, _CONDENSING_APPROACH))
    condensed_to = max(condensed_to, heating.outlet.enthalpy - superheat, heating.inlet.enthalpy)
    span = water.saturation(heating.steam.pressure).temperature - heating.inlet.temperature
    return HeaterSize(
        feed_flow=heating.feed_flow * live_flow,
        condensing_shortfall=max(hottest - condensed_to, 0.0) / (hottest - heating.inlet.enthalpy),
        drain_shortfall=1.0 if drain_approach is None else drain_approach / span,
        superheat_share=(heating.outlet.enthalpy - condensed_to) / superheat if superheat else 0.0,
    )


def open_outlet_enthalpy(heating: Heating, service: float) -> float:
    """Saturated at the bleed's pressure, unless the inflows alone are hotter or the bleed is shut."""
    inlet, drain = heating.inlet.enthalpy, heating.drain_in
    mixed = inlet + (drain.energy - drain.flow * inlet) / heating.feed_flow
    return mixed + service * max(water.saturation(heating.steam.pressure).liquid.enthalpy - mixed, 0.0)
